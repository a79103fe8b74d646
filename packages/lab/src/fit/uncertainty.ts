import { dot } from "@gouge/core/internal";
import { inverse, Matrix } from "ml-matrix";
import { covarianceOf, type Noise } from "../statistics/noise.js";
import { minimize, type Problem, withinBounds } from "./least-squares.js";

/** A run of the residual vector: one channel of one window. */
export interface Block {
  counts: Float64Array;
  noise: Noise;
  /** What its residuals were divided by. */
  weight: number;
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
): Matrix {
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
  return bread
    .mmul(
      Matrix.eye(size)
        .mul((ridge * WIDEST) ** 2)
        .add(spread),
    )
    .mmul(bread);
}

/** How many standard errors away `profileProbes` looks. */
export const PROBE = 3;

/**
 * A linear error is too small where the valley of good fits bends. So the loosest unknown is held `PROBE` standard
 * errors to either side, and the rest are fitted again. One that is undetermined is left to its own warning.
 */
export function profileProbes(problem: Problem, x: number[], covariance: Matrix): number[][] {
  const errors = covariance.diag().map((variance) => (variance < 0.25 ? Math.sqrt(variance) : 0));
  const j = errors.indexOf(Math.max(...errors));
  if (!(errors[j] > 0.1)) return [];
  return [PROBE, -PROBE].map((distance) => {
    const start = withinBounds(
      problem,
      x.map((value, i) => value + (distance * covariance.get(i, j)) / errors[j]),
    );
    const found = minimize(
      { ...problem, lower: problem.lower.with(j, start[j]), upper: problem.upper.with(j, start[j]) },
      start,
      4,
    );
    return Number.isFinite(found.cost) ? found.x : x;
  });
}

/** The standard error of a quantity with this gradient. */
export function standardError(covariance: Matrix, gradient: number[]): number {
  const column = Matrix.columnVector(gradient);
  return Math.sqrt(Math.abs(column.transpose().mmul(covariance).mmul(column).get(0, 0)));
}
