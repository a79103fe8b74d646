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
