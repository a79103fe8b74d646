/** Beyond this, steps grow little longer before stability holds them, and peaks begin to suffer. */
const MOST = 100;
/** Across a jump the error is of first order, and the peak of a cell's slip rate comes at once. */
const ACROSS_JUMP = { usual: 31, nearRecord: 14 };
/** For a step that could pass over the event's peak. */
const AT_RECORD = 3;

/** Where a step ends. */
export interface Rupturing {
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
 * which resolves the peak rate. The survey of random faults and the case `accuracy` of the benchmark measure the result.
 */
export function ruptureAllowance({ damped, ofPeak, growth, jumped }: Rupturing): number {
  if (!(ofPeak <= 1.05)) return 1;
  const usual = 1 + Math.min(MOST, 10 * damped * (1 + damped));
  if (jumped)
    return Math.min(
      usual,
      ofPeak > 1 ? AT_RECORD : ofPeak > 0.85 ? ACROSS_JUMP.nearRecord : ACROSS_JUMP.usual,
    );
  return ofPeak > 0.94 && growth > 1.03 ? Math.min(usual, AT_RECORD) : usual;
}
