import { nonNegative } from "../checks.js";
import { CoupledPoint } from "../couplings/coupled-point.js";
import { lonePoint } from "../couplings/coupling.js";
import type { Dilatancy } from "../couplings/dilatancy.js";
import { couplingsOf } from "../couplings/registry.js";
import { unlessUnsolved } from "../errors.js";
import { contactOf } from "../friction/contact-of.js";
import { steadyCoordinates } from "../friction/initial.js";
import type { FrictionLaw } from "../friction/law.js";
import { linearRange } from "../numerics/interpolate.js";
import { add, type Complex, divide, evaluate, multiply, roots } from "../numerics/polynomial.js";
import { rootsAlong } from "../numerics/roots.js";
import { OPTION_NAMES, printOnce, unknownOptions } from "../unknown-options.js";
import { type EquivalentParameters, equivalentParameters, type Impedance, impedance } from "./linearize.js";

export interface StabilityOptions {
  law: FrictionLaw;
  /** Of the steady sliding, m/s. */
  slipRate: number;
  /** Effective, Pa. */
  normalStress: number;
  /** Pa/m. Default 0, which asks whether any spring is soft enough to be unstable. */
  stiffness?: number;
  /** Pa·s/m. Default 0. */
  damping?: number;
  /** kg/m². Default 0. */
  mass?: number;
  dilatancy?: Dilatancy;
}

/** The options of a slider may be spread in. */
const OF_A_SLIDER = { loading: true, initial: true, output: true, solver: true, stressing: true } as const;

/** A linear verdict: a finite kick can still trigger slip where `stable` is true. */
export interface Stability extends EquivalentParameters {
  /** Softer springs are unstable, Pa/m. Not above zero if none is; Infinity if all are. */
  criticalStiffness: number;
  stable: boolean;
  /** 1/s, the fastest growing first. */
  eigenvalues: Complex[];
  /** Real part of the first eigenvalue, 1/s. */
  growthRate: number;
  /** Of the first eigenvalue, s. Null if it does not oscillate. */
  period: number | null;
}

/** The stability of steady sliding under a spring, for any law: the roots s of m·s² + (η + δτ/δV)·s + k = 0. */
export function analyzeStability(options: StabilityOptions): Stability {
  const { law, slipRate, normalStress, dilatancy } = options;
  printOnce(unknownOptions(options, { ...OPTION_NAMES.StabilityOptions, ...OF_A_SLIDER }));
  const stiffness = nonNegative("stiffness", options.stiffness ?? 0);
  const damping = nonNegative("damping", options.damping ?? 0);
  const mass = nonNegative("mass", options.mass ?? 0);
  const equivalent = equivalentParameters(law, slipRate, normalStress);
  const contact = contactOf(law, normalStress);
  const point = lonePoint(law, contact, normalStress);
  const coupled = new CoupledPoint(point, couplingsOf({ dilatancy }, [point]));
  const response = impedance(coupled, steadyCoordinates(law, contact, slipRate, normalStress), slipRate);
  const equation = add(multiply(response.denominator, [stiffness, damping, mass]), [
    0,
    ...response.numerator,
  ]);
  // With no spring, one root is the trivial 0 of a rigid shift.
  const eigenvalues = roots(stiffness === 0 ? equation.slice(1) : equation).sort((p, q) => q.re - p.re);
  const { a, b, dc } = equivalent;
  const criticalStiffness =
    neutralStiffness(response, damping, mass) ??
    Math.min(0, (normalStress * (b - a) - damping * slipRate) / dc);
  // A law with no state, on no spring, responds at once.
  const [{ re, im } = { re: criticalStiffness > 0 ? Infinity : -Infinity, im: 0 }] = eigenvalues;
  return {
    ...equivalent,
    criticalStiffness,
    stable: re < 0,
    eigenvalues,
    growthRate: re,
    period: im === 0 ? null : (2 * Math.PI) / Math.abs(im),
  };
}

/** The stiffest spring with a neutral oscillation s = iω, which needs Re δτ/δV = −η. */
function neutralStiffness(
  { numerator, denominator }: Impedance,
  damping: number,
  mass: number,
): number | undefined {
  if (numerator[numerator.length - 1] + damping < 0) return Number.POSITIVE_INFINITY;
  const at = (frequency: number): Complex => {
    const s = { re: 0, im: frequency };
    return divide(evaluate(numerator, s), evaluate(denominator, s));
  };
  const rates = roots(denominator).map(({ re, im }) => Math.log(Math.hypot(re, im)));
  const grid = linearRange(Math.min(...rates) - 12, Math.max(...rates) + 12, 40 * rates.length);
  const neutral = rootsAlong((log) => at(Math.exp(log)).re + damping, grid).map(Math.exp);
  return neutral.length === 0 ? undefined : Math.max(...neutral.map((w) => mass * w * w + w * at(w).im));
}

/** Slip rates, m/s. */
export interface RateRange {
  from: number;
  to: number;
}

export const SEARCHED_RATES: RateRange = { from: 1e-14, to: 10 };

/** The ranges of slip rate in which steady friction falls with rate, searched from 1e-14 to 10 m/s. */
export function weakeningRates(law: FrictionLaw, normalStress: number): RateRange[] {
  return rangesWhere((slipRate) => {
    const { a, b } = equivalentParameters(law, slipRate, normalStress);
    // The margin keeps rounding from counting as weakening.
    return b - a - 1e-10;
  });
}

/** The ranges of slip rate in which `margin` is positive. A rate at which the law has no solution is outside. */
export function rangesWhere(margin: (slipRate: number) => number, including?: number): RateRange[] {
  const f = (log: number): number => unlessUnsolved(() => margin(Math.exp(log))) ?? -1;
  const { from, to } = SEARCHED_RATES;
  const grid = [
    ...linearRange(Math.log(from), Math.log(to), 91),
    ...(including ? [Math.log(including)] : []),
  ].sort((p, q) => p - q);
  const edges = [...(f(grid[0]) > 0 ? [from] : []), ...rootsAlong(f, grid).map(Math.exp)];
  return edges.flatMap((edge, i) => (i % 2 ? [] : [{ from: edge, to: edges[i + 1] ?? to }]));
}
