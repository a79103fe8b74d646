import { Line, median } from "../statistics/line.js";
import { rowNoise } from "../statistics/peak.js";

/** The rows over which the normal stress goes from one level to another: the last at the old, and the first at the new. */
export interface StressChange {
  first: number;
  end: number;
}

const BLOCK = 5;
/** A level holds within this share of its value. Servos do better, and steps are of 1% at least. */
const LEVEL = 0.004;
const FEWEST_BLOCKS = 4;

/** Finds the steps and ramps between levels of normal stress. Slow drift, spikes and oscillations are none. */
export function stressChanges(time: Float64Array, normalStress: Float64Array): StressChange[] {
  const levels = levelsOf(time, normalStress);
  return levels.slice(1).flatMap((right, k) => {
    const left = levels[k];
    const near = Math.min(200, left.count >> 1, right.count >> 1);
    const sides = [
      normalStress.subarray(left.end - 2 * near, left.end - near),
      normalStress.subarray(right.first + near, right.first + 2 * near),
    ];
    const [before, after] = sides.map(median);
    const noise = Math.max(...sides.map(rowNoise));
    const size = Math.abs(after - before);
    if (!(size > Math.max(2 * LEVEL * Math.max(before, after), 3 * noise))) return [];
    const done = (i: number): number => (normalStress[i] - before) / (after - before);
    const margin = Math.min(0.25, Math.max(0.02, (2 * noise) / size));
    let middle = left.end - near;
    for (let [i, lag, most] = [middle, 0, 0]; i < right.first + near; i++) {
      lag += 0.5 - done(i);
      if (lag > most) [most, middle] = [lag, i];
    }
    let [first, end] = [middle, middle + 1];
    while (first > left.end - near && done(first) > margin) first--;
    while (end < right.first + near && done(end) < 1 - margin) end++;
    // A level that only drifts out of its band does so over all the rows between.
    const drifts = right.first === left.end && end - first > near;
    return drifts ? [] : [{ first, end }];
  });
}

function levelsOf(time: Float64Array, normalStress: Float64Array): Line[] {
  const medians = Float64Array.from({ length: Math.floor(time.length / BLOCK) }, (_, k) =>
    median(normalStress.subarray(k * BLOCK, (k + 1) * BLOCK)),
  );
  const noise = rowNoise(medians);
  const band = (level: number): number => Math.max(LEVEL * Math.abs(level), 5 * noise);
  const runs: Line[] = [];
  for (let first = 0, k = 1, mean = medians[0]; k <= medians.length; k++) {
    if (Math.abs(medians[k] - mean) <= band(mean)) mean += (medians[k] - mean) / (k - first + 1);
    else {
      if (k - first >= FEWEST_BLOCKS) runs.push(Line.through(time, normalStress, first * BLOCK, k * BLOCK));
      [first, mean] = [k, medians[k]];
    }
  }
  const lasts = ({ first, end }: Line): number => time[end - 1] - time[first];
  // A stretch of a ramp crosses its whole band. A drifting level may too, but is left by a far steeper change.
  const levels = runs.filter((run, k) => {
    const rates = [runs[k - 1], runs[k + 1]].map((other) =>
      other ? Math.abs((other.meanY - run.meanY) / (other.meanX - run.meanX)) : 0,
    );
    return Math.abs(run.slope) * lasts(run) < band(run.meanY) || Math.max(...rates) > 2 * Math.abs(run.slope);
  });
  // The crest of an oscillation, or a pause in a ramp, is shorter than the way to it and from it.
  return levels.filter((level, k) => {
    const ways = [
      time[level.first] - time[levels[k - 1]?.end ?? 0],
      time[levels[k + 1]?.first ?? time.length - 1] - time[level.end - 1],
    ];
    const atEnd = k === 0 || k === levels.length - 1;
    return (
      lasts(level) > (atEnd ? Math.max(...ways) / 2 : Math.max(Math.min(...ways), Math.max(...ways) / 4))
    );
  });
}
