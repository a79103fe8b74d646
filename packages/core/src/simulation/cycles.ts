import type { SlipEvent } from "./event-detector.js";

/** A weakening patch, by its ends in m, and the share of it that an event broke. */
export interface PatchShare {
  from: number;
  to: number;
  /** On a plane, its ends in depth. */
  top?: number;
  bottom?: number;
  /** Across the seam of a periodic fault, `to` is less than `from`. On a plane, it is the root of its area. */
  width: number;
  share: number;
}

/** An event, with how much of a fault it broke. A slider's has none of these measures. */
export interface Rupture extends SlipEvent {
  zoneShare?: number;
  patches?: PatchShare[];
  extent?: number;
  ruptureSpeed?: number;
  nucleationWidth?: number;
  unresolvedFront?: boolean;
}

/** Of the events that break the whole of one patch, alone or with others: their count, and medians in s, Pa and m. */
export interface PatchCycle {
  from: number;
  to: number;
  top?: number;
  bottom?: number;
  events: number;
  recurrence: number | null;
  stressDrop: number | null;
  slip: number | null;
}

/** Medians over the later half of the events of each kind, which leaves out the start-up. Null where there are too few. */
export interface CycleStatistics {
  /** Of the events that break the whole zone, in s, Pa and m. On a slider, all do. Of several patches, it is the widest in `patches`. */
  recurrence: number | null;
  stressDrop: number | null;
  slip: number | null;
  /** The count of the smaller ruptures, and the same figures for them. */
  partialEvents: number;
  partialRecurrence: number | null;
  partialStressDrop: number | null;
  partialSlip: number | null;
  /** Each patch that has whole ruptures of its own, in order along the fault. Missing unless there are several. */
  patches?: PatchCycle[];
}

/** What tells one patch from another. */
export const patchKey = ({
  from,
  to,
  top,
  bottom,
}: Pick<PatchCycle, "from" | "to" | "top" | "bottom">): string => String([from, to, top, bottom]);

/** The edges of a zone barely weaken, and may never break. So a whole rupture is measured against the largest. */
const OF_LARGEST = 0.8;
const OF_ZONE = 0.5;

/** For each event, whether it broke the whole of a zone, from how much of that each one broke. */
function areWhole(sizes: number[], least: number): boolean[] {
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.map((size) => size >= Math.max(OF_LARGEST * largest, least));
}

/** The patches that hold most of any event, the widest first. */
export function homesOf(events: readonly Rupture[]): PatchShare[] {
  const homes = new Map(
    events.flatMap(({ patches = [] }) => patches.slice(0, 1).map((home) => [patchKey(home), home])),
  );
  return [...homes.values()].sort((p, q) => q.width - p.width || p.from - q.from);
}

/** The patches in which any event mostly lies, each with whether every event broke the whole of it. */
function patchesOf(events: readonly Rupture[]): (PatchShare & { whole: boolean[] })[] {
  return homesOf(events)
    .map((home) => {
      const shares = events.map(
        ({ patches }) => patches?.find((patch) => patchKey(patch) === patchKey(home))?.share ?? 0,
      );
      return { ...home, whole: areWhole(shares, OF_ZONE) };
    })
    .sort((p, q) => p.from - q.from || (p.top ?? 0) - (q.top ?? 0));
}

const homeOf = ({ patches }: Rupture): string | undefined => patches?.[0] && patchKey(patches[0]);

/** For each event, whether it broke the whole of its patch. Where no patch is known, the longest rupture stands for it. */
export function wholeRuptures(events: readonly Rupture[]): boolean[] {
  if (events.every(({ patches }) => patches)) {
    const byHome = new Map<string | undefined, boolean[]>(
      patchesOf(events).map((patch) => [patchKey(patch), patch.whole]),
    );
    return events.map((event, k) => byHome.get(homeOf(event))?.[k] ?? false);
  }
  const zoned = events.every(({ zoneShare }) => zoneShare !== undefined);
  return areWhole(
    events.map(({ zoneShare, extent }) => (zoned ? zoneShare : extent) ?? 1),
    zoned ? OF_ZONE : 0,
  );
}

export function intervalsOf(events: readonly SlipEvent[]): number[] {
  return events.slice(1).map(({ time }, k) => time - events[k].time);
}

export function laterMedian(values: number[]): number | null {
  const sorted = values.slice(values.length >> 1).sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? null;
}

function medians(events: Rupture[]): Pick<PatchCycle, "recurrence" | "stressDrop" | "slip"> {
  const finished = events.filter(({ complete }) => complete);
  return {
    recurrence: laterMedian(intervalsOf(events)),
    stressDrop: laterMedian(finished.map(({ stressDrop }) => stressDrop)),
    slip: laterMedian(finished.map(({ slip }) => slip)),
  };
}

/** The patches that have whole ruptures of their own. */
function cyclingPatches(events: readonly Rupture[], whole: boolean[]): ReturnType<typeof patchesOf> {
  return patchesOf(events).filter((patch) =>
    events.some((event, k) => whole[k] && homeOf(event) === patchKey(patch)),
  );
}

/** For each event, whether the headline figures of `cycleStatistics` describe it. */
export function headlineRuptures(events: readonly Rupture[]): boolean[] {
  const whole = wholeRuptures(events);
  return cyclingPatches(events, whole).sort((p, q) => q.width - p.width)[0]?.whole ?? whole;
}

/** The recurrence, stress drop and slip of a catalogue, with whole and partial ruptures apart, and each patch apart. */
export function cycleStatistics(events: readonly Rupture[]): CycleStatistics {
  const whole = wholeRuptures(events);
  const patches = cyclingPatches(events, whole);
  const several = patches.length > 1;
  const [main] = patches.toSorted((p, q) => q.width - p.width);
  // A rupture that is still running may yet be whole.
  const partial = events.filter(({ complete }, k) => complete && !whole[k]);
  const smaller = medians(several ? partial.filter((event) => homeOf(event) === patchKey(main)) : partial);
  const cycleOf = ({ from, to, top, bottom, whole: broke }: (typeof patches)[number]): PatchCycle => {
    const own = events.filter((_, k) => broke[k]);
    return { from, to, ...(top !== undefined && { top, bottom }), events: own.length, ...medians(own) };
  };
  return {
    ...medians(events.filter((_, k) => (main?.whole ?? whole)[k])),
    partialEvents: partial.length,
    partialRecurrence: smaller.recurrence,
    partialStressDrop: smaller.stressDrop,
    partialSlip: smaller.slip,
    ...(several && { patches: patches.map(cycleOf) }),
  };
}
