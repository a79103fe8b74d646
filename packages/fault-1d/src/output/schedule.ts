import { checkTimes, intervalOf, wholeNumber } from "@gouge/core/internal";

export interface ScheduleState {
  recordedAt: number;
  stepsSince: number;
}

/** When to record: at given times, or at every so many steps. */
export class Schedule {
  state: ScheduleState = { recordedAt: -1, stepsSince: 0 };
  private readonly times?: Float64Array;
  private readonly every: number;

  constructor(name: string, times: ArrayLike<number> | undefined, every: number, duration: number) {
    checkTimes(times, duration);
    this.times = times && Float64Array.from(times, (time) => Math.min(time, duration));
    this.every = wholeNumber(`${name}.every`, every, 1, 1e9);
  }

  /** The next of the given times. */
  get next(): number {
    const { times = [] } = this;
    const i = intervalOf(times, this.state.recordedAt);
    return [times[i], times[i + 1]].find((time) => time > this.state.recordedAt) ?? Number.POSITIVE_INFINITY;
  }

  dueByTime(time: number): boolean {
    if (time < this.next) return false;
    this.state.recordedAt = time;
    return true;
  }

  /** Without given times: whether to record now, after so many more steps. A `landmark` is always recorded. */
  dueByStep(time: number, steps: number, landmark: boolean): boolean {
    const { state } = this;
    state.stepsSince += steps;
    // Late in a long run, several steps can share one double.
    if (this.times || !(landmark || state.stepsSince >= this.every) || time <= state.recordedAt) return false;
    state.recordedAt = time;
    state.stepsSince = 0;
    return true;
  }
}
