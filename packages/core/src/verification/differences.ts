import {
  cycleStatistics,
  intervalsOf,
  laterMedian,
  type Rupture,
  wholeRuptures,
} from "../simulation/cycles.js";
import type { Verdict } from "../simulation/verdict.js";

/** What is kept of one run. */
export interface Trial {
  verdict: Verdict;
  events: readonly Rupture[];
  peakSlipRate: number;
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

/** The figures that a run reports. That of the onsets is the last. */
export function headline({ events, peakSlipRate }: Pick<Trial, "events" | "peakSlipRate">): Figures {
  const { recurrence, stressDrop } = cycleStatistics(events);
  const [ruptureSpeed, nucleationWidth] = FRONT_FIGURES.map((name) =>
    laterMedian(finishedWhole(events).flatMap((event) => event[name] ?? [])),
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

/** Event by event. The end of the run may fall between the two versions of an event, which is then left out. */
export function sequenceChanges(a: Trial, b: Trial): Figures {
  const shared = Math.min(...[a, b].map(({ events }) => events.filter(({ complete }) => complete).length));
  const [first, second] = [a, b].map((trial) => {
    const events = trial.events.slice(0, shared);
    const peakSlipRate = events.reduce((most, event) => Math.max(most, event.peakSlipRate), 0);
    return headline({ events, peakSlipRate: peakSlipRate || trial.peakSlipRate });
  });
  const count = Math.max(a.events.length, b.events.length);
  let onsets: number | null = null;
  for (let k = 0; k < count; k++) {
    // An event that one run lacks comes after its end, if at all.
    const [one, other] = [a, b].map(({ events, duration }) => events[k]?.time ?? duration);
    onsets = Math.max(onsets ?? 0, relativeChange(one, other) ?? 0);
  }
  return { ...changes(first, second), onsets };
}

/** How much the time between events differs, for each pair that both runs have. */
export function intervalChanges(a: Trial, b: Trial): number[] {
  const others = intervalsOf(b.events);
  return intervalsOf(a.events)
    .slice(0, others.length)
    .map((interval, k) => relativeChange(interval, others[k]) ?? 0);
}

export interface Means {
  mean: Figures;
  /** The relative standard error of each mean. */
  scatter: Figures;
}

const START_UP = 0.2;
const BATCHES = 8;

/** Over the whole ruptures after the start-up. Errors come from means of batches, since events are correlated. */
export function meansOf({ events }: Trial): Means {
  const all = finishedWhole(events);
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
