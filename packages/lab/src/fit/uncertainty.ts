import { inverse, Matrix } from "ml-matrix";
import { dot } from "./least-squares.js";
import { covarianceOf, type Noise } from "./noise.js";

/** A run of the residual vector: one channel of one window. */
export interface Block {
  counts: Float64Array;
  noise: Noise;
  /** What its residuals were divided by. */
  weight: number;
}

/** (JᵀJ)⁻¹·JᵀCJ·(JᵀJ)⁻¹, which allows for residuals that are correlated from row to row. */
export function parameterCovariance(columns: Float64Array[], blocks: Block[]): Matrix {
  const size = columns.length;
  const spread = Matrix.zeros(size, size);
  let start = 0;
  for (const { counts, noise, weight } of blocks) {
    const parts = columns.map((column) => column.subarray(start, start + counts.length));
    spread.add(
      new Matrix(parts.map((a) => parts.map((b) => covarianceOf(a, b, counts, noise)))).mul(
        (noise.rms / weight) ** 2,
      ),
    );
    start += counts.length;
  }
  const normal = new Matrix(columns.map((a) => columns.map((b) => dot(a, b))));
  // A direction that the data do not see gets a huge variance, not an infinite one, nor the zero of a pseudo-inverse.
  const floor = (m: Matrix): Matrix =>
    Matrix.eye(size)
      .mul(1e-13 * m.trace() + 1e-150)
      .add(m);
  const bread = inverse(floor(normal));
  return bread.mmul(floor(spread)).mmul(bread);
}

/** The standard error of a quantity with this gradient. */
export function standardError(covariance: Matrix, gradient: number[]): number {
  const column = Matrix.columnVector(gradient);
  return Math.sqrt(Math.abs(column.transpose().mmul(covariance).mmul(column).get(0, 0)));
}
