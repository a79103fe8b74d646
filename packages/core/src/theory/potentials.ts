import { finite, nonNegative } from "../checks.js";
import {
  consolidation,
  type Material,
  type MaterialParameters,
  resolveMaterial,
} from "../laws/gouge-material.js";

/** ã = α/√(1 + 4α²/9). The rate-independent friction is ã/√3. */
export function layerAlpha(material: MaterialParameters): number {
  return resolveMaterial(material).layerAlpha;
}

/** p0 = (pc/2)·exp(−θp/θref), Pa. Negative, since tension is positive. */
export function consolidationPressure(material: MaterialParameters, state: number): number {
  return pressureOf(resolveMaterial(material), state);
}

/** σ0 = −ã·p0, Pa. */
export function yieldStress(material: MaterialParameters, state: number): number {
  return -layerAlpha(material) * consolidationPressure(material, state);
}

/** Wp, whose derivative is p0, J/m³. It vanishes as the material dilates without bound. */
export function storedEnergy(material: MaterialParameters, state: number): number {
  return -resolveMaterial(material).referenceStrain * consolidationPressure(material, state);
}

/** ψ = σ0·ε̇ + p0·φ̃(ε̇)·θ̇p + σc·φ(ε̇), W/m³. */
export function kineticPotential(
  material: MaterialParameters,
  dilationRate: number,
  strainRate: number,
  state: number,
): number {
  const resolved = resolveMaterial(material);
  const { shift } = resolved.rate.terms(nonNegative("strainRate", strainRate));
  const pressure = pressureOf(resolved, state);
  return (
    pressure * (shift * dilationRate - resolved.layerAlpha * strainRate) +
    resolved.strength * resolved.rate.potential(strainRate)
  );
}

export function pressureOf(material: Material, state: number): number {
  return -material.preconsolidation * consolidation(material, finite("state", state));
}

/** The two stresses that every result is made of, Pa. */
export interface Forces {
  /** p0 + ∂ψ/∂θ̇p */
  volumetric: number;
  /** ∂ψ/∂ε̇ */
  flow: number;
}

export function forces(material: Material, dilationRate: number, strainRate: number, state: number): Forces {
  const { viscous, shift, shiftSlope } = material.rate.terms(strainRate);
  const pressure = pressureOf(material, state);
  return {
    volumetric: pressure * (1 + shift),
    flow:
      pressure * ((shiftSlope * dilationRate) / strainRate - material.layerAlpha) +
      material.strength * viscous,
  };
}
