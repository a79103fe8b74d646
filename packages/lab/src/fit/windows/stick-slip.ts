// A stage with stick-slip, as a window of whole cycles.

import { rowAt } from "../../protocol/rows.js";
import type { RecordStage } from "../../protocol/stages.js";
import type { FrictionRecord } from "../../records/record.js";
import { median } from "../../statistics/line.js";
import { EVENTS_RUN } from "../slider/cycles.js";
import { whiteNoise } from "./loading.js";
import { type Window, windowOf } from "./window.js";

export const FEWEST_EVENTS = 3;
/** In all, and the fewest and most for a cycle. */
const BINS = { all: 1500, fewest: 8, most: 60 };
/** Rows across which friction falls by more than this share of the drop are too ill timed to compare. */
const UNRESOLVED = 0.1;
/** A model's cycle may be this many times as long as the record's. */
const PATIENCE = 20;

/** `times` need only lie nearer to their own events than to any other. */
export function stickSlipWindow(
  record: FrictionRecord,
  stage: RecordStage,
  times: number[],
  number: number,
): Window {
  const { time, friction } = record;
  const { velocity, normalStress } = stage;
  // The first cycle still remembers the stage before.
  const drops = times
    .map((at, k) => {
      const reach = Math.min(at - (times[k - 1] ?? -Infinity), (times[k + 1] ?? Infinity) - at) / 3;
      return dropIn(
        record,
        rowAt(time, Math.max(stage.start, at - reach)),
        rowAt(time, Math.min(stage.end, at + reach)),
      );
    })
    .slice(times.length > FEWEST_EVENTS + 1 ? 1 : 0);
  const perCycle = 2 * Math.round(Math.min(BINS.most, Math.max(BINS.fewest, BINS.all / drops.length)) / 2);
  const rows: number[] = [];
  const binStarts = drops.slice(1).flatMap((next, k) => {
    const [first, middle] = [rows.length, rowAt(time, (drops[k].time + next.time) / 2)];
    for (let row = drops[k].after; row <= next.before; row++) rows.push(row);
    const halves = [
      first,
      Math.min(rows.length, Math.max(first, first + middle - drops[k].after)),
      rows.length,
    ];
    // The bins shrink towards the events, where friction bends.
    const half = perCycle / 2;
    return Array.from({ length: half }, (_, j) => (j / half) ** 2).flatMap((share, j) => [
      Math.round(first + share * (halves[1] - first)),
      Math.round(halves[2] - ((j + 1) / half) ** 2 * (halves[2] - halves[1])),
    ]);
  });
  const events = drops.map((drop) => drop.time);
  const duration = events[events.length - 1] - events[0];
  const period = duration / (events.length - 1);
  const span = [drops[0].after, drops[drops.length - 1].before];
  const episode = {
    kind: "stick-slip" as const,
    number,
    time: events[0],
    velocityBefore: velocity,
    velocityAfter: velocity,
    holdDuration: 0,
    normalStress,
    drive: {
      time: [0, PATIENCE * EVENTS_RUN * period],
      velocity: [velocity],
      normalStress: [normalStress, normalStress],
      firstStep: [period / 100],
    },
    steady: { slipRate: velocity, normalStress, friction: median(friction.subarray(...span)) },
    events,
    joints: [],
    slipAfter: velocity * duration,
    noise: whiteNoise(time.subarray(span[0], drops[1].before), friction.subarray(span[0], drops[1].before)),
  };
  return windowOf(record, episode, Int32Array.from(rows), binStarts);
}

/** When friction is half-way down its greatest fall among these rows, and the nearest rows that are slow enough to compare. */
function dropIn(
  { time, friction }: FrictionRecord,
  first: number,
  end: number,
): { time: number; before: number; after: number } {
  let [highest, peak, trough] = [first, first, first];
  for (let row = first; row < Math.min(end, time.length); row++) {
    if (friction[row] > friction[highest]) highest = row;
    if (friction[highest] - friction[row] > friction[peak] - friction[trough])
      [peak, trough] = [highest, row];
  }
  const [level, drop] = [(friction[peak] + friction[trough]) / 2, friction[peak] - friction[trough]];
  let above = peak;
  while (friction[above + 1] > level) above++;
  let [before, after] = [above, above + 1];
  while (friction[before - 1] - friction[before] > UNRESOLVED * drop) before--;
  while (friction[after] - friction[after + 1] > UNRESOLVED * drop) after++;
  const share = (friction[above] - level) / (friction[above] - friction[above + 1]) || 0;
  return {
    time: time[above] + share * (time[above + 1] - time[above]),
    before: before - 1,
    after: after + 1,
  };
}
