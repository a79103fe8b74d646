// How an outside stress varies in time.
import { firstAfter, intervalOf, linearRange } from "../numerics/interpolate.js";

/** 0 before its first time, straight between its points, and constant after the last. A time given twice is a jump. */
export class History {
  constructor(
    private readonly times: ArrayLike<number>,
    private readonly values: ArrayLike<number>,
  ) {}

  nextBreak(time: number): number {
    return firstAfter(this.times, time);
  }

  /** Just after this time. */
  line(time: number): { value: number; slope: number } {
    const { times, values } = this;
    const last = times.length - 1;
    if (time < times[0]) return { value: 0, slope: 0 };
    if (time >= times[last]) return { value: values[last], slope: 0 };
    const i = intervalOf(times, time);
    const slope = (values[i + 1] - values[i]) / (times[i + 1] - times[i]);
    return { value: values[i] + slope * (time - times[i]), slope };
  }

  jumpAt(time: number): number {
    const { times, values } = this;
    let first = intervalOf(times, time);
    if (times[first + 1] === time) first++;
    if (times[first] !== time) return 0;
    const after = values[first];
    while (times[first - 1] === time) first--;
    return after - (first === 0 ? 0 : values[first]);
  }

  /** Its least and greatest value up to this time. */
  range(until: number): [number, number] {
    const { times, values } = this;
    const { value } = this.line(until);
    let [least, most] = [Math.min(0, value), Math.max(0, value)];
    for (let i = 0; times[i] <= until; i++)
      [least, most] = [Math.min(least, values[i]), Math.max(most, values[i])];
    return [least, most];
  }

  /** Whether it is 0 up to this time. */
  restsUntil(time: number): boolean {
    const first = Array.prototype.findIndex.call(this.values, (value: number) => value !== 0);
    return first < 0 || this.times[Math.max(0, first - 1)] >= time;
  }
}

/** A stuck point has no rates that would show a rise to the error estimate, so steps land on this many parts of it. */
const PARTS_OF_RISE = 32;

/** exp((t − T)²/(t·(t − 2T))), as a function of t/T. It leaves 0 and reaches 1 with no slope. */
const risen = (u: number): number => (u <= 0 ? 0 : u >= 1 ? 1 : Math.exp((u - 1) ** 2 / (u * (u - 2))));

/** A step that grows smoothly from 0 to 1. As a history it is its outline, which serves for bounds and pictures. */
export class Rise extends History {
  constructor(
    private readonly start: number,
    private readonly duration: number,
  ) {
    const shares = linearRange(0, 1, PARTS_OF_RISE + 1);
    super(
      shares.map((u) => start + u * duration),
      shares.map(risen),
    );
  }

  value(time: number, remainder = 0): number {
    return risen((time - this.start + remainder) / this.duration);
  }

  slope(time: number, remainder = 0): number {
    const u = (time - this.start + remainder) / this.duration;
    return u <= 0 || u >= 1 ? 0 : (risen(u) * 2 * (1 - u)) / (u * (2 - u)) ** 2 / this.duration || 0;
  }
}

/** sin(2πt/period + phase). */
export class Sinusoid {
  constructor(
    readonly period: number,
    private readonly phase: number,
  ) {}

  value(time: number): number {
    return Math.sin(this.angle(time));
  }

  range(): [number, number] {
    return [-1, 1];
  }

  slope(time: number): number {
    return ((2 * Math.PI) / this.period) * Math.cos(this.angle(time));
  }

  private angle(time: number): number {
    return 2 * Math.PI * ((time % this.period) / this.period) + this.phase;
  }
}
