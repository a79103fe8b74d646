import type { EventDetector } from "@gouge/core/internal";

/** Beyond this, steps grow little longer before stability holds them, and peaks begin to suffer. */
const MOST = 100;
/** Across a jump the error is of first order, and the peak of a cell's slip rate comes at once. */
const ACROSS_JUMP = { usual: 31, nearRecord: 14 };
/** For a step that could pass over the event's peak. */
const AT_RECORD = 3;
/** Of the lagging peak. Beyond it the event is still climbing, and any step may set its peak. */
const CLIMBING = 1.05;
/** Shares of the lagging peak from which one step could reach it: by a jump, or by a climb of at least this `growth`. */
const IN_REACH = { byJump: 0.85, byClimb: 0.94, growth: 1.03 };

/** Where a step ends. */
interface Rupturing {
  /** The fastest cell's ηV, over the scale of stress. */
  damped: number;
  /** Its slip rate over the event's highest, as that stood some ten steps ago. Not finite between events. */
  ofPeak: number;
  /** Its slip rate over that of the last step. */
  growth: number;
  jumped: boolean;
}

/**
 * How many times the usual error a step may make. A running rupture's errors only shift its front by a little time, so they
 * are measured against its own stress, ηV. Steps that set a new record, or climb steeply or jump near it, get less of that,
 * which resolves the peak rate. No theory fixes the numbers, which trade steps against the error of that peak.
 * The survey of random faults and the case `accuracy` of the benchmark measure the result.
 */
export function ruptureAllowance({ damped, ofPeak, growth, jumped }: Rupturing): number {
  if (!(ofPeak <= CLIMBING)) return 1;
  // It vanishes with ηV, so slow slip gets none, and reaches `MOST` where ηV is 2.7 times the scale of stress.
  const usual = 1 + Math.min(MOST, 10 * damped * (1 + damped));
  if (jumped)
    return Math.min(
      usual,
      ofPeak > 1 ? AT_RECORD : ofPeak > IN_REACH.byJump ? ACROSS_JUMP.nearRecord : ACROSS_JUMP.usual,
    );
  return ofPeak > IN_REACH.byClimb && growth > IN_REACH.growth ? Math.min(usual, AT_RECORD) : usual;
}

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
