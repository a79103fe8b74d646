import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";

function logRate(speed: number, logAge: number, dc: number): number {
  return speed === 0 ? 0 : -(speed / dc) * (Math.log(speed / dc) + logAge);
}

/** Ruina's slip law: dθ/dt = −(Vθ/dc)·ln(Vθ/dc). State is θ, s. */
export function slipLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate, variant: 1 });
}
