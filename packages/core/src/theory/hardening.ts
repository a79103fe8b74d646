import { InputError } from "../errors.js";
import type { Material } from "../laws/gouge-material.js";
import { centralSlope } from "../numerics/roots.js";

/**
 * A stored energy in place of the paper's exponential. It sets p0, and with it σ0 = −ã·p0. The material's
 * `preconsolidation` then only scales the viscous stress, and its `referenceStrain` the step of any differences.
 */
export interface StoredEnergy {
  /** Wp(θp), J/m³. It must fall as θp grows, so that p0 is a compression. */
  energy(state: number): number;
  /** p0 = dWp/dθp, Pa. Default: by differences, to about 1e-9. */
  pressure?(state: number): number;
}

/** Stress depends on θp only through p0, so any energy is the paper's own at another state. */
export interface Hardening {
  /** The θp at which the paper's energy has this one's p0. NaN where p0 is not a compression. */
  paperState(state: number): number;
  /** Its derivative. */
  slope(state: number): number;
  /** The relative error of traction at which Newton's method stops. It must lie above the rounding of p0. */
  tolerance: number;
}

export function hardeningOf(material: Material, own?: StoredEnergy): Hardening {
  if (own === undefined) return { paperState: (state) => state, slope: () => 1, tolerance: 1e-12 };
  if (typeof own?.energy !== "function" || !["function", "undefined"].includes(typeof own.pressure))
    throw new InputError("A stored energy is { energy, pressure }: functions of θp, the second optional.");
  const { referenceStrain, preconsolidation } = material;
  const step = 1e-2 * referenceStrain;
  const paperState = (state: number): number => {
    const pressure = own.pressure ? own.pressure(state) : centralSlope((at) => own.energy(at), state, step);
    const equivalent = -referenceStrain * Math.log((-2 * pressure) / preconsolidation);
    return Number.isFinite(equivalent) ? equivalent : Number.NaN;
  };
  return {
    paperState,
    slope: (state) => centralSlope(paperState, state, step),
    tolerance: own.pressure ? 1e-12 : 1e-10,
  };
}
