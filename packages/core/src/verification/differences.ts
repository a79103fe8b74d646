import {
  cycleStatistics,
  homesOf,
  intervalsOf,
  laterMedian,
  type PatchShare,
  patchKey,
  type Rupture,
  wholeRuptures,
} from "../simulation/cycles.js";
import type { Verdict } from "../simulation/verdict.js";

// Patches may break independently, and in either order. So events are followed, and paired, patch by patch.

/** An event belongs to the patch that holds most of it, and to any other of which it broke this much. */
const BROKEN = 0.5;

const patchesOf = ({ patches = [] }: Rupture): PatchShare[] =>
  patches.filter(({ share }, k) => k === 0 || share >= BROKEN);

const holds = ({ from, to }: PatchShare, position: number): boolean =>
  from <= to ? position >= from && position <= to : position >= from || position <= to;

/** The ends of a patch move a little with the grid. Neighbours on one grid never touch. */
const overlap = (p: PatchShare, q: PatchShare): boolean =>
  (holds(p, q.from) || holds(q, p.from)) &&
  (p.top ?? 0) <= (q.bottom ?? 0) &&
  (q.top ?? 0) <= (p.bottom ?? 0);

function inOnePlace(a: Rupture, b: Rupture): boolean {
  if (!a.patches || !b.patches || a.patches.length + b.patches.length === 0) return true;
  const others = patchesOf(b);
  return patchesOf(a).some((patch) => others.some((other) => overlap(patch, other)));
}

/** The events of one patch, as if the fault had no other. The patch may be that of another grid. */
export function onPatch(events: readonly Rupture[], patch: PatchShare): Rupture[] {
  return events.flatMap((event) => {
    const own = patchesOf(event).find((broken) => overlap(broken, patch));
    return own ? [{ ...event, patches: [{ ...patch, share: own.share }] }] : [];
  });
}

/** An event in two runs. One of them may lack it. */
export type Pair = [Rupture | undefined, Rupture | undefined];

/** Each event of `a`, in order, with the earliest of `b` in the same place that is not taken. Then what is left of `b`. */
function pairEvents(a: readonly Rupture[], b: readonly Rupture[]): Pair[] {
  const left = [...b];
  const pairs = a.map((event): Pair => {
    const k = left.findIndex((other) => inOnePlace(event, other));
    return [event, k < 0 ? undefined : left.splice(k, 1)[0]];
  });
  return [...pairs, ...left.map((event): Pair => [undefined, event])];
}

const isInBoth = (pair: Pair): pair is [Rupture, Rupture] => pair.every((event) => event !== undefined);

/** For each pair, the time in each run since the pair before it in the same place. The first in a place has none. */
function pairedIntervals(pairs: [Rupture, Rupture][]): [number, number][] {
  return pairs.flatMap(([one, other], k): [number, number][] => {
    let before = k - 1;
    while (before >= 0 && !inOnePlace(one, pairs[before][0])) before--;
    return before < 0 ? [] : [[one.time - pairs[before][0].time, other.time - pairs[before][1].time]];
  });
}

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

export function byFigure<T>(value: (name: Figure) => T): Record<Figure, T> {
  return Object.fromEntries(FIGURES.map((name) => [name, value(name)])) as Record<Figure, T>;
}

/** From 0 to 2. A figure that only one run has is wholly wrong. */
export function relativeChange(a: number | null, b: number | null): number | null {
  if (a === null || b === null) return a === b ? null : 1;
  return a === b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
}

export function changes(a: Figures, b: Figures): Figures {
  return byFigure((name) => relativeChange(a[name], b[name]));
}

function finishedWhole(events: readonly Rupture[]): Rupture[] {
  const whole = wholeRuptures(events);
  return events.filter(({ complete }, k) => complete && whole[k]);
}

/** Where several patches have whole ruptures of their own: those, the widest first. */
export function cyclingPatches(events: readonly Rupture[]): PatchShare[] {
  const { patches = [] } = cycleStatistics(events);
  return homesOf(events).filter((home) => patches.some((patch) => patchKey(patch) === patchKey(home)));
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
  const worst = byFigure((name) => largest(each.map((one) => one[name])));
  return { ...worst, onsets: largest(onsetChanges(a, b).map(({ change }) => change)) };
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
  const means = byFigure((name) => {
    if (name === "recurrence") return batchMean(intervalsOf(kept));
    const values = name === "onsets" ? [] : kept.flatMap((event) => event[name] ?? []);
    return values.length === 0 ? [null, null] : batchMean(values);
  });
  return { mean: byFigure((name) => means[name][0]), scatter: byFigure((name) => means[name][1]) };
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
