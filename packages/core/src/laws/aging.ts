import type { LawFactory } from "./description.js";
import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";
import { age, rateStateFactory } from "./rate-state-text.js";

export function agingLogRate(speed: number, logAge: number, dc: number): number {
  return Math.exp(-logAge) - speed / dc;
}

/** Dieterich's aging law: dθ/dt = 1 − Vθ/dc. State is θ, s. */
export function agingLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate: agingLogRate, variant: 0 });
}

export const aging: LawFactory = rateStateFactory(
  {
    head: `
name = "aging"
description = "Dieterich's aging law: rate-and-state friction that heals with time"
source = "Dieterich (1979); Ruina (1983); regularised as by Rice and Ben-Zion (1996)"`,
    state: age("1 - V*theta#/dc#", "dc#/V"),
  },
  agingLaw,
);
