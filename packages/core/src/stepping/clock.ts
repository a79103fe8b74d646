/** Time as the sum of two doubles: near 1e11 s one double resolves only 1.5e-5 s, and steps are shorter. */
export class Clock {
  /** The nearest double to the time, s. */
  time = 0;
  /** What `time` leaves out, s. */
  remainder = 0;

  advance(step: number): void {
    // Knuth's error-free sum.
    const sum = this.time + step;
    const taken = sum - this.time;
    const lost = this.time - (sum - taken) + (step - taken) + this.remainder;
    this.time = sum + lost;
    this.remainder = lost - (this.time - sum);
  }

  set(time: number, remainder = 0): void {
    this.time = time;
    this.remainder = remainder;
  }

  until(time: number): number {
    return time - this.time - this.remainder;
  }
}
