import {
  type Dilatancy,
  effectiveStress,
  type FrictionLaw,
  type InitialCondition,
  InputError,
  type PorePressure,
  type State,
} from "@gouge/core";
import {
  asList,
  type Contact,
  checkDilatancy,
  contactOf,
  finite,
  positive,
  rounded,
  type Start,
  startFrom,
} from "@gouge/core/internal";
import { elasticKernel, type Kernel } from "./elasticity/kernel.js";
import type { FaultProperties } from "./options.js";
import { alongFault, type Profile } from "./profile.js";

export interface Cell {
  position: number;
  law: FrictionLaw;
  contact: Contact;
  normalStress: number;
  /** Effective normal stress at the start, Pa. */
  initialStress: number;
  /** Where one is given. */
  initialState?: State;
  dilatancy?: Dilatancy;
}

/**
 * The fault cut into cells. Arrays over it hold one row for each quantity, `stride` apart. Variables are the load,
 * the state coordinates, the excess pore pressure if there is dilatancy, and slip; rates are laid out alike.
 */
export class Grid {
  readonly kernel: Kernel;
  readonly cells: Cell[];
  readonly cellSize: number;
  /** η = μ/(2·cs), Pa·s/m. */
  readonly damping: number;
  readonly plateRate: number;
  readonly porePressure?: PorePressure;
  readonly stride: number;
  /** The most state variables of any cell. */
  readonly stateCount: number;
  /** Offsets of rows. */
  readonly pressureRow?: number;
  readonly slipRow: number;

  constructor(private readonly fault: FaultProperties) {
    this.kernel = elasticKernel(fault);
    this.cellSize = fault.length / fault.cells;
    this.damping = fault.shearModulus / (2 * positive("shearWaveSpeed", fault.shearWaveSpeed));
    this.plateRate = finite("plateRate", fault.plateRate);
    this.porePressure = fault.porePressure;
    const normalStressAt = alongFault(fault.normalStress, "normalStress");
    const initialAt = initialAlong({ state: fault.initial?.state });
    let previous: Cell | undefined;
    this.cells = Array.from({ length: fault.cells }, (_, i) => {
      const position = (i + 0.5) * this.cellSize;
      previous = located(position, () => {
        const law = typeof fault.law === "function" ? fault.law(position) : fault.law;
        const normalStress = positive("normalStress", normalStressAt(position));
        const initialStress = effectiveStress(normalStress, fault.porePressure?.(position, 0) ?? 0);
        const initialState = initialAt(position).state;
        const contact =
          previous && previous.law === law ? previous.contact : contactOf(law, initialStress, initialState);
        const dilatancy = typeof fault.dilatancy === "function" ? fault.dilatancy(position) : fault.dilatancy;
        if (dilatancy) checkDilatancy(law, dilatancy);
        return { position, law, contact, normalStress, initialStress, initialState, dilatancy };
      });
      return previous;
    });
    // Whole cache lines, and an odd number of them, so that rows do not share cache sets.
    this.stride = 8 * (Math.ceil(fault.cells / 8) | 1);
    this.stateCount = this.cells.reduce((most, { contact }) => Math.max(most, contact.size), 0);
    this.pressureRow = fault.dilatancy && (1 + this.stateCount) * this.stride;
    this.slipRow = (1 + this.stateCount + (fault.dilatancy ? 1 : 0)) * this.stride;
  }

  get hasFluid(): boolean {
    return this.porePressure !== undefined || this.pressureRow !== undefined;
  }

  /** Copies one cell's state coordinates out of the variables, or their rates out of the rates. */
  gather(rows: Float64Array, cell: number, out: Float64Array): Float64Array {
    for (let j = 0; j < out.length; j++) out[j] = rows[(1 + j) * this.stride + cell];
    return out;
  }

  porePressureAt(cell: number, time: number, y: Float64Array): number {
    const prescribed = this.porePressure?.(this.cells[cell].position, time) ?? 0;
    return this.pressureRow === undefined ? prescribed : prescribed + y[this.pressureRow + cell];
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
        last = { law, key, start: located(position, () => startFrom(law, contact, initial, initialStress)) };
      }
      const { response, y: coordinates } = last.start;
      y[i] = response.shearStress + this.damping * response.slipRate;
      for (let j = 0; j < contact.size; j++) y[(1 + j) * this.stride + i] = coordinates[j];
      branch[i] = response.branch;
    });
  }
}

type InitialProfiles = NonNullable<FaultProperties["initial"]>;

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

function located<T>(position: number, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`At position ${rounded(position, 6)} m: ${error.message}`);
    throw error;
  }
}
