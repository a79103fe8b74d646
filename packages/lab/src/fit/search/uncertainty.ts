import { dot } from "@gouge/core/internal";
import { inverse, Matrix } from "ml-matrix";
import { covarianceOf, type Noise } from "../../statistics/noise.js";

/** A run of the residual vector: one channel of one window. */
export interface Block {
  counts: Float64Array;
  noise: Noise;
  /** What its residuals were divided by. */
  weight: number;
}

export interface Covariance {
  full: Matrix;
  /** (JᵀJ)⁻¹: what it would be if the cost were a true χ². */
  plain: Matrix;
}

/** In scaled unknowns: a factor of 150. */
const WIDEST = 5;

/**
 * (JᵀJ)⁻¹·JᵀCJ·(JᵀJ)⁻¹, which allows for residuals that are correlated from row to row. Each of `shifts` is what one
 * standard error of something that was not fitted, such as the time of a step, does to the residuals.
 */
export function parameterCovariance(
  columns: Float64Array[],
  blocks: Block[],
  shifts: Float64Array[],
): Covariance {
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
  for (const shift of shifts) {
    const pull = Matrix.columnVector(columns.map((column) => dot(column, shift)));
    spread.add(pull.mmul(pull.transpose()));
  }
  const normal = new Matrix(columns.map((a) => columns.map((b) => dot(a, b))));
  // A direction that the data do not see is given a wide but finite spread. An infinite one would leak, through the
  // curvature of the model, into combinations that are well known; a pseudo-inverse would give it none.
  const variance =
    blocks.reduce((sum, { noise, weight }) => sum + noise.inflation * (noise.rms / weight) ** 2, 0) /
    blocks.length;
  const ridge = Math.max(variance / WIDEST ** 2, 1e-14 * normal.trace(), 1e-150);
  const bread = inverse(Matrix.eye(size).mul(ridge).add(normal));
  const filling = Matrix.eye(size)
    .mul((ridge * WIDEST) ** 2)
    .add(spread);
  return { full: bread.mmul(filling).mmul(bread), plain: bread };
}

/** The standard error of a quantity with this gradient. */
export function standardError(covariance: Matrix, gradient: number[]): number {
  const column = Matrix.columnVector(gradient);
  return Math.sqrt(Math.abs(column.transpose().mmul(covariance).mmul(column).get(0, 0)));
}

/** How many standard errors hold 95% of Student's distribution, by Fisher's series. */
export function student95(freedom: number): number {
  return freedom < 2 ? 12.71 : 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 3.6 / freedom ** 3;
}

/** Whether a χ² is one that chance gives less than once in a thousand, by Wilson and Hilferty's cube root. */
export function isUnlikely(chiSquared: number, freedom: number): boolean {
  const variance = 2 / (9 * freedom);
  return Math.cbrt(chiSquared / freedom) > 1 - variance + 3.09 * Math.sqrt(variance);
}
