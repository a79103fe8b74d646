import { cycleStatistics, type PatchCycle, type SlipEvent } from "@gouge/core";
import { headlineRuptures, laterMedian, patchKey } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import { eventSize } from "@gouge/fault-1d/internal";
import { AXES, type Axis } from "../charts/chart.js";
import { formatMeasure, formatNumber, unitFor } from "../charts/format.js";
import { bValue } from "./b-value.js";
import { figureOf, MEASURES, type RunInfo, TALLIES } from "./run-info.js";

/** The physics of a source, as facts, catalogues and comparisons name and show it. */
export const SOURCE_FIGURES = [
  { name: "breakdownWork", label: "Breakdown work", unit: "J/m²" },
  { name: "radiatedEnergy", label: "Radiated energy", unit: "J/m²" },
  { name: "riseTime", label: "Rise time", unit: "s" },
  { name: "dilation", label: "Dilation", unit: "m" },
];

/** What an event has at each cell that it broke. */
export const PROFILES: [id: string, column: string, axis: Axis][] = [
  ["slip-profile", "slip", AXES.slipped],
  ["stress-drop-profile", "stressDrop", { label: "Stress drop", measure: "stress" }],
  ["arrival-profile", "arrival", { label: "Arrival of the front", unit: "s" }],
  ["rise-time-profile", "riseTime", { label: "Rise time", unit: "s" }],
  ["breakdown-profile", "breakdownWork", { label: "Breakdown work", unit: "J/m²" }],
];

/** The whole ruptures that have ended: of several patches, the widest's. A slider's events lack the keys of a fault. */
export function wholeEvents(events: RunInfo["events"]): FaultEvent[] {
  const whole = headlineRuptures(events);
  return events.filter(({ complete }, k) => complete && whole[k]) as FaultEvent[];
}

/** The event with its moment and magnitude, which earlier releases did not store. */
export function withSize(event: FaultEvent): FaultEvent {
  return event.seismicMoment === undefined && "moment" in event ? { ...event, ...eventSize(event) } : event;
}

export function magnitudesOf(events: RunInfo["events"]): number[] {
  return (events as FaultEvent[]).flatMap((event) =>
    event.complete ? (withSize(event).magnitude ?? []) : [],
  );
}

/** The ends of a patch, with digits enough to tell its width. */
export function patchName({ from, to, top, bottom }: PatchCycle): string {
  return top === undefined || bottom === undefined
    ? span(from, to)
    : `x ${span(from, to)}, z ${span(top, bottom)}`;
}

function span(from: number, to: number): string {
  const like = Math.max(from, to);
  const digits = Math.min(8, Math.max(3, 2 + Math.floor(Math.log10(like / Math.abs(to - from)))));
  return `${formatNumber(from / unitFor("length", like).size, digits)} to ${formatMeasure(to, "length", digits, like)}`;
}

/** Of several patches, the one that the headline figures describe. */
export function headlinePatch(events: RunInfo["events"], patches: PatchCycle[] = []): PatchCycle | undefined {
  const shares = (events as FaultEvent[]).flatMap((event) => event.patches ?? []);
  const widths = new Map(shares.map((patch) => [patchKey(patch), patch.width]));
  return patches.toSorted((p, q) => (widths.get(patchKey(q)) ?? 0) - (widths.get(patchKey(p)) ?? 0))[0];
}

/** The figures of a cycle: of the ruptures that the headline describes, and of the partial ones. */
export function cycleFigures(patched: boolean, mixed: boolean) {
  const [kind, partial] = patched
    ? [", widest patch", ", partial in it"]
    : [mixed ? ", whole" : "", ", partial"];
  const of = (suffix: string, [recurrence, stressDrop, slip]: string[]) => [
    { name: recurrence, label: `Recurrence${suffix}`, unit: "s" },
    { name: stressDrop, label: `Stress drop${suffix}`, unit: "Pa" },
    { name: slip, label: `Slip per event${suffix}`, unit: "m" },
  ];
  return {
    /** What follows the label of any figure of the former. */
    kind,
    whole: of(kind, ["recurrence", "stressDrop", "slip"]),
    partial: of(partial, ["partialRecurrence", "partialStressDrop", "partialSlip"]),
  };
}

export type Catalogued = Pick<RunInfo, "events" | "peakSlipRate" | "peaks" | "measures" | "plane">;

/** In SI units, and null where a run has none. Those of events are medians over the later half of the whole ruptures. */
export function runFigures(run: Catalogued) {
  const whole = wholeEvents(run.events);
  const median = (name: string, events = whole): number | null =>
    laterMedian(events.flatMap((event) => figureOf(event, name) ?? []));
  // The fronts of the others belong to the grid.
  const resolved = whole.filter(({ unresolvedFront }) => !unresolvedFront);
  const fit = bValue(magnitudesOf(run.events));
  const described: Partial<Record<keyof SlipEvent, number | null>> = Object.fromEntries([
    ...[...SOURCE_FIGURES, ...TALLIES].map(({ name }) => [name, median(name)]),
    ...MEASURES.map(({ name }) => [name, figureOf(run.measures ?? run.peaks, name) ?? null]),
  ]);
  return {
    ...described,
    ...cycleStatistics(run.events),
    peakSlipRate: run.peakSlipRate,
    firstOnset: run.events.at(0)?.time ?? null,
    timeAboveThreshold: median("timeAboveThreshold"),
    extent: median("extent"),
    ...(run.plane && { area: median("area") }),
    ruptureSpeed: median("ruptureSpeed"),
    magnitude: median("magnitude"),
    nucleationWidth: median("nucleationWidth", resolved),
    bValue: fit?.b ?? null,
    bValueError: fit?.error ?? null,
    completeness: fit?.completeness ?? null,
  };
}
