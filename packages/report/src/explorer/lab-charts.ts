// The figures of the laboratory view, and the numbers that are read off them.

import type { Table } from "@gouge/core";
import { AXES, type Axis, type Chart, COLORS, extent, type Line } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import {
  type Experiment,
  LEAD,
  leadOf,
  type Protocol,
  readClamp,
  readEnd,
  readHold,
  readStep,
  type Sample,
  STEPS,
  type StepReading,
} from "./experiments.js";
import type { PointRun } from "./page-run.js";

export const SIDE_COLORS = [COLORS.red, COLORS.blue];
export const TRAVEL: Axis = { label: "Load-point displacement", measure: "length", follows: "slip" };

/** One experiment on both laws. It has no runs until they come. */
export interface Trial {
  experiment: Experiment;
  sample: Sample;
  protocol: Protocol;
  runs: PointRun[];
}

/** The slip in view after each change, over the sample's length. The runs go on, to settle. */
const SHOWN = { step: 7, hold: 12, clamp: 7 };

const finished = (run: PointRun | undefined): Table | undefined =>
  run && !run.failed ? run.series : undefined;

/** Only a law that was sliding steadily has an a, b and dc. */
function stepReading({ sample, protocol, runs }: Trial, side: number): StepReading | undefined {
  const series = finished(runs[side]);
  return series && sample.linear && readStep(series, sample, STEPS[protocol.step]);
}

/** Bars as high as a·ln(V2/V1) and b·ln(V2/V1), and as long as dc, with guides to the curve. The step is at a slip of 0. */
function stepMarks({ before, jumped, settled, dc }: StepReading, length: number, factor: number): Line[] {
  const color = COLORS.ink;
  const guide = (x: number[], y: number): Line => ({ x, y: [y, y], color, style: "thin" });
  const label = (text: string, x: number, y: number): Line => ({
    x: [x],
    y: [y],
    color,
    style: "points",
    labels: [text],
  });
  const bar = (name: string, x: number, from: number, to: number): Line[] => [
    { x: [x, x], y: [from, to], color },
    label(`${name} ln ${factor}`, x, Math.max(from, to)),
  ];
  const [left, right] = [-0.45 * LEAD * length, 0.85 * SHOWN.step * length];
  const marks = [...bar("a", left, before, jumped), guide([left, 0], jumped)];
  if (settled === undefined || dc === undefined) return marks;
  const level = settled + (jumped - settled) / Math.E;
  return [
    ...marks,
    ...bar("b", right, jumped, settled),
    guide([0, right], jumped),
    guide([0, SHOWN.step * length], settled),
    { x: [0, dc], y: [level, level], color },
    { ...label("dc", dc, level), labelSide: "right" },
  ];
}

/** Friction, or shear stress where the normal stress changes, and under it the thickness. `marked` is the side whose a, b and dc are marked. */
export function trialCharts(trial: Trial, prefix: string, marked: number): Chart[] {
  const { experiment, sample, protocol, runs } = trial;
  const lead = leadOf(sample);
  const x: Axis = {
    label: experiment === "hold" ? "Load-point travel from the hold" : "Slip from the step",
    measure: "length",
    range: [-lead, SHOWN[experiment] * sample.length],
  };
  const curves = (column: string, of: (values: Float64Array) => Float64Array = (values) => values): Line[] =>
    runs.flatMap(({ series }, side) => {
      if (!series[column]) return [];
      const along = (series.loadPoint ?? series.slip).map((value) => value - lead);
      return { name: sample.laws[side].name, x: along, y: of(series[column]), color: SIDE_COLORS[side] };
    });
  const reading = experiment === "step" ? stepReading(trial, marked) : undefined;
  const marks = reading ? stepMarks(reading, sample.length, STEPS[protocol.step]) : [];
  const column = experiment === "clamp" ? "shearStress" : "friction";
  // The first law is drawn last, over the second.
  const lines = [...curves(column).reverse(), ...marks];
  const [least, most] = extent(lines.flatMap(({ y }) => Array.from(y)));
  // With room for the labels.
  const range: Axis["range"] =
    reading && most > least ? [least - 0.08 * (most - least), most + 0.18 * (most - least)] : undefined;
  const thickness = curves("thickness", (values) => values.map((value) => value - values[0]));
  const id = `${prefix}${experiment}`;
  return [
    { id, title: AXES[column].label, x, y: { ...AXES[column], range }, lines, symbols: ["dc"] },
    {
      id: `${id}-thickness`,
      title: "Thickness of the layer",
      x,
      y: { label: "Change", measure: "length" },
      lines: thickness,
    },
  ];
}

const signed = (value: number, digits: number): string => {
  const size = Math.abs(value).toFixed(digits);
  return `${Number(size) === 0 ? "" : value > 0 ? "+" : "−"}${size}`;
};

/** What the curves show, in their own numbers. A law whose run failed is left out. */
export function trialSentence({ experiment, sample, protocol, runs }: Trial): string {
  const ended = sample.laws.flatMap(({ name }, side) => {
    const series = finished(runs[side]);
    return series ? { name: name.toLowerCase(), series } : [];
  });
  if (ended.length === 0) return runs.length === 0 ? "Running…" : "";
  const each = (read: (series: Table) => string, named = true): string =>
    ended.map(({ name, series }) => read(series) + (named ? ` (${name})` : "")).join(" and ");
  if (experiment === "step")
    return `By the end, friction has changed by ${each((series) => signed(readEnd(series, sample), 4))}.`;
  if (experiment === "hold")
    return `After the hold, friction peaks at ${each((series) => signed(readHold(series, sample, protocol.hold), 4))} from its level before.`;
  const percent = (k: number) => (series: Table) => `${signed(100 * readClamp(series, sample)[k], 1)}%`;
  return `Shear stress changes at once by ${each(percent(0))}, and by the end by ${each(percent(1), false)}.`;
}

/** The a, b and dc of a velocity step, under their headings. */
export function stepTable(trial: Trial): string[][] {
  const { laws, linear } = trial.sample;
  const cells = ({
    a = Number.NaN,
    b = Number.NaN,
    dc = Number.NaN,
  }: Partial<StepReading> = {}): string[] => [
    formatNumber(a, 2),
    formatNumber(b, 2),
    Number.isFinite(dc) ? formatMeasure(dc, "length", 2) : "–",
  ];
  return [
    ["", "a", "b", "dc"],
    ...laws.map(({ name }, side) => [name, ...cells(stepReading(trial, side))]),
    ["In a tiny step", ...cells(linear)],
  ];
}
