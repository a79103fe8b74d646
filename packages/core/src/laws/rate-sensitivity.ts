import { InputError } from "../errors.js";
import { centralSlope } from "../numerics/roots.js";

/**
 * A pair of rate potentials of the plastic strain rate ε̇ ≥ 0 (1/s). Both vanish at rest, and so does φ′.
 * A derivative that is left out is taken by central differences.
 */
export interface RatePotentials {
  /** φ, 1/s: the viscous dissipation, over σc. */
  phi(strainRate: number): number;
  /** φ̃, dimensionless: how the rate shifts the consolidation pressure. */
  phiTilde(strainRate: number): number;
  phiDerivative?(strainRate: number): number;
  phiTildeDerivative?(strainRate: number): number;
}

/** `linear` is the paper's Case 1 and `activation` its Case 2. */
export type RateSensitivity = "activation" | "linear" | RatePotentials;

/** The three combinations of the potentials that stresses need. */
export interface RateTerms {
  /** φ′ */
  viscous: number;
  /** φ̃ */
  shift: number;
  /** ε̇·φ̃′ */
  shiftSlope: number;
}

export interface RateFunctions {
  /** φ(ε̇) */
  potential(strainRate: number): number;
  terms(strainRate: number): RateTerms;
  /** The derivatives of the three terms with respect to ε̇ > 0. */
  slopes(strainRate: number): RateTerms;
}

export function rateFunctions(
  sensitivity: RateSensitivity,
  eta1: number,
  eta2: number,
  referenceRate: number,
): RateFunctions {
  if (sensitivity === "linear") return linear(eta1, eta2, referenceRate);
  if (sensitivity === "activation") return activation(eta1, eta2, referenceRate);
  if (typeof sensitivity?.phi === "function" && typeof sensitivity.phiTilde === "function")
    return own(sensitivity);
  throw new InputError(
    'rateSensitivity must be "activation", "linear", or a pair of functions { phi, phiTilde }.',
  );
}

function linear(eta1: number, eta2: number, referenceRate: number): RateFunctions {
  return {
    potential: (strainRate) => (eta1 * strainRate ** 2) / (2 * referenceRate),
    terms(strainRate) {
      const x = strainRate / referenceRate;
      return { viscous: eta1 * x, shift: eta2 * x, shiftSlope: eta2 * x };
    },
    slopes: () => ({
      viscous: eta1 / referenceRate,
      shift: eta2 / referenceRate,
      shiftSlope: eta2 / referenceRate,
    }),
  };
}

function activation(eta1: number, eta2: number, referenceRate: number): RateFunctions {
  // w = (√(1 + x²) − 1)/x, written without the cancellation.
  const w = (x: number): number => x / (1 + Math.sqrt(1 + x * x));
  return {
    potential(strainRate) {
      const x = strainRate / referenceRate;
      return eta1 * strainRate * (Math.asinh(x) - w(x));
    },
    terms(strainRate) {
      const x = strainRate / referenceRate;
      const u = Math.asinh(x);
      const shiftSlope = 2 * eta2 * w(x);
      return { viscous: eta1 * u, shift: 2 * eta2 * u - shiftSlope, shiftSlope };
    },
    slopes(strainRate) {
      const x = strainRate / referenceRate;
      const perRate = 1 / (referenceRate * Math.sqrt(1 + x * x));
      return {
        viscous: eta1 * perRate,
        shift: (2 * eta2 * w(x)) / strainRate,
        shiftSlope: eta2 * (1 - w(x) ** 2) * perRate,
      };
    },
  };
}

function own({
  phi,
  phiTilde,
  phiDerivative = slope(phi),
  phiTildeDerivative = slope(phiTilde),
}: RatePotentials): RateFunctions {
  return {
    potential: phi,
    terms(strainRate) {
      if (strainRate === 0) return { viscous: 0, shift: 0, shiftSlope: 0 };
      const [viscous, shift] = [phiDerivative(strainRate), phiTilde(strainRate)];
      return { viscous, shift, shiftSlope: strainRate * phiTildeDerivative(strainRate) };
    },
    slopes: (strainRate) => ({
      viscous: slope(phiDerivative)(strainRate),
      shift: phiTildeDerivative(strainRate),
      shiftSlope: slope((rate) => rate * phiTildeDerivative(rate))(strainRate),
    }),
  };
}

/** By differences, with a step relative to the rate. */
function slope(f: (x: number) => number): (x: number) => number {
  return (x) => centralSlope(f, x, 1e-3 * x);
}
