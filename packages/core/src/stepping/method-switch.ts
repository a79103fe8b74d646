/** Steps of the usual method between looks at the other, at first and at most. */
const SHORTEST_WAIT = 16;
const LONGEST_WAIT = 2048;
/** A look costs about as much as a step, so looks are this many times rarer while the other method could not pay. */
const RARER = 8;
/** The other method may fall behind by this many evaluations while its step grows. */
const ALLOWANCE = 360;
/** Stages that cross a yield stress give explicit steps an error that others lack. So after this many at the limit, those are tried regardless. */
const MOST_HELD = 4096;

export interface SwitchState {
  /** Whether the method for longer steps is in use. */
  implicit: boolean;
  wait: number;
  countdown: number;
  /** Work saved lately, and since the switch. */
  credit: number;
  profit: number;
  /** Steps since a look last found that stability did not hold them back. Checkpoints may lack it. */
  held?: number;
}

/**
 * Chooses, by their cost, between a usual method and one whose steps are dearer but may be far longer. That one is
 * tried when it could pay, and kept while it saves work. Each loss doubles the wait before the next try.
 */
export class MethodSwitch {
  state: SwitchState;

  constructor(switched: boolean) {
    this.state = { implicit: switched, wait: SHORTEST_WAIT, countdown: SHORTEST_WAIT, credit: 0, profit: 0 };
  }

  get switched(): boolean {
    return this.state.implicit;
  }

  /** After a step of the usual method. Returns whether it switches. */
  consider(isHeld: () => boolean, couldPay: () => boolean = () => true, promising = true): boolean {
    const { state } = this;
    state.held = (state.held ?? 0) + 1;
    state.countdown -= promising ? 1 : 1 / RARER;
    if (state.countdown > 0) return false;
    state.countdown = state.wait;
    if (!isHeld()) state.held = 0;
    if (state.held > 0 && (couldPay() || state.held > MOST_HELD))
      Object.assign(state, { implicit: true, credit: 0, profit: 0, held: 0 });
    return state.implicit;
  }

  /** After an attempt of the other method, which saved so many evaluations. Returns whether it switches back. */
  account(saved: number): boolean {
    const { state } = this;
    state.profit += saved;
    state.credit = Math.min(state.credit + saved, 4 * ALLOWANCE);
    if (state.credit > -ALLOWANCE) return false;
    this.switchBack();
    return true;
  }

  switchBack(): void {
    const { state } = this;
    state.implicit = false;
    state.wait = state.profit > 0 ? SHORTEST_WAIT : Math.min(2 * state.wait, LONGEST_WAIT);
    state.countdown = state.wait;
  }
}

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
