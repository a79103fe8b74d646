import { advancePoint } from "../friction/host.js";
import type { FrictionLaw } from "../friction/law.js";
import { atDefaultTemperature } from "../friction/temperature.js";
import { logRange } from "../numerics/interpolate.js";
import { equivalentParameters } from "./linearize.js";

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
