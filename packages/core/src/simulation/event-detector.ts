import { positive, wholeNumber } from "../checks.js";

/** What slider and fault events share. */
export interface SlipEvent {
  /** When the largest slip rate rose through the threshold, s. */
  time: number;
  /** Until it fell below a hundredth of the threshold, or to the loading rate if that is faster, s. */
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
  /** ∫(τ − τmin)·d(slip) up to the slip at which τ is least, J/m². On a fault, this and the next three are means over its cells. */
  breakdownWork?: number;
  /** How long a point slips faster than the threshold, s. */
  riseTime?: number;
  /** The strain energy released less the work against friction, J/m². */
  radiatedEnergy?: number;
  /** For a law with a thickness: its greatest rise since the onset, m. */
  dilation?: number;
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

/** The slip rates at which an event starts and ends, m/s. */
export interface EventLevels {
  threshold: number;
  endSpeed: number;
  /** Whether the loading sets the second. */
  raised: boolean;
}

/** `sustained` is the slip rate that the loading alone keeps up. No event starts below that, and none need fall further to end. */
export function eventLevels(given = 1e-3, sustained = 0): EventLevels {
  const threshold = positive("output.eventThreshold", given) > sustained ? given : 2 * sustained;
  return {
    threshold,
    endSpeed: Math.max(END_FRACTION * threshold, sustained),
    raised: sustained > END_FRACTION * threshold,
  };
}

/** The count of events at which a run ends. */
export function eventLimit(stopAfterEvents: number | undefined): number {
  return stopAfterEvents === undefined
    ? Number.POSITIVE_INFINITY
    : wholeNumber("stopAfterEvents", stopAfterEvents, 1, 1e9);
}

/** The share of a step spent above a level, for a speed that changes exponentially, or linearly to or from rest. */
export function shareAbove(level: number, before: number, after: number): number {
  if (before >= level === after >= level) return after >= level ? 1 : 0;
  const [slower, faster] = [Math.min(before, after), Math.max(before, after)];
  return slower > 0 ? Math.log(faster / level) / Math.log(faster / slower) : 1 - level / faster;
}

export class EventDetector {
  state: DetectorState = { active: false, time: 0, speed: 0, onset: 0, end: 0, eventPeak: 0, overallPeak: 0 };
  /** How far through the last step the latest start or end came. */
  private fraction = 1;

  constructor(public levels: EventLevels) {}

  /** `peak` is the highest speed since the last observation, where that is known. */
  observe(time: number, speed: number, peak: number = speed): "start" | "end" | undefined {
    const { state } = this;
    const { threshold, endSpeed } = this.levels;
    let change: "start" | "end" | undefined;
    // Slip that is still slowing after fast loading has not risen through the threshold.
    if (!state.active && speed >= threshold && state.speed < threshold) {
      state.onset = this.crossing(threshold, time, speed);
      state.eventPeak = 0;
      state.timeAbove = 0;
      change = "start";
    } else if (state.active && speed < endSpeed) {
      change = "end";
    }
    if (state.timeAbove !== undefined && Math.max(speed, state.speed) >= threshold)
      state.timeAbove += this.timeAboveIn(time, speed);
    if (change) state.active = change === "start";
    state.end = change === "end" ? this.crossing(endSpeed, time, speed) : time;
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
    const { state: before } = this;
    const { threshold } = this.levels;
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

interface Sample {
  time: number;
  value: number;
  speed: number;
}

/** The last two samples since the loading changed. */
export type SummitState = Sample[];

/** Steps more unequal than this lie at a kink, and a slip rate that changes more has jumped. A parabola would overshoot. */
const EVEN_STEPS = 5;
const SMOOTH_SPEED = 2;

const alike = (a: number, b: number, factor: number): boolean => a < factor * b && b < factor * a;

/** Finds the smooth peaks of a quantity, which lie between steps, so that they do not depend on where steps fall. */
export class Summit {
  state: SummitState = [];

  /** Takes an accepted step. Returns its value, or the top of a parabola through the last three if they enclose a peak. */
  observe(time: number, value: number, speed: number): number {
    const { state } = this;
    // A new stage is observed at the time at which the last one ended.
    if (time === state.at(-1)?.time) state.length = 0;
    const last = { time, value, speed };
    if (state.push(last) < 3) return value;
    const [first, middle] = [state.shift() as Sample, state[0]];
    if (!(Math.abs(middle.value) > Math.max(Math.abs(first.value), Math.abs(value)))) return value;
    const [before, after] = [middle.time - first.time, time - middle.time];
    const smooth = [first, last].every((other) => alike(other.speed, middle.speed, SMOOTH_SPEED));
    if (!smooth || !alike(before, after, EVEN_STEPS)) return value;
    const [rise, fall] = [(middle.value - first.value) / before, (value - middle.value) / after];
    const curvature = (fall - rise) / (before + after);
    return middle.value - (rise + curvature * before) ** 2 / (4 * curvature);
  }
}
