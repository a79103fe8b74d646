import { headlineRuptures, laterMedian } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import { formatMeasure, formatWork } from "../charts/format.js";
import type { RunInfo } from "./run-facts.js";

/** The physics of a source, as facts, catalogues and comparisons name and show it. */
export const SOURCE_FIGURES = [
  { key: "breakdownWork", label: "Breakdown work", show: formatWork },
  { key: "radiatedEnergy", label: "Radiated energy", show: formatWork },
  {
    key: "riseTime",
    label: "Rise time",
    show: (value: number, digits?: number) => formatMeasure(value, "time", digits),
  },
  {
    key: "dilation",
    label: "Dilation",
    show: (value: number, digits?: number) => formatMeasure(value, "length", digits),
  },
] as const;

/** The whole ruptures that have ended: of several patches, the widest's. A slider's events lack the keys of a fault. */
export function wholeEvents(events: RunInfo["events"]): FaultEvent[] {
  const whole = headlineRuptures(events);
  return events.filter(({ complete }, k) => complete && whole[k]) as FaultEvent[];
}

type Figure = Exclude<keyof FaultEvent, "complete" | "tidePhases" | "patches" | "unresolvedFront">;

/** Over the later half of the events that have the figure. */
export function medianOf(events: FaultEvent[], key: Figure): number | null {
  return laterMedian(events.flatMap((event) => event[key] ?? []));
}

/** It leaves out the events whose front belongs to the grid. */
export function nucleationOf(events: FaultEvent[]): number | null {
  return medianOf(
    events.filter(({ unresolvedFront }) => !unresolvedFront),
    "nucleationWidth",
  );
}
