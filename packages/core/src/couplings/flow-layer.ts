import { thicknessAt } from "../friction/contact.js";
import type { Cells, Surface } from "./coupling.js";
import type { Medium } from "./flow-medium.js";

/** Its variables: the fluid that has entered a cell and that has drained from it, each as the pressure that it would give, Pa; and the valve's k*, m². */
export const [CONTENT, DRAINED, VALVE] = ["fluidContent", "fluidDrained", "valvePermeability"];

export const ONCE = [1];

/** How far the layer has opened, and so how well it conducts. */
export class Layer {
  /** Whether any cell's law has a thickness. */
  readonly dilates: boolean;
  /** Whether the permeability ever changes. */
  readonly varies: boolean;
  /** ln(h/h_start) over the storage, as of the latest `dilate`: the pressure that dilation has taken, Pa. */
  readonly suction: Float64Array;
  /** Added to that, it makes it 0 at the start. */
  readonly origin: Float64Array;
  private readonly valveRow?: number;
  /** For each state coordinate, its row, and the slope of the suction in the cells where that is constant. */
  private readonly linear: { row: number; slopes: Float64Array }[];
  /** The other cells that have a thickness. */
  private readonly curved: Uint8Array;
  private readonly anyCurved: boolean;
  private readonly states: Float64Array[];

  constructor(
    private readonly medium: Medium,
    private readonly surface: Surface,
  ) {
    const { points, storage } = medium;
    const { variables, vectors } = surface;
    const row = (): Float64Array => vectors.allocate(variables.stride);
    const slopes = points.map(({ law, contact }) => (law.thickness ? contact.dilationSlopes : []));
    this.dilates = points.some(({ law }) => law.thickness);
    this.varies = Boolean(medium.valve ?? medium.pressureScale ?? medium.dilationSensitivity);
    this.suction = row();
    this.origin = vectors.allocate(this.dilates ? variables.stride : 0);
    this.valveRow = medium.valve && variables.row(VALVE);
    this.linear = Array.from(
      { length: slopes.reduce((most, own) => Math.max(most, own?.length ?? 0), 0) },
      (_, j) => ({
        row: variables.row("state") + j * variables.stride,
        slopes: row(),
      }),
    );
    for (const [j, one] of this.linear.entries())
      one.slopes.set(storage.map((value, i) => (slopes[i]?.[j] ?? 0) / value));
    this.curved = Uint8Array.from(slopes, (own) => Number(!own));
    this.anyCurved = this.curved.includes(1);
    this.states = variables.names.map((_, size) => new Float64Array(size));
  }

  start(y: Float64Array): void {
    const { medium, origin, valveRow } = this;
    if (valveRow !== undefined) y.set(medium.permeability, valveRow);
    if (!this.dilates) return;
    origin.fill(0);
    origin.set(this.dilate(y).map((value) => -value));
  }

  /** Brings `suction` up to date in these cells. */
  dilate(y: Float64Array, cells?: Cells): Float64Array {
    const { suction, curved } = this;
    if (!this.dilates) return suction;
    const { variables, vectors } = this.surface;
    const { first = 0, end = curved.length } = cells ?? {};
    suction.set(this.origin);
    for (const { row, slopes } of this.linear) {
      const state = y.subarray(row, row + variables.stride);
      vectors.addWeighted(suction, slopes, [1, 0, 0], [state, state, state]);
    }
    for (let i = first; this.anyCurved && i < end; i++) {
      if (!curved[i]) continue;
      const { law, contact } = this.medium.points[i];
      const state = variables.gather(y, i, this.states[contact.size]);
      suction[i] += Math.log(thicknessAt(law, contact, state)) / this.medium.storage[i];
    }
    return suction;
  }

  /** After `dilate`, m². */
  permeability(y: Float64Array, cell: number, pressure: number): number {
    const { permeability, dilationSensitivity, pressureScale, storage } = this.medium;
    // A stage of a step may overshoot a valve that closes.
    const own = this.valveRow === undefined ? permeability[cell] : Math.max(0, y[this.valveRow + cell]);
    let exponent = pressureScale ? pressure / pressureScale[cell] : 0;
    if (dilationSensitivity) exponent += dilationSensitivity[cell] * storage[cell] * this.suction[cell];
    return exponent === 0 ? own : own * Math.exp(exponent);
  }

  /** Writes the rate of the valve in these cells. */
  evolve(y: Float64Array, rates: Float64Array, first: number, end: number): void {
    const { valveRow: row, medium } = this;
    const { variables } = this.surface;
    if (row === undefined || !medium.valve) return;
    const { slip, healingTime, least, most } = medium.valve;
    const slipRow = variables.size - variables.stride;
    for (let i = first; i < end; i++) {
      const k = y[row + i];
      rates[row + i] =
        (Math.abs(rates[slipRow + i]) / slip[i]) * (most[i] - k) - (k - least[i]) / healingTime[i];
    }
  }
}
