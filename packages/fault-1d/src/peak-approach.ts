import type { EventDetector } from "@gouge/core/internal";

/** Steps are cut to this share, which divides the error of the peak by 9. */
const SHORTER = 1 / 3;
/** A long climb is smooth, so the cut fades by this factor at each step. */
const FADING = 1.1;
/** A climb of less than this share in a step cannot hide a much higher peak. */
const STEEP = 0.01;
/** A decline within this factor of the rate that ends an event could pass it between two steps, and turn back. */
const NEAR_END = 1.05;

export interface PeakApproachState {
  /** The fastest slip rate at the last step, m/s. */
  speed: number;
  /** Its mean rate of change over that step, m/s². */
  slope: number;
  /** On the next step, s. 0 if there is none. */
  limit: number;
}

/** A peak slip rate is the largest at any step. So steps are shorter while a climb that will set a record levels off, and while a decline nears the end of an event. */
export class PeakApproach {
  state: PeakApproachState = { speed: 0, slope: 0, limit: 0 };

  /** s */
  get longestStep(): number {
    return this.state.limit || Number.POSITIVE_INFINITY;
  }

  /** After each step. */
  observe(step: number, detector: EventDetector): void {
    const { active, speed, eventPeak } = detector.state;
    const last = this.state;
    const slope = (speed - last.speed) / step;
    const limit = last.limit ? FADING * last.limit : SHORTER * step;
    const levelling = slope < last.slope && slope * step > (last.limit ? 0 : STEEP * speed);
    const nearPeak = levelling && speed + (slope * limit) / SHORTER > eventPeak;
    const nearEnd = slope < 0 && speed < NEAR_END * detector.levels.endSpeed;
    this.state = { speed, slope, limit: active && (nearPeak || nearEnd) ? limit : 0 };
  }
}
