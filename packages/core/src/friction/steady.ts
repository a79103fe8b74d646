import { InputError, SimulationError, unless, unlessUnsolved } from "../errors.js";
import { type FrictionLaw, type State, stateToList } from "./law.js";
import { atDefaultTemperature } from "./temperature.js";

/** Steady sliding was asked of a law, such as slip weakening, that never reaches it. */
export class NoSteadyState extends InputError {
  constructor(consequence = "so it must start from a given state. Set initial.state") {
    super(`The law has no steady state, ${consequence}.`);
  }
}

/** Undefined where the law has none: it leaves the function out, returns what is not finite, or throws. */
export function steadyOrNone(law: FrictionLaw, slipRate: number, normalStress: number): State | undefined {
  const steady = unless([NoSteadyState, SimulationError], () =>
    atDefaultTemperature(law).steadyState?.(slipRate, normalStress),
  );
  return steady !== undefined && stateToList(steady).every(Number.isFinite) ? steady : undefined;
}

/** A laboratory's, a plate's and an earthquake's, m/s. */
export const TYPICAL_RATES = [1e-6, 1e-9, 1e-2];

export function hasSteadyState(law: FrictionLaw, normalStress: number): boolean {
  return TYPICAL_RATES.some((slipRate) => steadyOrNone(law, slipRate, normalStress) !== undefined);
}

/** The result of an analysis of steady sliding, or undefined for a law that has none there. */
export function ifSteadyStateExists<T>(analyze: () => T): T | undefined {
  return unless([InputError, SimulationError], analyze);
}

/** Undefined where the law has no solution. */
export function steadyFriction(law: FrictionLaw, slipRate: number, normalStress: number): number | undefined {
  const state = steadyOrNone(law, slipRate, normalStress);
  if (state === undefined) return undefined;
  return unlessUnsolved(
    () => atDefaultTemperature(law).shearStress(slipRate, state, normalStress) / normalStress,
  );
}
