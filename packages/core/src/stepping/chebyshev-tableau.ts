// Explicit methods of order 4 whose stable step grows as the square of their stages, after Abdulle (2002).
//
// All but four stages follow a three-term recurrence, and multiply a mode z = λ·step by a polynomial P(z). Four ordinary
// stages then bring the order to 4, and multiply it by the quartic w(z) that makes w·P agree with exp z. If P is orthogonal
// under the weight w²/√(1 − x²) on the stable interval, w·P oscillates evenly there, as a Chebyshev polynomial does.
import { Newton, solveInPlace } from "../numerics/newton.js";

/** s stages are stable to −REACH·s², and from 10 stages on they damp every stiff mode. */
export const REACH = 0.32;

export interface ChebyshevTableau {
  /** Stage j + 1 is  step·push·f(stage j) + (1 − back)·(stage j) + back·(stage j − 1). */
  recurrence: { push: number; back: number }[];
  /** The last four stages and the answer, from the end of the recurrence. */
  rows: number[][];
  /** Weights of the error, over the rates at the end of the recurrence and at those. */
  error: number[];
  /** The time of each stage after the start, in steps. */
  nodes: number[];
}

/** A stage's elementary weights, one for each of the eight trees up to order 4. These are the exact solution's. */
const EXACT = [1, 1 / 2, 1 / 3, 1 / 6, 1 / 4, 1 / 8, 1 / 12, 1 / 24];
/** The trees that a linear problem sees. */
const TALL = [0, 1, 3, 7];

/** The same for the rate at a stage. */
const ofRate = ([c, ac, acc, aac]: number[]): number[] => [1, c, c * c, ac, c ** 3, c * ac, acc, aac];

const dot = (one: number[], other: number[]): number =>
  one.reduce((sum, value, k) => sum + value * other[k], 0);

/** By Stieltjes's procedure on Chebyshev points, scaled so that each polynomial is 1 at z = 0. */
function orthogonalRecurrence(stages: number, quartic: number[]): ChebyshevTableau["recurrence"] {
  const z = Array.from(
    { length: stages + 1 },
    (_, k) => -REACH * (stages * Math.sin((Math.PI * (k + 0.5)) / (2 * stages + 2))) ** 2,
  );
  // Each holds w times a polynomial.
  let [before, last] = [z.map(() => 0), z.map((at) => quartic.reduceRight((sum, term) => sum * at + term))];
  return Array.from({ length: stages - 4 }, (_, j) => {
    const raised = last.map((value, k) => value * z[k]);
    const [own, earlier] = [
      dot(raised, last) / dot(last, last),
      j === 0 ? 0 : dot(raised, before) / dot(before, before),
    ];
    const push = -1 / (own + earlier);
    [before, last] = [last, raised.map((value, k) => push * (value - own * last[k] - earlier * before[k]))];
    return { push, back: -push * earlier };
  });
}

function weightsAlong(recurrence: ChebyshevTableau["recurrence"]): number[][] {
  const stages = [EXACT.map(() => 0)];
  recurrence.forEach(({ push, back }, j) => {
    stages.push(
      ofRate(stages[j]).map(
        (rate, k) => push * rate + (1 - back) * stages[j][k] + back * (stages[j - 1]?.[k] ?? 0),
      ),
    );
  });
  return stages;
}

/** exp z over P(z), to the fourth power. */
function quarticAfter(weights: number[]): number[] {
  const quartic = [1];
  for (const [k, tree] of TALL.entries())
    quartic.push(quartic.reduce((rest, term, i) => rest - term * weights[TALL[k - i]], EXACT[tree]));
  return quartic;
}

function weightsAfter(start: number[], rows: number[][]): number[][] {
  const stages = [start];
  for (const row of rows)
    stages.push(
      start.map(
        (value, k) =>
          value +
          dot(
            row,
            stages.map((stage) => ofRate(stage)[k]),
          ),
      ),
    );
  return stages;
}

/** Kutta's 3/8 rule over the rest of the step, with its nodes kept and its other entries moved until the order is 4. */
function finishingRows(start: number[]): number[][] {
  const rest = 1 - start[0];
  const rowsOf = ([a32, a41, a42, a43, ...weights]: Float64Array): number[][] => [
    [rest / 3],
    [(2 * rest) / 3 - a32, a32],
    [a41, a42, a43],
    weights,
  ];
  const entries = Float64Array.of(1, 1, -1, 1, 1 / 8, 3 / 8, 3 / 8, 1 / 8).map((entry) => entry * rest);
  const misses = (x: Float64Array, out: Float64Array): boolean => {
    out.set(weightsAfter(start, rowsOf(x))[4].map((weight, k) => weight - EXACT[k]));
    return true;
  };
  new Newton(8).solve(misses, entries, new Float64Array(8).fill(1), 1e-18);
  return rowsOf(entries);
}

/** The weight of the last rate in the error, which sets its size: about that of the usual explicit pair. */
const LAST = 0.05;

/** Weights that cancel to order 3. */
function errorWeights(stages: number[][]): number[] {
  const rates = stages.map(ofRate);
  const weights = Float64Array.from({ length: 4 }, (_, tree) => -LAST * rates[4][tree]);
  solveInPlace(
    Float64Array.from({ length: 16 }, (_, k) => rates[k % 4][k >> 2]),
    weights,
  );
  return [...weights, LAST];
}

const made = new Map<number, ChebyshevTableau>();

export function chebyshevTableau(stages: number): ChebyshevTableau {
  const known = made.get(stages);
  if (known) return known;
  let recurrence = orthogonalRecurrence(stages, [1, 0.65, 0.22, 0.05, 0.009]);
  // P and w depend on each other, and settle to rounding in about a dozen rounds.
  for (let round = 0; round < 16; round++)
    recurrence = orthogonalRecurrence(stages, quarticAfter(weightsAlong(recurrence)[stages - 4]));
  const along = weightsAlong(recurrence);
  const rows = finishingRows(along[stages - 4]);
  const finish = weightsAfter(along[stages - 4], rows);
  const nodes = [...along.slice(1), ...finish.slice(1, 4), EXACT].map(([node]) => node);
  made.set(stages, { recurrence, rows, error: errorWeights(finish), nodes });
  return chebyshevTableau(stages);
}
