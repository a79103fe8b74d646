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

/**
 * Solves A·x = b for a few unknowns, with partial pivoting. A is row-major and is destroyed; x replaces b.
 * It runs for every cell in every Newton iteration, which is why it allocates nothing.
 */
export function solveInPlace(matrix: Float64Array, b: Float64Array): void {
  const n = b.length;
  for (let column = 0; column < n; column++) {
    let pivot = column;
    for (let row = column + 1; row < n; row++) {
      if (Math.abs(matrix[row * n + column]) > Math.abs(matrix[pivot * n + column])) pivot = row;
    }
    if (pivot !== column) {
      for (let k = column; k < n; k++) swap(matrix, column * n + k, pivot * n + k);
      swap(b, column, pivot);
    }
    for (let row = column + 1; row < n; row++) {
      const factor = matrix[row * n + column] / matrix[column * n + column];
      for (let k = column + 1; k < n; k++) matrix[row * n + k] -= factor * matrix[column * n + k];
      b[row] -= factor * b[column];
    }
  }
  for (let row = n - 1; row >= 0; row--) {
    for (let k = row + 1; k < n; k++) b[row] -= matrix[row * n + k] * b[k];
    b[row] /= matrix[row * n + row];
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
