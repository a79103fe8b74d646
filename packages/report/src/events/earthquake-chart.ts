import { linearRange } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import {
  AXES,
  type Chart,
  COLORS,
  colorRange,
  extent,
  type Line,
  levelOf,
  toBase64,
} from "../charts/chart.js";
import { EVEN_COLUMNS, evenRaster } from "../charts/raster-image.js";
import type { SlipFrame } from "../fields/frame-window.js";
import type { Stretch } from "./profile-charts.js";

/** With fewer, the front looks like a staircase, and the figure says why. */
const FEW_FRAMES = 30;
/** The picture runs from when the rupture first slips at one share of its peak rate, until it last slips at the other. */
const [STARTED, ENDED] = [1 / 30, 1 / 100];

/**
 * Slip rate over position and time in one earthquake. Between frames it is linear in its logarithm.
 * `distance` is that of a plane's section from the hypocentre.
 */
export function earthquakeChart(
  event: FaultEvent,
  index: number,
  frames: SlipFrame[],
  stretch: Stretch,
  {
    shearWaveSpeed,
    colors,
    distance,
  }: { shearWaveSpeed?: number; colors?: [number, number]; distance: number },
): Chart[] {
  const { rows } = stretch;
  const fastest = frames.map(({ speed }) => rows.reduce((most, row) => Math.max(most, speed[row]), 0));
  const peak = extent(fastest)[1];
  if (!(peak > 0) || frames.length < 2) return [];
  const times = frames.map(({ time }) => time - event.time);
  const first = times[fastest.findIndex((speed) => speed >= STARTED * peak)];
  const last = times[fastest.findLastIndex((speed) => speed >= ENDED * peak)];
  const spare = 0.1 * (last - first) || times[times.length - 1];
  const [from, to] = [Math.max(times[0], first - spare), Math.min(times[times.length - 1], last + spare)];
  const [start, end] = [
    times.findLastIndex((time) => time <= from),
    times.findIndex((time) => time >= to) + 1,
  ];
  const columns = end - start;
  const [least, most] = colors ?? colorRange(peak);
  const scale = { label: "Slip rate (m/s)", from: least, to: most };
  const levels = new Uint8Array(columns * rows.length);
  for (let column = 0; column < columns; column++) {
    const { speed } = frames[start + column];
    for (let k = 0; k < rows.length; k++) levels[k * columns + column] = levelOf(speed[rows[k]], scale);
  }
  const chart: Chart = {
    id: "earthquake",
    title: `Earthquake ${index + 1}, second by second`,
    x: { ...AXES.sinceOnset, range: [from, to] },
    y: stretch.axis,
    lines: shearWaveSpeed
      ? [shearWave(stretch.place(event.hypocenter), distance, first, shearWaveSpeed, stretch)]
      : [],
    raster: { columns, rows: rows.length, levels: toBase64(levels), at: times.slice(start, end), scale },
    wide: true,
    note:
      columns < FEW_FRAMES
        ? `Drawn from only ${columns} frames. A lower output.fields.every sharpens its front.`
        : undefined,
  };
  return [columns > EVEN_COLUMNS ? { ...chart, raster: evenRaster(chart) } : chart];
}

/** Enough to draw the bend where a section misses the hypocentre. */
const WAVE_POINTS = 12;

/** A slope to read the front against. It first meets the axis at `start`. */
function shearWave(
  hypocenter: number,
  distance: number,
  start: number,
  speed: number,
  { axis: { range } }: Stretch,
): Line {
  const side = (end = hypocenter): number[] => linearRange(hypocenter, end, distance > 0 ? WAVE_POINTS : 2);
  const y = [...side(range?.[0] ?? 0).reverse(), ...side(range?.[1]).slice(1)];
  return {
    name: "A shear wave from the hypocentre",
    x: y.map((position) => start + (Math.hypot(position - hypocenter, distance) - distance) / speed),
    y,
    color: COLORS.red,
    style: "dashed",
  };
}
