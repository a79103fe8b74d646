import { positive } from "../checks.js";

/** What slider and fault events share. */
export interface SlipEvent {
  /** When the largest slip rate rose through the threshold, s. */
  time: number;
  /** Until it fell below a hundredth of the threshold, s. */
  duration: number;
  /** m/s */
  peakSlipRate: number;
  /** m. On a fault, the mean over the rupture. */
  slip: number;
  /** Fall of the frictional stress from onset to end, Pa. On a fault, the mean weighted by slip. */
  stressDrop: number;
  /** False if the run ended first. */
  complete: boolean;
}

export interface DetectorState {
  active: boolean;
  /** The last observation. */
  time: number;
  speed: number;
  onset: number;
  end: number;
  eventPeak: number;
  overallPeak: number;
}

/** With less hysteresis than this, one rupture is counted several times. */
const END_FRACTION = 0.01;

export class EventDetector {
  state: DetectorState = { active: false, time: 0, speed: 0, onset: 0, end: 0, eventPeak: 0, overallPeak: 0 };
  readonly threshold: number;
  /** How far through the last step the latest start or end came. */
  private fraction = 1;

  constructor(threshold = 1e-3) {
    this.threshold = positive("output.eventThreshold", threshold);
  }

  observe(time: number, speed: number): "start" | "end" | undefined {
    const { state, threshold } = this;
    let change: "start" | "end" | undefined;
    if (!state.active && speed >= threshold) {
      state.onset = this.crossing(threshold, time, speed);
      state.eventPeak = 0;
      change = "start";
    } else if (state.active && speed < END_FRACTION * threshold) {
      change = "end";
    }
    if (change) state.active = change === "start";
    state.end = change === "end" ? this.crossing(END_FRACTION * threshold, time, speed) : time;
    state.eventPeak = Math.max(state.eventPeak, speed);
    state.overallPeak = Math.max(state.overallPeak, speed);
    state.time = time;
    state.speed = speed;
    return change;
  }

  /** A quantity at the latest start or end, from its values before and after the step. */
  atCrossing(before: number, after: number): number {
    return after - (1 - this.fraction) * (after - before);
  }

  /** The event that is under way, or has just ended. */
  timing(): Pick<SlipEvent, "time" | "duration" | "peakSlipRate"> {
    const { onset, end, eventPeak } = this.state;
    return { time: onset, duration: end - onset, peakSlipRate: eventPeak };
  }

  private crossing(level: number, time: number, speed: number): number {
    const before = this.state;
    const fraction = Math.log(level / before.speed) / Math.log(speed / before.speed);
    this.fraction = fraction > 0 && fraction < 1 ? fraction : 1;
    return time - (1 - this.fraction) * (time - before.time);
  }
}
