// What a law makes of one window of a record.

import type { FrictionLaw } from "@gouge/core";
import { ifSteadyStateExists, thicknessAt } from "@gouge/core/internal";
import { type Cycle, EVENTS_RUN, settledCycle } from "./slider/cycles.js";
import { DrivenSlider, type Hint, type Mesh, type Start } from "./slider/slider.js";
import type { Samples, Window } from "./windows/window.js";

/** The parameters that belong to the apparatus and the sample's past, and not to the law. */
export interface Setting {
  stiffness: number;
  /** For stick-slip, Pa·s/m. */
  damping?: number;
  /** For first loading: the state that it starts from, and the friction of the steady sliding that it tends to. */
  initialState?: number;
  steadyFriction?: number;
}

/** Counts of runs of a slider, and of evaluations of its law. */
export interface Work {
  runs: number;
  evaluations: number;
}

export interface Replay {
  /** Missing for stick-slip, whose steps move with its events. */
  mesh?: Mesh;
  /** What was added to the law's own friction. */
  offset: number;
  /** Of the settled cycle of stick-slip: s, and Pa. */
  cycle?: { period: number; stressDrop: number };
  /** Means over groups of times. */
  read(samples: Samples, withThickness: boolean): { friction: Float64Array; thickness?: Float64Array };
}

/** A rock's radiation damping, for stick-slip that is predicted, Pa·s/m. */
export const USUAL_DAMPING = 5e6;
/** A slider is pushed off steady sliding by this much friction, so that stick-slip begins soon. */
const PUSH = 0.01;
/** Stick-slip has no common steps to cancel the solver's error in a difference. */
const CYCLE_TOLERANCE = 1e-6;

/** Undefined if the slider cannot be run, as when it is unstable where the record is steady, or the reverse. */
export function replay(
  window: Window,
  law: FrictionLaw,
  setting: Setting,
  work: Work,
  hint?: Hint,
): Replay | undefined {
  const { drive, steady, events, firstFriction } = window;
  const {
    stiffness,
    damping = events ? USUAL_DAMPING : 0,
    initialState,
    steadyFriction = steady.friction,
  } = setting;
  const start: Start =
    firstFriction !== undefined
      ? { steady: { ...steady, friction: steadyFriction }, friction: firstFriction, state: initialState }
      : { steady, friction: events && steady.friction + PUSH };
  const tolerance = events ? Math.min(CYCLE_TOLERANCE, window.tolerance) : window.tolerance;
  const make = (): DrivenSlider =>
    new DrivenSlider({ law, stiffness, damping }, drive, start, tolerance, events ? 2 * EVENTS_RUN : 1);
  const run = <T>(how: (slider: DrivenSlider) => T): T => {
    const slider = make();
    const result = how(slider);
    work.runs++;
    work.evaluations += slider.evaluations;
    return result;
  };
  const through = (steps?: Hint): Replay | undefined =>
    run((slider) => (slider.run(steps) ? replayOf(slider, law) : undefined));
  return ifSteadyStateExists(() => {
    if (!events) return (hint && through(hint)) ?? through();
    return run((slider) => {
      const cycle = settledCycle(slider, steady.slipRate, events);
      return cycle && replayOf(slider, law, { ...cycle, loadingRate: stiffness * steady.slipRate });
    });
  });
}

function replayOf(slider: DrivenSlider, law: FrictionLaw, cycles?: Cycle & { loadingRate: number }): Replay {
  const { trace, contact, offset } = slider;
  const y = new Float64Array(slider.size);
  return {
    mesh: cycles ? undefined : slider.mesh,
    offset,
    cycle: cycles,
    read({ time, share, ends }, withThickness) {
      const friction = new Float64Array(ends.length);
      const thickness = withThickness ? new Float64Array(ends.length) : undefined;
      for (let group = 0, k = 0; group < ends.length; group++) {
        for (let i = 0; i < y.length; i++) y[i] = 0;
        for (; k < ends[group]; k++) {
          if (cycles) {
            const [at, loaded] = cycles.align(time[k]);
            trace.gather(at, share[k], y);
            y[0] += share[k] * loaded * cycles.loadingRate;
          } else trace.gather(time[k], share[k], y);
        }
        friction[group] = y[0] / slider.normalStressOf(y);
        if (thickness) thickness[group] = thicknessAt(law, contact, slider.stateOf(y));
      }
      return { friction, thickness };
    },
  };
}
