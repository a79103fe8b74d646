import { type Figure, figure } from "./figure.js";
import { Line, median } from "./line.js";
import type { Samples } from "./trend.js";

/** A mean counts for its value less this many errors. Smoothing then lowers a peak about as much as noise lifts it. */
const CAUTION = 2.5;
/** The scatter of a peak so chosen, over that of a mean whose place and width are given. Found by simulation. */
const CHOICE = 1.15;
/** Fewer means than this say too little of their own scatter. */
const FEWEST_MEANS = 8;

/** The standard error of a mean of so many neighbouring rows. */
export type MeanNoise = (rows: number) => number;

/** As quiet stretches show it, whichever is the noisier, so that hum and correlated noise count as they are. */
export function noiseOfMeans(...quiet: Samples[]): MeanNoise {
  const sums = quiet.map(({ x, y }) => {
    const line = Line.through(x, y);
    return runningSums(y.map((value, i) => value - line.at(x[i])));
  });
  const of = (sum: Float64Array, rows: number): number => {
    const width = Math.max(1, Math.min(rows, Math.floor(sum.length / FEWEST_MEANS)));
    let squares = 0;
    for (let i = width; i < sum.length; i++) squares += ((sum[i] - sum[i - width]) / width) ** 2;
    // The line has taken up two degrees of freedom.
    return Math.sqrt(squares / (sum.length - width) / (1 - (2 * width) / (sum.length - 1)));
  };
  return (rows) => Math.max(...sums.map((sum) => of(sum, rows)));
}

/** The noise of single rows, from second differences, so that neither a trend nor a few jumps count. */
export function rowNoise(values: Float64Array): number {
  const bends = values.subarray(2).map((value, i) => Math.abs(value - 2 * values[i + 1] + values[i]));
  // For normal noise, the median size of a second difference is 0.6745·√6 of its standard deviation.
  return bends.length > 0 ? median(bends) / 1.652 : 0;
}

/**
 * The greatest value of a noisy curve, or with `sign` −1 the least: the best of the means over every run of rows. A
 * broad peak is so averaged, a sharp one is not, and one without noise is exact.
 */
export function peakOf(
  values: Float64Array,
  noise: MeanNoise,
  sign = 1,
): (Figure & { row: number }) | undefined {
  if (!values.every(Number.isFinite)) return undefined;
  const sum = runningSums(values.map((value) => sign * (value - values[0])));
  let best = { score: Number.NEGATIVE_INFINITY, mean: Number.NaN, error: 0, row: 0, rows: 1 };
  for (let rows = 1; rows <= values.length; rows = Math.ceil(rows * 1.4)) {
    const error = noise(rows);
    for (let i = rows; i < sum.length; i++) {
      const mean = (sum[i] - sum[i - rows]) / rows;
      const score = mean - CAUTION * error;
      if (score > best.score) best = { score, mean, error, row: i - ((rows + 1) >> 1), rows };
    }
  }
  // A mean thrice as wide loses 8 times as much again of a round peak, and twice as much of a pointed one.
  const [from, to] = [-1.5, 1.5].map((side) =>
    Math.max(0, Math.min(values.length, Math.round(best.row + 0.5 + side * best.rows))),
  );
  // At an end of the rows it can grow one way only, and loses just as much again.
  const lost = (best.mean - (sum[to] - sum[from]) / (to - from)) / (to - from > 2.5 * best.rows ? 4 : 1);
  const peak = figure(
    values[0] + sign * best.mean,
    Math.hypot(CHOICE * best.error, best.rows > 1 ? lost : 0),
  );
  return peak && { ...peak, row: best.row };
}

/** One longer than the values, from 0. */
export function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}
