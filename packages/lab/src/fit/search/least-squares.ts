import { dot, solveInPlace } from "@gouge/core/internal";

/** A model at some values of the unknowns. Residuals are in standard errors, so the cost is a χ². */
export interface Point {
  x: readonly number[];
  residuals: Float64Array;
  cost: number;
  /** Of ∂residuals/∂x, once they are known. */
  columns?: Float64Array[];
}

/** Unknowns are scaled so that a change of 1 is large: logarithms, for the most part. */
export interface Problem {
  /**
   * Undefined where the model cannot be run. Given a point nearby, it takes that one's solver steps if they are good
   * enough, or in any case if `exactly`. The solver's error is then much the same in both, and cancels.
   */
  evaluate(x: readonly number[], near?: Point, exactly?: boolean): Point | undefined;
  /** True if that cannot be done, so that differences must be wide. */
  rough: boolean;
  lower: readonly number[];
  upper: readonly number[];
}

export interface Effort {
  iterations: number;
  /** A gain in χ² that is not worth another step. */
  enough: number;
  /** One more residual, which draws the search somewhere. */
  pull?(x: readonly number[]): number;
  /** Keeps a Jacobian for as long as it foresees the residuals to within this χ². */
  lazy?: number;
}

/** No step changes an unknown by more than this. */
const LONGEST_MOVE = 2;
/** Beyond this distance, another point's solver steps seldom serve. */
const NEARBY = 0.5;

export function withinBounds({ lower, upper }: Problem, x: readonly number[]): number[] {
  return x.map((value, j) => Math.min(upper[j], Math.max(lower[j], value)));
}

export function jacobian(problem: Problem, here: Point, central = false): Float64Array[] {
  const step = problem.rough ? 2e-3 : central ? 1e-3 : 1e-4;
  return here.x.map((value, j) => {
    const moved = (by: number): Float64Array | undefined =>
      problem.evaluate(here.x.with(j, value + by), here, true)?.residuals;
    const ahead = moved(step);
    const behind = central || !ahead ? moved(-step) : undefined;
    const span = step * (Number(Boolean(ahead)) + Number(Boolean(behind))) || 1;
    const [high, low] = [ahead ?? here.residuals, behind ?? here.residuals];
    const column = new Float64Array(high.length);
    for (let i = 0; i < column.length; i++) column[i] = (high[i] - low[i]) / span;
    return column;
  });
}

/** Of a cheap function of the unknowns, from within their bounds. */
export function gradientOf(
  { upper }: Problem,
  f: (x: readonly number[]) => number,
  x: readonly number[],
): number[] {
  const here = f(x);
  return x.map((value, j) => {
    const step = value >= upper[j] ? -1e-4 : 1e-4;
    return (f(x.with(j, value + step)) - here) / step || 0;
  });
}

/** The Gauss-Newton equations about a point. */
class Linearised {
  private readonly normal: Float64Array[];
  readonly gradient: number[];
  readonly scale: number;

  constructor(
    private readonly problem: Problem,
    private readonly here: Point,
    readonly columns: Float64Array[],
    private readonly pull: { value: number; slopes: number[] },
  ) {
    const { value, slopes } = pull;
    this.normal = columns.map((a, i) =>
      Float64Array.from(columns, (b, j) => dot(a, b) + slopes[i] * slopes[j]),
    );
    this.gradient = this.project(here.residuals, value);
    this.scale = this.normal.reduce((sum, row, j) => sum + row[j], 0) / columns.length;
  }

  project(residuals: Float64Array, pulled: number): number[] {
    return this.columns.map((column, j) => dot(column, residuals) + this.pull.slopes[j] * pulled);
  }

  /** Against a gradient, from x. An unknown that would pass a bound stops at it, and the rest allow for that. */
  move(gradient: number[], caution: number, x = this.here.x): number[] {
    const { lower, upper } = this.problem;
    const stopped = new Map<number, number>();
    x.forEach((value, j) => {
      if (gradient[j] > 0 ? value <= lower[j] : value >= upper[j]) stopped.set(j, 0);
    });
    for (;;) {
      const matrix = Float64Array.from(
        this.normal.flatMap((row, i) =>
          Array.from(row, (entry, j) => (stopped.has(i) ? Number(i === j) : entry + (i === j ? caution : 0))),
        ),
      );
      const move = Float64Array.from(gradient, (slope, j) => stopped.get(j) ?? -slope);
      solveInPlace(matrix, move);
      const room = x.map((value, j) => (move[j] > 0 ? upper[j] : lower[j]) - value);
      const over = x.findIndex(
        (_, j) =>
          !stopped.has(j) && Math.abs(move[j]) > Math.abs(room[j]) && Math.abs(room[j]) < LONGEST_MOVE,
      );
      if (over < 0) return Array.from(move);
      stopped.set(over, room[over]);
    }
  }

  gainOf(move: number[]): number {
    return -move.reduce(
      (sum, d, i) => sum + d * (2 * this.gradient[i] + dot(this.normal[i], Float64Array.from(move))),
      0,
    );
  }

  /** What the straight-line forecast of a point's residuals missed. */
  surprise({ x, residuals }: Point, pulled: number): [Float64Array, number] {
    const move = x.map((value, j) => value - this.here.x[j]);
    const missed = residuals.map((value, i) => value - this.here.residuals[i]);
    this.columns.forEach((column, j) => {
      for (let i = 0; i < missed.length; i++) missed[i] -= move[j] * column[i];
    });
    return [
      missed,
      pulled - this.pull.value - dot(Float64Array.from(this.pull.slopes), Float64Array.from(move)),
    ];
  }
}

/** Levenberg and Marquardt's method, within bounds. A step that leaves a curved valley is bent back into it. */
export function minimize(problem: Problem, start: Point, { iterations, enough, pull, lazy }: Effort): Point {
  const pulled = ({ x }: Point): number => pull?.(x) ?? 0;
  const total = (point: Point | undefined): number =>
    point ? point.cost + pulled(point) ** 2 : Number.POSITIVE_INFINITY;
  let [here, cost] = [start, total(start)];
  let caution = 0;
  let slight = 0;
  for (let iteration = 0; iteration < iterations && here.x.length > 0 && slight < 3; iteration++) {
    here.columns ??= jacobian(problem, here);
    const slopes = pull ? gradientOf(problem, pull, here.x) : here.x.map(() => 0);
    const line = new Linearised(problem, here, here.columns, { value: pulled(here), slopes });
    // So little caution holds back only what the data do not see at all.
    const least = Math.max(1e-13 * line.scale, enough / 100);
    const negligible = Math.max(enough, 1e-9 * cost);
    if (!(line.gainOf(line.move(line.gradient, least)) > negligible)) break;
    const from = here;
    const attempt = (x: number[]): Point | undefined => {
      const near = x.every((value, j) => Math.abs(value - from.x[j]) < NEARBY);
      return problem.evaluate(withinBounds(problem, x), near ? from : undefined);
    };
    for (let tries = 0; tries < 6 && here === from; tries++) {
      caution = Math.max(caution, least);
      let move = line.move(line.gradient, caution);
      while (lengthOf(move) > LONGEST_MOVE) {
        caution *= 3;
        move = line.move(line.gradient, caution);
      }
      const foreseen = line.gainOf(move);
      let trial = attempt(from.x.map((value, j) => value + move[j]));
      if (trial && cost - total(trial) < 0.7 * foreseen) {
        const bend = line.move(line.project(...line.surprise(trial, pulled(trial))), caution, trial.x);
        const bent =
          lengthOf(bend) < lengthOf(move) ? attempt(trial.x.map((value, j) => value + bend[j])) : undefined;
        if (total(bent) < total(trial)) trial = bent;
      }
      const gain = cost - total(trial);
      if (gain > 0.6 * foreseen) caution /= 8;
      else if (!(gain > 0.2 * foreseen))
        for (const length = lengthOf(move); lengthOf(line.move(line.gradient, caution)) > 0.4 * length; )
          caution *= 2;
      if (!trial || !(gain > 0)) continue;
      slight = gain < negligible ? slight + 1 : 0;
      [here, cost] = [trial, cost - gain];
      if (lazy) {
        const [missed] = line.surprise(trial, 0);
        if (dot(missed, missed) < lazy) trial.columns = line.columns;
      }
    }
    if (here === from) break;
  }
  return here;
}

const lengthOf = (move: number[]): number => Math.max(...move.map(Math.abs));

/** Against local minima: short descents from the most promising guesses that lie apart, the best first. */
export function descents(problem: Problem, guesses: readonly number[][], count: number): Point[] {
  const byCost = (a: Point, b: Point): number => a.cost - b.cost;
  const ranked = guesses.flatMap((x) => problem.evaluate(withinBounds(problem, x)) ?? []).sort(byCost);
  const chosen: Point[] = [];
  for (const point of ranked) {
    const apart = ({ x }: Point): boolean => Math.hypot(...x.map((value, j) => value - point.x[j])) > 1.5;
    if (chosen.length < count && chosen.every(apart)) chosen.push(point);
  }
  return chosen.map((point) => minimize(problem, point, { iterations: 8, enough: 1 })).sort(byCost);
}
