import type { FrictionLaw } from "@gouge/core";
import { firstVelocity, ifSteadyStateExists, ROWS_ONLY, resolveLoading } from "@gouge/core/internal";
import { createSlider } from "@gouge/spring-slider";
import type { Channel, Window } from "./windows.js";

/** A channel of a window against a model, with the level and the trend along slip that suit it best. */
export interface Comparison {
  /** The model at the bins, level and trend included. */
  model: Float64Array;
  /** Of the model as a whole at the change, and per metre of load-point travel. */
  level: number;
  trend: number;
  /** What was added to the simulated values. */
  offset: number;
}

/** Friction and, where the law has it, thickness at the bins. Undefined if the slider cannot be run, as when it is unstable. */
export function simulateWindow(
  window: Window,
  law: () => FrictionLaw,
  stiffness: number,
  tolerance: number,
): Record<string, Float64Array> | undefined {
  const { normalStress, loading, binTimes, origin } = window;
  const output = { times: binTimes.map((time) => time - origin) };
  const solver = { tolerance, maxSteps: Math.ceil(250 / tolerance ** 0.2), [ROWS_ONLY]: true };
  return ifSteadyStateExists(() => {
    const slider = createSlider({
      law: law(),
      normalStress,
      stiffness,
      loading,
      // The record was steady before its step, so no trial is disturbed, however unstable.
      initial: { slipRate: firstVelocity(resolveLoading(loading, normalStress)) },
      output,
      solver,
    });
    while (!slider.done) slider.step();
    return slider.take().series;
  });
}

/** Level and trend enter linearly, so they are solved for here and never searched. */
export function compare(
  { counts, travel }: Window,
  { binned }: Channel,
  simulated: Float64Array,
  withTrend: boolean,
): Comparison {
  let [n, x, y, xx, xy] = [0, 0, 0, 0, 0];
  counts.forEach((count, j) => {
    const gap = binned[j] - simulated[j];
    n += count;
    x += count * travel[j];
    y += count * gap;
    xx += count * travel[j] ** 2;
    xy += count * travel[j] * gap;
  });
  const trend = withTrend ? (n * xy - x * y) / (n * xx - x * x) : 0;
  const offset = (y - trend * x) / n;
  const atChange = Math.max(
    0,
    travel.findLastIndex((value) => value < 0),
  );
  return {
    model: simulated.map((value, j) => value + offset + trend * travel[j]),
    level: simulated[atChange] + offset,
    trend,
    offset,
  };
}
