import {
  type Dilatancy,
  effectiveStress,
  type FrictionLaw,
  type InitialCondition,
  type State,
} from "@gouge/core";
import {
  alongFault,
  asList,
  atAmbient,
  atPosition,
  type Coupling,
  contactOf,
  couplingsOf,
  finite,
  type Point,
  type Profile,
  positive,
  rockImpedanceOf,
  type Start,
  startFrom,
  Variables,
  valueAlong,
} from "@gouge/core/internal";
import { elasticityOf } from "./elasticity/choose.js";
import type { Elasticity } from "./elasticity/operator.js";
import type { AnyFaultProperties } from "./geometry.js";
import { stressLimits } from "./stress-limits.js";

export interface Cell extends Point {
  /** Where one is given. */
  initialState?: State;
  /** For the analysis of stability. */
  dilatancy?: Dilatancy;
}

/** The fault cut into cells. Its variables are the load, the state coordinates, those of elasticity and the couplings, and slip. */
export class Grid {
  readonly elasticity: Elasticity;
  readonly couplings: Coupling[];
  readonly cells: Cell[];
  readonly cellSize: number;
  /** η = G/(2·cs), Pa·s/m. */
  readonly damping: number;
  /** ρ·cp/2, Pa·s/m. */
  readonly rockImpedance: number;
  readonly plateRate: number;
  readonly variables: Variables;
  readonly stride: number;
  /** The most state variables of any cell. */
  readonly stateCount: number;
  /** The offset of the last row. In an array of rates it holds the slip rates. */
  readonly slipRow: number;

  constructor(private readonly fault: AnyFaultProperties) {
    this.elasticity = elasticityOf(fault);
    this.cellSize = fault.length / fault.cells;
    this.damping = fault.shearModulus / (2 * positive("shearWaveSpeed", fault.shearWaveSpeed));
    this.rockImpedance = rockImpedanceOf(this.damping, fault.poissonRatio);
    this.plateRate = finite("plateRate", fault.plateRate);
    const normalStressAt = alongFault(fault.normalStress, "normalStress");
    const initialAt = initialAlong({ state: fault.initial?.state });
    const ambient = atAmbient(fault.heat);
    let previous: Cell | undefined;
    this.cells = Array.from({ length: fault.cells }, (_, i) => {
      const position = (i + 0.5) * this.cellSize;
      previous = atPosition(position, () => {
        const law = ambient(valueAlong(fault.law, position), position);
        const normalStress = positive("normalStress", normalStressAt(position));
        const initialStress = effectiveStress(normalStress, fault.porePressure?.(position, 0) ?? 0);
        const initialState = initialAt(position).state;
        const contact =
          previous && previous.law === law ? previous.contact : contactOf(law, initialStress, initialState);
        const dilatancy = valueAlong(fault.dilatancy, position);
        return { position, law, contact, normalStress, initialStress, initialState, dilatancy };
      });
      return previous;
    });
    this.couplings = [...couplingsOf(fault, this.cells), ...stressLimits(fault, this.cells)];
    // Whole cache lines, and an odd number of them, so that rows do not share cache sets.
    this.stride = 8 * (Math.ceil(fault.cells / 8) | 1);
    this.stateCount = this.cells.reduce((most, { contact }) => Math.max(most, contact.size), 0);
    const inner = Variables.namesOf(this.stateCount, [this.elasticity, ...this.couplings]);
    this.variables = new Variables(["load", ...inner, "slip"], this.stride);
    this.slipRow = this.variables.row("slip");
  }

  /** Writes the variables and branches at the start. */
  initialize(
    y: Float64Array,
    branch: Float64Array,
    given: InitialProfiles = this.fault.initial ?? { slipRate: this.plateRate },
  ): void {
    const initialAt = initialAlong(given);
    let last: { law: FrictionLaw; key: string; start: Start } | undefined;
    this.cells.forEach(({ position, law, contact, initialStress }, i) => {
      const initial = initialAt(position);
      const key = JSON.stringify([initial, initialStress]);
      if (last?.law !== law || last.key !== key) {
        last = {
          law,
          key,
          start: atPosition(position, () => startFrom(law, contact, initial, initialStress)),
        };
      }
      const { response, y: coordinates } = last.start;
      y[i] = response.shearStress + this.damping * response.slipRate;
      this.variables.scatter(y, i, coordinates);
      branch[i] = response.branch;
    });
  }
}

type InitialProfiles = NonNullable<AnyFaultProperties["initial"]>;

export function initialAlong({
  slipRate,
  shearStress,
  state,
}: InitialProfiles): (position: number) => InitialCondition {
  const along = (profile: Profile | undefined, name: string): ((position: number) => number) | undefined =>
    profile === undefined ? undefined : alongFault(profile, `initial.${name}`);
  const [slipRateAt, stressAt] = [along(slipRate, "slipRate"), along(shearStress, "shearStress")];
  const statesAt =
    state === undefined ? undefined : asList(state).map((profile) => alongFault(profile, "initial.state"));
  return (position) => ({
    slipRate: slipRateAt?.(position),
    shearStress: stressAt?.(position),
    state: statesAt?.map((at) => at(position)),
  });
}
