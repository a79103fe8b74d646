// What is read from one window, in the record or in a law's version of it. `gouge measure` reads the same, in the same way.

import { measureHold } from "../../measure/holds.js";
import { measureStep } from "../../measure/steps.js";
import { measureStressStep } from "../../measure/stress-steps.js";
import { type Figure, figure } from "../../statistics/figure.js";
import { Line, median } from "../../statistics/line.js";
import type { Observable } from "../results.js";
import { travelAt, type Window } from "../windows/window.js";

export type Observed = Partial<Record<Observable, Figure>>;

/** The share of a fall of friction that is made up in the travel called its recovery. */
const RECOVERED = 0.9;
/** A fall must be so many times the noise to have a recovery. */
const CLEAR_FALL = 15;

/** `maxSlip` is the fit's option `window`. */
export function observe(
  window: Window,
  friction: Float64Array,
  thickness: Float64Array | undefined,
  maxSlip?: number,
): Observed {
  const { kind, transition, rowTimes: time, rowStresses: normalStress } = window;
  const displacement = travelAt(window, time);
  if (kind === "loading") return { firstLoading: recoveryOf(window, friction, displacement) };
  if (!transition)
    return kind === "stress-step" ? { recovery: recoveryOf(window, friction, displacement) } : {};
  const shearStress = friction.map((value, i) => value * normalStress[i]);
  const subject = { time, displacement, friction, normalStress, thickness, shearStress, window: maxSlip };
  if ("hold" in transition) {
    const { healing, relaxation, compaction } = measureHold(subject, transition);
    return { healing, relaxation, compaction };
  }
  if (kind === "step") {
    const { directEffect, aMinusB, dilation } = measureStep(subject, transition);
    return { directEffect, aMinusB, dilation };
  }
  const { instantShare, frictionChange } = measureStressStep(subject, transition);
  // A change of friction is taken for a rise of stress, so that rises and falls can be averaged.
  const sense = Math.sign(transition.after.normalStress - transition.before.normalStress);
  return {
    instantShare,
    frictionChange: frictionChange && { ...frictionChange, value: sense * frictionChange.value },
  };
}

/** So many copies of a prediction are given noise. */
const COPIES = 6;

/**
 * Noise and hum lift a peak, and smoothing lowers it. So a law's peak is read with the record's own noise on it: the
 * residuals of the later half of the window, repeated from several places.
 */
export function withNoisyPeaks(
  clean: Observed,
  window: Window,
  friction: Float64Array,
  maxSlip?: number,
): Observed {
  const name = clean.directEffect ? "directEffect" : "healing";
  const travel = travelAt(window, window.rowTimes);
  const gaps = window.friction.rows.map((value, i) => value - friction[i]);
  const line = Line.through(
    travel,
    gaps,
    travel.findLastIndex((value) => value < window.slipAfter / 2),
  );
  if (!clean[name] || line.count < 2 * COPIES) return clean;
  const peaks = Array.from({ length: COPIES }, (_, copy) => {
    const noisy = friction.map((value, i) => {
      const row = line.first + ((i + Math.floor((copy * line.count) / COPIES)) % line.count);
      return value + gaps[row] - line.at(travel[row]);
    });
    return observe(window, noisy, undefined, maxSlip)[name]?.value ?? [];
  }).flat();
  const value = peaks.reduce((sum, peak) => sum + peak, 0) / peaks.length;
  const error = Math.hypot(clean[name].error, ...peaks.map((peak) => (peak - value) / peaks.length));
  return { ...clean, [name]: figure(value, error) ?? clean[name] };
}

/** The travel in which friction comes back from its lowest. Its error is what the noise of friction is worth. */
function recoveryOf({ noise }: Window, friction: Float64Array, travel: Float64Array): Figure | undefined {
  const lowest = friction.reduce((best, value, i) => (value < friction[best] ? i : best), 0);
  const final = median(friction.subarray(Math.floor(0.8 * friction.length)));
  const fall = final - friction[lowest];
  if (!(fall > CLEAR_FALL * noise)) return undefined;
  const [early, late] = [-noise, noise].map((doubt) => {
    const level = friction[lowest] + RECOVERED * fall + doubt;
    const row = friction.findIndex((value, i) => i > lowest && value >= level);
    const share = (friction[row] - level) / (friction[row] - friction[row - 1]);
    return travel[row] - share * (travel[row] - travel[row - 1]);
  });
  return figure(
    (early + late) / 2 - travel[lowest],
    Math.max(late - early, travel[lowest + 2] - travel[lowest + 1]) / 2,
  );
}
