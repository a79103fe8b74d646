// One event on a plane, from the cells that it broke.

import type { Table } from "@gouge/core";
import type { PlaneEvent } from "@gouge/fault-2d";
import { PROFILES } from "../catalogue/figures.js";
import { COLORS, type Line } from "../charts/chart.js";
import { formatMeasure, formatNumber, niceStep, noteOf, unitFor } from "../charts/format.js";
import { multiples } from "../charts/scale.js";
import { isolines } from "./isolines.js";
import { cellSizes, covering, type Lattice, type PlaneInfo, type Range, type Window } from "./lattice.js";
import { fromZero, isWide, type PlaneMap, rangeOf } from "./map.js";

/** The aim between the arrivals at the first and the last tenth of the cells. Those beyond may come far earlier or later. */
const CONTOURS = 10;
/** Any more would lie on top of each other, where the front has stalled. */
const CONTOURS_BEYOND = 2;
/** The share of arrivals beyond each end of their scale. Nucleation would take most of its colours. */
const CLIPPED = 0.05;
/** Where along a contour its label may go. */
const PLACES = [0.5, 0.35, 0.65, 0.2, 0.8];

/** The event, with a margin in which to see what lies around it. */
export function windowOf({ from, to, top, bottom }: PlaneEvent, plane: PlaneInfo): Window {
  const margin = 0.15 * Math.max(to - from, bottom - top);
  const around = (least: number, most: number, size: number, length: number): Range => {
    const spare = size * Math.max(2, Math.ceil(margin / size));
    return [Math.max(0, least - spare), Math.min(length, most + spare)];
  };
  const [dx, dz] = cellSizes(plane);
  return { x: around(from, to, dx, plane.length), z: around(top, bottom, dz, plane.width) };
}

export const hypocentreOf = ({ hypocenter, hypocenterDepth }: PlaneEvent): Line => ({
  name: "Hypocentre",
  x: [hypocenter],
  y: [hypocenterDepth],
  style: "points",
  color: COLORS.red,
});

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** A large event lists only every so many of its cells, both ways alike. */
function strideOf({ x, z }: Table, [dx, dz]: Range): number {
  let stride = 0;
  for (let i = 1; i < x.length && stride !== 1; i++)
    for (const cells of [(x[i] - x[0]) / dx, (z[i] - z[0]) / dz])
      stride = divisor(stride, Math.abs(Math.round(cells)));
  return stride || 1;
}

/** The range that leaves out a share of the values at each end. */
function middleOf(values: Float64Array, share: number): Range {
  const sorted = values.filter(Number.isFinite).sort();
  const skipped = Math.floor(share * sorted.length);
  return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
}

/** Contours of the arrival time at a round interval, with their times where there is room, and that interval in words. */
function frontLines(lattice: Lattice, arrival: Float64Array): { lines: Line[]; every?: string } {
  const [early, late] = middleOf(arrival, 0.1);
  if (!(late > early)) return { lines: [] };
  const { name: unit, size } = unitFor("time", late - early);
  const interval = size * niceStep((late - early) / CONTOURS / size);
  const beyond = CONTOURS_BEYOND * interval;
  const fronts = multiples(early - beyond, late + beyond, interval)
    .map((time) => ({ time, paths: isolines(lattice, arrival, time) }))
    .filter(({ paths }) => paths.length > 0);
  if (fronts.length === 0) return { lines: [] };
  const points = fronts.flatMap(({ paths }) => paths.flatMap((path) => [...path, [path[0][0], Number.NaN]]));
  // Of the plot's size, between two labels.
  const room = 0.09 * Math.max(lattice.x.count * lattice.x.step, lattice.z.count * lattice.z.step);
  const labelled: { at: number[]; text: string }[] = [];
  for (const { time, paths } of fronts) {
    const clearance = ([x, z]: number[]): number =>
      Math.min(2 * room, ...labelled.map(({ at }) => Math.hypot(at[0] - x, at[1] - z)));
    // Its middle is well away from the edges of the plot.
    const longest = paths.reduce((best, path) => (path.length > best.length ? path : best));
    const at = PLACES.map((share) => longest[Math.floor(share * longest.length)]).reduce((best, next) =>
      clearance(next) > clearance(best) ? next : best,
    );
    if (clearance(at) > room) labelled.push({ at, text: `${formatNumber(time / size, 8)} ${unit}` });
  }
  const through = (all: number[][]) => ({ x: all.map(([x]) => x), y: all.map(([, z]) => z) });
  const every = formatMeasure(interval, "time", 3, late - early);
  return {
    every,
    lines: [
      { name: `The front, every ${every}`, ...through(points), color: COLORS.ink, style: "thin" },
      {
        ...through(labelled.map(({ at }) => at)),
        labels: labelled.map(({ text }) => text),
        color: COLORS.ink,
        style: "points",
      },
    ],
  };
}

/** Its slip, with the contours of its front, and each other figure of its cells. */
export function cellMaps(event: PlaneEvent, name: string, cells: Table, plane: PlaneInfo): PlaneMap[] {
  const [window, sizes] = [windowOf(event, plane), cellSizes(plane)];
  const stride = strideOf(cells, sizes);
  const [x, z] = (["x", "z"] as const).map((axis, k) =>
    covering({ first: cells[axis][0], step: stride * sizes[k], count: 1 }, window[axis]),
  );
  const places = Int32Array.from(
    cells.x,
    (at, i) => Math.round((cells.z[i] - z.first) / z.step) * x.count + Math.round((at - x.first) / x.step),
  );
  const spread = (values: Float64Array): Float64Array => {
    const all = new Float64Array(x.count * z.count).fill(Number.NaN);
    for (let i = 0; i < places.length; i++) all[places[i]] = values[i];
    return all;
  };
  const lattice = { x, z };
  const front = frontLines(lattice, spread(cells.arrival));
  return PROFILES.map(([id, column, quantity]) => {
    const withFront = column === "slip";
    const middle = column === "arrival" ? middleOf(cells.arrival, CLIPPED) : undefined;
    const clipped = middle && middle[1] > middle[0] ? middle : undefined;
    return {
      id: `event-${id.replace("profile", "map")}`,
      title: `${quantity.label} in ${name}`,
      note: noteOf(
        withFront && front.every && "Times count from its onset.",
        clipped && `The scale leaves out the first and last ${100 * CLIPPED}% of the cells.`,
        stride > 1 && `Drawn from one cell in ${stride}, both ways.`,
        !event.complete && "The run ended during this event.",
      ),
      quantity,
      range: clipped ?? fromZero(rangeOf([cells[column]])),
      window,
      lattice,
      frames: [spread(cells[column])],
      blank: "unbroken",
      lines: [...(withFront ? front.lines : []), hypocentreOf(event)],
      wide: withFront && isWide(window),
    };
  });
}
