// The constants of step control.

/** A step below this many seconds that also moves nothing by this share of the error allowed is going nowhere. */
export const SHORT_STEP = 1e-18;
export const SMALL_CHANGE = 1e-3;
/** A change of this size, on the scale of `tolerance`, is lost in rounding, so shorter steps would never reach a jump ahead. */
export const ROUNDING = 1e-12;
/** That jump is then crossed with up to this many times the error allowed. */
export const JUMP_ALLOWANCE = 100;
/** A Chebyshev step repays its stages, and its larger error, once accuracy would let explicit steps be this many times as long. */
export const WORTHWHILE = 6;
/** Explicit steps this near to their limit of stability are held by it. */
export const HELD = 0.7;

/** Short, since a step grows by `MOST_GROWTH` at little cost, while a long one could pass over a transient, s. */
export const FIRST_STEP = 1e-3;
/** The error's power law holds only near the step that measured it, so the next stays within these factors of that. */
export const MOST_GROWTH = 5;
export const MOST_CUT = 0.1;
/** Steps aim this far short of the error allowed, since a rejection wastes a whole step. */
export const SAFETY = { accepted: 0.9, rejected: 0.85 };
/** A step may be this much longer to land on a limit, which leaves no sliver before it. It is less than `SAFETY` takes off. */
export const STRETCH = 1.05;
/** A method with a wider region of stability is first tried with a step this many times longer, or it could show no gain. */
export const LEAP = 4;
/**
 * Fading by this at each attempt, `trouble` tends to the percentage of attempts that fail. Steps that creep up to a point of
 * no solution fail one in three: one is cut to a quarter, the next may not grow, and the third grows past the point again.
 */
export const TROUBLE = { fading: 0.99, most: 30 };
