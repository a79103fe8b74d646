import { agingLaw, type FrictionLaw, gougeLaw, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { MATERIAL_DEFAULTS, type Quantity } from "@gouge/core/internal";
import { z } from "zod";
import { choice, type Kind, type ProfileValue, perState, type Rule } from "./fields.js";
import { key, table, variantError, withDefault } from "./keys.js";

/** `scalar` for a point, or `profile` for a fault. */
export type Varying = (quantity: Quantity, rule?: Rule) => Kind<ProfileValue>;

/** A `[friction]` table, in SI units. */
export type Friction = { law: string } & Record<string, string | ProfileValue | ProfileValue[] | undefined>;

const rateStateKeys = (value: Varying): z.ZodRawShape => ({
  a: key(value("number", "positive"), "Direct effect."),
  b: key(perState(value("number")), "Evolution effect. A list for several state variables."),
  dc: key(perState(value("length", "positive")), "Characteristic slip. A list for several state variables."),
  f0: withDefault(value("number"), 0.6, "Steady friction at v0."),
  v0: withDefault(value("velocity", "positive"), 1e-6, "Reference slip rate."),
});

const nagataKeys = (value: Varying): z.ZodRawShape => ({
  ...rateStateKeys(value),
  c: key(perState(value("number", "nonNegative")), "Stress weakening (nagata only)."),
});

const gougeKeys = (value: Varying): z.ZodRawShape => ({
  form: withDefault(
    choice(["full", "reduced"]),
    "full",
    "The theory itself, or its limit near steady state.",
  ),
  rateSensitivity: withDefault(
    choice(["activation", "linear"]),
    MATERIAL_DEFAULTS.rateSensitivity,
    "The paper's Case 2 or Case 1. Linear is not for seismic rates.",
  ),
  thickness: key(value("length", "positive"), "Layer thickness h0."),
  preconsolidation: key(
    value("stress", "positive"),
    "Pre-consolidation pressure. Give this or confinement.",
  ).optional(),
  confinement: key(
    value("number", "positive"),
    "Effective normal stress at the start, over the pre-consolidation pressure.",
  ).optional(),
  alpha: withDefault(
    value("number", "positive"),
    MATERIAL_DEFAULTS.alpha,
    "Internal friction coefficient α.",
  ),
  referenceStrain: withDefault(
    value("number", "positive"),
    MATERIAL_DEFAULTS.referenceStrain,
    "Reference volumetric strain θref.",
  ),
  eta1: withDefault(
    value("number", "positive"),
    MATERIAL_DEFAULTS.eta1,
    "Coefficient η1 of the viscous potential.",
  ),
  eta2: withDefault(
    value("number", "nonNegative"),
    MATERIAL_DEFAULTS.eta2,
    "Coefficient η2 of the rate-dependent dilation.",
  ),
  referenceRate: withDefault(
    value("rate", "positive"),
    MATERIAL_DEFAULTS.referenceRate,
    "Reference plastic strain rate ε̇0.",
  ),
});

/** A new law needs one line here. `make` is given the table's values at one point, and `normalStress`. */
export const LAWS: Record<
  string,
  { keys(value: Varying): z.ZodRawShape; make(parameters: never): FrictionLaw }
> = {
  gouge: { keys: gougeKeys, make: gougeLaw },
  aging: { keys: rateStateKeys, make: agingLaw },
  slip: { keys: rateStateKeys, make: slipLaw },
  prz: { keys: rateStateKeys, make: przLaw },
  nagata: { keys: nagataKeys, make: nagataLaw },
};

export function frictionTable(value: Varying): z.ZodType<Friction, unknown> {
  const variants = Object.entries(LAWS).map(([name, { keys }]) =>
    table(
      { law: z.literal(name).meta({ description: "The friction law." }), ...keys(value) },
      `The ${name} law.`,
    ),
  );
  return z.discriminatedUnion("law", [variants[0], ...variants.slice(1)], {
    error: variantError("law", Object.keys(LAWS)),
  }) as z.ZodType<Friction, unknown>;
}
