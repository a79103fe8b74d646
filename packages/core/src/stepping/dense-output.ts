import type { Stepper } from "./stepper.js";
import type { System } from "./system.js";

/** Values inside the last explicit step, which Cash-Karp does not give: Hermite's cubic, raised to a quartic by one more rate. */
export class DenseOutput {
  private readonly bump: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly stepper: Stepper,
    private readonly system: System,
  ) {
    this.bump = new Float64Array(system.size);
    this.scratch = new Float64Array(system.size);
  }

  /** Call once for a step, before `at`. */
  prepare(): void {
    const { bump, scratch } = this;
    const { next: from, nextRate: fromRate, y: to, rate: toRate, lastStep: step, clock } = this.stepper;
    bump.fill(0);
    this.at(1 / 4, scratch);
    if (!this.system.rates(clock.time - 0.75 * step, scratch, bump)) {
      bump.fill(0);
      return;
    }
    for (let i = 0; i < bump.length; i++) {
      // At ¼ the cubic has this slope, and x²·(1 − x)² has the slope 3/16.
      const slope = (9 / 8) * (to[i] - from[i]) + (step * (3 * fromRate[i] - 5 * toRate[i])) / 16;
      bump[i] = ((step * bump[i] - slope) * 16) / 3;
    }
  }

  /** The variables at the fraction x of the step. */
  at(x: number, out: Float64Array): void {
    const { next: from, nextRate: fromRate, y: to, rate: toRate, lastStep: step } = this.stepper;
    const rest = 1 - x;
    for (let i = 0; i < out.length; i++) {
      const change = to[i] - from[i];
      const bend =
        rest * (step * fromRate[i] - change) + x * (change - step * toRate[i]) + x * rest * this.bump[i];
      out[i] = from[i] + x * (change + rest * bend);
    }
  }
}
