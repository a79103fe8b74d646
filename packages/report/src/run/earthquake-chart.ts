import { type SlipEvent, wholeRuptures } from "@gouge/core";
import { intervalOf } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import { type Axis, type Chart, COLORS, type Line, levelOf, toBase64 } from "../charts/chart.js";
import type { FieldDigest } from "./field-digest.js";
import type { SlipFrame } from "./frame-window.js";

const COLUMNS = 500;
/** Fewer frames than these in an event do not show it. */
const LEAST_FRAMES = 8;
const DECADES = 4;
/** The picture runs from when the fault first slips at one share of its peak rate, until it last slips at the other. */
const [STARTED, ENDED] = [1 / 30, 1 / 100];

export function framesOf({ time, duration }: SlipEvent, { frames }: FieldDigest): SlipFrame[] {
  return frames.filter((frame) => frame.time >= time && frame.time <= time + duration);
}

/** The index of the earthquake to draw, of those that the fields still hold: the last whole one, or else the largest. */
export function featuredEvent(events: readonly FaultEvent[], fields: FieldDigest): number | undefined {
  const whole = wholeRuptures(events);
  const start = fields.frames[0]?.time;
  const held = events.flatMap((event, k) =>
    event.time >= start && framesOf(event, fields).length >= LEAST_FRAMES ? [k] : [],
  );
  return (
    held.findLast((k) => whole[k] && events[k].complete) ??
    held.sort((j, k) => events[k].moment - events[j].moment)[0]
  );
}

/** Slip rate over position and time in one earthquake. Between frames it is linear in its logarithm. */
export function earthquakeChart(
  event: FaultEvent,
  index: number,
  fields: FieldDigest,
  along: Axis,
  shearWaveSpeed: number | undefined,
): Chart | undefined {
  const frames = framesOf(event, fields);
  const peak = Math.max(...frames.map(({ maxSlipRate }) => maxSlipRate));
  if (!(peak > 0)) return undefined;
  const times = frames.map(({ time }) => time - event.time);
  const first = times[frames.findIndex(({ maxSlipRate }) => maxSlipRate >= STARTED * peak)];
  const last = times[frames.findLastIndex(({ maxSlipRate }) => maxSlipRate >= ENDED * peak)];
  const spare = 0.1 * (last - first) || times[times.length - 1];
  const [from, to] = [Math.max(times[0], first - spare), Math.min(times[times.length - 1], last + spare)];
  // The peak is brief, so it may lie a little above the scale.
  const top = Math.ceil(Math.log10(peak / 2));
  const scale = { label: "Slip rate (m/s)", from: 10 ** (top - DECADES), to: 10 ** top };
  const height = (along.range?.[1] ?? 1) / fields.position.length;
  const margin = 0.25 * event.extent + height;
  // A rupture across the seam of a periodic fault lies at both ends of it.
  const [least, most] = event.to > event.from ? [event.from, event.to] : [0, Number.POSITIVE_INFINITY];
  const firstRow = Math.max(0, Math.floor((least - margin) / height));
  const rows = Math.min(fields.position.length, Math.ceil((most + margin) / height)) - firstRow;
  const levels = new Uint8Array(COLUMNS * rows);
  for (let column = 0; column < COLUMNS; column++) {
    const time = from + ((column + 0.5) * (to - from)) / COLUMNS;
    const k = intervalOf(times, time);
    const share = (time - times[k]) / (times[k + 1] - times[k]);
    const [before, after] = [frames[k].speed, frames[k + 1].speed];
    for (let row = 0; row < rows; row++) {
      const [early, late] = [levelOf(before[firstRow + row], scale), levelOf(after[firstRow + row], scale)];
      levels[row * COLUMNS + column] = Math.round(early + share * (late - early));
    }
  }
  return {
    id: "earthquake",
    title: `Earthquake ${index + 1}, second by second`,
    x: { label: "Time from onset", measure: "time", range: [from, to] },
    y: { ...along, range: [firstRow * height, (firstRow + rows) * height] },
    lines: shearWaveSpeed ? [shearWave(event, first, shearWaveSpeed, along)] : [],
    raster: { columns: COLUMNS, rows, levels: toBase64(levels), scale },
    wide: true,
  };
}

/** A slope to read the front against. */
function shearWave({ hypocenter }: FaultEvent, start: number, speed: number, { range }: Axis): Line {
  const y = [range?.[0] ?? 0, hypocenter, range?.[1] ?? hypocenter];
  return {
    name: "A shear wave from the hypocentre",
    x: y.map((position) => start + Math.abs(position - hypocenter) / speed),
    y,
    color: COLORS.red,
    style: "dashed",
  };
}
