import {
  cycleStatistics,
  homesOf,
  intervalsOf,
  laterMedian,
  type PatchShare,
  type Rupture,
  wholeRuptures,
} from "../simulation/cycles.js";
import type { Verdict } from "../simulation/verdict.js";
import { isInBoth, onPatch, pairEvents, pairedIntervals } from "./pairing.js";

/** What is kept of one run. */
export interface Trial {
  verdict: Verdict;
  events: readonly Rupture[];
  peakSlipRate: number;
  /** How long it ran, s. */
  duration: number;
}

export const FIGURES = [
  "onsets",
  "recurrence",
  "stressDrop",
  "peakSlipRate",
  "ruptureSpeed",
  "nucleationWidth",
] as const;
export const FRONT_FIGURES = ["ruptureSpeed", "nucleationWidth"] as const;
export type Figure = (typeof FIGURES)[number];

/** Null where a run has too few events for the figure. */
export type Figures = Record<Figure, number | null>;

/** From 0 to 2. A figure that only one run has is wholly wrong. */
export function relativeChange(a: number | null, b: number | null): number | null {
  if (a === null || b === null) return a === b ? null : 1;
  return a === b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
}

export function changes(a: Figures, b: Figures): Figures {
  return Object.fromEntries(FIGURES.map((name) => [name, relativeChange(a[name], b[name])])) as Figures;
}

function finishedWhole(events: readonly Rupture[]): Rupture[] {
  const whole = wholeRuptures(events);
  return events.filter(({ complete }, k) => complete && whole[k]);
}

/** Where several patches have whole ruptures of their own: those, the widest first. */
export function cyclingPatches(events: readonly Rupture[]): PatchShare[] {
  const { patches = [] } = cycleStatistics(events);
  return homesOf(events).filter((home) => patches.some(({ from }) => from === home.from));
}

const within = (events: readonly Rupture[], patch: PatchShare | undefined): readonly Rupture[] =>
  patch ? onPatch(events, patch) : events;

/** The figures that a run reports, with those of its cycle taken on one patch if that is given. That of the onsets is the last. */
export function headline(
  { events, peakSlipRate }: Pick<Trial, "events" | "peakSlipRate">,
  patch?: PatchShare,
): Figures {
  const own = within(events, patch);
  const { recurrence, stressDrop } = cycleStatistics(own);
  const [ruptureSpeed, nucleationWidth] = FRONT_FIGURES.map((name) =>
    laterMedian(finishedWhole(own).flatMap((event) => event[name] ?? [])),
  );
  return {
    onsets: events.at(-1)?.time ?? null,
    recurrence,
    stressDrop,
    peakSlipRate,
    ruptureSpeed,
    nucleationWidth,
  };
}

/** The relative change of each onset, at its time in the first run that has it. */
export function onsetChanges(a: Trial, b: Trial): { time: number; change: number }[] {
  return pairEvents(a.events, b.events).map(([one, other]) => {
    const { time } = (one ?? other) as Rupture;
    if (one && other) return { time, change: relativeChange(one.time, other.time) ?? 0 };
    // An event that one run lacks comes after its end, if at all.
    return { time, change: relativeChange(time, Math.max(time, (one ? b : a).duration)) ?? 0 };
  });
}

function largest(values: (number | null)[]): number | null {
  return values.reduce((most, value) => (value === null ? most : Math.max(most ?? 0, value)), null);
}

/**
 * Event by event, and the worst of any patch. The end of the run may fall between the two versions of an event, which is
 * then left out.
 */
export function sequenceChanges(a: Trial, b: Trial): Figures {
  const pairs = pairEvents(a.events, b.events).filter(isInBoth);
  const finished = new Set(pairs.filter(([one, other]) => one.complete && other.complete).flat());
  const [first, second] = [a, b].map((trial) => {
    const events = trial.events.filter((event) => finished.has(event));
    const peakSlipRate = events.reduce((most, event) => Math.max(most, event.peakSlipRate), 0);
    return { events, peakSlipRate: peakSlipRate || trial.peakSlipRate };
  });
  const patches = cyclingPatches(first.events);
  const each = (patches.length > 0 ? patches : [undefined]).map((patch) =>
    changes(headline(first, patch), headline(second, patch)),
  );
  const worst = Object.fromEntries(FIGURES.map((name) => [name, largest(each.map((one) => one[name]))]));
  return { ...(worst as Figures), onsets: largest(onsetChanges(a, b).map(({ change }) => change)) };
}

/** How much the time between events in one place differs, for each interval that both runs have. */
export function intervalChanges(a: Trial, b: Trial): number[] {
  return pairedIntervals(pairEvents(a.events, b.events).filter(isInBoth)).map(
    ([one, other]) => relativeChange(one, other) ?? 0,
  );
}

export interface Means {
  mean: Figures;
  /** The relative standard error of each mean. */
  scatter: Figures;
}

const START_UP = 0.2;
const BATCHES = 8;

/** Over the whole ruptures after the start-up. Errors come from means of batches, since events are correlated. */
export function meansOf({ events }: Trial, patch?: PatchShare): Means {
  const all = finishedWhole(within(events, patch));
  const kept = all.slice(Math.ceil(START_UP * all.length));
  const means = FIGURES.map((name): ReturnType<typeof batchMean> | [null, null] => {
    const values =
      name === "onsets"
        ? []
        : name === "recurrence"
          ? intervalsOf(kept)
          : kept.flatMap((event) => event[name] ?? []);
    return values.length === 0 && name !== "recurrence" ? [null, null] : batchMean(values);
  });
  const pick = (k: 0 | 1): Figures =>
    Object.fromEntries(FIGURES.map((name, j) => [name, means[j][k]])) as Figures;
  return { mean: pick(0), scatter: pick(1) };
}

const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function batchMean(values: number[]): [mean: number | null, scatter: number] {
  if (values.length < 3) return [values.length > 0 ? average(values) : null, 1];
  const mean = average(values);
  const count = Math.min(BATCHES, values.length);
  const edge = (k: number): number => Math.round((k * values.length) / count);
  const squares = Array.from(
    { length: count },
    (_, k) => (average(values.slice(edge(k), edge(k + 1))) - mean) ** 2,
  );
  return [mean, Math.sqrt(average(squares) / (count - 1)) / Math.abs(mean) || 0];
}
