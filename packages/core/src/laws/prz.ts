import type { LawFactory } from "./description.js";
import { type PerState, type RateStateLaw, type RateStateParameters, rateStateLaw } from "./rate-state.js";
import { age, rateStateFactory } from "./rate-state-text.js";

function logRate(speed: number, logAge: number, dc: number): number {
  const theta = Math.exp(logAge);
  return 1 / theta - theta * (speed / (2 * dc)) ** 2;
}

/** The Perrin-Rice-Zheng law: dθ/dt = 1 − (Vθ/2dc)². State is θ, s. */
export function przLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw(parameters, { logRate, lengthFactor: 2, variant: 2 });
}

export const prz: LawFactory = rateStateFactory(
  {
    head: `
name = "prz"
description = "Rate-and-state friction that heals with time, and responds alike to steps up and down"
source = "Perrin, Rice and Zheng (1995)"`,
    length: "(2*dc#)",
    state: age("1 - (V*theta#/(2*dc#))^2", "2*dc#/V"),
  },
  przLaw,
);
