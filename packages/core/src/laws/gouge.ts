import { oneOf, positive } from "../checks.js";
import { Response, withContact } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";
import { FullGouge, ReducedGouge } from "./gouge-contact.js";
import { type MaterialParameters, resolveMaterial } from "./gouge-material.js";

export interface GougeParameters extends MaterialParameters {
  /** Layer thickness h0 at θp = 0, m. */
  thickness: number;
  /** `full` (default) is the theory itself. `reduced` is its rate-and-state-like limit near steady state. */
  form?: "full" | "reduced";
}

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
  return withContact(Object.defineProperty(law, "parameters", { enumerable: false }), contact);
}
