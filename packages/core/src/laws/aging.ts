import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";

export function agingLogRate(speed: number, logAge: number, dc: number): number {
  return Math.exp(-logAge) - speed / dc;
}

/** Dieterich's aging law: dθ/dt = 1 − Vθ/dc. State is θ, s. */
export function agingLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate: agingLogRate, variant: 0 });
}
