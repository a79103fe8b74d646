import { positive } from "../checks.js";

/** What slider and fault events share. */
export interface SlipEvent {
  /** When the largest slip rate rose through the threshold, s. */
  time: number;
  /** Until it fell below a hundredth of the threshold, s. */
  duration: number;
  /** How long of that it was above the threshold, which leaves out afterslip, s. Release 0.1 did not store it. */
  timeAboveThreshold?: number;
  /** m/s */
  peakSlipRate: number;
  /** m. On a fault, the mean over the rupture. */
  slip: number;
  /** Fall of the frictional stress from onset to end, Pa. On a fault, the mean weighted by slip. */
  stressDrop: number;
  /** False if the run ended first. */
  complete: boolean;
  /** With tides: the phase of each at the onset, in degrees from its crest, and negative while it rises. */
  tidePhases?: number[];
  /** With heat: the work done against friction from onset to end, J/m². On a fault, the mean over the rupture. */
  frictionalWork?: number;
}

export interface DetectorState {
  active: boolean;
  /** The last observation. */
  time: number;
  speed: number;
  onset: number;
  end: number;
  /** Of the event so far, s. Missing if it began in a checkpoint of release 0.1. */
  timeAbove?: number;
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

  /** An event ends below this slip rate, m/s. */
  get endSpeed(): number {
    return END_FRACTION * this.threshold;
  }

  /** `peak` is the highest speed since the last observation, where that is known. */
  observe(time: number, speed: number, peak: number = speed): "start" | "end" | undefined {
    const { state, threshold } = this;
    let change: "start" | "end" | undefined;
    if (!state.active && speed >= threshold) {
      state.onset = this.crossing(threshold, time, speed);
      state.eventPeak = 0;
      state.timeAbove = 0;
      change = "start";
    } else if (state.active && speed < this.endSpeed) {
      change = "end";
    }
    if (state.timeAbove !== undefined && Math.max(speed, state.speed) >= threshold)
      state.timeAbove += this.timeAboveIn(time, speed);
    if (change) state.active = change === "start";
    state.end = change === "end" ? this.crossing(this.endSpeed, time, speed) : time;
    state.eventPeak = Math.max(state.eventPeak, peak);
    state.overallPeak = Math.max(state.overallPeak, peak);
    state.time = time;
    state.speed = speed;
    return change;
  }

  /** A quantity at the latest start or end, from its values before and after the step. */
  atCrossing(before: number, after: number): number {
    return after - (1 - this.fraction) * (after - before);
  }

  /** The event that is under way, or has just ended. */
  timing(): Pick<SlipEvent, "time" | "duration" | "timeAboveThreshold" | "peakSlipRate"> {
    const { onset, end, timeAbove, eventPeak } = this.state;
    return { time: onset, duration: end - onset, timeAboveThreshold: timeAbove, peakSlipRate: eventPeak };
  }

  /** Of a step that starts or ends above the threshold. */
  private timeAboveIn(time: number, speed: number): number {
    const { state: before, threshold } = this;
    if (Math.min(speed, before.speed) >= threshold) return time - before.time;
    const fraction = this.fractionTo(threshold, speed);
    return (speed >= threshold ? 1 - fraction : fraction) * (time - before.time);
  }

  private fractionTo(level: number, speed: number): number {
    const fraction = Math.log(level / this.state.speed) / Math.log(speed / this.state.speed);
    return fraction > 0 && fraction < 1 ? fraction : 1;
  }

  private crossing(level: number, time: number, speed: number): number {
    this.fraction = this.fractionTo(level, speed);
    return time - (1 - this.fraction) * (time - this.state.time);
  }
}
