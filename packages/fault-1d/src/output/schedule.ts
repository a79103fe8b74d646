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

  /** The next time that a step must land on. */
  get next(): number {
    const { times = [] } = this;
    const i = intervalOf(times, this.state.recordedAt);
    return [times[i], times[i + 1]].find((time) => time > this.state.recordedAt) ?? Number.POSITIVE_INFINITY;
  }

  /** Whether to record now, after so many more steps. Without given times, a `landmark` is always recorded. */
  due(time: number, steps: number, landmark: boolean): boolean {
    const { state } = this;
    state.stepsSince += steps;
    const wanted = this.times ? time >= this.next : landmark || state.stepsSince >= this.every;
    // Late in a long run, several steps can share one double.
    if (!wanted || time <= state.recordedAt) return false;
    state.recordedAt = time;
    state.stepsSince = 0;
    return true;
  }
}
