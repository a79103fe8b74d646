import { effectiveStress, type FrictionLaw, type InitialCondition, type State } from "@gouge/core";
import {
  type Along,
  type AnyProfile,
  alongFault,
  ambientLaws,
  asList,
  atPosition,
  type Coupling,
  type CouplingOptions,
  contactOf,
  couplingsOf,
  type EventLevels,
  eventLevels,
  finite,
  initialPressure,
  lawWarnings,
  type Mesh,
  type Place,
  type Point,
  positive,
  representable,
  rockImpedanceOf,
  type StabilityCouplings,
  type Start,
  stabilityCouplings,
  startFrom,
  type Tally,
  talliesOf,
  Variables,
  valueAlong,
} from "@gouge/core/internal";
import type { Elasticity } from "./elasticity.js";
import { type StressLimits, stressLimits } from "./stress-limits.js";

export type { Mesh };

export interface InitialProfiles {
  slipRate?: AnyProfile;
  shearStress?: AnyProfile;
  state?: AnyProfile | readonly AnyProfile[];
}

/** In SI units. */
export interface CellProperties extends StressLimits, CouplingOptions {
  law: Along<FrictionLaw>;
  normalStress: AnyProfile;
  shearModulus: number;
  shearWaveSpeed: number;
  poissonRatio?: number;
  plateRate: number;
  initial?: InitialProfiles;
}

/** Cells that creep come down to the plate rate only slowly, so within this factor of it they count as at rest. */
const CREEP = 1.5;

export interface Cell extends Point {
  /** Where one is given. */
  initialState?: State;
  inStability: StabilityCouplings;
}

/** η = G/(2·cs), Pa·s/m. */
export function dampingOf({
  shearModulus,
  shearWaveSpeed,
}: Pick<CellProperties, "shearModulus" | "shearWaveSpeed">): number {
  const damping = shearModulus / (2 * positive("shearWaveSpeed", shearWaveSpeed));
  return representable("The radiation damping, shearModulus/(2·shearWaveSpeed),", damping);
}

/** The fault cut into cells. Its variables are the load, the state coordinates, those of elasticity and the couplings, and slip. */
export class Grid {
  readonly couplings: Coupling[];
  readonly tallies: Tally[];
  readonly cells: Cell[];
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

  constructor(
    readonly mesh: Mesh,
    readonly elasticity: Elasticity,
    readonly properties: CellProperties,
    /** Any besides those that the properties name. */
    more: Coupling[] = [],
  ) {
    const fault = properties;
    this.damping = dampingOf(fault);
    representable("The stiffness of a cell, shearModulus·cells/length,", elasticity.stiffest);
    this.rockImpedance = rockImpedanceOf(this.damping, fault.poissonRatio);
    this.plateRate = finite("plateRate", fault.plateRate);
    const normalStressAt = alongFault(fault.normalStress, "normalStress");
    const initialAt = initialAlong({ state: fault.initial?.state });
    const ambient = ambientLaws(fault);
    let previous: Cell | undefined;
    this.cells = Array.from({ length: mesh.count }, (_, i) => {
      const position = mesh.position(i);
      previous = atPosition(position, () => {
        const law = ambient(valueAlong(fault.law, position), position);
        const normalStress = positive("normalStress", normalStressAt(position));
        const initialStress = effectiveStress(normalStress, initialPressure(fault, position));
        const initialState = initialAt(position).state;
        const contact =
          previous && previous.law === law ? previous.contact : contactOf(law, initialStress, initialState);
        const inStability = stabilityCouplings(fault, position);
        return { position, law, contact, normalStress, initialStress, initialState, inStability };
      });
      return previous;
    });
    this.couplings = [...couplingsOf(fault, this.cells, mesh), ...more, ...stressLimits(fault, this.cells)];
    // Whole cache lines, and an odd number of them, so that rows do not share cache sets.
    this.stride = 8 * (Math.ceil(mesh.count / 8) | 1);
    this.stateCount = this.cells.reduce((most, { contact }) => Math.max(most, contact.size), 0);
    const inner = Variables.namesOf(this.stateCount, [this.elasticity, ...this.couplings]);
    this.variables = new Variables(["load", ...inner, "slip"], this.stride);
    this.slipRow = this.variables.row("slip");
    this.tallies = talliesOf(this.couplings, this.variables);
  }

  eventLevels(threshold?: number): EventLevels {
    return eventLevels(threshold, CREEP * Math.abs(this.plateRate));
  }

  /** Writes the variables and branches at the start. */
  initialize(
    y: Float64Array,
    branch: Float64Array,
    given: InitialProfiles = this.properties.initial ?? { slipRate: this.plateRate },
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

export function warningsOfLaws({ cells }: Grid): string[] {
  return [...new Set([...new Set(cells.map(({ law }) => law))].flatMap(lawWarnings))];
}

export function initialAlong({
  slipRate,
  shearStress,
  state,
}: InitialProfiles): (position: Place) => InitialCondition {
  const along = (profile: AnyProfile | undefined, name: string): ((position: Place) => number) | undefined =>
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
