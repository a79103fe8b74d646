import { type Contact, thicknessAt } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";
import { Summit, type SummitState } from "./event-detector.js";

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
  return { thicknessChange: thicknessAt(law, contact, to) - thicknessAt(law, contact, from) };
}

export interface FrictionLogState {
  peak: number;
  recent: SummitState;
}

/** Follows friction from step to step. */
export class FrictionLog {
  private readonly summit = new Summit();
  private peak = 0;

  get figures(): PointFigures {
    return { peakFriction: this.peak, finalFriction: this.summit.state.at(-1)?.value };
  }

  observe(time: number, friction: number, slipRate: number): void {
    const top = this.summit.observe(time, friction, Math.abs(slipRate));
    if (Math.abs(top) > Math.abs(this.peak)) this.peak = top;
  }

  save(): FrictionLogState {
    return { peak: this.peak, recent: this.summit.state };
  }

  restore({ peak, recent }: FrictionLogState): void {
    this.peak = peak;
    this.summit.state = recent;
  }
}
