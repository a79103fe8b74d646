import { formatMeasure, plural } from "../charts/format.js";
import type { Report } from "./page.js";
import { CLASSES, sweepCharts } from "./regime-map.js";
import { type SweepAxis, type SweepRun, show, sweptValues } from "./sweep-grid.js";

const MOST_ROWS = 400;

/** `runs` holds one for each combination, the last axis fastest. */
export function sweepReport(title: string, axes: readonly SweepAxis[], runs: readonly SweepRun[]): Report {
  const counts = CLASSES.map(({ name }) => ({
    name,
    count: runs.filter(({ regime }) => regime === name).length,
  })).filter(({ count }) => count > 0);
  const valuesOf = (index: number): string[] => sweptValues(axes, index).map(show);
  const failure = runs.findIndex(({ regime }) => regime === "failed");
  const rows = runs
    .slice(0, MOST_ROWS)
    .map((run, index) => [
      ...valuesOf(index),
      run.regime,
      run.peakSlipRate === null ? "–" : formatMeasure(run.peakSlipRate, "velocity"),
    ]);
  return {
    title,
    verdict: `${plural(runs.length, "run")}: ${counts.map(({ name, count }) => `${count} ${name}`).join(", ")}.`,
    facts: axes.map(({ key, values, unit = "" }) => [
      key,
      `${show(values[0])} to ${show(values[values.length - 1])} ${unit}`.trim(),
    ]),
    warnings:
      failure < 0
        ? []
        : [`The first run that failed, at ${valuesOf(failure).join(", ")}: ${runs[failure].message}`],
    charts: sweepCharts(axes, runs),
    tables: [
      {
        title: runs.length > MOST_ROWS ? `The first ${MOST_ROWS} runs` : "Runs",
        columns: [...axes.map(({ key }) => key), "Regime", "Peak rate"],
        rows,
      },
    ],
  };
}
