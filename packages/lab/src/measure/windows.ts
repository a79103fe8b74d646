// The rows that a figure is taken from. They follow from the protocol alone, so every series is measured alike.
import { interpolate } from "@gouge/core/internal";
import type { FrictionRecord } from "../protocol/friction-record.js";
import type { Transition } from "../protocol/protocol.js";
import { rowAt } from "../protocol/rows.js";
import type { RecordStage } from "../protocol/stages.js";
import { median } from "../statistics/line.js";
import { FEWEST_TREND_ROWS, type Samples } from "../statistics/trend.js";
import type { Place } from "./results.js";

/** A record, with what measuring it needs. */
export interface Subject extends FrictionRecord {
  shearStress: Float64Array;
  /** The most travel to use on each side of a change, m. */
  window?: number;
}

/** Times, s, and the load point's travel at any time, m. */
export interface Span {
  from: number;
  to: number;
  travel(time: number): number;
}

/** Travel that is enough for most gouges to reach a steady state, m. */
const ENOUGH_TRAVEL = 5e-4;

export function sliding(stage: RecordStage, origin: number, from: number, to: number): Span {
  return { from, to, travel: (time) => stage.velocity * (time - origin) };
}

export function samples({ time }: Subject, column: Float64Array, { from, to, travel }: Span): Samples {
  const [first, end] = [rowAt(time, from), rowAt(time, to)];
  return { x: time.subarray(first, end).map(travel), y: column.subarray(first, end) };
}

/** The next change may come a little sooner than was found. */
function steadyEnd({ start, end, easesAt = end, startError }: RecordStage): number {
  return Math.max(
    (start + 3 * end) / 4,
    Math.min(easesAt, end - Math.min(2 * startError, 0.01 * (end - start))),
  );
}

/** The last of a stage: this share of it or this travel, whichever is less, but enough rows if it has them. */
export function lastOf(
  { time }: Subject,
  stage: RecordStage,
  origin: number,
  share: number,
  travel: number,
): Span {
  const to = steadyEnd(stage);
  const from = to - Math.min(share * (to - stage.start), travel / stage.velocity);
  const enough = time[Math.max(0, rowAt(time, to) - FEWEST_TREND_ROWS)];
  return sliding(stage, origin, Math.max(stage.start, Math.min(from, enough)), to);
}

/** Steady sliding before a change and after it, and the transient between. Each side's travel counts from its `origin`. */
export function spansOf(
  subject: Subject,
  { before, after, time }: Transition,
  origin = time,
): { before: Span; transient: Span; after: Span } {
  const [earlier, later] = [
    before.velocity * (before.end - before.start),
    after.velocity * (after.end - origin),
  ];
  // A part that was cut out by its steps has kept only the steady half of its first stage.
  const share = subject.earlierSteps !== undefined && before.start === subject.time[0] ? 1 : 0.5;
  // A line is not carried much further than the rows that set it, since trends change.
  const reach = Math.min(later, subject.window ?? Math.max(6 * share * earlier, ENOUGH_TRAVEL));
  const end = origin + reach / after.velocity;
  const middle = Math.max(after.start, (origin + end) / 2);
  return {
    before: lastOf(subject, before, time, share, reach / 2),
    transient: sliding(after, origin, origin, middle),
    after: sliding(after, origin, middle, Math.min(end, steadyEnd(after))),
  };
}

export function placeOf(subject: Subject, time: number, normalStress: number): Place {
  return {
    time,
    displacement: interpolate(subject.time, subject.displacement, time),
    normalStress,
    notes: [],
  };
}

/** No layer changes its thickness by this between two rows, m, unless far more than its noise. */
const JUMP = { size: 2e-5, increments: 30 };

/** The thickness, unless it jumps between these times. The place then gets a note. */
export function soundThickness(
  { time, thickness }: Subject,
  place: Place,
  from: number,
  to: number,
  jump = JUMP.size,
): Float64Array | undefined {
  if (!thickness) return undefined;
  const rows = thickness.subarray(rowAt(time, from), rowAt(time, to));
  const increments = rows.subarray(1).map((value, i) => Math.abs(value - rows[i]));
  const limit = jump + JUMP.increments * median(increments);
  if (!increments.some((increment) => increment > limit)) return thickness;
  place.notes.push("the thickness jumps, as when a transducer is moved");
  return undefined;
}
