// The times of stick-slip events drift apart from any model's, so a law's settled cycle is laid over each of the record's.

import { intervalOf } from "@gouge/core/internal";
import type { DrivenSlider } from "./slider.js";

/** The cycle between the last two is taken as settled. */
export const EVENTS_RUN = 3;
/** An event begins when the slip rate passes this many times the load point's, and ends below the load point's. */
const FAST = 2;

export interface Cycle {
  period: number;
  stressDrop: number;
  /** For a time of the record: where to read the model, and how much elastic loading to add there, s. */
  align(time: number): [at: number, loaded: number];
}

/**
 * Runs the slider until its cycle has settled. The first half of each cycle of the record is then timed from the event
 * before, and the second half from the event after, so a wrong period shows as a step between the halves.
 */
export function settledCycle(slider: DrivenSlider, velocity: number, events: number[]): Cycle | undefined {
  const { trace } = slider;
  const spans: [first: number, last: number][] = [];
  let [loadedUntil, fast] = [0, false];
  slider.run(undefined, (slipRate) => {
    const step = trace.times.length - 2;
    fast ||= slipRate > FAST * velocity;
    if (slipRate >= velocity) return false;
    if (fast) spans.push([loadedUntil, step]);
    [loadedUntil, fast] = [step, false];
    return spans.length === EVENTS_RUN;
  });
  if (spans.length < EVENTS_RUN) return undefined;
  const [{ time: from }, { time: to, stressDrop }] = spans
    .slice(-2)
    .map(([first, last]) => halfWayDown(slider, first, last));
  const period = to - from;
  const align: Cycle["align"] = (time) => {
    const k = intervalOf(events, time);
    const [since, until] = [time - events[k], events[k + 1] - time];
    const offset = since < until ? since : -until;
    // A cycle that is too short is drawn out from its middle, as if the slider stayed stuck.
    const within = Math.sign(offset) * Math.min(Math.abs(offset), 0.75 * period);
    return [(offset > 0 ? from : to) + within, offset - within];
  };
  return { period, stressDrop, align };
}

/** When the stress is half-way between its peak and its trough, within these steps. */
function halfWayDown(
  { trace, size }: DrivenSlider,
  first: number,
  last: number,
): { time: number; stressDrop: number } {
  const stresses = Array.from({ length: last - first + 1 }, (_, k) => trace.after(first + k, 0));
  const peak = Math.max(...stresses);
  const stressDrop = peak - Math.min(...stresses.slice(stresses.indexOf(peak)));
  const level = peak - stressDrop / 2;
  const step = first + stresses.findLastIndex((stress) => stress >= level) + 1;
  let [early, late] = [trace.times[step], trace.times[step + 1] ?? trace.times[step]];
  const y = new Float64Array(size);
  for (let round = 0; round < 30; round++) {
    const middle = (early + late) / 2;
    trace.gather(middle, 1, y.fill(0));
    if (y[0] >= level) early = middle;
    else late = middle;
  }
  return { time: early, stressDrop };
}
