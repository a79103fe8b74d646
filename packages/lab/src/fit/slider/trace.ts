import { intervalOf } from "@gouge/core/internal";

/** Variables through a run, as a cubic for each step. */
export class Trace {
  /** Of the start, and of the end of each step, s. */
  readonly times: number[];
  /** For each step and variable: its value at the start and at the end, and its two bends. */
  private readonly cubics: number[] = [];
  private latest = 0;

  constructor(
    private readonly size: number,
    start: number,
  ) {
    this.times = [start];
  }

  add(
    time: number,
    from: Float64Array,
    to: Float64Array,
    bends: { bend(which: number, i: number): number },
  ): void {
    this.times.push(time);
    for (let i = 0; i < this.size; i++) this.cubics.push(from[i], to[i], bends.bend(0, i), bends.bend(1, i));
  }

  /** At the end of a step. */
  after(step: number, variable: number): number {
    return this.cubics[4 * (step * this.size + variable) + 1];
  }

  /** Adds this share of the variables at a time to `sums`. It is quickest for times that rise. */
  gather(time: number, share: number, sums: Float64Array): void {
    const { times, cubics, size } = this;
    if (!(time >= times[this.latest] && time <= times[this.latest + 1]))
      this.latest = intervalOf(times, time);
    const step = this.latest;
    const x = Math.min(1, Math.max(0, (time - times[step]) / (times[step + 1] - times[step]) || 0));
    for (let i = 0, k = 4 * step * size; i < size; i++, k += 4)
      sums[i] +=
        share * (cubics[k] + x * (cubics[k + 1] - cubics[k] + (1 - x) * (cubics[k + 2] + x * cubics[k + 3])));
  }
}
