import type { SlipEvent } from "./event-detector.js";

/** An event, with how much of a fault it broke. A slider's has none of these measures. */
export interface Rupture extends SlipEvent {
  zoneShare?: number;
  extent?: number;
  ruptureSpeed?: number;
  nucleationWidth?: number;
  unresolvedFront?: boolean;
}

/** Medians over the later half of the events of each kind, which leaves out the start-up. Null where there are too few. */
export interface CycleStatistics {
  /** Of the events that break the whole zone, in s, Pa and m. On a slider, all do. */
  recurrence: number | null;
  stressDrop: number | null;
  slip: number | null;
  /** The count of the smaller ruptures, and the same figures for them. */
  partialEvents: number;
  partialRecurrence: number | null;
  partialStressDrop: number | null;
  partialSlip: number | null;
}

/** The edges of a zone barely weaken, and may never break. So a whole rupture is measured against the largest. */
const OF_LARGEST = 0.8;
const OF_ZONE = 0.5;

/** For each event, whether it broke the whole zone. Where the zone is not known, the longest rupture stands for it. */
export function wholeRuptures(events: readonly Rupture[]): boolean[] {
  const zoned = events.every(({ zoneShare }) => zoneShare !== undefined);
  const sizes = events.map(({ zoneShare, extent }) => (zoned ? zoneShare : extent) ?? 1);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.map((size) => size >= Math.max(OF_LARGEST * largest, zoned ? OF_ZONE : 0));
}

export function intervalsOf(events: readonly SlipEvent[]): number[] {
  return events.slice(1).map(({ time }, k) => time - events[k].time);
}

export function laterMedian(values: number[]): number | null {
  const sorted = values.slice(values.length >> 1).sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? null;
}

function medians(events: Rupture[]): (number | null)[] {
  const finished = events.filter(({ complete }) => complete);
  return [
    intervalsOf(events),
    finished.map(({ stressDrop }) => stressDrop),
    finished.map(({ slip }) => slip),
  ].map(laterMedian);
}

/** The recurrence, stress drop and slip of a catalogue, with whole and partial ruptures apart. */
export function cycleStatistics(events: readonly Rupture[]): CycleStatistics {
  const whole = wholeRuptures(events);
  // A rupture that is still running may yet be whole.
  const partial = events.filter(({ complete }, k) => complete && !whole[k]);
  const [recurrence, stressDrop, slip] = medians(events.filter((_, k) => whole[k]));
  const [partialRecurrence, partialStressDrop, partialSlip] = medians(partial);
  return {
    recurrence,
    stressDrop,
    slip,
    partialEvents: partial.length,
    partialRecurrence,
    partialStressDrop,
    partialSlip,
  };
}
