import { type Contact, Response } from "../friction/contact.js";
import { ifSteadyStateExists } from "../friction/steady.js";
import type { Stability } from "../stability/analyze.js";

/** `marginal`: too near the boundary for an estimate to tell. `unknown`: there is no steady sliding to analyse. */
export type Steadiness = "stable" | "unstable" | "marginal" | "unknown";

/** What theory expects of a model under its last loading. */
export interface Prospect {
  steadiness: Steadiness;
  /** Whether `steadiness` is exact. An estimate yields to what the run shows. */
  exact: boolean;
  /** Whether it was started in exact steady sliding, and nothing has changed since. */
  balanced: boolean;
  /** Of small disturbances, 1/s and s. 0 where there is none, or it is not known. */
  growthRate: number;
  period: number;
  /** Roughly, until the load is enough to slide at the loading rate, s. */
  loadingTime: number;
  /** Roughly, from one event or surge to the next, or for a disturbance to fade, s. */
  cycleTime: number;
}

/** m/s */
const SEISMIC_RATE = 1;

/** An event drops the stress by about σ·(b − a)·ln(1 m/s / V), which the spring must make up. */
export function timeScales(
  found: Stability | undefined,
  { slipRate, normalStress, stiffness }: { slipRate: number; normalStress: number; stiffness: number },
): Pick<Prospect, "growthRate" | "period" | "cycleTime"> {
  if (!found) return { growthRate: 0, period: 0, cycleTime: 0 };
  const { a, b, growthRate, period } = found;
  const stressDrop = normalStress * (b - a) * Math.max(1, Math.log(SEISMIC_RATE / slipRate));
  const swing = Math.min(period ?? Infinity, (2 * Math.PI) / Math.abs(growthRate));
  return { growthRate, period: period ?? 0, cycleTime: Math.max(stressDrop / (stiffness * slipRate), swing) };
}

/** How far a stress falls short of what it takes to slide at this rate in this state, Pa. */
export function stressShortfall(
  contact: Contact,
  state: Float64Array,
  { slipRate, normalStress, stress }: { slipRate: number; normalStress: number; stress: number },
): number {
  const response = new Response(contact.size, false);
  ifSteadyStateExists(() => contact.drive(slipRate, state, normalStress, response));
  return Math.max(0, Math.sign(slipRate) * (response.shearStress - stress)) || 0;
}
