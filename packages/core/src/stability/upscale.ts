// The similarity that carries a law from the laboratory to a fault: slip and time × λ, at the same rates and stresses.

import { parseUnit, type Unit } from "@gouge/compiler";
import { oneOf, positive } from "../checks.js";
import { InputError, rounded, unlessUnsolved } from "../errors.js";
import type { LawDescription, LawFactory, LawValues } from "../friction/law.js";
import { type FrictionLaw, listToState, stateToList } from "../friction/law.js";
import { steadyOrNone } from "../friction/steady.js";
import { logRange } from "../numerics/interpolate.js";
import { equivalentParameters } from "./linearize.js";

/** A law with the values that it has at one effective normal stress, such as that of a laboratory test. */
export interface MeasuredMaterial {
  law: LawFactory;
  values: LawValues;
  /** Pa */
  normalStress: number;
}

export interface UpscaledLaw {
  values: LawValues;
  /** What each parameter that changed was multiplied by. */
  multipliers: Record<string, number>;
  /** For each state variable: scale·state + shift is the same state of the upscaled law. */
  states: { scale: number; shift: number }[];
}

const CHECKED_RATES = logRange(1e-12, 1, 13);
/** Stand in for the steady state of a law that has none. */
const CHECKED_STATES = logRange(1e-8, 100, 11);
const HOW_TO_STATE_A_RULE =
  "In its law file, give each parameter that changes the power of the factor that multiplies it: upscale = 1 for a slip distance, a thickness or a time, " +
  'and upscale = -1 for a rate in 1/s, as in dc = { unit = "m", upscale = 1 }.';

/**
 * The same friction, a and b at every slip rate, with dc × `factor`, by the rule that the law's description states.
 * Throws an `InputError` if it states none, or one that does not hold.
 */
export function upscaleLaw({ law, values, normalStress }: MeasuredMaterial, factor: number): UpscaledLaw {
  positive("factor", factor);
  const { name, parameters } = law.description;
  const changing = parameters.filter(({ upscale }) => upscale);
  if (changing.length === 0)
    throw new InputError(`The law ${name} has no rule for upscaling. ${HOW_TO_STATE_A_RULE}`);
  const before = law(values, normalStress);
  const multipliers = Object.fromEntries(changing.map((key) => [key.name, factor ** Number(key.upscale)]));
  const scaled: Record<string, LawValues[string]> = { ...values };
  for (const { name: key, default: usual } of changing) {
    const value = values[key] ?? usual;
    if (typeof value === "number") scaled[key] = value * multipliers[key];
    else if (typeof value === "object") scaled[key] = value.map((entry) => entry * multipliers[key]);
  }
  const after = law(scaled, normalStress);
  const pair = { before, after, normalStress, factor };
  const states = stateChanges(pair, law.description);
  const broken = brokenSimilarity(pair, states);
  if (broken)
    throw new InputError(
      `The rule for upscaling the law ${name} does not hold: with a factor of ${rounded(factor)}, ${broken}. ${HOW_TO_STATE_A_RULE}`,
    );
  return { values: scaled, multipliers, states };
}

interface Pair {
  before: FrictionLaw;
  after: FrictionLaw;
  normalStress: number;
  factor: number;
}

const near = (p: number, q: number, within: number, floor = 0): boolean =>
  p === q || Math.abs(p - q) <= within * Math.max(Math.abs(p), Math.abs(q)) + floor;

/** A state goes as its unit does, unless its steady values show another power, or that it is a logarithm. */
function stateChanges(
  { before, after, normalStress, factor }: Pair,
  { states }: LawDescription,
): UpscaledLaw["states"] {
  const steady = CHECKED_RATES.flatMap((slipRate) => {
    const both = [before, after].map((law) => steadyOrNone(law, slipRate, normalStress));
    return both[0] === undefined || both[1] === undefined ? [] : [[both[0], both[1]].map(stateToList)];
  });
  return (steady[0]?.[0] ?? states).map((_, j) => {
    // A kilogram is a Pa·m·s², and stresses stay as they are.
    const [length, mass, time] = (parseUnit(states[j % states.length].unit) as Unit).dimension;
    const byUnit = { scale: factor ** (length + time + 3 * mass), shift: 0 };
    if (steady.length === 0) return byUnit;
    const [from, to] = steady[steady.length >> 1].map((list) => list[j]);
    const fitting = [byUnit, { scale: to / from, shift: 0 }, { scale: 1, shift: to - from }].find(
      ({ scale, shift }) =>
        steady.every(([p, q]) => near(scale * p[j] + shift, q[j], 1e-7, 1e-12 * Math.abs(to))),
    );
    return fitting ?? byUnit;
  });
}

/** The first thing that the similarity should keep and does not, in steady sliding and away from it. */
function brokenSimilarity(pair: Pair, changes: UpscaledLaw["states"]): string | undefined {
  const { before, after, normalStress, factor } = pair;
  for (const slipRate of CHECKED_RATES) {
    const at = `at ${rounded(slipRate)} m/s`;
    const steady = steadyOrNone(before, slipRate, normalStress);
    const [p, q] = [before, after].map((law) =>
      steadyOrNone(law, slipRate, normalStress) === undefined
        ? undefined
        : unlessUnsolved(() => equivalentParameters(law, slipRate, normalStress)),
    );
    if (p && q) {
      const key = (["friction", "a", "b"] as const).find((key) => !near(p[key], q[key], 1e-5, 1e-8));
      if (key) return `${key} ${at} changes from ${rounded(p[key], 6)} to ${rounded(q[key], 6)}`;
      if (!near(factor * p.dc, q.dc, 1e-4)) return `dc ${at} is multiplied by ${rounded(q.dc / p.dc, 5)}`;
    }
    const trials =
      steady === undefined
        ? CHECKED_STATES.map((value) => changes.map(() => value))
        : [0.95, 1.05].map((share) => stateToList(steady).map((value) => share * value));
    for (const state of trials) {
      const moved = state.map((value, j) => changes[j].scale * value + changes[j].shift);
      const [from, to] = [before, after].map((law, k) =>
        unlessUnsolved(() => {
          const point = [slipRate, listToState(k === 0 ? state : moved), normalStress] as const;
          return { stress: law.shearStress(...point), rates: stateToList(law.stateRate(...point)) };
        }),
      );
      if (!from || !to) continue;
      if (!near(from.stress, to.stress, 1e-6, 1e-9 * normalStress))
        return `friction ${at}, away from steady sliding, changes from ${rounded(from.stress / normalStress, 6)} to ${rounded(to.stress / normalStress, 6)}`;
      if (!from.rates.every((rate, j) => near((changes[j].scale * rate) / factor, to.rates[j], 1e-4)))
        return `the state ${at} does not evolve that many times more slowly`;
    }
  }
  return undefined;
}

/** What gouge keeps when it is taken to another normal stress: σn/|pc|, or |pc| itself. */
export type Kept = "confinement" | "pressure";

/** The material's values at any depth. Only gouge has a choice to make: any other law's are kept as they are. */
export function valuesAtDepth(
  { law, values, normalStress }: MeasuredMaterial,
  keep: Kept = "confinement",
): LawValues {
  if (law.description.family !== "gouge") return values;
  const { preconsolidation, confinement, ...rest } = values;
  return oneOf("keep", keep, ["confinement", "pressure"]) === "confinement"
    ? { ...rest, confinement: confinement ?? normalStress / Number(preconsolidation) }
    : { ...rest, preconsolidation: preconsolidation ?? normalStress / Number(confinement) };
}
