// What spreads along a fault over years: maps against time, and the fronts that leave a well.

import { coordinatesOf } from "@gouge/core/internal";
import { overTime, type RunInfo, SURROUNDINGS } from "../catalogue/run-info.js";
import {
  type Axis,
  type Chart,
  COLORS,
  extent,
  type Line,
  levelOf,
  plot,
  toBase64,
  varies,
  wholeRun,
} from "../charts/chart.js";
import { formatMeasure, idOf } from "../charts/format.js";
import { scaleOf } from "./field-charts.js";
import { type FieldDigest, TIME_COLUMNS } from "./field-digest.js";

/** `earthquakes` are drawn on top. */
export function timeMaps(
  { histories }: FieldDigest,
  info: RunInfo,
  along: Axis,
  duration: number,
  earthquakes: Line[],
): Chart[] {
  return overTime(info).flatMap((name): Chart[] => {
    const map = histories[name];
    if (!(map?.frames.length > 1)) return [];
    const columns = Array.from({ length: TIME_COLUMNS }, (_, k) =>
      map.at(((k + 0.5) * duration) / TIME_COLUMNS),
    );
    const range = extent(columns.flatMap(extent));
    if (!varies(range)) return [];
    const { label } = SURROUNDINGS[name];
    const { scale, size } = scaleOf(SURROUNDINGS[name], range);
    const rows = columns[0].length;
    const levels = new Uint8Array(TIME_COLUMNS * rows).map((_, k) =>
      levelOf(columns[k % TIME_COLUMNS][Math.floor(k / TIME_COLUMNS)] / size, scale),
    );
    const raster = { columns: TIME_COLUMNS, rows, levels: toBase64(levels), scale };
    const title = `${label} along the fault, through time`;
    return [
      {
        id: `${idOf(name)}-in-time`,
        title,
        x: wholeRun(duration),
        y: along,
        lines: earthquakes,
        raster,
        wide: true,
      },
    ];
  });
}

/** A front is where a change has fallen to this share of the largest between there and the well. */
const FRONT = 0.1;
/** Less slip than this makes no front, m. */
const LEAST_SLIP = 1e-6;
/** Fronts are followed for this many times as long as the well worked. */
const FOLLOWED = 4;
const MOST_WELLS = 4;

/** How far from a row a change reaches without a gap, on the farther side. */
function reach(
  change: ArrayLike<number>,
  start: number,
  position: number[],
  distanceTo: (along: number) => number,
): number {
  const sides = [-1, 1].map((way) => {
    let [row, most] = [start, change[start]];
    while (change[row + way] >= FRONT * most) {
      row += way;
      most = Math.max(most, change[row]);
    }
    const share = (change[row] - FRONT * most) / (change[row] - change[row + way]);
    return distanceTo(position[row] + (share * (position[row + way] - position[row]) || 0));
  });
  return Math.max(...sides);
}

/** For each well, how far its pressure and the slip around it have spread since it began. After an earthquake neither is the well's. */
export function frontCharts(
  { histories, position, across }: FieldDigest,
  { wells = [], events }: RunInfo,
  duration: number,
): Chart[] {
  const { porePressure, slip, slipRate } = histories;
  if (!porePressure || !slip || !slipRate) return [];
  return wells.slice(0, MOST_WELLS).flatMap(({ position: place, start = 0, stop = duration }, k) => {
    const [along, depth] = coordinatesOf(place);
    const distanceTo = (at: number): number =>
      Math.hypot(at - along, depth === undefined ? 0 : (across ?? depth) - depth);
    const row = position.reduce((best, at, i) => (distanceTo(at) < distanceTo(position[best]) ? i : best), 0);
    const earthquake = events.find(({ time }) => time > start)?.time ?? Infinity;
    const end = Math.min(duration, earthquake, start + FOLLOWED * (stop - start));
    const x = slip.frames.map(({ time }) => time).filter((time) => time > start && time <= end);
    const [pressureBefore, slipBefore, creep] = [porePressure, slip, slipRate].map((map) => map.at(start));
    const fronts = x.map((time) => {
      const rise = porePressure.at(time).map((value, i) => Math.abs(value - pressureBefore[i]));
      const excess = slip
        .at(time)
        .map((value, i) => Math.abs(value - slipBefore[i]) - Math.abs(creep[i]) * (time - start));
      return [
        rise[row] > 0 ? reach(rise, row, position, distanceTo) : Number.NaN,
        excess[row] > LEAST_SLIP ? reach(excess, row, position, distanceTo) : Number.NaN,
      ];
    });
    const lines = [
      { name: "Pressure front", x, y: fronts.map(([front]) => front), color: COLORS.blue },
      { name: "Slip front", x, y: fronts.map(([, front]) => front), color: COLORS.red },
    ].filter(({ y }) => y.filter(Number.isFinite).length > 2);
    const where = coordinatesOf(place)
      .map((value) => formatMeasure(value, "length"))
      .join(", ");
    const y: Axis = { label: "Distance from the well", measure: "length" };
    const note = `Where the change, beyond any earlier creep, is a tenth of its peak${depth === undefined ? "" : ", on the section along strike"}.`;
    return plot(
      k === 0 ? "fronts" : `fronts-${k + 1}`,
      `Fronts from the well at ${where}${end === earthquake ? ", up to the next earthquake" : ""}`,
      { ...wholeRun(duration), range: [start, end] },
      y,
      lines,
      { note },
    );
  });
}
