// The pieces of a record that its page draws, few enough to store beside the measurements.
import type { FrictionRecord, Measurement } from "@gouge/lab";
import { rowAt } from "@gouge/lab/internal";
import { outline } from "../charts/points.js";

export interface Trace {
  time: ArrayLike<number>;
  displacement: ArrayLike<number>;
  friction: ArrayLike<number>;
  normalStress: ArrayLike<number>;
  thickness?: ArrayLike<number>;
}

/** The lists follow those of the measurement, as far as they go. */
export interface Traces {
  whole: Trace;
  steps: Trace[];
  holds: Trace[];
  stressSteps: Trace[];
  /** A few cycles, from the middle of the events. */
  events?: Trace;
}

export const MOST_TRACES = 60;
const SLOTS = { whole: 1500, part: 150 };
const CYCLES = 6;

export function tracesOf(
  record: FrictionRecord,
  { stages, steps, holds, stressSteps, events }: Measurement,
): Traces {
  const stageAt = (time: number): { start: number; end: number } =>
    stages.findLast(({ start, setAside }) => start <= time && !setAside) ?? stages[0];
  /** Some sliding before a change, and the stage that follows its end. */
  const about = (start: number, end: number): Trace => {
    const before = stageAt(start - 1e-14 * Math.abs(start));
    const after =
      stages.find((stage) => stage.start >= end - 1e-14 * Math.abs(end) && !stage.setAside) ?? before;
    return trace(record, (before.start + 3 * before.end) / 4, after.end, SLOTS.part, [start, end]);
  };
  const first = Math.max(0, (events.length - CYCLES) >> 1);
  const [from, to] = [events[first], events[Math.min(events.length, first + CYCLES) - 1]];
  const lead = from && (from.interval ?? events[first + 1]?.interval ?? from.time - stageAt(from.time).start);
  return {
    whole: trace(record, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, SLOTS.whole),
    steps: steps.slice(0, MOST_TRACES).map(({ time, steady }) => {
      const [before, after] = steady.friction ?? [];
      return before ? trace(record, before.time[0], after.time[1], SLOTS.part, [time]) : about(time, time);
    }),
    holds: holds.slice(0, MOST_TRACES).map(({ time, duration }) => about(time, time + duration)),
    stressSteps: stressSteps.slice(0, MOST_TRACES).map(({ time, riseTime }) => about(time, time + riseTime)),
    events: from && trace(record, from.time - lead, to.time + lead / 2, SLOTS.whole / 2),
  };
}

/** The extremes of each slot of rows, so that no peak is lost. The pieces between `cuts` get as many slots each. */
function trace(record: FrictionRecord, from: number, to: number, count: number, cuts: number[] = []): Trace {
  const edges = [from, ...cuts, to].map((time) => rowAt(record.time, time));
  const rows = edges.slice(1).flatMap((end, k) => {
    const first = edges[k];
    const slots = new Float64Array(Math.max(0, end - first)).map((_, i) =>
      Math.floor((i * count) / (end - first)),
    );
    const drawn = [record.friction, ...(record.thickness ? [record.thickness] : [])];
    return outline(
      slots,
      drawn.map((column) => column.subarray(first, end)),
    ).map((i) => first + i);
  });
  // More digits than a picture shows would only fill the file.
  const pick = (column: Float64Array, digits: number): Float64Array =>
    Float64Array.from(rows, (i) => Number(column[i].toPrecision(digits)));
  return {
    time: pick(record.time, 15),
    displacement: pick(record.displacement, 7),
    friction: pick(record.friction, 6),
    normalStress: pick(record.normalStress, 5),
    thickness: record.thickness && pick(record.thickness, 7),
  };
}
