/** Of the method's limit. It leaves room for the stiffness to grow between looks. */
const SHARE = 0.85;
/** Steps for which one look at the stiffness holds. A look costs about as much as a step. */
const LIFETIME = 12;
/** A step that has grown this much from a low has met other conditions, and calls for a new look. */
const REGROWTH = 8;

export interface StableStepState {
  /** Steps up to this length need no look, s. */
  longest: number;
  /** Steps left for which `longest` is known to be the limit itself. */
  life: number;
}

/**
 * Keeps explicit steps inside their region of stability. Error control alone lets them stray beyond it until the
 * stiffest mode has grown to the tolerance. That noise leaks into slow modes, which an instability can amplify 1e5 times.
 */
export class StableStep {
  state: StableStepState = { longest: 0, life: 0 };

  constructor(
    private readonly limit: number,
    private readonly stiffness: () => number,
  ) {}

  /** The step to take, given the one that error control proposes. */
  restrict(proposal: number): number {
    const { state } = this;
    if (state.life > 0) state.life--;
    if (proposal > state.longest && state.life === 0) {
      state.longest = (SHARE * this.limit) / this.stiffness();
      state.life = proposal > state.longest ? LIFETIME : 0;
    }
    state.longest = Math.min(state.longest, REGROWTH * proposal);
    return Math.min(proposal, state.longest);
  }
}
