import { positive } from "../checks.js";
import {
  blend,
  IDENTITY,
  type Matrix3,
  matrix,
  norm,
  product,
  symmetric,
  transpose,
  type Vector3,
} from "./tensor.js";

/** F = I + (δ/h0)⊗e3, for the jump δ in displacement across the layer. */
export function deformationGradient(jump: Vector3, initialThickness: number): number[][] {
  return blend(1, velocityGradient(jump, initialThickness), 1);
}

/** L = (δ̇/h)⊗e3, with the present thickness. */
export function velocityGradient(jumpRate: Vector3, thickness: number): number[][] {
  positive("thickness", thickness);
  return matrix((i, j) => (j === 2 ? jumpRate[i] / thickness : 0));
}

/** D = sym L */
export function rateOfDeformation(jumpRate: Vector3, thickness: number): number[][] {
  return symmetric(velocityGradient(jumpRate, thickness));
}

/** W = skew L */
export function spin(jumpRate: Vector3, thickness: number): number[][] {
  const gradient = velocityGradient(jumpRate, thickness);
  return blend(0.5, gradient, -0.5, transpose(gradient));
}

/**
 * Re from Ṙe = W·Re, along straight pieces from δ = 0 through the given jumps. The paper's exp(∫W dt) is this for
 * one direction of slip. Where the direction turns, spins do not commute and the pieces must be multiplied in order.
 */
export function elasticRotation(jumps: readonly Vector3[], initialThickness: number): number[][] {
  let rotation = blend(1, IDENTITY);
  jumps.forEach((jump, i) => {
    const from = jumps[i - 1] ?? [0, 0, 0];
    const change = jump.map((value, axis) => value - from[axis]);
    const thickness = initialThickness + from[2];
    // ∫dt/h over the piece is one over the logarithmic mean of its thicknesses.
    const mean = change[2] === 0 ? thickness : change[2] / Math.log1p(change[2] / thickness);
    rotation = product(exponential(spin(change, mean)), rotation);
  });
  return rotation;
}

/** Rodrigues' formula, for a skew matrix. */
function exponential(skew: Matrix3): Matrix3 {
  const angle = norm(skew) / Math.SQRT2;
  if (angle === 0) return IDENTITY;
  return blend(
    1,
    blend(Math.sin(angle) / angle, skew, 2 * (Math.sin(angle / 2) / angle) ** 2, product(skew, skew)),
    1,
  );
}

/** h = h0·exp θp, m. */
export function layerThickness(initialThickness: number, state: number): number {
  return positive("initialThickness", initialThickness) * Math.exp(state);
}

/** θp = ln(h/h0) = ln det F */
export function volumetricStrain(initialThickness: number, thickness: number): number {
  return Math.log(positive("thickness", thickness) / positive("initialThickness", initialThickness));
}
