import { nonNegative, positive } from "../checks.js";
import { InputError, rounded, unlessUnsolved } from "../errors.js";
import { contactOf } from "../friction/contact-of.js";
import type { FrictionLaw } from "../friction/law.js";
import { steadyFriction } from "../friction/steady.js";
import { agingLaw, type GougeParameters, gougeLaw } from "../laws/built-in.js";
import { MATERIAL_DEFAULTS } from "../laws/gouge-material.js";
import { nearestRoot } from "../numerics/roots.js";
import { type RateRange, rangesWhere, SEARCHED_RATES } from "./analyze.js";
import { type EquivalentParameters, equivalentParameters } from "./linearize.js";

/** The steady sliding at which two laws are made to agree. */
export interface MatchPoint {
  slipRate: number;
  normalStress: number;
  /**
   * A second slip rate at which steady friction agrees, so that the drop between the two is kept. Friction, b and dc
   * still agree at `slipRate`, and a gives way. Where a would fall below a quarter of itself, b gives way too.
   */
  upTo?: number;
}

/** Gouge parameters that friction, a, b and dc leave free. */
export interface GougeChoices {
  form?: "full" | "reduced";
  /** Default 1. */
  confinement?: number;
  /** Default 0.005. */
  referenceStrain?: number;
}

export interface MatchedGouge extends Required<GougeChoices> {
  normalStress: number;
  thickness: number;
  alpha: number;
  eta1: number;
  eta2: number;
  referenceRate: number;
}

/** ε̇/ε̇0 at the match: well into the logarithmic regime, where rate-and-state friction lives. */
const RATE_RATIO = 100;
/** ã stays below 3/2 however large α is. */
const LARGEST_LAYER_ALPHA = 1.5;

/** The gouge law with the same friction, a, b and dc as `law`. Throws an `InputError` that says why if there is none. */
export function convertToGouge(
  law: FrictionLaw,
  point: MatchPoint,
  choices: GougeChoices = {},
): MatchedGouge {
  const match = (target: EquivalentParameters): MatchedGouge => gougeWith(target, point, choices);
  return match(targetOf(law, point, (target) => gougeLaw(match(target))));
}

function gougeWith(
  target: EquivalentParameters,
  { slipRate, normalStress }: MatchPoint,
  choices: GougeChoices,
): MatchedGouge {
  const { form = "full", confinement = 1, referenceStrain = MATERIAL_DEFAULTS.referenceStrain } = choices;
  const refuse = (why: string): InputError => new InputError(`No gouge law matches: ${why}.`);
  if (target.b < 1e-9) {
    throw refuse(
      `b is ${rounded(Math.abs(target.b) < 1e-9 ? 0 : target.b)}, but gouge always weakens as it dilates, so b must be above zero`,
    );
  }
  // Each parameter mainly sets one target, so scaling each by its miss converges.
  let layerAlpha = Math.min(1.4, Math.sqrt(3) * target.friction);
  let eta1 = (target.a * positive("confinement", confinement)) / target.friction;
  let eta2 = target.b / (2 * target.friction);
  let thickness = (target.dc * target.friction) / positive("referenceStrain", referenceStrain);
  for (let iteration = 0; iteration < 500; iteration++) {
    const alpha = layerAlpha / Math.sqrt(1 - (4 * layerAlpha ** 2) / 9);
    const referenceRate = slipRate / (Math.sqrt(3) * thickness * RATE_RATIO);
    const parameters = {
      form,
      confinement,
      normalStress,
      thickness,
      alpha,
      referenceStrain,
      eta1,
      eta2,
      referenceRate,
    };
    const got = equivalentParameters(gougeLaw(parameters), slipRate, normalStress);
    const misses = [target.friction / got.friction, target.a / got.a, target.b / got.b, target.dc / got.dc];
    if (misses.every((miss) => Math.abs(miss - 1) < 1e-7)) return parameters;
    if (!misses.every((miss) => miss > 0) || eta2 > 0.15) break;
    layerAlpha *= misses[0];
    eta1 *= misses[1] / misses[0];
    eta2 *= misses[2] / misses[0];
    thickness *= misses[3] * misses[0];
    if (layerAlpha >= LARGEST_LAYER_ALPHA) break;
  }
  const { friction, a, b } = target;
  throw refuse(
    `friction ${rounded(friction)} with a = ${rounded(a)} and b = ${rounded(b)} is out of its reach. ` +
      "Its rate-independent friction stays below 0.866, less for a large b, and b below about a twentieth of the friction",
  );
}

export interface MatchedRateState {
  a: number;
  b: number;
  dc: number;
  f0: number;
  v0: number;
}

/** Parameters for the aging, slip or PRZ law, or for the Nagata law with this `c`, that match `law`. */
export function convertToRateState(
  law: FrictionLaw,
  point: MatchPoint,
  { c = 0 }: { c?: number } = {},
): MatchedRateState {
  const { friction, a, b, dc } = targetOf(law, point, ({ friction: f0, ...rest }) =>
    agingLaw({ ...rest, f0, v0: point.slipRate }),
  );
  // Stress weakening divides the direct effect, and the rate of relaxation, by 1 + c.
  const gain = 1 + nonNegative("c", c);
  return { a: gain * a, b: b + c * a, dc: dc / gain, f0: friction, v0: point.slipRate };
}

/** The least share of the direct effect that a match over a range keeps. */
const LEAST_DIRECT_EFFECT = 0.25;

/** What the new law, which `make` gives, must have at `point.slipRate`. */
function targetOf(
  law: FrictionLaw,
  point: MatchPoint,
  make: (target: EquivalentParameters) => FrictionLaw,
): EquivalentParameters {
  const { slipRate, normalStress, upTo } = point;
  const own = equivalentParameters(law, slipRate, normalStress);
  const { size } = contactOf(law, normalStress);
  if (size > 1)
    throw new InputError(
      `No match exists: the law has ${size} state variables, and one cannot stand for them.`,
    );
  if (own.a <= 0)
    throw new InputError(`No match exists: the direct effect a is ${rounded(own.a)}, not above zero.`);
  if (upTo === undefined) return own;
  if (!(upTo >= 2 * slipRate && upTo <= SEARCHED_RATES.to))
    throw new InputError(
      `The range must end between twice the matching rate of ${rounded(slipRate)} m/s and ${SEARCHED_RATES.to} m/s, but ends at ${rounded(upTo)} m/s.`,
    );
  const wanted = steadyFriction(law, upTo, normalStress);
  if (wanted === undefined)
    throw new InputError(`No match exists: the law has no steady sliding at ${rounded(upTo)} m/s.`);
  const least = LEAST_DIRECT_EFFECT * own.a;
  const shifted = (shift: number): EquivalentParameters => ({
    ...own,
    a: Math.max(least, own.a + shift),
    b: own.b + Math.max(0, least - own.a - shift),
  });
  // Shifting a − b moves the far end by about ln(upTo/slipRate) times as much, and secants refine that slope.
  let [shift, slope] = [0, Math.log(upTo / slipRate)];
  let last: { shift: number; miss: number } | undefined;
  for (let iteration = 0; iteration < 50; iteration++) {
    const miss = (steadyFriction(make(shifted(shift)), upTo, normalStress) ?? Number.NaN) - wanted;
    if (Math.abs(miss) < 1e-6) return shifted(shift);
    if (Number.isNaN(miss)) break;
    if (last) slope = (miss - last.miss) / (shift - last.shift);
    last = { shift, miss };
    shift -= miss / slope;
  }
  throw new InputError(`No match exists of steady friction up to ${rounded(upTo)} m/s. Try a shorter range.`);
}

/** The slip rates around `point` over which friction, a, b and dc of two laws all agree within `within` (default 10%). */
export function matchingRates(
  first: FrictionLaw,
  second: FrictionLaw,
  point: MatchPoint,
  within = 0.1,
): RateRange | undefined {
  const margin = (slipRate: number): number => {
    const [p, q] = [first, second].map((law) => equivalentParameters(law, slipRate, point.normalStress));
    const misses = (["friction", "a", "b", "dc"] as const).map(
      (key) => Math.abs(q[key] - p[key]) / (Math.abs(p[key]) + 1e-9 * Number(key === "b")),
    );
    return within - Math.max(...misses);
  };
  return rangesWhere(margin, point.slipRate).find(
    ({ from, to }) => from <= point.slipRate && point.slipRate <= to,
  );
}

/** The confinement σn/|pc| above which steady friction weakens at this slip rate. Null if it never does. */
export function weakeningConfinement(
  parameters: Omit<GougeParameters, "preconsolidation" | "confinement">,
  slipRate: number,
): number | null {
  const weakening = (logConfinement: number): number => {
    const confinement = Math.exp(logConfinement);
    const given = { ...parameters, preconsolidation: undefined, confinement, normalStress: 1 };
    const found = unlessUnsolved(() => equivalentParameters(gougeLaw(given), slipRate, 1));
    return found ? found.b - found.a : Number.NaN;
  };
  const root = parameters.eta2 === 0 ? Number.NaN : nearestRoot(weakening, 10);
  return Number.isNaN(root) ? null : Math.exp(root);
}
