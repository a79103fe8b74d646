// The library's own ways to make the rate-and-state laws. Their equations are in ../../shelf.
import { asList, positive } from "../checks.js";
import { InputError } from "../errors.js";
import type { FrictionLaw, State } from "../friction/law.js";
import { addLawWarnings, knownValues } from "../unknown-options.js";
import { shelf } from "./shelf.js";

/** One value, or a list with one for each state variable. */
export type PerState = number | readonly number[];

export interface RateStateParameters<B extends PerState = PerState> {
  /** Direct effect, above zero. */
  a: number;
  /** Evolution effect. May be zero or negative. */
  b: B;
  /** Characteristic slip, m. */
  dc: PerState;
  /** Steady friction at `v0`. Default 0.6. */
  f0?: number;
  /** Reference slip rate, m/s. Default 1e-6. */
  v0?: number;
}

export interface NagataParameters<B extends PerState = PerState> extends RateStateParameters<B> {
  /** Stress weakening, zero or above: one value for all state variables, or one for each. */
  c: PerState;
}

/** State is a number when `b` is, and a list when `b` is a list of several. */
export type RateStateLaw<B extends PerState> = FrictionLaw<B extends number ? number : State>;

/** Dieterich's aging law: dθ/dt = 1 − Vθ/dc. State is θ, s. */
export function agingLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("aging", parameters);
}

/** Ruina's slip law: dθ/dt = −(Vθ/dc)·ln(Vθ/dc). State is θ, s. */
export function slipLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("slip", parameters);
}

/** The Perrin-Rice-Zheng law: dθ/dt = 1 − (Vθ/2dc)². State is θ, s. */
export function przLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("prz", parameters);
}

/**
 * Nagata's law: dθ/dt = 1 − Vθ/dc − (c/b)·θ·df/dt.
 * State is ln θ + (c/b)·f, with θ in seconds, whose rate no longer holds df/dt.
 */
export function nagataLaw<B extends PerState>(parameters: NagataParameters<B>): RateStateLaw<B> {
  return rateStateLaw("nagata", parameters);
}

export function rateStateLaw<B extends PerState>(
  name: string,
  parameters: RateStateParameters<B>,
): RateStateLaw<B> {
  const [b, dc] = [parameters.b, parameters.dc].map((values) => asList(values).length);
  if (b === 0 || b !== dc)
    throw new InputError(`b and dc need one value for each state variable, but have ${b} and ${dc}.`);
  const source = shelf[name];
  const [values, warnings] = knownValues(parameters, source.names());
  return source.make({ ...values }, undefined, undefined, (law) => {
    // Friction does not depend on the normal stress, so any value will do, and the steady state needs none.
    const { shearStress, stateRate, steadyState } = law;
    law.shearStress = (slipRate, state, normalStress) => normalStress * shearStress(slipRate, state, 1);
    law.stateRate = (slipRate, state) => stateRate(slipRate, state, 1);
    law.steadyState = (slipRate) =>
      steadyState(positive("The slip rate of steady sliding", Math.abs(slipRate)), 1);
    addLawWarnings(law, warnings);
  }) as RateStateLaw<B>;
}
