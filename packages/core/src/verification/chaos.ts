import type { Coupling } from "../couplings/coupling.js";
import { homesOf, intervalsOf, type Rupture } from "../simulation/cycles.js";
import { intervalChanges, onPatch, relativeChange, type Trial } from "./differences.js";

/** The relative change of stiffness that makes a twin run. No one knows a stiffness so well. */
export const NUDGE = 1e-6;

const LEAST_INTERVALS = 6;
const REPEATS_WITHIN = 0.01;
const LONGEST_PATTERN = 64;

/** Whether the times between the later half of the events of any patch fail to repeat, in a pattern of any length. */
export function isIrregular({ events }: Pick<Trial, "events">): boolean {
  const homes = homesOf(events);
  return homes.length > 1
    ? homes.some((home) => failsToRepeat(onPatch(events, home)))
    : failsToRepeat(events);
}

function failsToRepeat(events: readonly Rupture[]): boolean {
  const intervals = intervalsOf(events);
  if (intervals.length < LEAST_INTERVALS) return false;
  const later = intervals.length >> 1;
  const repeats = (pattern: number): boolean =>
    intervals.every(
      (interval, k) =>
        k < later + pattern || (relativeChange(interval, intervals[k - pattern]) ?? 0) < REPEATS_WITHIN,
    );
  const longest = Math.min(LONGEST_PATTERN, (intervals.length - later) >> 1);
  return !Array.from({ length: longest }, (_, k) => k + 1).some(repeats);
}

/** For a run under constant loading whose events are irregular. No tolerance holds the onsets of a chaotic one. */
export const IRREGULAR =
  "The times between events do not repeat, so single events may depend on rounding and on the steps. Use verify to tell chaos from an unconverged run before you rely on them.";

/** At the end of a run whose own loading is constant. */
export function irregularWarnings(run: Pick<Trial, "events">, couplings: readonly Coupling[]): string[] {
  return !couplings.some(({ prescribed }) => prescribed) && isIrregular(run) ? [IRREGULAR] : [];
}

/** Whether twins that began alike have drifted apart. Numerical noise parts them too, but from the start. */
export function haveDiverged(run: Trial, twin: Trial): boolean {
  const gaps = intervalChanges(run, twin);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  return widest > Math.max(1000 * NUDGE, 30 * Math.min(...gaps.slice(0, 2)));
}
