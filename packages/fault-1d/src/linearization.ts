import type { Vectors } from "@gouge/core/internal";
import type { FaultFriction } from "./friction.js";
import type { Grid } from "./grid.js";

/** Slip rates must be this exact to be differenced. */
export const EXACT = 1e-13;
/** The step of a difference, as a share of the variable's scale. */
const NUDGE = 1e-6;

/** How each cell's rates change with its own variables, by differences, so for any law. */
export class Linearization {
  /** One array, laid out as the rates are, for each variable but slip. The first is for the load. */
  readonly slopes: Float64Array[];
  private readonly nudged: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly friction: FaultFriction,
    private readonly scales: Float64Array,
    vectors: Vectors,
  ) {
    this.slopes = Array.from({ length: grid.slipRow / grid.stride }, () =>
      vectors.allocate(grid.slipRow + grid.stride),
    );
    this.nudged = vectors.allocate(grid.slipRow + grid.stride);
  }

  /** `rates` must be those at y. Cells are independent, so one evaluation nudges a variable in all of them. */
  update(time: number, y: Float64Array, rates: Float64Array, damping: number): boolean {
    const { nudged, scales } = this;
    const { stride, cells } = this.grid;
    return this.slopes.every((slope, variable) => {
      const row = variable * stride;
      nudged.set(y);
      for (let i = row; i < row + cells.length; i++) nudged[i] += NUDGE * scales[i];
      if (!this.friction.evaluate(time, nudged, slope, damping, EXACT)) return false;
      for (let i = 0; i < cells.length; i++) {
        const perNudge = 1 / (nudged[row + i] - y[row + i]);
        for (let at = stride + i; at < slope.length; at += stride)
          slope[at] = (slope[at] - rates[at]) * perNudge;
      }
      return true;
    });
  }

  /** The fastest relaxation of any cell, 1/s: of the shortest elastic wave, or of a state variable. */
  stiffness(): number {
    const { stride, slipRow, cells, kernel } = this.grid;
    let largest = 0;
    for (let i = 0; i < cells.length; i++) {
      let trace = kernel.stiffest * Math.abs(this.slopes[0][slipRow + i]);
      for (let j = 1; j < this.slopes.length; j++) trace += Math.abs(this.slopes[j][j * stride + i]);
      if (trace > largest) largest = trace;
    }
    return largest;
  }
}
