// The figures of two catalogues, side by side.
import { cycleStatistics } from "@gouge/core";
import type { Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber, formatWork } from "../charts/format.js";
import { bValue, bValueText } from "../events/b-value.js";
import { magnitudesOf } from "../events/scaling-charts.js";
import { headlinePatch, patchName, type RunInfo } from "../run/run-facts.js";
import { medianOf, nucleationOf, SOURCE_FIGURES, wholeEvents } from "../run/source-figures.js";

type Catalogued = Pick<RunInfo, "events" | "peakSlipRate" | "peaks">;

/** In SI units, and null where a run has none. Those of events are medians over the later half of the whole ruptures. */
export function comparedFigures(run: Catalogued) {
  const whole = wholeEvents(run.events);
  const median = (key: Parameters<typeof medianOf>[1]): number | null => medianOf(whole, key);
  const fit = bValue(magnitudesOf(run.events));
  return {
    ...cycleStatistics(run.events),
    peakSlipRate: run.peakSlipRate,
    firstOnset: run.events.at(0)?.time ?? null,
    timeAboveThreshold: median("timeAboveThreshold"),
    frictionalWork: median("frictionalWork"),
    extent: median("extent"),
    ruptureSpeed: median("ruptureSpeed"),
    magnitude: median("magnitude"),
    peakTemperature: run.peaks?.peakTemperature ?? null,
    peakPorePressure: run.peaks?.peakPorePressure ?? null,
    breakdownWork: median("breakdownWork"),
    radiatedEnergy: median("radiatedEnergy"),
    riseTime: median("riseTime"),
    dilation: median("dilation"),
    nucleationWidth: nucleationOf(whole),
    bValue: fit?.b ?? null,
    bValueError: fit?.error ?? null,
    completeness: fit?.completeness ?? null,
  };
}

export type ComparedFigures = ReturnType<typeof comparedFigures>;

const ratioText = (a: number | null, b: number | null): string => (a && b ? formatNumber(b / a) : "–");

/** Rows of a label, the two values and their ratio. `headline` holds the few that every comparison has. */
export function figureRows(runs: Catalogued[]): { headline: string[][]; further: string[][] } {
  const figures = runs.map(comparedFigures);
  const row = (
    label: string,
    key: Exclude<keyof ComparedFigures, "patches">,
    show: Measure | ((value: number, digits: number) => string),
  ): string[] => {
    const [a, b] = figures.map((values) => values[key]);
    const text = (value: number | null): string =>
      value === null ? "–" : typeof show === "string" ? formatMeasure(value, show, 4) : show(value, 4);
    // A magnitude is a logarithm.
    return [label, text(a), text(b), key === "magnitude" ? "" : ratioText(a, b)];
  };
  const mixed = figures.some(({ partialEvents }) => partialEvents > 0);
  const widest = runs.map(({ events }, k) => headlinePatch(events, figures[k].patches));
  const patched = widest.some(Boolean);
  const [kind, partial] = patched
    ? [", widest patch", ", partial in it"]
    : [mixed ? ", whole" : "", ", partial"];
  const fits = runs.map(({ events }) => bValue(magnitudesOf(events)));
  const headline = [
    ...(patched ? [["Widest patch", ...widest.map((patch) => (patch ? patchName(patch) : "–")), ""]] : []),
    row(`Recurrence${kind}`, "recurrence", "time"),
    row(`Stress drop${kind}`, "stressDrop", "stress"),
    row(`Slip per event${kind}`, "slip", "length"),
    ...(mixed
      ? [
          ["Partial ruptures", ...figures.map(({ partialEvents }) => String(partialEvents)), ""],
          row(`Recurrence${partial}`, "partialRecurrence", "time"),
          row(`Stress drop${partial}`, "partialStressDrop", "stress"),
          row(`Slip per event${partial}`, "partialSlip", "length"),
        ]
      : []),
    row("Peak slip rate", "peakSlipRate", "velocity"),
  ];
  const further = [
    row("First event", "firstOnset", "time"),
    row(`Time above threshold${kind}`, "timeAboveThreshold", "time"),
    row(`Rupture speed${kind}`, "ruptureSpeed", "velocity"),
    row(`Extent${kind}`, "extent", "length"),
    row(`Magnitude${kind}`, "magnitude", (value) => value.toFixed(2)),
    ...SOURCE_FIGURES.map(({ key, label, show }) => row(`${label}${kind}`, key, show)),
    row(`Nucleation${kind}`, "nucleationWidth", "length"),
    [
      "b-value",
      ...fits.map((fit) => (fit ? `${bValueText(fit)}, Mw ≥ ${fit.completeness.toFixed(1)}` : "–")),
      "",
    ],
    row(`Work against friction${kind}`, "frictionalWork", formatWork),
    row("Peak temperature", "peakTemperature", (value) => `${formatNumber(value, 4)} K`),
    row("Peak pore pressure", "peakPorePressure", "stress"),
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
    const [a, b] = patches.map((own) => own.find((patch) => patchName(patch) === name)?.recurrence ?? null);
    return [name, ...[a, b].map((value) => (value ? formatMeasure(value, "time", 4) : "–")), ratioText(a, b)];
  });
}

export const hasValue = ([, a, b]: string[]): boolean => a !== "–" || b !== "–";
