import { finite, nonNegative, positive } from "../checks.js";
import { InputError } from "../errors.js";
import { type RateFunctions, type RateSensitivity, rateFunctions } from "./rate-sensitivity.js";

/** The Cam-Clay material of Agajanian, Lapusta, Pandolfi and Ortiz. Defaults are those of the paper's examples. */
export interface MaterialParameters {
  /** Pre-consolidation pressure |pc|, Pa: a number, or a function of `temperature`. Give this or `confinement`. */
  preconsolidation?: number | ((temperature: number) => number);
  /** K. Needed when `preconsolidation` is a function. */
  temperature?: number;
  /** σn/|pc|, the paper's σ̂n. Needs `normalStress`. */
  confinement?: number;
  /** The effective normal stress at which `confinement` holds, Pa. */
  normalStress?: number;
  /** Default `activation`. */
  rateSensitivity?: RateSensitivity;
  /** Internal friction coefficient α. Default 1.2. */
  alpha?: number;
  /** Reference volumetric strain θref. Default 0.005. */
  referenceStrain?: number;
  /** Coefficient η1 of φ. Default 0.015. */
  eta1?: number;
  /** Coefficient η2 of φ̃. Default 0.025. */
  eta2?: number;
  /** Reference plastic strain rate ε̇0, 1/s. Default 1e-5. */
  referenceRate?: number;
}

export const MATERIAL_DEFAULTS = {
  rateSensitivity: "activation",
  alpha: 1.2,
  referenceStrain: 0.005,
  eta1: 0.015,
  eta2: 0.025,
  referenceRate: 1e-5,
} as const;

/** Checked parameters, with what follows from them. */
export interface Material {
  preconsolidation: number;
  rateSensitivity: RateSensitivity;
  alpha: number;
  referenceStrain: number;
  /** ã = α/√(1 + 4α²/9) */
  layerAlpha: number;
  /** σc = ã·|pc|, Pa */
  strength: number;
  rate: RateFunctions;
}

export function resolveMaterial(parameters: MaterialParameters): Material {
  const preconsolidation = preconsolidationOf(parameters);
  const rateSensitivity = parameters.rateSensitivity ?? MATERIAL_DEFAULTS.rateSensitivity;
  const checked = (
    name: Exclude<keyof typeof MATERIAL_DEFAULTS, "rateSensitivity">,
    check = positive,
  ): number => check(name, parameters[name] ?? MATERIAL_DEFAULTS[name]);
  const alpha = checked("alpha");
  const referenceStrain = checked("referenceStrain");
  if (referenceStrain > 0.5)
    throw new InputError(`referenceStrain must be at most 0.5, but is ${referenceStrain}.`);
  const rate = rateFunctions(
    rateSensitivity,
    checked("eta1"),
    checked("eta2", nonNegative),
    checked("referenceRate"),
  );
  const layerAlpha = alpha / Math.sqrt(1 + (4 * alpha ** 2) / 9);
  const strength = layerAlpha * preconsolidation;
  return { preconsolidation, rateSensitivity, alpha, referenceStrain, layerAlpha, strength, rate };
}

function preconsolidationOf({
  preconsolidation,
  temperature,
  confinement,
  normalStress,
}: MaterialParameters): number {
  if ((preconsolidation === undefined) === (confinement === undefined)) {
    throw new InputError("Give exactly one of preconsolidation and confinement.");
  }
  if (confinement !== undefined) {
    return (
      positive("normalStress, which confinement refers to,", normalStress) /
      positive("confinement", confinement)
    );
  }
  const value =
    typeof preconsolidation === "function"
      ? preconsolidation(finite("temperature", temperature))
      : preconsolidation;
  return positive("preconsolidation", value);
}

/** s = σ0/σc = ½·exp(−θp/θref), the paper's σ̂0. */
export function consolidation(material: Material, plasticStrain: number): number {
  return 0.5 * Math.exp(-plasticStrain / material.referenceStrain);
}
