import { finite } from "../checks.js";
import { type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import {
  camClayStrainRate,
  type Flow,
  flowing,
  plasticStrainRate,
  plasticStrainRateDerivative,
} from "./flow.js";
import { consolidationPressure, forces, kineticPotential } from "./potentials.js";
import { blend, checked, deviator, inner, type Matrix3, norm, symmetric, trace } from "./tensor.js";

/** Ψ(D) = p0·tr D + ψ(tr D, ε̇p(D)), W/m³: for Cam-Clay, or for the given flow constraint. */
export function dissipationPotential(
  material: MaterialParameters,
  rate: Matrix3,
  state: number,
  flow?: Flow,
): number {
  const strainRate = flow
    ? plasticStrainRate(flow, rate)
    : camClayStrainRate(resolveMaterial(material).alpha, rate);
  return (
    consolidationPressure(material, state) * trace(rate) +
    kineticPotential(material, trace(rate), strainRate, state)
  );
}

/** f = Ψ(D) − σ·D, which the actual rate of deformation minimises, W/m³. */
export function dissipationFunction(
  material: MaterialParameters,
  rate: Matrix3,
  stress: Matrix3,
  state: number,
  flow?: Flow,
): number {
  return dissipationPotential(material, rate, state, flow) - inner(checked("stress", stress), rate);
}

/** σ(D) = ∂Ψ/∂D for any flow constraint, Pa. */
export function cauchyStress(
  material: MaterialParameters,
  rate: Matrix3,
  state: number,
  flow: Flow,
): number[][] {
  const normal = plasticStrainRateDerivative(flow, rate);
  const force = forces(resolveMaterial(material), trace(rate), plasticStrainRate(flow, rate), state);
  return blend(force.flow, normal, force.volumetric);
}

/** σ(D) of Cam-Clay in closed form, Pa. */
export function camClayStress(material: MaterialParameters, rate: Matrix3, state: number): number[][] {
  const resolved = resolveMaterial(material);
  const strainRate = flowing(camClayStrainRate(resolved.alpha, rate));
  const { volumetric, flow } = forces(resolved, trace(rate), strainRate, state);
  const mean = volumetric + (flow * trace(rate)) / (resolved.alpha ** 2 * strainRate);
  return blend((2 * flow) / (3 * strainRate), deviator(symmetric(rate)), mean);
}

/** p = tr σ/3, Pa. */
export function meanStress(stress: Matrix3): number {
  return trace(checked("stress", stress)) / 3;
}

/** q = √(3/2)·|σ′|, Pa. */
export function misesStress(stress: Matrix3): number {
  return Math.sqrt(1.5) * norm(deviator(checked("stress", stress)));
}

/** Terzaghi's σ + p·I: the part of a total stress that the grains carry, and that every function here means. */
export function effectiveStressTensor(totalStress: Matrix3, porePressure: number): number[][] {
  return blend(1, checked("totalStress", totalStress), finite("porePressure", porePressure));
}
