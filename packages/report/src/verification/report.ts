// A verification in pictures: on a page of its own, or in the report of its run.

import type { Verification } from "@gouge/core";
import { IRREGULAR } from "@gouge/core/internal";
import { AXES, type Axis, type Chart, COLORS, CYCLE, extent, type Line, plot } from "../charts/chart.js";
import { formatMeasure, idOf } from "../charts/format.js";
import type { Report } from "../page/report.js";
import { type CheckedFigure, checkedFigures, percent, purposeText, verificationText } from "./text.js";

/** Of each run, which keeps the page small. */
const MOST_EVENTS = 2000;
/** Smaller errors are drawn here, in percent, since a logarithmic axis has no zero. */
const FLOOR = 1e-8;

const TIME: Axis = { label: "Time", measure: "time" };
const inPercent = (share: number): number => Math.max(FLOOR, 100 * share);
const colorOf = (run: number): string => (run === 0 ? COLORS.gray : CYCLE[(run - 1) % CYCLE.length]);
function named(label: string, entries: { label: string }[]): Axis {
  return { label, names: entries.map((entry) => entry.label), range: [-0.5, entries.length - 0.5] };
}

function errorAxis(label: string, lines: Line[]): Axis {
  const floored = lines.some(({ y }) => Array.from(y).includes(FLOOR));
  return { label: floored ? `${label}, or less at 1e-8` : label, unit: "%", log: true };
}

function allowed({ within }: Verification, span: number[]): Line {
  const y = span.map(() => 100 * within);
  return { name: `Allowed in all: ${percent(within)}`, x: span, y, color: COLORS.ink, style: "dashed" };
}

function errorChart(found: Verification, figures: CheckedFigure[]): Chart[] {
  const kinds = [
    ...Object.keys(found.regimes).map((source, k) => ({
      name: purposeText(source),
      color: colorOf(k + 1),
      of: ({ errors }: CheckedFigure) => errors[source],
    })),
    ...(found.chaotic
      ? [{ name: "Scatter", color: COLORS.gray, of: ({ scatter }: CheckedFigure) => scatter }]
      : []),
  ];
  const lines = kinds.map(({ name, color, of }, k): Line => {
    const known = figures.flatMap((figure, i) => (typeof of(figure) === "number" ? [i] : []));
    const offset = 0.1 * (k - (kinds.length - 1) / 2);
    const y = known.map((i) => inPercent(of(figures[i]) as number));
    return { name, color, style: "points", x: known.map((i) => i + offset), y };
  });
  const [x, y] = [named("Figure", figures), errorAxis("Error", lines)];
  lines.push(allowed(found, [-0.5, figures.length - 0.5]));
  return plot("errors", "The error of each figure", x, y, lines, { wide: true });
}

function eventCharts(found: Verification): Chart[] {
  const { runs, verdict } = found;
  const noun = verdict.regime === "slow-slip" ? "surge" : "event";
  const cut = runs.some(({ sequence }) => (sequence?.time.length ?? 0) > MOST_EVENTS);
  const which = cut ? `the first ${MOST_EVENTS} ${noun}s` : `each ${noun}`;
  const points = (run: number, ...columns: (number[] | undefined)[]): Line[] => {
    const [x, y] = columns.map((values = []) => values.slice(0, MOST_EVENTS));
    return x.length > 0
      ? [{ name: purposeText(runs[run].purpose), color: colorOf(run), style: "points", x, y }]
      : [];
  };
  const moved = runs.flatMap(({ onsetChanges }, k) =>
    points(k, onsetChanges?.time, onsetChanges?.change.map(inPercent)),
  );
  if (moved.length === 0) return [];
  const span = [0, extent(moved.flatMap(({ x }) => Array.from(x)))[1]];
  const change = errorAxis("Change", moved);
  if (!found.chaotic) moved.push(allowed(found, span));
  const peaks = runs.flatMap(({ sequence }, k) => points(k, sequence?.time, sequence?.peakSlipRate));
  const peakRate = { ...AXES.slipRate, label: "Peak slip rate" };
  return [
    ...plot("onset-errors", `The onset of ${which}, against the run before`, TIME, change, moved),
    ...plot("verified-events", `The peak of ${which}, in every run`, TIME, peakRate, peaks),
  ];
}

/** A figure as each run reports it, against its value in the first. Each patch has a line. */
function convergenceChart(found: Verification, { key, label, measure, value }: CheckedFigure): Chart[] {
  if (key === "onsets" || value === null) return [];
  const runs = found.runs.filter(({ purpose }) => purpose !== "twin");
  const given = (runs[0].figures ?? []).slice(0, key === "peakSlipRate" ? 1 : undefined);
  const lines = given.flatMap(({ [key]: first }, patch): Line[] => {
    if (!first) return [];
    const values = runs.map(({ figures }) => figures?.[patch][key] ?? Number.NaN);
    const x = values.flatMap((own, k) => (Number.isNaN(own) ? [] : [k]));
    const line = {
      x,
      y: x.map((k) => 100 * (values[k] / first - 1)),
      color: patch === 0 ? COLORS.blue : COLORS.gray,
    };
    const name = given.length === 1 ? undefined : patch === 0 ? "Widest patch" : "Other patches";
    return [
      { ...line, style: "thin" },
      { ...line, name, style: "points" },
    ];
  });
  const [left, right, limit] = [-0.5, runs.length - 0.5, 100 * found.within];
  const band = { x: [left, right, right, left, right], y: [-limit, -limit, Number.NaN, limit, limit] };
  lines.push({ ...allowed(found, []), ...band });
  const purposes = runs.map(({ purpose }) => ({ label: purposeText(purpose) }));
  const x = named("Run, each finer than the last", purposes);
  const title = `${label}: ${formatMeasure(value, measure, 4)} as given`;
  return plot(`convergence-${idOf(key)}`, title, x, { label: "Change", unit: "%" }, lines);
}

/** The sum that must lie within the limit. */
function errorText({ errors, scatter = 0, unresolved }: CheckedFigure): string {
  const total = Object.values(errors).reduce<number>((sum, error) => sum + (error ?? 0), 0);
  return unresolved ? "set by the grid" : percent(Math.max(total, scatter));
}

export function verificationReport(title: string, found: Verification): Report {
  const { headline, tables, advice } = verificationText(found);
  const figures = checkedFigures(found);
  const convergence = figures.flatMap((figure) => convergenceChart(found, figure));
  return {
    title,
    verdict: headline,
    facts: figures.map((figure) => [`Error of ${figure.label.toLowerCase()}`, errorText(figure)]),
    warnings: [...advice, ...found.warnings],
    charts: [...errorChart(found, figures), ...eventCharts(found), ...convergence],
    tables,
  };
}

/** The report of the run that was verified, with the answer on top and the rest at the end. */
export function withVerification(report: Report, found: Verification): Report {
  const { verdict, facts, warnings, charts, tables } = verificationReport("", { ...found, warnings: [] });
  const [errors, runs] = tables;
  const answer = found.converged ? `${found.chaotic ? "Means" : "Yes,"} to ${percent(found.within)}` : "No";
  return {
    ...report,
    facts: [...report.facts, ["Converged", answer], ...facts],
    warnings: [
      // That warning asks for this verification.
      ...report.warnings.filter((warning) => warning !== IRREGULAR),
      ...(found.converged && !found.chaotic ? [] : [[verdict, ...warnings].join(" ")]),
    ],
    charts: [...report.charts, ...charts.map((chart) => ({ ...chart, section: "Numerical errors" }))],
    tables: [
      ...report.tables,
      { ...errors, title: "Numerical errors" },
      { ...runs, title: "Runs of the verification" },
    ],
  };
}
