import type { RunRegime, Table } from "@gouge/core";
import { judgeRows, roundedUp } from "@gouge/core/internal";
import { formatMeasure, plural, unitFor } from "../charts/format.js";
import type { RunInfo } from "./run-info.js";

/** What a page calls each model, and its events. A laboratory test has none, and no regime. */
export const WORDS: Record<RunInfo["model"] | "fault-2d", { subject: string; noun?: string }> = {
  "spring-slider": { subject: "The slider", noun: "event" },
  "fault-1d": { subject: "The fault", noun: "earthquake" },
  "fault-2d": { subject: "The fault", noun: "earthquake" },
  "shear-test": { subject: "A shear test" },
  oedometer: { subject: "An oedometer test" },
};

/** A duration that is needed, rounded up in the unit that it is shown in. */
export function durationText(duration: number): string {
  const { size } = unitFor("time", duration);
  return formatMeasure(size * roundedUp(duration / size), "time", 2, duration);
}

export function verdictText(
  { model, events, stopped, verdict }: RunInfo,
  regime: RunRegime | undefined,
  duration: number,
): string {
  const span = formatMeasure(duration, "time");
  if (stopped) return `The run stopped early, after ${span}.`;
  const { subject, noun } = WORDS[model];
  if (!noun) return `${subject} of ${span}.`;
  const count = plural(events.length, noun);
  const tally = `${events.length > 0 ? count : `no ${noun}`} in ${span}`;
  const needed = verdict?.durationNeeded && durationText(verdict.durationNeeded);
  const early = events.length === 0 ? tally : `${count} at first, and then none, in ${span}`;
  switch (regime) {
    case "stick-slip":
      return `${subject} sticks and slips: ${tally}.`;
    case "slow-slip":
      return `${subject} slips in slow surges: ${early}.`;
    case "creep":
      return `${subject} creeps: ${early}.`;
    case "locked":
      return `${subject} stays locked for all of ${span}.${needed ? ` About ${needed} would show how it slips.` : ""}`;
    case "undecided":
      return needed
        ? `The run is too short to tell creep from stick-slip: ${tally}. About ${needed} would do.`
        : `${subject} is balanced on an unstable equilibrium, which is not creep: ${tally}. With no initial condition it starts slightly disturbed.`;
    default:
      return `${count} in ${span}.`;
  }
}

/** For a result that has no verdict. Undefined for a laboratory test, or if the rows are too few. */
export function regimeOfRows(info: RunInfo, series: Table): RunRegime | undefined {
  return info.loading && WORDS[info.model].noun ? judgeRows(series, info, info.loading) : undefined;
}
