import { dot } from "@gouge/core/internal";
import { Matrix, solve } from "ml-matrix";

/** Unknowns are scaled so that a change of 1 is large: logarithms, for the most part. */
export interface Problem {
  /** Undefined where the model cannot be run. */
  residuals(x: readonly number[]): Float64Array | undefined;
  lower: readonly number[];
  upper: readonly number[];
}

interface Solution {
  x: number[];
  cost: number;
}

export function withinBounds({ lower, upper }: Problem, x: readonly number[]): number[] {
  return x.map((value, j) => Math.min(upper[j], Math.max(lower[j], value)));
}

function costAt(problem: Problem, x: readonly number[]): number {
  const residuals = problem.residuals(x);
  return residuals ? dot(residuals, residuals) : Number.POSITIVE_INFINITY;
}

/** Columns of ∂f/∂x. The step is far above the noise of an adaptive solver. */
export function jacobian(
  f: Problem["residuals"],
  x: readonly number[],
  here: Float64Array,
  central = false,
): Float64Array[] {
  return x.map((value, j) => {
    const step = central ? 2e-3 : 3e-4;
    const ahead = f(x.with(j, value + step));
    const behind = central || !ahead ? f(x.with(j, value - step)) : undefined;
    const span = step * (Number(Boolean(ahead)) + Number(Boolean(behind))) || 1;
    return here.map((_, i) => ((ahead ?? here)[i] - (behind ?? here)[i]) / span);
  });
}

/** Levenberg and Marquardt's method, within bounds. */
export function minimize(problem: Problem, start: readonly number[], iterations: number): Solution {
  const { lower, upper } = problem;
  let x = [...start];
  let residuals = problem.residuals(x);
  if (!residuals) return { x, cost: Number.POSITIVE_INFINITY };
  let cost = dot(residuals, residuals);
  let caution = 1e-3;
  // A cautious step gains little along a narrow valley, so a small gain ends the search only once caution is gone.
  for (
    let iteration = 0, gain = 1;
    iteration < iterations && (gain > 1e-6 || (gain > 0 && caution > 1e-9));
    iteration++
  ) {
    const here: Float64Array = residuals;
    const columns = jacobian(problem.residuals, x, here);
    const gradient = columns.map((column) => dot(column, here));
    const free = x.flatMap((value, j) =>
      (gradient[j] > 0 ? value > lower[j] : value < upper[j]) ? [j] : [],
    );
    if (free.length === 0) break;
    const normal = new Matrix(free.map((i) => free.map((j) => dot(columns[i], columns[j]))));
    const scale = normal.trace() / free.length;
    gain = 0;
    for (let tries = 0; tries < 16 && gain === 0 && scale > 0; tries++) {
      const move = solve(
        Matrix.eye(free.length)
          .mul(caution * scale)
          .add(normal),
        Matrix.columnVector(free.map((j) => -gradient[j])),
      ).to1DArray();
      const shrink = Math.max(1, ...move.map((value) => Math.abs(value) / 1.5));
      const trial = withinBounds(
        problem,
        x.map((value, j) => value + (move[free.indexOf(j)] ?? 0) / shrink),
      );
      const tried = problem.residuals(trial);
      const triedCost = tried ? dot(tried, tried) : Number.POSITIVE_INFINITY;
      if (tried && triedCost < cost) {
        gain = 1 - triedCost / cost;
        [x, residuals, cost] = [trial, tried, triedCost];
      }
      caution = Math.max(1e-12, caution * (gain > 1e-3 ? 0.15 : gain > 0 ? 0.02 : 6));
    }
  }
  return { x, cost };
}

/** Against local minima: the most promising guesses that lie apart each get a short descent, and the best goes on. */
export function minimizeFrom(problem: Problem, guesses: readonly number[][], descents: number): Solution {
  const byCost = (a: Solution, b: Solution): number => (a.cost < b.cost ? -1 : Number(a.cost > b.cost));
  const ranked = guesses
    .map((x) => withinBounds(problem, x))
    .map((x) => ({ x, cost: costAt(problem, x) }))
    .sort(byCost);
  const chosen: number[][] = [];
  for (const { x } of ranked) {
    if (
      chosen.length < descents &&
      chosen.every((other) => Math.hypot(...x.map((value, j) => value - other[j])) > 1.5)
    )
      chosen.push(x);
  }
  return minimize(problem, chosen.map((x) => minimize(problem, x, 10)).sort(byCost)[0].x, 60);
}
