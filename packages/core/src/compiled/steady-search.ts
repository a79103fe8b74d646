// The steady state of a law that does not give it.
import { Newton } from "../numerics/newton.js";
import { bracketedRoot } from "../numerics/roots.js";

type Scalar = (y: number) => number;

const symmetric = (sizes: number[]): number[] => [...sizes.map((size) => -size).reverse(), 0, ...sizes];
/** Where to look: for a logarithm, and for a state of unknown size. */
export const LOGARITHMS = symmetric(Array.from({ length: 40 }, (_, k) => 3 * (k + 1)));
export const MAGNITUDES = symmetric(Array.from({ length: 70 }, (_, k) => 2 ** (k - 16)));

/** Where the rate falls through zero between two points. The root may lie beside a stretch with no value. */
function attractor(rate: Scalar, low: number, high: number, atLow: number, atHigh: number): number {
  if (atLow >= 0 && atHigh <= 0 && atLow !== atHigh) {
    const root = bracketedRoot(rate, low, high, atLow, atHigh);
    // A pole changes sign too.
    return Math.abs(rate(root)) <= 1e-6 * Math.min(1e300, Math.max(atLow, -atHigh)) ? root : Number.NaN;
  }
  const walled = Number.isNaN(atLow) ? atHigh < 0 : atLow > 0 && Number.isNaN(atHigh);
  const middle = (low + high) / 2;
  if (!walled || high - low < 1e-6 * Math.abs(middle) + 1e-12) return Number.NaN;
  const atMiddle = rate(middle);
  const below = Number.isNaN(atMiddle) ? Number.isNaN(atHigh) : atMiddle <= 0;
  return below
    ? attractor(rate, low, middle, atLow, atMiddle)
    : attractor(rate, middle, high, atMiddle, atHigh);
}

/** The state that attracts: the first that the rate leads to from `start`, or else the lowest. NaN if there is none. */
function settle(rate: Scalar, points: readonly number[], start: number): number {
  const values: number[] = [];
  const at = (k: number): number => (values[k] ??= rate(points[k]));
  const within = (k: number): number => attractor(rate, points[k], points[k + 1], at(k), at(k + 1));
  const last = points.length - 1;
  let k = Math.min(
    last,
    Math.max(
      0,
      points.findLastIndex((point) => point <= start),
    ),
  );
  const direction = at(k) > 0 ? 1 : -1;
  while (k > 0 && k < last && direction * at(k) > 0) k += direction;
  const first = direction > 0 ? k - 1 : k;
  let root = first >= 0 && first < last ? within(first) : Number.NaN;
  for (k = 0; k < last && Number.isNaN(root); k++) root = within(k);
  return root;
}

const MOST_ROUNDS = 30;

/**
 * Makes the rates vanish. `points` are where to look for each coordinate, and undefined for one that y already holds.
 * Each is settled in turn, and Newton's method ends it where they are coupled. False if there is no steady state.
 */
export function solveSteady(
  rates: (y: Float64Array) => Float64Array,
  y: Float64Array,
  points: readonly (readonly number[] | undefined)[],
): boolean {
  const sought = points.flatMap((own, j) => (own ? [j] : []));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = y.slice();
    const lost = sought.filter((j) => {
      const root = settle((value) => rates(y.with(j, value))[j], points[j] as number[], y[j]);
      if (!Number.isNaN(root)) y[j] = root;
      return Number.isNaN(root);
    });
    const still = y.every((value, j) => Math.abs(value - before[j]) <= 1e-13 * Math.abs(value));
    if (still || sought.length === 1) return lost.length === 0;
  }
  const residual = (x: Float64Array, out: Float64Array): boolean => {
    out.set(rates(x));
    return out.every(Number.isFinite);
  };
  return new Newton(y.length).solve(
    residual,
    y,
    y.map((value) => Math.abs(value) || 1),
    1e-14,
  );
}
