// What a sweep keeps of one run.
import { cycleStatistics, type SlipEvent, type Verdict } from "@gouge/core";
import type { SweepRun } from "@gouge/report/internal";

export interface Row extends SweepRun {
  index: number;
  /** It failed for a reason outside its equations and inputs, so it is tried again. */
  died?: boolean;
  /** It was run to write its whole folder. */
  kept?: boolean;
  partialEvents?: number;
  partialRecurrence?: number | null;
  /** Its events.csv, if it has events. Earlier releases kept none. */
  catalogue?: string;
}

export const SOURCE_FIGURES = ["breakdownWork", "riseTime", "radiatedEnergy", "dilation"] as const;

/** Over the very events that give the stress drop. */
function medianOf(events: readonly SlipEvent[], name: (typeof SOURCE_FIGURES)[number]): number | null {
  if (!events.some((event) => event[name] !== undefined)) return null;
  return cycleStatistics(events.map((event) => ({ ...event, stressDrop: event[name] ?? 0 }))).stressDrop;
}

/** Any events of a run that goes on to creep or to slip slowly belong to its start, and are no cycle. */
const hasOnlyStartUp = ({ regime }: Pick<Row, "regime">): boolean =>
  regime === "creep" || regime === "slow-slip";

export function figuresOf(
  verdict: Verdict,
  events: readonly SlipEvent[],
): Omit<Row, "index" | "instability"> {
  const { regime, durationNeeded, latePeakSlipRate, surgePeriod } = verdict;
  const cycle = hasOnlyStartUp(verdict) ? [] : events;
  const { recurrence, stressDrop, partialEvents, partialRecurrence } = cycleStatistics(cycle);
  const lastPeak = regime === "stick-slip" ? events[events.length - 1].peakSlipRate : 0;
  return {
    regime,
    peakSlipRate: Math.max(latePeakSlipRate, lastPeak),
    events: events.length,
    recurrence: surgePeriod ?? recurrence,
    stressDrop,
    partialEvents,
    partialRecurrence,
    durationNeeded,
    ...Object.fromEntries(SOURCE_FIGURES.map((name) => [name, medianOf(cycle, name)])),
  };
}

/** Whether an earlier release ran it. Those kept no catalogue, source figures or period of surges. */
export const isEarlier = (row: Row): boolean => row.regime !== "failed" && row.breakdownWork === undefined;

/** Earlier releases took the events of a start-up for a cycle. */
export function withoutStartUp(row: Row): Row {
  return isEarlier(row) && hasOnlyStartUp(row)
    ? { ...row, recurrence: null, stressDrop: null, partialEvents: 0, partialRecurrence: null }
    : row;
}
