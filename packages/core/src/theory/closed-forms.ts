// Simple shear at a constant slip rate and normal stress, with ε̇ = V/(√3·h0), s = σ0/σc and n = σn/|pc|.

import { finite, nonNegative, positive } from "../checks.js";
import type { GougeParameters } from "../laws/built-in.js";
import { consolidation, type Material, resolveMaterial } from "../laws/gouge-material.js";
import type { RateTerms } from "../laws/rate-sensitivity.js";
import { bracketedRoot } from "../numerics/roots.js";

export interface Shearing {
  /** m/s */
  slipRate: number;
  /** Positive in compression, Pa. */
  normalStress: number;
}

export interface Transient {
  /** θp */
  state: number;
  /** m */
  thickness: number;
  /** Pa */
  shearStress: number;
}

interface Window {
  material: Material;
  terms: RateTerms;
  n: number;
  /** s at the critical state, and δ2c. */
  steady: number;
  distance: number;
  at(s: number): Transient;
}

function windowOf(layer: GougeParameters, { slipRate, normalStress }: Shearing): Window {
  const material = resolveMaterial(layer);
  const strainRate =
    nonNegative("slipRate", slipRate) / (Math.sqrt(3) * positive("thickness", layer.thickness));
  const terms = material.rate.terms(strainRate);
  const n = positive("normalStress", normalStress) / material.preconsolidation;
  const distance =
    (Math.sqrt(3) * material.referenceStrain * layer.thickness) / (material.layerAlpha * (1 + terms.shift));
  const at = (s: number): Transient => {
    const state = -material.referenceStrain * Math.log(2 * s);
    const level = s + terms.viscous - terms.shiftSlope * (s * (1 + terms.shift) - n);
    return {
      state,
      thickness: layer.thickness * Math.exp(state),
      shearStress: (material.strength * level) / Math.sqrt(3),
    };
  };
  return { material, terms, n, steady: n / (1 + terms.shift), distance, at };
}

/** δ2c = √3·θref·h0/(ã·(1 + φ̃)), m. */
export function characteristicSlip(layer: GougeParameters, shearing: Shearing): number {
  return windowOf(layer, shearing).distance;
}

/** tc = δ2c/V, s. */
export function characteristicTime(layer: GougeParameters, shearing: Shearing): number {
  return characteristicSlip(layer, shearing) / shearing.slipRate;
}

/** β = φ′·(1 + φ̃)/n: viscous stress over consolidation. The exponential transient needs it small. */
export function viscousRatio(layer: GougeParameters, shearing: Shearing): number {
  const { terms, steady } = windowOf(layer, shearing);
  return terms.viscous / steady;
}

/** h_crit = h0·((1 + φ̃)/2n)^θref, m. */
export function criticalThickness(layer: GougeParameters, shearing: Shearing): number {
  const { at, steady } = windowOf(layer, shearing);
  return at(steady).thickness;
}

/** τ_crit = (ã·σn/√3)·(1/(1 + φ̃) + φ′/n), Pa. */
export function criticalShearStress(layer: GougeParameters, shearing: Shearing): number {
  const { at, steady } = windowOf(layer, shearing);
  return at(steady).shearStress;
}

/** τ_crit ≈ (ã·σn/√3)·(1 − φ̃ + φ′/n) at small rates, Pa. */
export function smallRateShearStress(layer: GougeParameters, shearing: Shearing): number {
  const { material, terms, n } = windowOf(layer, shearing);
  return (material.strength * (n * (1 - terms.shift) + terms.viscous)) / Math.sqrt(3);
}

/** s relaxes as exp(−t/tc), from θp = `initialState`. */
export function exponentialTransient(
  layer: GougeParameters,
  shearing: Shearing,
  initialState: number,
  time: number,
): Transient {
  const { material, steady, distance, at } = windowOf(layer, shearing);
  const start = consolidation(material, finite("initialState", initialState));
  return at(
    steady + (start - steady) * Math.exp((-nonNegative("time", time) * shearing.slipRate) / distance),
  );
}

/** The appendix's −t/tc = (1 + β)·ln((s − sc)/(s0 − sc)) − β·ln(s/s0), solved for s. */
export function implicitTransient(
  layer: GougeParameters,
  shearing: Shearing,
  initialState: number,
  time: number,
): Transient {
  const { material, terms, steady, distance, n, at } = windowOf(layer, shearing);
  const start = consolidation(material, finite("initialState", initialState));
  const beta = terms.viscous / steady;
  const elapsed = (nonNegative("time", time) * shearing.slipRate) / distance;
  const level = (logLeft: number): number => steady + (start - steady) * Math.exp(logLeft);
  const excess = (logLeft: number): number =>
    (1 + beta) * logLeft - beta * Math.log(level(logLeft) / start) + elapsed;
  const s = level(bracketedRoot(excess, 0, -1 - elapsed - Math.abs(Math.log(steady / start))));
  // Here the dilatancy is c/(s + φ′), where the exponential transient has c/s.
  const correction = (terms.shiftSlope * (s * (1 + terms.shift) - n) * terms.viscous) / (s + terms.viscous);
  const transient = at(s);
  return {
    ...transient,
    shearStress: transient.shearStress + (material.strength * correction) / Math.sqrt(3),
  };
}
