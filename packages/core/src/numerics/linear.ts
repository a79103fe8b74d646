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
