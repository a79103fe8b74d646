import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";

function logRate(speed: number, logAge: number, dc: number): number {
  const age = Math.exp(logAge);
  return 1 / age - age * (speed / (2 * dc)) ** 2;
}

/** The Perrin-Rice-Zheng law: dθ/dt = 1 − (Vθ/2dc)². State is θ, s. */
export function przLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate, lengthFactor: 2, variant: 2 });
}
