import { solveInPlace } from "./linear.js";

/** Newton's method for a few unknowns, with a Jacobian from differences. */
export class Newton {
  private readonly residual: Float64Array;
  private readonly shifted: Float64Array;
  private readonly jacobian: Float64Array;

  constructor(size: number) {
    this.residual = new Float64Array(size);
    this.shifted = new Float64Array(size);
    this.jacobian = new Float64Array(size * size);
  }

  /**
   * Improves x until no unknown moves by more than `tolerance` times its scale. `f` writes the residual, and
   * returns false where it has none. After a success, the last call of f was at the answer.
   */
  solve(
    f: (x: Float64Array, out: Float64Array) => boolean,
    x: Float64Array,
    scales: Float64Array,
    tolerance: number,
  ): boolean {
    const { residual, shifted, jacobian } = this;
    const n = x.length;
    let moved = Number.POSITIVE_INFINITY;
    for (let iteration = 0; iteration < 12; iteration++) {
      if (!f(x, residual)) return false;
      // Convergence is quadratic, so the error left is far below the last move.
      if (moved * (moved + 1e-4) <= tolerance) return true;
      for (let j = 0; j < n; j++) {
        const held = x[j];
        x[j] += 1e-6 * scales[j];
        const nudge = x[j] - held;
        const solved = f(x, shifted);
        x[j] = held;
        if (!solved) return false;
        for (let i = 0; i < n; i++) jacobian[i * n + j] = (shifted[i] - residual[i]) / nudge;
      }
      solveInPlace(jacobian, residual);
      moved = 0;
      for (let j = 0; j < n; j++) {
        x[j] -= residual[j];
        moved = Math.max(moved, Math.abs(residual[j]) / scales[j]);
      }
    }
    return false;
  }
}
