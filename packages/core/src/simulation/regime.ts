import type { SlipEvent } from "./event-detector.js";

export type Regime = "creep" | "slow-slip" | "stick-slip";

/** The slip rate of a slider, or the largest and smallest of a fault. */
export interface SlipHistory {
  time: ArrayLike<number>;
  maxSlipRate: ArrayLike<number>;
  minSlipRate: ArrayLike<number>;
}

/**
 * What a run settled into under constant loading since the time `from`. The first half of that is set aside as a
 * transient. Events after it mean stick-slip; a departure from the loading rate that is dying away means creep.
 */
export function classifyRegime(
  history: SlipHistory,
  events: readonly Pick<SlipEvent, "time">[],
  loadingRate: number,
  from = 0,
): Regime {
  const { time, maxSlipRate, minSlipRate } = history;
  const span = time[time.length - 1] - from;
  if (events.some((event) => event.time > from + span / 2)) return "stick-slip";
  if (loadingRate === 0) return "creep";
  // The extremes of V/Vload in each quarter.
  const [fastest, slowest] = [[0, 0, 0, 0], Array<number>(4).fill(Number.POSITIVE_INFINITY)];
  for (let i = 0; i < time.length; i++) {
    if (time[i] < from) continue;
    const quarter = Math.min(3, Math.floor((4 * (time[i] - from)) / span));
    fastest[quarter] = Math.max(fastest[quarter], Math.abs(maxSlipRate[i] / loadingRate));
    slowest[quarter] = Math.min(slowest[quarter], Math.abs(minSlipRate[i] / loadingRate));
  }
  const [earlier, latest] = [2, 3].map((k) =>
    Math.max(Math.log(fastest[k]), -Math.log(Math.max(slowest[k], 1e-30))),
  );
  // Locked again after an event: the next lies beyond the end of the run.
  if (slowest[3] < 0.1 && events.some((event) => event.time >= from)) return "stick-slip";
  if (latest < 1e-3) return "creep";
  // Far from steady, it is between two surges, or else still being loaded.
  if (latest > 1) return Math.max(...fastest) > 1.5 ? "slow-slip" : "creep";
  const surges = Math.max(fastest[2], fastest[3]) > 1 && Math.min(slowest[2], slowest[3]) < 1;
  return surges && latest >= 0.98 * earlier ? "slow-slip" : "creep";
}
