// The steady state of a law that does not give it.
import { Newton } from "../numerics/newton.js";
import { bracketedRoot } from "../numerics/roots.js";

type Scalar = (y: number) => number;

const symmetric = (sizes: number[]): number[] => [...sizes.map((size) => -size).reverse(), 0, ...sizes];
/** Where to look: for a logarithm, and for a state of unknown size. */
export const LOGARITHMS = symmetric(Array.from({ length: 40 }, (_, k) => 3 * (k + 1)));
export const MAGNITUDES = symmetric(Array.from({ length: 70 }, (_, k) => 2 ** (k - 16)));

/** Where to look for one coordinate, and where to start before its present value is tried. */
export interface Ground {
  points: readonly number[];
  starts: readonly number[];
}

/** Where the rate falls through zero between two points. The root may lie beside a stretch with no value. */
function attractor(rate: Scalar, low: number, high: number, atLow: number, atHigh: number): number {
  const brackets = (): boolean =>
    atLow >= 0 ? atHigh < 0 || Number.isNaN(atHigh) : Number.isNaN(atLow) && atHigh < 0;
  if (!brackets()) return Number.NaN;
  // A pole changes sign too, but the jump across it grows as the bracket narrows.
  const jump = atLow - atHigh || Number.POSITIVE_INFINITY;
  const guess = Number.isFinite(jump) ? bracketedRoot(rate, low, high, atLow, atHigh) : low;
  const near = 1e-10 * Math.max(Math.abs(guess), high - low);
  const [below, above] = [rate(Math.max(low, guess - near)), rate(Math.min(high, guess + near))];
  if (below >= 0 && above <= 0 && below - above < jump) return guess;
  // Secants stall where the rate spans many decades.
  for (let halving = 0; halving < 60 && brackets(); halving++) {
    const middle = (low + high) / 2;
    const atMiddle = rate(middle);
    if (Number.isNaN(atMiddle) ? Number.isNaN(atHigh) : atMiddle < 0) [high, atHigh] = [middle, atMiddle];
    else [low, atLow] = [middle, atMiddle];
  }
  return atLow - atHigh < Math.min(jump, 1e100) ? low : Number.NaN;
}

/** The state that attracts: the first that the rate leads to from a start, or else the lowest. NaN if there is none. */
function settle(rate: Scalar, { points, starts }: Ground, present: number): number {
  const values: number[] = [];
  const at = (k: number): number => (values[k] ??= rate(points[k]));
  const last = points.length - 1;
  const within = (k: number): number =>
    k >= 0 && k < last ? attractor(rate, points[k], points[k + 1], at(k), at(k + 1)) : Number.NaN;
  const ledTo = (start: number): number => {
    let k = Math.max(
      0,
      points.findLastIndex((point) => point <= start),
    );
    const direction = at(k) >= 0 ? 1 : -1;
    do k += direction;
    while (k > 0 && k < last && (direction > 0 ? at(k) >= 0 : at(k) < 0));
    return within(direction > 0 ? k - 1 : k);
  };
  let root = Number.NaN;
  for (const start of [...starts, present]) if (Number.isNaN(root)) root = ledTo(start);
  for (let k = 0; k < last && Number.isNaN(root); k++) root = within(k);
  return root;
}

const MOST_ROUNDS = 30;

/**
 * Makes the rates vanish. A ground is undefined for a coordinate that y already holds.
 * Each is settled in turn, and Newton's method ends it where they are coupled. False if there is no steady state.
 */
export function solveSteady(
  rates: (y: Float64Array) => Float64Array,
  y: Float64Array,
  grounds: readonly (Ground | undefined)[],
): boolean {
  const sought = grounds.flatMap((own, j) => (own ? [j] : []));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = y.slice();
    const lost = sought.filter((j) => {
      const root = settle((value) => rates(y.with(j, value))[j], grounds[j] as Ground, y[j]);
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
