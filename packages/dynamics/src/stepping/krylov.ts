import { dot } from "@gouge/core/internal";

/** out = A·x, where A is near the identity on its diagonal. */
type LinearMap = (out: Float64Array, x: Float64Array) => void;

/**
 * Solves A·x = b with no matrix, until the largest |weight·residual| is at most `target`. `b` is destroyed. Returns
 * undefined on negative curvature, which is an instability that grows faster than the step can follow.
 */
export type LinearSolver = (
  map: LinearMap,
  b: Float64Array,
  weights: Float64Array,
  target: number,
) => Float64Array | undefined;

const mostIterations = (count: number): number => 100 + 20 * Math.sqrt(count);

/** Moves the solution along `direction`, whose image under A is `image`. Returns the largest |weight·residual|. */
function advance(
  solution: Float64Array,
  residual: Float64Array,
  length: number,
  direction: Float64Array,
  image: Float64Array,
  weights: Float64Array,
): number {
  let miss = 0;
  for (let i = 0; i < solution.length; i++) {
    solution[i] += length * direction[i];
    residual[i] -= length * image[i];
    const size = Math.abs(residual[i]) * weights[i];
    if (size > miss) miss = size;
  }
  return miss;
}

/** For a symmetric A. */
export function conjugateGradients(count: number): LinearSolver {
  const [solution, direction, image] = Array.from({ length: 3 }, () => new Float64Array(count));
  return (map, residual, weights, target) => {
    solution.fill(0);
    direction.set(residual);
    let norm = dot(residual, residual);
    for (let iteration = 0; norm > 0; iteration++) {
      map(image, direction);
      const curvature = dot(direction, image);
      if (!(curvature > 0) || iteration > mostIterations(count)) return undefined;
      if (advance(solution, residual, norm / curvature, direction, image, weights) <= target) break;
      const previous = norm;
      norm = dot(residual, residual);
      const memory = norm / previous;
      for (let i = 0; i < count; i++) direction[i] = residual[i] + memory * direction[i];
    }
    return solution;
  };
}

/** For any A whose symmetric part is positive: van der Vorst's BiCGSTAB, with two products an iteration. */
export function stabilizedBiconjugateGradients(count: number): LinearSolver {
  const [solution, shadow, direction, image, second] = Array.from(
    { length: 5 },
    () => new Float64Array(count),
  );
  return (map, residual, weights, target) => {
    solution.fill(0);
    shadow.set(residual);
    direction.set(residual);
    let overlap = dot(shadow, residual);
    if (overlap === 0) return solution;
    for (let iteration = 0; iteration <= mostIterations(count); iteration++) {
      map(image, direction);
      const length = overlap / dot(shadow, image);
      if (!(dot(direction, image) > 0 && Number.isFinite(length))) return undefined;
      if (advance(solution, residual, length, direction, image, weights) <= target) return solution;
      map(second, residual);
      const smoothing = dot(residual, second) / dot(second, second);
      if (!(smoothing > 0)) return undefined;
      if (advance(solution, residual, smoothing, residual, second, weights) <= target) return solution;
      const previous = overlap;
      overlap = dot(shadow, residual);
      const memory = (overlap / previous) * (length / smoothing);
      for (let i = 0; i < count; i++)
        direction[i] = residual[i] + memory * (direction[i] - smoothing * image[i]);
    }
    return undefined;
  };
}
