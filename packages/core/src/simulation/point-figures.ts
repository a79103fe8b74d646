import { type Contact, decodeState } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";

/** The headline figures of a slider or a laboratory test, taken from every step. */
export interface PointFigures {
  /** Of a slider or a shear test. The peak is the largest in size. */
  peakFriction?: number;
  finalFriction?: number;
  /** Since the start, m, where the law has a thickness. */
  thicknessChange?: number;
  /** Of an oedometer test: Pa, and the final 1 − h/h0. */
  peakNormalStress?: number;
  compaction?: number;
}

/** Between two states, given as the contact's coordinates. Nothing for a law with no thickness. */
export function thicknessChange(
  law: FrictionLaw,
  contact: Contact,
  from: Float64Array,
  to: Float64Array,
): PointFigures {
  if (!law.thickness) return {};
  return {
    thicknessChange: law.thickness(decodeState(contact, to)) - law.thickness(decodeState(contact, from)),
  };
}

export interface FrictionLogState {
  peak: number;
  /** The last two observations since the loading changed, as time and friction. */
  recent: [number, number][];
}

/** Follows friction from step to step. A smooth peak lies between steps, and is found by a parabola through three. */
export class FrictionLog {
  state: FrictionLogState = { peak: 0, recent: [] };

  get figures(): PointFigures {
    return { peakFriction: this.state.peak, finalFriction: this.state.recent.at(-1)?.[1] };
  }

  observe(time: number, friction: number): void {
    const { recent } = this.state;
    // A new stage is observed at the time at which the last one ended.
    if (time === recent.at(-1)?.[0]) recent.length = 0;
    recent.push([time, friction]);
    this.raise(friction);
    if (recent.length < 3) return;
    this.raise(summit(recent));
    recent.shift();
  }

  private raise(friction: number): void {
    if (Math.abs(friction) > Math.abs(this.state.peak)) this.state.peak = friction;
  }
}

/** Steps more unequal than this lie at a kink or a jump, where a parabola would overshoot. */
const EVEN_STEPS = 3;

function summit([[t0, f0], [t1, f1], [t2, f2]]: [number, number][]): number {
  const [before, after] = [t1 - t0, t2 - t1];
  const highest = Math.abs(f1) > Math.abs(f0) && Math.abs(f1) > Math.abs(f2);
  if (!highest || before > EVEN_STEPS * after || after > EVEN_STEPS * before) return f1;
  const [rise, fall] = [(f1 - f0) / before, (f2 - f1) / after];
  const curvature = (fall - rise) / (before + after);
  return f1 - (rise + curvature * before) ** 2 / (4 * curvature);
}
