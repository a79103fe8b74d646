// Two runs, and the figures of their catalogues side by side.

import { cycleStatistics, type RunRegime } from "@gouge/core";
import { bValue, bValueText } from "../catalogue/b-value.js";
import {
  type Catalogued,
  cycleFigures,
  headlinePatch,
  magnitudesOf,
  patchName,
  runFigures,
  SOURCE_FIGURES,
} from "../catalogue/figures.js";
import { figureOf, type MEASURES, measuresOn, type RunInfo, TALLIES } from "../catalogue/run-info.js";
import type { Chart } from "../charts/chart.js";
import { formatKnown, formatNumber } from "../charts/format.js";
import type { RunDigest } from "../run/run-report.js";
import type { LawInUse } from "./laws.js";

export interface ComparedRun extends RunInfo {
  regime?: RunRegime;
  /** How far it got, s. */
  time: number;
  digest: RunDigest;
  /** Those of its own report. */
  charts: Chart[];
  lawInUse?: LawInUse;
}

export type DrawnRun = ComparedRun & ReturnType<RunDigest["drawable"]>;

/** A label, the two values and their ratio. */
function rowOf(label: string, [a, b]: (number | null | undefined)[], unit: string): string[] {
  const texts = [a, b].map((value) => formatKnown(value, unit, 4) ?? "–");
  return [label, ...texts, a && b ? formatNumber(b / a) : "–"];
}

/** `headline` holds the few rows that every comparison has. */
export function figureRows(runs: Catalogued[]): { headline: string[][]; further: string[][] } {
  const figures = runs.map(runFigures);
  const both = (name: string) => figures.map((values) => figureOf(values, name));
  const row = (label: string, name: string, unit: string): string[] => rowOf(label, both(name), unit);
  const rows = (described: typeof MEASURES, suffix = ""): string[][] =>
    described.map(({ label, name, unit }) => row(label + suffix, name, unit));
  const mixed = figures.some(({ partialEvents }) => partialEvents > 0);
  const widest = runs.map(({ events }, k) => headlinePatch(events, figures[k].patches));
  const patched = widest.some(Boolean);
  const { kind, whole, partial } = cycleFigures(patched, mixed);
  const fits = runs.map(({ events }) => bValue(magnitudesOf(events)));
  const headline = [
    ...(patched ? [["Widest patch", ...widest.map((patch) => (patch ? patchName(patch) : "–")), ""]] : []),
    ...rows(whole),
    ...(mixed
      ? [
          ["Partial ruptures", ...figures.map(({ partialEvents }) => String(partialEvents)), ""],
          ...rows(partial),
        ]
      : []),
    row("Peak slip rate", "peakSlipRate", "m/s"),
  ];
  const further = [
    row("First event", "firstOnset", "s"),
    row(`Time above threshold${kind}`, "timeAboveThreshold", "s"),
    row(`Rupture speed${kind}`, "ruptureSpeed", "m/s"),
    row(`Extent${runs.every(({ plane }) => plane) ? " along strike" : ""}${kind}`, "extent", "m"),
    row(`Area${kind}`, "area", "m²"),
    // A magnitude is a logarithm, so it has no ratio.
    [`Magnitude${kind}`, ...figures.map(({ magnitude }) => magnitude?.toFixed(2) ?? "–"), ""],
    ...rows(SOURCE_FIGURES, kind),
    row(`Nucleation${kind}`, "nucleationWidth", "m"),
    [
      "b-value",
      ...fits.map((fit) => (fit ? `${bValueText(fit)}, Mw ≥ ${fit.completeness.toFixed(1)}` : "–")),
      "",
    ],
    ...rows(TALLIES, kind),
    ...rows(measuresOn(runs[0])),
  ];
  return { headline, further: further.filter(hasValue) };
}

/** The recurrence of each patch, where a run has several. Patches share a row if their ends read the same. */
export function patchRows(runs: Catalogued[]): string[][] {
  const patches = runs.map(({ events }) => cycleStatistics(events).patches ?? []);
  const names = new Set(
    patches
      .flat()
      .sort((p, q) => p.from - q.from)
      .map(patchName),
  );
  return [...names].map((name) => {
    const recurrences = patches.map((own) => own.find((patch) => patchName(patch) === name)?.recurrence);
    return rowOf(name, recurrences, "s");
  });
}

export const hasValue = ([, a, b]: string[]): boolean => a !== "–" || b !== "–";
