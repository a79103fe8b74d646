import { nonNegative } from "../checks.js";
import { InputError } from "../errors.js";
import { agingLogRate } from "./aging.js";
import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";

export interface NagataParameters<B extends PerState = PerState> extends RateStateParameters<B> {
  /** Stress weakening, zero or above: one value for all state variables, or one for each. */
  c: PerState;
}

/**
 * Nagata's law: dθ/dt = 1 − Vθ/dc − (c/b)·θ·dμ/dt.
 * State is ln θ + (c/b)·μ, with θ in seconds, whose rate no longer holds dμ/dt.
 */
export function nagataLaw<B extends PerState>(parameters: NagataParameters<B>): RateStateLaw<B> {
  const b = [parameters.b].flat();
  const { c } = parameters;
  const weakening = (typeof c === "object" ? c : b.map(() => c)).map((value) => nonNegative("c", value));
  if (weakening.length !== b.length) {
    throw new InputError(`c needs one value, or one for each of the ${b.length} state variables.`);
  }
  if (b.some((value, j) => value === 0 && weakening[j] !== 0)) {
    throw new InputError("b cannot be zero in the Nagata law, which divides c by it. Use the aging law.");
  }
  return rateStateLaw(parameters, { logRate: agingLogRate, weakening, variant: 3 });
}
