import { Line } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";

/** A piece that bends by this share of the way to a neighbour's velocity has no velocity of its own. */
const BEND = 0.3;
/** A piece too short to show its bend counts as bent if it lasts less than this share of the stages about it. */
const BRIEF = 0.15;

/**
 * Which straight pieces only stand for a curve, as when a ram brakes or gathers speed. Their velocities lie between
 * their neighbours', and they are bent that way, or too short to be shown straight.
 */
export function onRamps(time: Float64Array, displacement: Float64Array, lines: Line[]): boolean[] {
  const lasts = ({ first, end }: Line): number => time[end - 1] - time[first];
  const gaps = lines.map((line, k) => [line.slope - lines[k - 1]?.slope, lines[k + 1]?.slope - line.slope]);
  const kinds = lines.map((line, k) => {
    const [before, after] = gaps[k];
    if (!(before * after > 0)) return "straight";
    const { change, error } = bendOf(time, displacement, line);
    const [towards, limit] = [change * Math.sign(after), BEND * Math.min(Math.abs(before), Math.abs(after))];
    return towards - 3 * error > limit ? "bent" : towards + 2 * error < limit ? "straight" : "unclear";
  });
  return lines.map((line, k) => {
    if (kinds[k] !== "unclear") return kinds[k] === "bent";
    const flanks = [kinds.lastIndexOf("straight", k), kinds.indexOf("straight", k)];
    const inCurve = kinds[k - 1] === "bent" || kinds[k + 1] === "bent";
    const flankTimes = flanks.map((j) => lasts(lines[j]));
    return lasts(line) < BRIEF * (inCurve ? Math.max(...flankTimes) : Math.min(...flankTimes));
  });
}

/** The change of velocity from one end of a piece to the other, from its two halves. */
function bendOf(
  time: Float64Array,
  displacement: Float64Array,
  line: Line,
): { change: number; error: number } {
  const middle = (line.first + line.end) >> 1;
  const halves = [
    Line.through(time, displacement, line.first, middle),
    Line.through(time, displacement, middle, line.end),
  ];
  const variances = halves.map((half) => {
    const { inflation } = estimateNoise(
      displacement.subarray(half.first, half.end).map((value, i) => value - half.at(time[half.first + i])),
    );
    return (half.scatter ** 2 * inflation) / half.xx;
  });
  return {
    change: 2 * (halves[1].slope - halves[0].slope),
    error: 2 * Math.sqrt(variances[0] + variances[1]),
  };
}
