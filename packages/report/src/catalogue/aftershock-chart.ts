import type { FaultEvent } from "@gouge/fault-1d";
import type { PlaneEvent } from "@gouge/fault-2d";
import { type Axis, type Chart, CYCLE, extent, type Line, plot } from "../charts/chart.js";

/** A mainshock is within this many units of magnitude of the largest event. */
const MAIN = 0.5;
/** With fewer smaller events near the mainshocks, there is no rate to speak of. */
const LEAST = 10;
/** Pairs are counted over at most this many mainshocks, the latest, so that the work grows only as the catalogue does. */
const MOST_MAINSHOCKS = 200;
const DAY = 86_400;
const LAG: Axis = { label: "Time from the mainshock", unit: "s", log: true };
const RATE: Axis = { label: "Events a day, for one mainshock", log: true };

/** Whether an event begins within a mainshock's length of it. On a plane, that is the longer side of the rectangle around it. */
function isNear(event: FaultEvent, main: FaultEvent): boolean {
  const { hypocenter: x, hypocenterDepth: z } = event as PlaneEvent;
  const { from, to, top, bottom, extent } = main as PlaneEvent;
  // From either end, since those may lie across the seam of a periodic fault.
  if (z === undefined) return Math.min(Math.abs(x - from), Math.abs(x - to)) <= extent;
  return (
    Math.hypot(Math.max(0, from - x, x - to), Math.max(0, top - z, z - bottom)) <=
    Math.max(extent, bottom - top)
  );
}

/**
 * For each decade of time from the mainshocks: how many smaller events there are in a day, for one mainshock.
 * `sense` is 1 for after them and −1 for before.
 */
export function ratesAround(
  events: readonly FaultEvent[],
  sense: 1 | -1,
): { lag: number[]; rate: number[]; count: number } {
  const sized = events.filter(
    ({ complete, magnitude }) => complete && magnitude !== undefined,
  ) as Required<FaultEvent>[];
  const [, largest] = extent(sized.map(({ magnitude }) => magnitude));
  const [first, last] = extent(sized.map(({ time }) => time));
  const mains = sized.filter(({ magnitude }) => magnitude >= largest - MAIN).slice(-MOST_MAINSHOCKS);
  const counts: number[] = [];
  for (const main of mains)
    for (const event of sized) {
      const { time, magnitude } = event;
      const lag = sense * (time - main.time);
      if (lag < 1 || magnitude >= largest - MAIN || !isNear(event, main)) continue;
      const decade = Math.floor(Math.log10(lag));
      counts[decade] = (counts[decade] ?? 0) + 1;
    }
  const lag: number[] = [];
  const rate: number[] = [];
  counts.forEach((count, decade) => {
    const [from, to] = [10 ** decade, 10 ** (decade + 1)];
    const room = mains.map(({ time }) => (sense > 0 ? last - time : time - first));
    const watched = room.reduce((sum, span) => sum + Math.max(0, Math.min(to, span) - from), 0);
    lag.push(Math.sqrt(from * to));
    rate.push((count * DAY) / watched);
  });
  return { lag, rate, count: counts.reduce((sum, count) => sum + count, 0) };
}

/** Of one run, or of each of several. The rate before the same mainshocks shows what is no more than chance. */
export function aftershockChart(runs: { title: string; events: readonly unknown[] }[]): Chart[] {
  const rates = runs.map(({ events }) =>
    ([1, -1] as const).map((sense) => ratesAround(events as FaultEvent[], sense)),
  );
  if (rates.every(([after]) => after.count < LEAST)) return [];
  const lines = rates.flatMap((sides, k) =>
    sides.flatMap(({ lag: x, rate: y }, side): Line[] => {
      const [when, color] = [side === 0 ? "after" : "before", CYCLE[runs.length > 1 ? k : side]];
      const name = runs.length > 1 ? `${runs[k].title}, ${when}` : side === 0 ? "After" : "Before";
      return [
        { name, x, y, color, style: side === 0 ? "solid" : "dashed" },
        { x, y, color, style: "points" },
      ];
    }),
  );
  const note = `Mainshocks are within ${MAIN} of the largest Mw, and near is within their own length. A decade with no event has no dot.`;
  return plot("aftershocks", "Smaller events near the largest", LAG, RATE, lines, { note });
}
