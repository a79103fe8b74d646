// What a figure must say of itself, for the part of it that is in view.
import { type Axis, type Chart, extent, type Line } from "./chart.js";
import { formatMeasure, formatNumber } from "./format.js";
import type { Scale, View } from "./scale.js";

/** An error below this share of an axis is about the width of the line. */
const UNSEEN = 0.01;
/** A raster with fewer columns than these in view looks blurred. */
const FEW_COLUMNS = 120;

/** The largest error along one axis, of the stretches that come into view. Where x only grows, one of under a pixel hides its error. */
function errorInView({ x: xs, errors }: Line, axis: "x" | "y", x: Scale, grows: boolean): number {
  const bounds = errors?.[axis];
  const [from, to] = [x.value(x.min), x.value(x.max)];
  const pixel = grows ? (to - from) / 1000 : 0;
  let most = 0;
  for (let i = 0; bounds && i < xs.length - 1; i++) {
    const [left, right] = [Math.min(xs[i], xs[i + 1]), Math.max(xs[i], xs[i + 1])];
    if (bounds[i] > most && right >= from && left <= to && right - left >= pixel) most = bounds[i];
  }
  return most;
}

/** Rounded up to two digits, so that it stays a bound. */
function atLeast(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / step) * step;
}

function errorText(error: number, { log, measure, unit }: Axis, scale: Scale): string | undefined {
  const length = log ? Math.LN10 * (scale.max - scale.min) : scale.value(scale.max) - scale.value(scale.min);
  if (!(error > UNSEEN * length)) return undefined;
  if (log)
    return error < Math.LN2
      ? `${formatNumber(atLeast(100 * Math.expm1(error)))}%`
      : `a factor of ${formatNumber(atLeast(Math.exp(error)))}`;
  return measure
    ? formatMeasure(atLeast(error), measure)
    : `${formatNumber(atLeast(error))} ${unit ?? ""}`.trim();
}

function thinningNote(chart: Chart, scales: Record<"x" | "y", Scale>): string | undefined {
  const errors = (["y", "x"] as const).map((axis) => ({
    axis,
    error: Math.max(
      0,
      ...chart.lines.map((line) => errorInView(line, axis, scales.x, chart.x.follows !== undefined)),
    ),
  }));
  if (errors.some(({ error }) => error === Number.POSITIVE_INFINITY))
    return "For want of room, parts are missing or only an outline. The files hold all.";
  const seen = errors.flatMap(({ axis, error }) => {
    const text = errorText(error, chart[axis], scales[axis]);
    return text ? [axis === "x" ? `${text} sideways` : text] : [];
  });
  return seen.length > 0
    ? `Thinned: in this view, off by up to ${seen.join(", and ")}. The files hold every row.`
    : undefined;
}

function columnNote({ raster, x }: Chart, [from, to]: [number, number]): string | undefined {
  if (!raster || !x.range || x.follows !== "step") return undefined;
  const steps = (x.range[1] - x.range[0]) / raster.columns;
  return steps > 1 && (to - from) / steps < FEW_COLUMNS
    ? `Each column of this picture stands for ${Math.round(steps)} steps.`
    : undefined;
}

function emptyNote({ lines, x }: Chart, [from, to]: [number, number]): string | undefined {
  if (x.follows !== "time" || lines.length === 0) return undefined;
  const reaches = lines.map((line) => extent(line.x)).some(([first, last]) => first <= to && last >= from);
  return reaches ? undefined : "This figure holds nothing of this time.";
}

export function notesOf(chart: Chart, view: View, scales: Record<"x" | "y", Scale>): string[] {
  const zoomed = view.x ? [columnNote(chart, view.x), emptyNote(chart, view.x)] : [];
  return [chart.note, thinningNote(chart, scales), ...zoomed].filter((note) => note !== undefined);
}

/** Breaks text at spaces, into lines of at most so many characters. */
export function wrapped(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < most) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
