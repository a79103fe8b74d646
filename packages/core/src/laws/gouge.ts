// The library's own way to make the gouge law. Its equations are in ../../shelf.

import type { Supplied } from "../compiled/law-source.js";
import { once } from "../compiled/program.js";
import type { FrictionLaw } from "../friction/law.js";
import { addLawWarnings, knownValues, type Names } from "../unknown-options.js";
import { type Material, type MaterialParameters, resolveMaterial } from "./gouge-material.js";
import { shelf } from "./shelf.js";

export interface GougeParameters extends MaterialParameters {
  /** Layer thickness h0 at θp = 0, m. */
  thickness: number;
  /** `full` (default) is the theory itself. `reduced` is its rate-and-state-like limit near steady state. */
  form?: "full" | "reduced";
  /** Z = ρ·cp/2, Pa·s/m: the full form's layer feels σn + Z·dh/dt. About 8e6 in rock. Default 0, as in the paper. */
  openingDamping?: number;
}

const names = once((): Names => ({ ...shelf.gouge.names(), temperature: true, normalStress: true }));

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
  const [values, warnings] = knownValues(parameters, names());
  // These have done their work in the material.
  const spent = { temperature: undefined, normalStress: undefined, confinement: undefined };
  const material = resolveMaterial(parameters);
  const { preconsolidation, rateSensitivity } = material;
  const named = typeof rateSensitivity === "string";
  const given = {
    ...values,
    ...spent,
    preconsolidation,
    rateSensitivity: named ? rateSensitivity : undefined,
  };
  return shelf.gouge.make(given, undefined, named ? undefined : potentials(material), (law) => {
    Object.defineProperty(law, "parameters", { value: Object.freeze({ ...parameters }) });
    addLawWarnings(law, warnings);
  }) as GougeLaw;
}

/** A program's own rate potentials, in place of the three equations that follow from them. */
function potentials({ rate }: Material): Supplied {
  const names = ["viscous", "shift", "shiftSlope"] as const;
  let terms = rate.terms(0);
  let latest = 0;
  return {
    names,
    argument: "strainRate",
    value(strainRate, index) {
      if (strainRate !== latest) terms = rate.terms(strainRate);
      latest = strainRate;
      return terms[names[index]];
    },
  };
}
