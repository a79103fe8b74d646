import { oneOf, positive } from "../checks.js";
import { describe } from "../compiled/compile-law.js";
import { Response, withContact } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";
import { type NamesOf, withCheckedNames } from "../unknown-options.js";
import { type LawFactory, type LawKey, type LawValues, lawFactory } from "./description.js";
import { FullGouge, ReducedGouge } from "./gouge-contact.js";
import { type MaterialParameters, resolveMaterial } from "./gouge-material.js";
import { FORMS, gougeText, RATE_SENSITIVITIES } from "./gouge-text.js";

export interface GougeParameters extends MaterialParameters {
  /** Layer thickness h0 at θp = 0, m. */
  thickness: number;
  /** `full` (default) is the theory itself. `reduced` is its rate-and-state-like limit near steady state. */
  form?: "full" | "reduced";
}

const NAMES: NamesOf<GougeParameters> = {
  thickness: true,
  form: true,
  preconsolidation: true,
  temperature: true,
  confinement: true,
  normalStress: true,
  rateSensitivity: true,
  alpha: true,
  referenceStrain: true,
  eta1: true,
  eta2: true,
  referenceRate: true,
};

/** State is the plastic volumetric strain θp = ln(h/h0). */
export interface GougeLaw extends FrictionLaw<number> {
  /** As given. Not enumerable, so a law made from this one by spreading does not claim them. */
  readonly parameters: Readonly<GougeParameters>;
  thickness(state: number): number;
  dilationRate(state: number, stateRate: number): number;
}

/**
 * The critical-state friction of a gouge layer (Agajanian, Lapusta, Pandolfi and Ortiz, arXiv:2602.12427).
 * At a slip rate of 0, `shearStress` is the yield stress. Where the law has no solution it throws a `SimulationError`.
 */
export function gougeLaw(parameters: GougeParameters): GougeLaw {
  const thickness = positive("thickness", parameters.thickness);
  const Form =
    oneOf("form", parameters.form ?? "full", ["full", "reduced"]) === "full" ? FullGouge : ReducedGouge;
  const contact = new Form(resolveMaterial(parameters), thickness);
  const drive = (slipRate: number, state: number, normalStress: number): Response => {
    const out = new Response(1);
    contact.drive(slipRate, Float64Array.of(state), positive("normalStress", normalStress), out);
    return out.orThrow();
  };
  const law: GougeLaw = {
    parameters: Object.freeze({ ...parameters }),
    shearStress: (slipRate, state, normalStress) => drive(slipRate, state, normalStress).shearStress,
    stateRate: (slipRate, state, normalStress) => drive(slipRate, state, normalStress).rates[0],
    steadyState: (slipRate, normalStress) =>
      contact.steady(Math.abs(slipRate), positive("normalStress", normalStress)),
    thickness: (state) => thickness * Math.exp(state),
    dilationRate: (_state, stateRate) => stateRate,
  };
  withCheckedNames(law, parameters, NAMES);
  return withContact(Object.defineProperty(law, "parameters", { enumerable: false }), () => contact);
}

const CONFINEMENT: LawKey = {
  name: "confinement",
  unit: "1",
  positive: true,
  optional: true,
  help: "Effective normal stress at the start, over the pre-consolidation pressure. Give this or preconsolidation",
};

const keysOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];

function textOf({ form = "full", rateSensitivity = "activation" }: LawValues): string {
  return gougeText(
    oneOf("form", form as never, keysOf(FORMS)),
    oneOf("rateSensitivity", rateSensitivity as never, keysOf(RATE_SENSITIVITIES)),
  );
}

export const gouge: LawFactory = lawFactory(
  (values, normalStress) => gougeLaw({ normalStress, ...values } as GougeParameters),
  textOf,
  () => {
    const description = describe(textOf({}));
    return {
      ...description,
      family: "gouge",
      parameters: description.parameters.flatMap((key) =>
        key.name === "preconsolidation" ? [{ ...key, optional: true }, CONFINEMENT] : [key],
      ),
      choices: [
        { name: "form", options: keysOf(FORMS), help: "The theory itself, or its limit near steady state" },
        {
          name: "rateSensitivity",
          options: keysOf(RATE_SENSITIVITIES),
          help: "The paper's Case 2 or Case 1. Linear is not for seismic rates",
        },
      ],
    };
  },
);
