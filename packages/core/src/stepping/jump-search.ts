import { SAFETY } from "./tuning.js";
export interface JumpSearchState {
  /** A jump lies within this time ahead, s. 0 if none is known. */
  within: number;
  /** A step across it may be this long, s. */
  crossing: number;
  /** The step that first met it, s. */
  cruise: number;
}

const noSearch = (): JumpSearchState => ({ within: 0, crossing: 0, cruise: 0 });

/**
 * Closes in on a jump of the rates by bisection. Error control alone does that badly: across a jump the error is of
 * first order, and it says nothing about the smooth steps on either side.
 */
export class JumpSearch {
  state: JumpSearchState = noSearch();

  /** The step to try after one that jumped, and whose error was so many times that allowed. */
  afterRejection(step: number, error: number): number {
    const { state } = this;
    state.within = step;
    state.crossing = (SAFETY.rejected * step) / error;
    state.cruise ||= step;
    return this.next();
  }

  /** The step to try after one that was accepted short of any jump, given what error control proposes. */
  afterApproach(step: number, proposal: number): number {
    const { state } = this;
    if (state.within === 0) return proposal;
    state.within -= step;
    return state.within > 0 ? this.next() : this.afterCrossing(step);
  }

  /** The step to try after one that had no solution. The search ends, or it would return to that step again and again. */
  afterFailure(step: number): number {
    this.state = noSearch();
    // With no error to go by, any firm cut serves. `TROUBLE` counts on this one.
    return 0.25 * step;
  }

  afterCrossing(step: number): number {
    const { cruise } = this.state;
    this.state = noSearch();
    // The steps of the search say nothing of what is possible beyond it, so go most of the way back to the step before it.
    return Math.max(1.3 * step, 0.7 * cruise);
  }

  private next(): number {
    const { within, crossing } = this.state;
    return within <= crossing ? crossing : within / 2;
  }
}
