import { type Material, type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import { flowing } from "./flow.js";
import { rateOfDeformation } from "./kinematics.js";
import { type Forces, forces, pressureOf } from "./potentials.js";
import { camClayStress, dissipationPotential } from "./stress.js";
import { matrix, type Vector3 } from "./tensor.js";

// A Cam-Clay layer. Its rates γ̇ = δ̇/h are the two shear rates, then the rate of dilation θ̇p.

/** ε̇p² = Σ weight·γ̇² */
export function flowWeights({ layerAlpha }: Material): number[] {
  return [1 / 3, 1 / 3, 1 / layerAlpha ** 2];
}

/** ε̇p = √(γ̇1²/3 + γ̇2²/3 + γ̇3²/ã²), 1/s. */
export function layerStrainRate(material: MaterialParameters, rates: Vector3): number {
  return Math.hypot(
    ...flowWeights(resolveMaterial(material)).map((weight, i) => Math.sqrt(weight) * rates[i]),
  );
}

/** Φ(γ̇), whose gradient is the traction, W/m³. */
export function layerPotential(material: MaterialParameters, rates: Vector3, state: number): number {
  return dissipationPotential(material, rateOfDeformation(rates, 1), state);
}

interface LayerFlow extends Forces {
  material: Material;
  strainRate: number;
  /** ∂ε̇p/∂γ̇ */
  normal: number[];
}

function flowOf(parameters: MaterialParameters, rates: Vector3, state: number): LayerFlow {
  const material = resolveMaterial(parameters);
  const strainRate = flowing(layerStrainRate(parameters, rates));
  const normal = flowWeights(material).map((weight, i) => (weight * rates[i]) / strainRate);
  return { material, strainRate, normal, ...forces(material, rates[2], strainRate, state) };
}

/** τ = σ·e3, Pa. The third component is −σn. */
export function tractions(material: MaterialParameters, rates: Vector3, state: number): number[] {
  const { normal, volumetric, flow } = flowOf(material, rates, state);
  return normal.map((value, i) => flow * value + (i === 2 ? volumetric : 0));
}

/** σ11 = σ22, Pa. */
export function lateralStress(material: MaterialParameters, rates: Vector3, state: number): number {
  return camClayStress(material, rateOfDeformation(rates, 1), state)[0][0];
}

/**
 * The σ that has this traction, Pa. A rigid layer leaves σ11 = σ22 free. It gets the value deepest inside the yield
 * surface, p = p0 + (ã/α)²·(σ33 − p0), which is also the limit of slow flow.
 */
export function layerStress(
  material: MaterialParameters,
  rates: Vector3,
  traction: Vector3,
  state: number,
): number[][] {
  if (rates.some((rate) => rate !== 0)) return camClayStress(material, rateOfDeformation(rates, 1), state);
  const resolved = resolveMaterial(material);
  const pressure = pressureOf(resolved, state);
  const mean = pressure + (resolved.layerAlpha / resolved.alpha) ** 2 * (traction[2] - pressure);
  const lateral = (3 * mean - traction[2]) / 2;
  return matrix((i, j) => (Math.max(i, j) === 2 ? traction[Math.min(i, j)] : i === j ? lateral : 0));
}

/** ∂τ/∂γ̇, the Hessian of Φ, in closed form, Pa·s. */
export function layerHessian(parameters: MaterialParameters, rates: Vector3, state: number): number[][] {
  const { material, strainRate, normal, flow } = flowOf(parameters, rates, state);
  const slopes = material.rate.slopes(strainRate);
  const pressure = pressureOf(material, state);
  const flowSlope =
    (pressure * rates[2] * (slopes.shiftSlope - slopes.shift)) / strainRate +
    material.strength * slopes.viscous;
  const weights = flowWeights(material);
  return matrix((i, j) => {
    const coupling = pressure * slopes.shift * ((i === 2 ? normal[j] : 0) + (j === 2 ? normal[i] : 0));
    const turning = (flow * ((i === j ? weights[i] : 0) - normal[i] * normal[j])) / strainRate;
    return coupling + flowSlope * normal[i] * normal[j] + turning;
  });
}

/** ∂τ/∂θp, Pa. All of τ but its viscous part is proportional to exp(−θp/θref). */
export function tractionStateSlope(material: MaterialParameters, rates: Vector3, state: number): number[] {
  const viscous = tractions(material, rates, Number.MAX_VALUE);
  const { referenceStrain } = resolveMaterial(material);
  return tractions(material, rates, state).map((value, i) => (viscous[i] - value) / referenceStrain);
}

/** The normal stress of a laterally confined layer that closes at this rate −γ̇3 > 0, positive in compression, Pa. */
export function oedometerStress(material: MaterialParameters, compactionRate: number, state: number): number {
  return -tractions(material, [0, 0, -compactionRate], state)[2];
}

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
