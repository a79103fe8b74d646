import { finite } from "../checks.js";
import { InputError, rounded, unlessUnsolved } from "../errors.js";
import { nearestRoot } from "../numerics/roots.js";
import { type Contact, encodeState, Response } from "./contact.js";
import { type FrictionLaw, type State, stateToList } from "./law.js";
import { hasSteadyState, NoSteadyState } from "./steady.js";
import { atDefaultTemperature } from "./temperature.js";

/**
 * `slipRate` alone is steady sliding. Any two of the three fix the third.
 * `state` alone is unloaded and at rest. With `slipRate: 0` too, it is at the yield stress.
 */
export interface InitialCondition {
  /** m/s */
  slipRate?: number;
  /** Frictional stress, without the damping term, Pa. */
  shearStress?: number;
  state?: State;
}

export interface Start {
  y: Float64Array;
  response: Response;
}

/** The state and response at the start. Throws an `InputError` when the law cannot be in such a condition. */
export function startFrom(
  law: FrictionLaw,
  contact: Contact,
  initial: InitialCondition,
  normalStress: number,
): Start {
  const { slipRate, shearStress, state } = initial;
  const response = new Response(contact.size);
  if (slipRate !== undefined) finite("initial.slipRate", slipRate);
  if (shearStress !== undefined) finite("initial.shearStress", shearStress);
  let y: Float64Array;
  if (state !== undefined) {
    if (slipRate !== undefined && shearStress !== undefined) {
      throw new InputError(
        "initial takes at most two of slipRate, shearStress and state: the law gives the third.",
      );
    }
    y = checkedState(contact, state, "initial.state");
  } else if (slipRate === undefined) {
    throw new InputError("initial needs slipRate or state.");
  } else if (shearStress === undefined) {
    y = steadyCoordinates(law, contact, slipRate, normalStress);
  } else {
    y = stateGiving(law, contact, slipRate, shearStress, normalStress);
  }
  contact.drive(slipRate ?? 0, y, normalStress, response);
  if (slipRate === undefined)
    contact.balance(shearStress ?? 0, 0, y, normalStress, response.branch, response);
  if (!response.solved) throw new InputError(`The initial condition is impossible: ${response.failure}`);
  return { y, response };
}

export function checkedState(contact: Contact, state: State, name: string): Float64Array {
  const values = stateToList(state);
  if (values.length !== contact.size) {
    throw new InputError(
      `${name} needs ${contact.size} value(s), one for each state variable, but has ${values.length}.`,
    );
  }
  const y = encodeState(contact, values);
  if (!y.every(Number.isFinite)) {
    throw new InputError(
      `${name} is ${state}, which this law does not allow. A contact age, like any positive state, must be above zero.`,
    );
  }
  return y;
}

export function steadyCoordinates(
  law: FrictionLaw,
  contact: Contact,
  slipRate: number,
  normalStress: number,
): Float64Array {
  const name = `The steady state at a slipRate of ${rounded(slipRate)} m/s`;
  if (!law.steadyState) throw new NoSteadyState();
  const steady = atDefaultTemperature(law).steadyState(Math.abs(slipRate), normalStress);
  if (stateToList(steady).some(Number.isNaN) && !hasSteadyState(law, normalStress)) throw new NoSteadyState();
  return checkedState(contact, steady, name);
}

function stateGiving(
  law: FrictionLaw,
  contact: Contact,
  slipRate: number,
  stress: number,
  normalStress: number,
): Float64Array {
  const response = new Response(contact.size);
  const speed = Math.abs(slipRate) || 1e-9;
  const steady = steadyCoordinates(law, contact, speed, normalStress);
  // First along the steady curve, which stays valid for any law; then off it, as dense gouge needs.
  const along = (t: number) => atDefaultTemperature(law).steadyState(speed * Math.exp(t), normalStress);
  const paths = [
    (t: number) => encodeState(contact, stateToList(along(t))),
    (t: number) => steady.map((value, j) => value + 2 * t * contact.scale(value, j)),
  ];
  for (const path of paths) {
    const driven = (t: number): number => {
      contact.drive(slipRate, path(t), normalStress, response);
      return Math.abs(response.shearStress / stress - 1) < 1e-15 ? 0 : response.shearStress - stress;
    };
    const excess = (t: number): number => unlessUnsolved(() => driven(t)) ?? Number.NaN;
    const root = nearestRoot(excess, 200);
    if (Math.abs(excess(root || 0)) <= 1e-8 * Math.abs(stress)) return path(root || 0);
  }
  contact.drive(slipRate, steady, normalStress, response);
  throw new InputError(
    `initial.shearStress: no state gives ${rounded(stress)} Pa at a slip rate of ${rounded(slipRate)} m/s. ` +
      `Steady sliding has ${rounded(response.shearStress, 6)} Pa; leave shearStress out to start from that.`,
  );
}
