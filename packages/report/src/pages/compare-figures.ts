// The figures of two catalogues, side by side.
import { cycleStatistics, wholeRuptures } from "@gouge/core";
import { laterMedian } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import type { Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber, workUnit } from "../charts/format.js";
import type { RunInfo } from "../run/run-facts.js";

type Catalogued = Pick<RunInfo, "events" | "peakSlipRate" | "peaks">;

/** Whole ruptures that have ended. A slider's events lack the keys of a fault. */
export function wholeEvents({ events }: Catalogued): FaultEvent[] {
  const whole = wholeRuptures(events);
  return events.filter(({ complete }, k) => complete && whole[k]) as FaultEvent[];
}

/** In SI units, and null where a run has none. Those of events are medians over the later half of the whole ruptures. */
export function comparedFigures(run: Catalogued) {
  const whole = wholeEvents(run);
  const median = (
    key: Exclude<keyof FaultEvent, "complete" | "tidePhases" | "patches" | "unresolvedFront">,
  ): number | null => laterMedian(whole.flatMap((event) => event[key] ?? []));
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
  };
}

export type ComparedFigures = ReturnType<typeof comparedFigures>;

function workText(work: number): string {
  const { name, size } = workUnit(work);
  return `${formatNumber(work / size, 4)} ${name}`;
}

/** Rows of a label, the two values and their ratio. `headline` holds the few that every comparison has. */
export function figureRows(runs: Catalogued[]): { headline: string[][]; further: string[][] } {
  const figures = runs.map(comparedFigures);
  const row = (
    label: string,
    key: Exclude<keyof ComparedFigures, "patches">,
    show: Measure | typeof workText,
  ): string[] => {
    const [a, b] = figures.map((values) => values[key]);
    const text = (value: number | null): string =>
      value === null ? "–" : typeof show === "string" ? formatMeasure(value, show, 4) : show(value);
    // A magnitude is a logarithm.
    return [label, text(a), text(b), key === "magnitude" ? "" : a && b ? formatNumber(b / a) : "–"];
  };
  const mixed = figures.some(({ partialEvents }) => partialEvents > 0);
  const kind = mixed ? ", whole" : "";
  const headline = [
    row(`Recurrence${kind}`, "recurrence", "time"),
    row(`Stress drop${kind}`, "stressDrop", "stress"),
    row(`Slip per event${kind}`, "slip", "length"),
    ...(mixed
      ? [
          ["Partial ruptures", ...figures.map(({ partialEvents }) => String(partialEvents)), ""],
          row("Recurrence, partial", "partialRecurrence", "time"),
          row("Stress drop, partial", "partialStressDrop", "stress"),
          row("Slip per event, partial", "partialSlip", "length"),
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
    row(`Work against friction${kind}`, "frictionalWork", workText),
    row("Peak temperature", "peakTemperature", (value) => `${formatNumber(value, 4)} K`),
    row("Peak pore pressure", "peakPorePressure", "stress"),
  ];
  return { headline, further: further.filter(hasValue) };
}

export const hasValue = ([, a, b]: string[]): boolean => a !== "–" || b !== "–";
