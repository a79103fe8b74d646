import type { Point } from "../couplings/coupling.js";
import { type Contact, Response } from "../friction/contact.js";
import { type InitialCondition, startFrom, steadyCoordinates } from "../friction/initial.js";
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

/** With no initial condition, an unstable model starts in steady sliding this much slower than its loading. */
export const DISTURBANCE = 0.01;

/** A start this near to steady sliding is steady to the digits that people type. */
const EXACT = 1e-4;

/** Whether an initial condition, however it is put, is steady sliding at this rate. */
export function startsSteady(
  { law, contact, initialStress: normalStress }: Point,
  initial: InitialCondition,
  slipRate: number,
): boolean {
  if (Math.abs((initial.slipRate ?? slipRate) / slipRate - 1) > EXACT) return false;
  const matches = ifSteadyStateExists(() => {
    const { y, response } = startFrom(law, contact, initial, normalStress);
    return (
      Math.abs(response.slipRate / slipRate - 1) <= EXACT &&
      steadyCoordinates(law, contact, slipRate, normalStress).every(
        (value, j) => Math.abs(y[j] - value) <= EXACT * contact.scale(value, j),
      )
    );
  });
  return matches ?? false;
}

/** How a model starts. */
export interface ModelStart<Initial> {
  initial: Initial;
  disturbed?: boolean;
  /** On an equilibrium that is or may be unstable, and that nothing in the loading upsets. */
  balanced?: boolean;
  warning?: string;
}

const unstable = (steadiness: Steadiness): string =>
  `Steady sliding ${steadiness === "unstable" ? "is" : "may be"} unstable here`;

/** `start` says in words what `initial` is. */
export function disturbedStart<T>(initial: T, steadiness: Steadiness, start: string): ModelStart<T> {
  const warning = `${unstable(steadiness)}, and no initial condition is given, so the run starts slightly disturbed: ${start}. Set initial.slipRate to choose the start.`;
  return { initial, disturbed: true, warning };
}

export function balancedStart<T>(initial: T, steadiness: Steadiness): ModelStart<T> {
  const warning = `${unstable(steadiness)}, and the run starts exactly in it. It stays balanced until numerical error upsets it, so neither creep nor the time of the first event means anything. Leave out the initial condition, or start at another slipRate.`;
  return { initial, balanced: true, warning };
}
