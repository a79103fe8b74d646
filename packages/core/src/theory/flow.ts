import { positive } from "../checks.js";
import { InputError } from "../errors.js";
import { nearestRoot } from "../numerics/roots.js";
import {
  blend,
  checked,
  deviator,
  IDENTITY,
  inner,
  type Matrix3,
  matrix,
  norm,
  rotated,
  symmetric,
  trace,
  transpose,
} from "./tensor.js";

/** The constraint g(M) = 0 on the direction M of plastic flow. g must be negative inside a closed surface around 0. */
export interface FlowConstraint {
  g(direction: Matrix3): number;
  /** ∂g/∂M. Default: by differences. */
  gradient?(direction: Matrix3): Matrix3;
}

export interface Flow {
  constraint: FlowConstraint;
  /** The elastic rotation, which matters if the constraint is anisotropic. Default: none. */
  rotation?: Matrix3;
}

/** g = (tr M)²/α² + ⅔·|M′|² − 1 */
export function camClayConstraint(alpha: number): FlowConstraint {
  positive("alpha", alpha);
  return {
    g: (direction) => camClayStrainRate(alpha, direction) ** 2 - 1,
    gradient: (direction) => blend(4 / 3, deviator(direction), (2 * trace(direction)) / alpha ** 2),
  };
}

/** ε̇p = √((tr D)²/α² + ⅔·|D′|²), 1/s. */
export function camClayStrainRate(alpha: number, rate: Matrix3): number {
  const d = symmetric(checked("The rate of deformation", rate));
  return Math.hypot(trace(d) / positive("alpha", alpha), Math.sqrt(2 / 3) * norm(deviator(d)));
}

/** The ε̇p with g(Reᵀ·(D/ε̇p)·Re) = 0, 1/s. */
export function plasticStrainRate({ constraint, rotation = IDENTITY }: Flow, rate: Matrix3): number {
  const d = unrotated(rate, rotation);
  const size = norm(d);
  if (size === 0) return 0;
  const root = nearestRoot((log) => constraint.g(blend(Math.exp(-log) / size, d)), 40);
  if (Number.isNaN(root))
    throw new InputError(
      "The flow constraint allows no flow along this rate of deformation: g(M) is never zero in its direction.",
    );
  return size * Math.exp(root);
}

/** ∂ε̇p/∂D = ε̇p·N/(N·D), with N = Re·(∂g/∂M)·Reᵀ. */
export function plasticStrainRateDerivative(flow: Flow, rate: Matrix3): number[][] {
  const { constraint, rotation = IDENTITY } = flow;
  const strainRate = flowing(plasticStrainRate(flow, rate));
  const direction = blend(1 / strainRate, unrotated(rate, rotation));
  const normal = symmetric(constraint.gradient?.(direction) ?? gradientOf(constraint, direction));
  return blend(1 / inner(normal, direction), rotated(rotation, normal));
}

export function flowing(strainRate: number): number {
  if (strainRate > 0) return strainRate;
  throw new InputError(
    "With no deformation the stress is not unique: it is anywhere in the elastic domain. Use isElastic there.",
  );
}

function unrotated(rate: Matrix3, rotation: Matrix3): number[][] {
  return rotated(
    transpose(checked("rotation", rotation)),
    symmetric(checked("The rate of deformation", rate)),
  );
}

function gradientOf(constraint: FlowConstraint, direction: Matrix3): number[][] {
  const step = 1e-5 * norm(direction);
  return matrix((i, j) => {
    const unit = symmetric(matrix((p, q) => Number(p === i && q === j)));
    return (
      (constraint.g(blend(1, direction, step, unit)) - constraint.g(blend(1, direction, -step, unit))) /
      (2 * step)
    );
  });
}
