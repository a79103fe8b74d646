import { nonNegative } from "../checks.js";
import { InputError, rounded } from "../errors.js";
import { type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import { linearRange } from "../numerics/interpolate.js";
import { type Flow, plasticStrainRate, plasticStrainRateDerivative } from "./flow.js";
import { consolidationPressure, layerAlpha, yieldStress } from "./potentials.js";
import { meanStress, misesStress } from "./stress.js";
import { blend, checked, inner, type Matrix3, norm, symmetric } from "./tensor.js";

/** √(α²·(p − p0)² + q²) − σ0, Pa: zero on the yield surface and negative inside. With `flow`, the same for that constraint. */
export function yieldFunction(
  material: MaterialParameters,
  stress: Matrix3,
  state: number,
  flow?: Flow,
): number {
  const relative = blend(1, symmetric(checked("stress", stress)), -consolidationPressure(material, state));
  const driving = flow
    ? greatestWork(flow, relative)
    : Math.hypot(resolveMaterial(material).alpha * meanStress(relative), misesStress(relative));
  return driving - yieldStress(material, state);
}

/** Whether the stress lies in the elastic domain ∂Ψ(0), where nothing deforms. */
export function isElastic(
  material: MaterialParameters,
  stress: Matrix3,
  state: number,
  flow?: Flow,
): boolean {
  return yieldFunction(material, stress, state, flow) <= 0;
}

/** The largest S·M over the allowed directions M, by ascent. A convex constraint has only one maximum. */
function greatestWork(flow: Flow, relative: Matrix3): number {
  const size = norm(relative);
  if (size === 0) return 0;
  const allowed = (rate: Matrix3): Matrix3 => blend(1 / plasticStrainRate(flow, rate), rate);
  let direction = allowed(relative);
  let work = inner(relative, direction);
  for (let iteration = 0, step = 0.5; iteration < 500 && step > 1e-6; iteration++) {
    const uphill = blend(1, relative, -work, plasticStrainRateDerivative(flow, direction));
    const trial = allowed(blend(1, direction, (step * norm(direction)) / size, uphill));
    const better = inner(relative, trial) > work;
    if (better) [direction, work] = [trial, inner(relative, trial)];
    step *= better ? 1.2 : 0.4;
  }
  return work;
}

/** Points along the yield ellipse, for q ≥ 0, Pa. */
export function yieldEllipse(
  material: MaterialParameters,
  state: number,
  points = 101,
): { p: number[]; q: number[] } {
  const [center, height] = [consolidationPressure(material, state), yieldStress(material, state)];
  const { alpha } = resolveMaterial(material);
  const angles = linearRange(0, Math.PI, points);
  return {
    p: angles.map((angle) => center + (height / alpha) * Math.cos(angle)),
    q: angles.map((angle) => height * Math.sin(angle)),
  };
}

/** q = −ã·p: the crowns of all the ellipses, where flow keeps the volume, Pa. */
export function criticalStateLine(material: MaterialParameters, meanStress: number): number {
  return -layerAlpha(material) * meanStress;
}

/** The τ with 3τ² + ã·σn·(ã·σn − 2σ0) = 0, Pa. σn is positive in compression. */
export function shearYieldStress(material: MaterialParameters, normalStress: number, state: number): number {
  const limit = -2 * consolidationPressure(material, state);
  if (nonNegative("normalStress", normalStress) > limit * (1 + 1e-12)) {
    throw new InputError(
      `A normalStress of ${rounded(normalStress)} Pa is beyond the yield surface, which ends at ${rounded(limit)} Pa: the layer compacts with no shear.`,
    );
  }
  return layerAlpha(material) * Math.sqrt(Math.max(0, normalStress * (limit - normalStress)) / 3);
}
