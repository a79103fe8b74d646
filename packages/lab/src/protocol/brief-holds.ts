// A hold of a few rows is too short to be a straight piece of its own. It shows as a lag of the load point.
import { Line, median } from "../statistics/line.js";
import { runningSums } from "../statistics/peak.js";
import { rowAt } from "./rows.js";

/** The longest such hold, and the rows that are averaged on each side of it. */
const [LONGEST, SIDE] = [20, 8];
/** The lag must be of this many rows, this much travel (m), and this many times what the drive wanders by. */
const LEAST_LAG = { rows: 2, travel: 1e-6, wanders: 15 };

/** The start and end of each brief hold between two times, in which the load point otherwise keeps one velocity. */
export function briefHolds(
  time: Float64Array,
  displacement: Float64Array,
  from: number,
  to: number,
): [number, number][] {
  const [t, u] = [time, displacement].map((column) => column.subarray(rowAt(time, from), rowAt(time, to)));
  const reach = LONGEST + 2 * SIDE;
  if (t.length < 4 * reach) return [];
  const [elapsed, travelled] = [t, u].map((column) => {
    const sums = runningSums(column.map((value) => value - column[0]));
    return new Float64Array(t.length - reach).map(
      (_, i) => (sums[i + reach] - sums[i + reach - SIDE] - (sums[i + SIDE] - sums[i])) / SIDE,
    );
  });
  const velocity = median(travelled.map((travel, i) => travel / elapsed[i]));
  const lags = travelled.map((travel, i) => velocity * elapsed[i] - travel);
  const wander = median(lags.map(Math.abs)) / 0.6745;
  const least = Math.max(LEAST_LAG.travel, LEAST_LAG.wanders * wander);
  const holds: [number, number][] = [];
  for (let i = 0; i < lags.length; i++) {
    if (!(lags[i] > least)) continue;
    const first = i;
    while (lags[i + 1] > least) i++;
    const hold = holdAmong(t, u, first, i + reach, velocity, wander);
    if (hold && !(hold[0] <= holds[holds.length - 1]?.[1])) holds.push(hold);
  }
  return holds;
}

/** Where the load point stands still between two lines of its velocity, if that is what the rows show. */
function holdAmong(
  t: Float64Array,
  u: Float64Array,
  first: number,
  end: number,
  velocity: number,
  wander: number,
): [number, number] | undefined {
  if (end - first > 3 * (LONGEST + 2 * SIDE)) return undefined;
  const [early, late] = [Line.through(t, u, first, first + SIDE), Line.through(t, u, end - SIDE, end)];
  const duration = late.meanX - early.meanX - (late.meanY - early.meanY) / velocity;
  const spacing = (t[end - 1] - t[first]) / (end - first);
  if (!(duration >= LEAST_LAG.rows * spacing)) return undefined;
  let best = { start: 0, misfit: Number.POSITIVE_INFINITY };
  for (let k = 0; k <= 20 * (end - first); k++) {
    const start = t[first] + (k * spacing) / 20;
    let misfit = 0;
    for (let i = first; i < end; i++) {
      const moving = t[i] - Math.max(0, Math.min(duration, t[i] - start));
      misfit += (u[i] - early.meanY - velocity * (moving - early.meanX)) ** 2;
    }
    if (misfit < best.misfit) best = { start, misfit };
  }
  // A transducer that skips, or a ram that only falters, leaves more.
  const allowed = Math.min(4 * wander, (velocity * duration) / 10) + (velocity * duration) / 40;
  return Math.sqrt(best.misfit / (end - first)) < allowed ? [best.start, best.start + duration] : undefined;
}
