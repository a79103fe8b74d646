import { type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import { flowing } from "./flow.js";
import { layerHessian, layerStrainRate } from "./layer.js";
import { pressureOf } from "./potentials.js";
import type { Vector3 } from "./tensor.js";

/**
 * The paper's condition, 2φ″ − (ε̇φ̃″ + 2φ̃′)·m·exp(−θp/θref) ≥ 0 with m = θ̇p/(ã·ε̇), which for its own potentials
 * is η1/η2 ≥ m·exp(−θp/θref). It looks along one direction of flow only.
 */
export function meetsPaperConvexity(parameters: MaterialParameters, rates: Vector3, state: number): boolean {
  const material = resolveMaterial(parameters);
  const strainRate = flowing(layerStrainRate(parameters, rates));
  const { viscous, shift, shiftSlope } = material.rate.slopes(strainRate);
  const dilatancy = rates[2] / (material.layerAlpha * strainRate);
  return (
    viscous + ((shiftSlope + shift) * dilatancy * pressureOf(material, state)) / material.preconsolidation >=
    0
  );
}

/** The true test: whether the Hessian of Φ is positive definite, by its leading minors. */
export function isConvex(material: MaterialParameters, rates: Vector3, state: number): boolean {
  const [[a, b, c], [, d, e], [, , f]] = layerHessian(material, rates, state);
  return a > 0 && a * d > b * b && a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d) > 0;
}

/** dτ/dγ̇ along the direction of slip, at fixed normal stress and state, Pa·s. Where it is negative, τ falls with V. */
export function shearRateSlope(material: MaterialParameters, rates: Vector3, state: number): number {
  const [, [, shear, coupling], [, , normal]] = layerHessian(
    material,
    [0, Math.hypot(rates[0], rates[1]), rates[2]],
    state,
  );
  return shear - (coupling * coupling) / normal;
}
