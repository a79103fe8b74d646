// Drops rows to a bound on the error of the line through the rest. The bound is on height, so it holds at any zoom of time.
import { extent } from "../charts/chart.js";
import { outline } from "../charts/points.js";
import { countOf, joinRows, mapColumns, type Rows, sliceRows } from "./rows.js";

/** As a share of a column's scale: 0.4% of a linear one's range, or 1% of a value on a logarithmic axis. */
export const FINEST = 0.004;
/** Rows are thinned this many at a time. */
export const BLOCK = 4096;
/** The scale of a logarithmic column, in natural logarithms: `FINEST` of it is 1%. */
const LOG_SCALE = 2.5;
/** Beyond this an event has no shape left, and only the outline of the whole run is worth keeping. */
const COARSEST = 0.6;
/** Steps crowd into events, so the range over this many rows is about what a zoomed figure spans. */
const NEARBY = 128;
/** The nearby range counts as no less than this share of the block's, so that noise takes no rows. */
const QUIET = 0.01;
/** Deeper splits are in the middle, which keeps the cost linear whatever the rows. */
const DEEPEST = 24;
/** Below any rate that an axis shows. Zero lies lower still. */
const [SLOWEST, STUCK] = [1e-30, Math.log(1e-33)];

/** The heights of a column on its axis, and the errors that it has already. */
interface Track {
  name: string;
  heights: Float64Array;
  errors: Float64Array;
}

function tracksOf({ columns, errors, watched }: Rows): Track[] {
  return Object.keys(errors).map((name) => {
    const values = columns[name];
    if (watched[name] === "linear") return { name, heights: values, errors: errors[name] };
    const heights = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++)
      heights[i] = values[i] === 0 ? STUCK : Math.log(Math.max(SLOWEST, Math.abs(values[i])));
    return { name, heights, errors: errors[name] };
  });
}

/** For each row, 1 over the scale that its error is measured against. */
function weightsOf(heights: Float64Array, isLog: boolean, nearby: number): Float64Array {
  const [least, most] = extent(heights);
  // Less than this is rounding.
  const range = Math.max(most - least, 1e-7 * Math.max(-least, most), 1e-300);
  const weights = new Float64Array(heights.length).fill(1 / Math.min(LOG_SCALE, range));
  for (let first = 0; !isLog && first < heights.length; first += nearby) {
    const [low, high] = extent(heights.subarray(first, first + nearby));
    weights.fill(1 / Math.max(high - low, QUIET * range), first, first + nearby);
  }
  return weights;
}

/** Where `farthest` found its answer. */
let farthestRow = 0;

/** The most that the rows between two, and those already dropped beside them, lie from the line that joins the two. */
function farthest(
  time: Float64Array,
  { heights, errors }: Track,
  from: number,
  to: number,
  weights?: Float64Array,
): number {
  const start = time[from];
  const base = heights[from];
  const slope = time[to] > start ? (heights[to] - base) / (time[to] - start) : 0;
  let most = 0;
  for (let i = from + 1; i < to; i++) {
    const earlier = Math.max(errors[i - 1], errors[i]);
    const error =
      (Math.abs(heights[i] - base - slope * (time[i] - start)) + earlier) * (weights ? weights[i] : 1);
    if (error > most) {
      most = error;
      farthestRow = i;
    }
  }
  return most;
}

function picked(rows: Rows, tracks: Track[], kept: number[], tolerance: number): Rows {
  const { time } = rows.columns;
  const pick = (values: Float64Array): Float64Array => {
    const own = new Float64Array(kept.length);
    for (let k = 0; k < own.length; k++) own[k] = values[kept[k]];
    return own;
  };
  const errors = tracks.map((track) => {
    const own = pick(track.errors);
    for (let k = 0; k < own.length - 1; k++)
      if (kept[k + 1] > kept[k] + 1) own[k] = farthest(time, track, kept[k], kept[k + 1]);
    return [track.name, own];
  });
  return {
    columns: mapColumns(rows.columns, pick),
    watched: rows.watched,
    errors: Object.fromEntries(errors),
    tolerance: Math.max(tolerance, rows.tolerance),
  };
}

/** Douglas and Peucker's splitting, over all watched columns at once. */
function thinnedBlock(rows: Rows, tolerance: number, nearby: number): Rows {
  const { time } = rows.columns;
  if (time.length < 3) return rows;
  const tracks = tracksOf(rows);
  const weights = tracks.map(({ name, heights }) => weightsOf(heights, rows.watched[name] === "log", nearby));
  const kept = [0];
  const split = (from: number, to: number, depth: number): void => {
    let most = tolerance;
    let row = 0;
    for (let j = 0; j < tracks.length; j++) {
      const error = farthest(time, tracks[j], from, to, weights[j]);
      if (error > most) {
        most = error;
        row = depth < DEEPEST ? farthestRow : (from + to) >> 1;
      }
    }
    if (row === 0) return void kept.push(to);
    split(from, row, depth + 1);
    split(row, to, depth + 1);
  };
  // A row that stands well out from its neighbours is kept at once, which spares splitting down to it.
  const standsOut = (row: number): boolean => {
    for (let j = 0; j < tracks.length; j++)
      if (farthest(time, tracks[j], row - 1, row + 1, weights[j]) > 2 * tolerance) return true;
    return false;
  };
  for (let row = 1; row < time.length; row++)
    if (row === time.length - 1 || standsOut(row)) split(kept[kept.length - 1], row, 0);
  return picked(rows, tracks, kept, tolerance);
}

/** A linear column's scale is its range over `nearby` rows. */
export function thinned(rows: Rows, tolerance = FINEST, nearby = NEARBY): Rows {
  if (countOf(rows) === 0) return rows;
  const blocks = Array.from({ length: Math.ceil(countOf(rows) / BLOCK) }, (_, k) =>
    thinnedBlock(sliceRows(rows, k * BLOCK, (k + 1) * BLOCK), tolerance, nearby),
  );
  return joinRows(blocks);
}

/** The extremes in equal spans of time, which is true of the whole run and of no zoom. So its errors are infinite. */
function outlined(rows: Rows, budget: number): Rows {
  const { time } = rows.columns;
  const tracks = tracksOf(rows);
  const spans = Math.max(1, Math.floor(budget / (2 + 2 * tracks.length)));
  const [start, end] = extent(time);
  const slots = time.map((at) =>
    Math.min(spans - 1, Math.floor((spans * (at - start)) / (end - start || 1))),
  );
  const heights = tracks.map((track) => track.heights);
  const fewer = picked(rows, tracks, outline(slots, heights), Number.POSITIVE_INFINITY);
  for (const errors of Object.values(fewer.errors)) errors.fill(Number.POSITIVE_INFINITY, 0, -1);
  return fewer;
}

/** As finely as a budget allows. The latest rows, which hold the last events, stay as they are. */
export function within(rows: Rows, budget: number): Rows {
  if (countOf(rows) <= budget) return rows;
  const sparing = (share: number, thin: (earlier: Rows, room: number) => Rows): Rows => {
    const spared = Math.floor(share * budget);
    const cut = countOf(rows) - spared;
    return joinRows([thin(sliceRows(rows, 0, cut), budget - spared), sliceRows(rows, cut)]);
  };
  for (let tolerance = Math.max(FINEST, rows.tolerance); tolerance <= COARSEST; ) {
    const fewer = sparing(1 / 8, (earlier) => thinned(earlier, tolerance));
    const excess = countOf(fewer) / budget;
    if (excess <= 1) return fewer;
    if (tolerance === COARSEST) break;
    tolerance = Math.min(COARSEST, tolerance * Math.min(3, Math.max(1.5, excess ** 2)));
  }
  // An outline gains little from more rows.
  return sparing(2 / 3, outlined);
}
