// What a sweep keeps of one run.

import { cycleStatistics, InputError, SimulationError, type SlipEvent, type Verdict } from "@gouge/core";
import type { SweepRun } from "@gouge/report/internal";
import { Failure } from "../errors.js";

export interface Row extends SweepRun {
  index: number;
  /** It failed for a reason outside its equations and inputs, so it is tried again. */
  died?: boolean;
  /** It was run to write its whole folder. */
  kept?: boolean;
  /** It has no catalogue, source figures or period of surges. Set when it is read. */
  lacksFigures?: boolean;
  partialEvents?: number;
  partialRecurrence?: number | null;
  /** Its events.csv, if it has events. */
  catalogue?: string;
}

export const SOURCE_FIGURES = [
  "breakdownWork",
  "riseTime",
  "radiatedEnergy",
  "dilation",
  "seismicMoment",
] as const;

/** Over the very events that give the stress drop. */
function medianOf(events: readonly SlipEvent[], name: (typeof SOURCE_FIGURES)[number]): number | null {
  const of = (event: SlipEvent & { seismicMoment?: number }): number | undefined => event[name];
  if (!events.some((event) => of(event) !== undefined)) return null;
  return cycleStatistics(events.map((event) => ({ ...event, stressDrop: of(event) ?? 0 }))).stressDrop;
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

/** Whether a run died for a reason outside its equations and inputs, and so may well succeed on another try. */
export function isDeath(error: unknown): boolean {
  return !(error instanceof InputError || error instanceof SimulationError);
}

export function deadWorkerRow(index: number, cause: string): Row {
  return {
    index,
    regime: "failed",
    died: true,
    peakSlipRate: null,
    instability: null,
    message: `Its worker died: ${cause}`,
  };
}

export function failIfAnyDied(rows: readonly Row[]): void {
  const dead = rows.filter(({ died }) => died);
  if (dead.length === 0) return;
  throw new Failure(
    `${dead.length} of ${rows.length} runs died for a reason outside their equations. The first: ${dead[0].message?.replace(/\.$/, "")}. If memory ran short, allow more, or use fewer --jobs. --resume or --slurm tries them again.`,
  );
}
