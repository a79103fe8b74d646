import { Newton } from "../numerics/newton.js";
import type { Instant } from "./clock.js";
import type { System } from "./system.js";

interface Equations {
  size: number;
  /** Writes y′. False where there is no solution. */
  rates(at: Instant, y: Float64Array, out: Float64Array): boolean;
  /** Writes the change of each variable that `tolerance` is relative to. */
  scale(y: Float64Array, scales: Float64Array): void;
}

/** A few loosely coupled equations, with Newton's method for implicit stages. */
export class SmallSystem implements System {
  readonly size: number;
  readonly coupled: number;
  work = 0;
  private readonly newton: Newton;
  private readonly scales: Float64Array;

  constructor(
    private readonly equations: Equations,
    private readonly tolerance: number,
  ) {
    this.size = equations.size;
    this.coupled = equations.size;
    this.newton = new Newton(this.size);
    this.scales = new Float64Array(this.size);
  }

  rates(at: Instant, y: Float64Array, out: Float64Array): boolean {
    this.work++;
    return this.equations.rates(at, y, out);
  }

  weigh(y: Float64Array, weights: Float64Array): void {
    this.equations.scale(y, this.scales);
    for (let i = 0; i < this.size; i++) weights[i] = 1 / (this.tolerance * this.scales[i]);
  }

  solveStage(at: Instant, base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): boolean {
    const residual = (x: Float64Array, out: Float64Array): boolean => {
      if (!this.rates(at, x, out)) return false;
      for (let i = 0; i < this.size; i++) out[i] = x[i] - base[i] - gain * out[i];
      return true;
    };
    for (let i = 0; i < this.size; i++) y[i] = base[i] + gain * rate[i];
    if (!this.newton.solve(residual, y, this.scales, 0.01 * this.tolerance)) return false;
    for (let i = 0; i < this.size; i++) rate[i] = (y[i] - base[i]) / gain;
    return true;
  }

  stiffness(at: Instant, y: Float64Array): number {
    const [here, there] = [y.slice(), y.slice()];
    const nudges = this.scales.map((scale) => 1e-6 * scale);
    const nudged = y.map((value, i) => value + nudges[i]);
    if (!this.equations.rates(at, y, here) || !this.equations.rates(at, nudged, there)) return 0;
    return Math.max(...there.map((value, i) => Math.abs(value - here[i]) / nudges[i]));
  }

  commit(): void {}
}
