import { type Contact, foldsBetween, LEAST_JUMP, Response } from "../friction/contact.js";
import { advancePoint } from "../friction/host.js";
import { steadyCoordinates } from "../friction/initial.js";
import type { FrictionLaw } from "../friction/law.js";
import { ifSteadyStateExists } from "../friction/steady.js";
import { atDefaultTemperature } from "../friction/temperature.js";
import { logRange } from "../numerics/interpolate.js";
import { analyzeStability, type StabilityOptions } from "./analyze.js";
import { equivalentParameters } from "./linearize.js";

/** Between events a point is left about as it would be by sliding at this share of the loading rate. */
const LOCKED = 0.02;
/** Once damping bears this share of the load, an event is well under way. */
const SEISMIC = 0.1;
const LOAD_STEP = 1.002;
const MOST_LOAD_STEPS = 500;
/** Rates that a well or a step of stress can drive a point through, m/s. */
const FORCED_RATES = [1e-6, 1e-3];
/** A run that loses more of its effective stress than this has other troubles. */
const MOST_UNCLAMPING = 0.9;

interface Probe extends StabilityOptions {
  /** Pa·s/m, for a remedy that names it. */
  rockImpedance?: number;
  /** The most that the surroundings take from the normal stress, Pa. Given only where they drive the point. */
  unclamping?: number;
}

interface Foresight {
  /** Why the law would have no solution. */
  cause?: string;
  /** Whether the slip rate would jump at a fold of τ(V). */
  jumps?: boolean;
}

/**
 * What the start of an event would bring, where sliding can be unstable. A rupture front raises the load faster than the
 * state can follow, so the load is raised here at frozen state.
 */
export function foresee(contact: Contact, probe: Probe): Foresight {
  const { rockImpedance, unclamping, ...point } = probe;
  const { law, slipRate, damping = 0, mass = 0 } = point;
  if (contact.singleRoot || damping === 0 || mass > 0) return {};
  const y = ifSteadyStateExists(() =>
    [slipRate, ...(unclamping === undefined ? [] : FORCED_RATES)].every(
      (rate) => analyzeStability({ ...point, slipRate: rate }).stable,
    )
      ? undefined
      : steadyCoordinates(law, contact, LOCKED * slipRate, point.normalStress),
  );
  if (!y) return {};
  const normalStress = point.normalStress - Math.min(unclamping ?? 0, MOST_UNCLAMPING * point.normalStress);
  const response = Object.assign(new Response(contact.size), { rockImpedance });
  contact.drive(LOCKED * slipRate, y, normalStress, response);
  let jumps = false;
  for (let step = 0, load = response.shearStress; step < MOST_LOAD_STEPS && response.solved; step++) {
    const { slipRate: before, branch } = response;
    if (damping * before > SEISMIC * load) break;
    load *= LOAD_STEP;
    contact.balance(load, damping, y, normalStress, branch, response);
    jumps ||=
      response.branch - branch > LEAST_JUMP &&
      foldsBetween({ contact, y, normalStress, damping }, before, response.slipRate);
  }
  return response.solved ? { jumps } : { cause: response.failure };
}

/** ρ·cp/2 from η = ρ·cs/2. */
export function rockImpedanceOf(damping: number, poissonRatio = 0.25): number {
  return damping * Math.sqrt((2 - 2 * poissonRatio) / (1 - 2 * poissonRatio));
}

/** In dc. The aging law needs ln(to/from) of them, which is 35 at most. */
const SLIPS = logRange(0.02, 60, 48);

/**
 * The full width at which a crack's stress drop just pays for the law's own fracture energy, 4·G·Gc/(π·Δτ²), in a jump between
 * two rates, m. For the aging law it is Rubin and Ampuero's 2·L∞. Undefined where the law does not weaken between them.
 */
export function crackWidth(
  law: FrictionLaw,
  from: number,
  to: number,
  normalStress: number,
  modulus: number,
): number | undefined {
  const [slow, fast] = [from, to].map((rate) => equivalentParameters(law, rate, normalStress).friction);
  const stressDrop = (slow - fast) * normalStress;
  const width = (4 * modulus * fractureEnergy(law, from, to, normalStress)) / (Math.PI * stressDrop ** 2);
  return stressDrop > 0 && width > 0 ? width : undefined;
}

/** ∫(τ − τss) dδ after a jump from steady sliding at one rate to another, as at a rupture front, J/m². */
export function fractureEnergy(law: FrictionLaw, from: number, to: number, normalStress: number): number {
  const { friction, dc } = equivalentParameters(law, to, normalStress);
  let state = atDefaultTemperature(law).steadyState(from, normalStress);
  let [slip, stress, energy] = [0, atDefaultTemperature(law).shearStress(to, state, normalStress), 0];
  for (const next of SLIPS) {
    const step = (next - slip) * dc;
    const point = advancePoint(law, { state, normalStress, slipRate: to, timeStep: step / to });
    energy += ((stress + point.shearStress) / 2 - friction * normalStress) * step;
    [slip, stress, state] = [next, point.shearStress, point.state];
  }
  return energy;
}
