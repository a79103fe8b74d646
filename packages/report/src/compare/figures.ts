// Two runs, and the figures of their catalogues side by side.

import { cycleStatistics, type Peaks, type RunRegime, type SlipEvent } from "@gouge/core";
import { bValue, bValueText } from "../catalogue/b-value.js";
import {
  cycleFigures,
  headlinePatch,
  magnitudesOf,
  medianOf,
  nucleationOf,
  patchName,
  SOURCE_FIGURES,
  wholeEvents,
} from "../catalogue/figures.js";
import { figureOf, PEAKS, type RunInfo, TALLIES } from "../catalogue/run-info.js";
import type { Chart } from "../charts/chart.js";
import { formatIn, formatNumber } from "../charts/format.js";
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

type Described = (typeof PEAKS)[number];
type Catalogued = Pick<RunInfo, "events" | "peakSlipRate" | "peaks">;

/** In SI units, and null where a run has none. Those of events are medians over the later half of the whole ruptures. */
export function comparedFigures(run: Catalogued) {
  const whole = wholeEvents(run.events);
  const median = (name: string): number | null => medianOf(whole, name);
  const fit = bValue(magnitudesOf(run.events));
  const described: Partial<Record<keyof SlipEvent | keyof Peaks, number | null>> = Object.fromEntries([
    ...[...SOURCE_FIGURES, ...TALLIES].map(({ name }) => [name, median(name)]),
    ...PEAKS.map(({ name }) => [name, figureOf(run.peaks, name) ?? null]),
  ]);
  return {
    ...described,
    ...cycleStatistics(run.events),
    peakSlipRate: run.peakSlipRate,
    firstOnset: run.events.at(0)?.time ?? null,
    timeAboveThreshold: median("timeAboveThreshold"),
    extent: median("extent"),
    ruptureSpeed: median("ruptureSpeed"),
    magnitude: median("magnitude"),
    nucleationWidth: nucleationOf(whole),
    bValue: fit?.b ?? null,
    bValueError: fit?.error ?? null,
    completeness: fit?.completeness ?? null,
  };
}

/** A label, the two values and their ratio. */
function rowOf(label: string, [a, b]: (number | null | undefined)[], unit: string): string[] {
  const texts = [a, b].map((value) => (typeof value === "number" ? formatIn(value, unit, 4) : "–"));
  return [label, ...texts, a && b ? formatNumber(b / a) : "–"];
}

/** `headline` holds the few rows that every comparison has. */
export function figureRows(runs: Catalogued[]): { headline: string[][]; further: string[][] } {
  const figures = runs.map(comparedFigures);
  const row = (label: string, name: string, unit: string): string[] =>
    rowOf(
      label,
      figures.map((values) => figureOf(values, name)),
      unit,
    );
  const rows = (described: readonly Described[], suffix = ""): string[][] =>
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
    row(`Extent${kind}`, "extent", "m"),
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
    ...rows(PEAKS),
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
  return [...names].map((name) =>
    rowOf(
      name,
      patches.map((own) => own.find((patch) => patchName(patch) === name)?.recurrence),
      "s",
    ),
  );
}

export const hasValue = ([, a, b]: string[]): boolean => a !== "–" || b !== "–";
