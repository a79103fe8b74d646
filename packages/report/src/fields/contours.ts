import type { SlipEvent } from "@gouge/core";
import { headlineRuptures } from "@gouge/core/internal";
import { AXES, type Axis, type Chart, COLORS, type Line } from "../charts/chart.js";
import { formatMeasure, niceStep, unitFor } from "../charts/format.js";
import type { FieldDigest } from "./field-digest.js";
import type { SlipFrame } from "./frame-window.js";

/** The contours of more would merge. */
const MOST_CYCLES = 6;

/** The events that end a cycle: the whole ruptures, or all if there are none. */
function cycleEnds(events: readonly SlipEvent[]): readonly SlipEvent[] {
  const whole = headlineRuptures(events);
  return whole.includes(true) ? events.filter((_, k) => whole[k]) : events;
}

/** The time from which contours are drawn, which leaves the last few cycles. Infinite if there are none. */
export function contourStart({ frames }: FieldDigest, events: readonly SlipEvent[]): number {
  if (frames.length < 2) return Number.POSITIVE_INFINITY;
  const held = cycleEnds(events).filter(({ time }) => time >= frames[0].time);
  const cut = held.at(-MOST_CYCLES - 1) ?? (frames[0].time > 0 ? held[0] : undefined);
  return cut && held.length > 1
    ? Math.min(cut.time + cut.duration, held[held.length - 1].time)
    : frames[0].time;
}

/** Cumulative slip at equal intervals of time: blue between earthquakes, and red within them. */
export function slipContours(
  fields: FieldDigest,
  events: readonly SlipEvent[],
  along: Axis,
): Chart | undefined {
  const { position } = fields;
  const frames = fields.framesBetween(contourStart(fields, events), Number.POSITIVE_INFINITY);
  if (frames.length < 2) return undefined;
  const isShown = ({ time }: SlipEvent): boolean => time >= frames[0].time;
  const shown = events.filter(isShown);
  const gaps = frames
    .slice(1)
    .map((frame, k) => ({ from: frames[k], to: frame, length: frame.time - frames[k].time }));
  const fastest = Math.max(...frames.map(({ maxSlipRate }) => maxSlipRate));
  const inEvent = (time: number): boolean =>
    shown.some((event) => time >= event.time && time < event.time + event.duration);
  const seismic = gaps.filter(
    ({ from, to }) => Math.min(from.maxSlipRate, to.maxSlipRate) > fastest / 100 && inEvent(from.time),
  );
  const cycles = Math.min(MOST_CYCLES, Math.max(1, cycleEnds(events).filter(isShown).length));
  const families = [
    { name: "Between events", color: COLORS.blue, gaps, count: Math.max(30, 14 * cycles) },
    { name: "In events", color: COLORS.red, gaps: seismic, count: Math.max(20, 16 * cycles) },
  ];
  const lines = families.flatMap(({ name, color, gaps: own, count }): Line[] => {
    const total = own.reduce((sum, { length }) => sum + length, 0);
    if (total === 0) return [];
    const { size } = unitFor("time", total / count);
    const interval = size * niceStep(total / count / size);
    const profiles = own.flatMap(({ from, to }) => between(from, to, interval));
    const x = profiles.flatMap((profile) => [...profile, profile[0]]);
    return [
      {
        name: `${name}, every ${formatMeasure(interval, "time")}`,
        color,
        style: "thin",
        x,
        y: profiles.flatMap(() => [...position, Number.NaN]),
      },
    ];
  });
  const since =
    shown.length > 1
      ? ` in the last ${shown.length} events`
      : ` since ${formatMeasure(frames[0].time, "time", 4)}`;
  const title = `Cumulative slip${shown.length < events.length ? since : ""}`;
  return {
    id: "slip-contours",
    title,
    x: AXES.slip,
    y: along,
    lines,
    wide: true,
  };
}

function between(from: SlipFrame, to: SlipFrame, interval: number): Float64Array[] {
  const profiles: Float64Array[] = [];
  // Counted from `from`: since the start of the run, there may be more intervals than a double can count.
  const length = to.time - from.time;
  for (let since = interval - (from.time % interval); since <= length; since += interval) {
    const share = since / length;
    profiles.push(Float64Array.from(from.slip, (slip, i) => slip + share * (to.slip[i] - slip)));
  }
  return profiles;
}
