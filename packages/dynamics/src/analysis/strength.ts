// What it takes to make one cell slip, and how weak it can then become.

import type { InitialCondition } from "@gouge/core";
import {
  hasSteadyState,
  ifSteadyStateExists,
  Response,
  startFrom,
  steadyCoordinates,
} from "@gouge/core/internal";
import type { Cell } from "../cells/grid.js";

/** In Pa. */
export interface Strength {
  /** The shear stress at the start. */
  stress: number;
  /** Below this stress, it slips no faster than the creep rate. */
  static: number;
  /** What resists a sudden rupture. */
  peak: number;
  /** The least that sliding leaves. */
  residual: number;
}

export const SEISMIC_RATE = 1;
/** Each lowers friction by about 0.01. */
const WEAKENING_STEPS = 100;

/** At the least effective stress that the run brings. Undefined if the law cannot say. */
export function strengthOf(
  { law, contact, initialStress }: Cell,
  initial: InitialCondition,
  normalStress: number,
  creepRate: number,
): Strength | undefined {
  const response = new Response(contact.size);
  const stressAt = (slipRate: number, y: Float64Array): number => {
    contact.drive(slipRate, y, normalStress, response);
    return response.orThrow().shearStress;
  };
  /** For a law with no steady state. One that is still weakening at the end may lose everything. */
  const afterSliding = (from: Float64Array): number => {
    let [y, last] = [from, Infinity];
    for (let step = 0; step < WEAKENING_STEPS; step++) {
      const stress = stressAt(SEISMIC_RATE, y);
      const time = Math.min(...y.map((value, j) => contact.scale(value, j) / Math.abs(response.rates[j])));
      if (!Number.isFinite(time) || (stress === last && step > 1)) return stress;
      y = y.map((value, j) => value + time * response.rates[j]);
      last = stress;
    }
    return 0;
  };
  return ifSteadyStateExists(() => {
    const start = startFrom(law, contact, initial, initialStress);
    const steady = hasSteadyState(law, normalStress)
      ? [creepRate, Math.sqrt(creepRate * SEISMIC_RATE), SEISMIC_RATE].map((slipRate) =>
          stressAt(slipRate, steadyCoordinates(law, contact, slipRate, normalStress)),
        )
      : undefined;
    // A cell that starts weaker than steady sliding hardens as soon as it slips.
    const hardened = steady ? Math.min(...steady) : 0;
    return {
      stress: Math.abs(start.response.shearStress),
      static: Math.max(stressAt(creepRate, start.y), hardened),
      peak: Math.max(stressAt(SEISMIC_RATE, start.y), hardened),
      residual: Math.max(0, steady ? hardened : afterSliding(start.y)),
    };
  });
}
