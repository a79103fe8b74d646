import type { LawFactory } from "./description.js";
import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";
import { age, rateStateFactory } from "./rate-state-text.js";

function logRate(speed: number, logAge: number, dc: number): number {
  return speed === 0 ? 0 : -(speed / dc) * (Math.log(speed / dc) + logAge);
}

/** Ruina's slip law: dθ/dt = −(Vθ/dc)·ln(Vθ/dc). State is θ, s. */
export function slipLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate, variant: 1 });
}

export const slip: LawFactory = rateStateFactory(
  {
    head: `
name = "slip"
description = "Ruina's slip law: rate-and-state friction that evolves with slip alone"
source = "Ruina (1983); regularised as by Rice and Ben-Zion (1996)"`,
    state: age("-V*theta#/dc#*log(V*theta#/dc#)", "dc#/V"),
  },
  slipLaw,
);
