import { type Figure, figure } from "../statistics/figure.js";
import { Line } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";
import type { Samples } from "../statistics/trend.js";

/** Shares of a reloading between which it may be elastic: above any backlash, and below where slip resumes. */
const ELASTIC = [
  [0.08, 0.4],
  [0.25, 0.55],
];
const FEWEST_ROWS = 4;

/**
 * The slope of shear stress against travel, early in a rise from `low` to `high`, Pa/m. `creep` is the slope that slip
 * was taking off already. The error includes how much the rise bends, since a stuck sample would give a straight line.
 */
export function loadingSlope(rise: Samples, low: number, high: number, creep = 0): Figure | undefined {
  const slopes = ELASTIC.flatMap((shares) => slopeBetween(rise, low, high, shares, creep) ?? []);
  // Both backlash and slip can only lower a slope.
  return slopes.sort((a, b) => b.value - b.error - (a.value - a.error))[0];
}

function slopeBetween(
  { x, y }: Samples,
  low: number,
  high: number,
  shares: number[],
  creep: number,
): Figure | undefined {
  const [bottom, top] = shares.map((share) => low + share * (high - low));
  const risen = y.findIndex((value) => value >= low + 0.8 * (high - low));
  if (risen < 0 || !(high > low)) return undefined;
  // Counting the rows below a level finds where it is crossed, as the first noisy row above it would not.
  const [first, end] = [bottom, top].map(
    (level) => y.subarray(0, risen).filter((value) => value < level).length,
  );
  const line = Line.through(x, y, Math.max(0, Math.min(first, end - FEWEST_ROWS)), end);
  if (line.count < FEWEST_ROWS || !(line.slope > 0)) return undefined;
  const { inflation } = estimateNoise(
    y.subarray(line.first, end).map((value, i) => value - line.at(x[line.first + i])),
  );
  const middle = (line.first + end) >> 1;
  const bend = Line.through(x, y, line.first, middle).slope - Line.through(x, y, middle, end).slope;
  const slope = figure(
    line.slope + creep,
    Math.hypot(line.scatter * Math.sqrt(inflation / line.xx), bend, creep),
  );
  // A slope that is so uncertain says nothing of a machine.
  return slope && slope.error < slope.value / 2 ? slope : undefined;
}
