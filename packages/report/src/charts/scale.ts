import { type Axis, type Chart, extent, type Line } from "./chart.js";
import { formatNumber, niceStep, powerOfTen, unitFor } from "./format.js";

/** The part of a chart in view, in SI units. */
export interface View {
  x?: [number, number];
  y?: [number, number];
  /** Time is counted in seconds from this, the onset of an event. */
  origin?: number;
  /** The index of the event that it was zoomed to, or whose dot is ringed. */
  event?: number;
}

/** From SI values to the numbers along an axis: a value in the unit shown, or its logarithm. */
export interface Scale {
  title: string;
  min: number;
  max: number;
  ticks: number[];
  /** Of a logarithmic axis: the least value that it tells apart. Any less, but for zero, is drawn there. */
  foot?: number;
  place(value: number): number;
  value(position: number): number;
  tick(position: number): string;
  /** A value with its unit, to the digits that the view can tell apart. */
  describe(value: number): string;
}

/** A logarithmic axis spans at most this many decades. Anything slower is drawn at its foot. */
const MOST_DECADES = 20;

/** `area` is the plot's, in pixels, where it may be too small for the usual ticks. */
export function scalesOf(
  chart: Chart,
  view: View,
  width: number,
  area = { width: Infinity, height: Infinity },
): { x: Scale; y: Scale } {
  const xs = chart.lines.flatMap(({ x }) => Array.from(x));
  const ys = chart.lines.flatMap((line) => (view.x ? heightsIn(line, view.x, chart) : Array.from(line.y)));
  const tight = chart.lines.some(({ style }) => style !== "points") && chart.x.follows !== undefined;
  return {
    x: scaleOf(chart.x, xs, {
      range: view.x ?? chart.x.range,
      margin: tight ? 0 : 0.03,
      ticks: Math.min(width < 480 ? 5 : 8, Math.ceil(area.width / 45)),
      origin: view.origin,
    }),
    y: scaleOf(chart.y, ys, {
      range: view.y ?? chart.y.range,
      margin: 0.05,
      ticks: Math.min(7, Math.ceil(area.height / 25)),
    }),
  };
}

/** Those of a line's points in a range of x, and where it crosses the ends of that. */
function heightsIn({ x, y, style }: Line, [from, to]: [number, number], chart: Chart): number[] {
  const heights: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (x[i] >= from && x[i] <= to) heights.push(y[i]);
    if (style === "points" || chart.x.log || (x[i] < from === x[i + 1] < from && x[i] > to === x[i + 1] > to))
      continue;
    for (const edge of [from, to]) {
      const share = (edge - x[i]) / (x[i + 1] - x[i]);
      if (!(share > 0 && share < 1)) continue;
      heights.push(
        chart.y.log
          ? Math.abs(y[i]) ** (1 - share) * Math.abs(y[i + 1]) ** share
          : y[i] + share * (y[i + 1] - y[i]),
      );
    }
  }
  return heights;
}

/** The least view that holds both ranges and has this ratio of width to height. y grows about 0. */
export function viewToScale(x: Scale, y: Scale, aspect: number): View {
  const [left, right, least, most] = [x.value(x.min), x.value(x.max), y.value(y.min), y.value(y.max)];
  const width = Math.max(right - left, aspect * (most - least));
  const grown = width / aspect / (most - least);
  return { x: [(left + right - width) / 2, (left + right + width) / 2], y: [grown * least, grown * most] };
}

interface Layout {
  range?: [number, number];
  margin: number;
  ticks: number;
  origin?: number;
}

const scaleOf = (axis: Axis, values: number[], layout: Layout): Scale =>
  (axis.log ? logScale : linearScale)(axis, values, layout);

function padded([least, most]: [number, number], margin: number): [number, number] {
  if (!(least <= most)) return [0, 1];
  // A constant, or one that only rounding disturbs, gets a range around it.
  const spare = most - least > 1e-9 * Math.abs(most) ? margin * (most - least) : 0.05 * Math.abs(most) || 1;
  return [least - spare, most + spare];
}

export function multiples(min: number, max: number, step: number): number[] {
  const first = Math.ceil(min / step - 1e-4);
  return Array.from(
    { length: Math.max(0, Math.floor(max / step + 1e-4) - first + 1) },
    (_, k) => (first + k) * step,
  );
}

/** The logarithms of 1, 2 and 5 times the powers of ten, between two logarithms. */
export function roundLogarithms(min: number, max: number): number[] {
  return multiples(min - 1, max, 1)
    .flatMap((decade) => [1, 2, 5].map((factor) => decade + Math.log10(factor)))
    .filter((position) => position >= min && position <= max);
}

function linearScale(axis: Axis, values: number[], { range, margin, ticks, origin }: Layout): Scale {
  const zero = origin ?? 0;
  const [from, to] = (range ?? padded(extent(values), margin)).map((value) => value - zero);
  const { name, size } = axis.measure
    ? unitFor(axis.measure, origin === undefined ? Math.max(-from, to) : 1)
    : { name: axis.unit, size: 1 };
  const [min, max] = [from / size, to / size];
  const step = axis.names ? 1 : (range === axis.range && axis.step) || niceStep((max - min) / ticks);
  const digits = Math.min(15, Math.max(1, 1 + Math.ceil(Math.log10(Math.max(-min, max) / step))));
  const place = (value: number): number => (value - zero) / size;
  return {
    title: `${axis.label}${origin === undefined ? "" : " from onset"}${name ? ` (${name})` : ""}`,
    min,
    max,
    ticks: multiples(min, max, step).map((tick) => Math.min(max, Math.max(min, tick))),
    place,
    value: (position) => position * size + zero,
    tick: (position) => axis.names?.[position] ?? formatNumber(step * Math.round(position / step), digits),
    describe: (value) =>
      axis.names?.[Math.round(value)] ?? `${formatNumber(place(value), digits + 2)} ${name ?? ""}`.trim(),
  };
}

function logScale(axis: Axis, values: number[], { range, margin, ticks }: Layout): Scale {
  const [least, most] = extent((range ?? values).map((value) => Math.log10(Math.abs(value))));
  const { name, size } = axis.measure ? unitFor(axis.measure, 10 ** most) : { name: axis.unit, size: 1 };
  const unit = Math.log10(size);
  const sticks = !range && values.includes(0);
  // A rate falls to zero continuously as a layer sticks, so its last few decades say nothing.
  const lowest = Math.max(least, most - (sticks ? 14 : MOST_DECADES));
  const spare = Math.max(0, 0.2 - (most - lowest) / 2);
  const [foot, max] = range
    ? [least - unit, most - unit]
    : padded([lowest - spare - unit, most + spare - unit], margin);
  const floor = sticks ? foot - 0.06 * (max - foot) : foot;
  const min = sticks ? floor - 0.03 * (max - foot) : foot;
  const decades = multiples(foot, max, Math.ceil((max - foot) / ticks));
  const within = (positions: number[]): number[] =>
    positions.filter((position) => position >= foot && position <= max);
  const thirds = roundLogarithms(foot, max);
  const even = within(
    multiples(10 ** foot, 10 ** max, niceStep((10 ** max - 10 ** foot) / 4)).map(Math.log10),
  );
  const marks = decades.length >= 3 ? decades : thirds.length >= 3 ? thirds : even;
  const plain = marks !== decades || (foot > -3.5 && max < 4.5);
  return {
    title: `${axis.label}${name ? ` (${name})` : ""}`,
    min,
    max,
    foot: range ? undefined : 10 ** (foot + unit),
    ticks: sticks ? [floor, ...marks] : marks,
    place: (value) =>
      value === 0 ? (range ? min : floor) : Math.max(range ? -400 : foot, Math.log10(Math.abs(value)) - unit),
    value: (position) => 10 ** (position + unit),
    tick: (position) =>
      sticks && position === floor ? "0" : plain ? formatNumber(10 ** position, 6) : powerOfTen(position),
    describe: (value) =>
      value === 0 ? "0 (stuck)" : `${formatNumber(value / size, 4)} ${name ?? ""}`.trim(),
  };
}
