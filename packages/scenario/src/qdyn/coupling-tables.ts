// QDYN's tide and its thermal pressurisation.
import { isUniform } from "./corners.js";
import { CNS, type QdynInput } from "./qdyn-input.js";
import { column, type Entry, entry, type Tables } from "./scenario-writer.js";

/** With thermal pressurisation, SIGMA is total. Our pore pressure starts at 0, so the ambient one is taken off. */
export function normalStress(input: QdynInput): Entry[] {
  const { SIGMA, P_A } = input.rows;
  return P_A.some(Boolean)
    ? [entry("normalStress", { cells: SIGMA.map((total, i) => total - P_A[i]) }, "SIGMA - P_A", "stress")]
    : column(input, "normalStress", "SIGMA", "stress");
}

export const hasTide = ({ APER, TPER }: Pick<QdynInput, "APER" | "TPER">): boolean => APER !== 0 && TPER > 0;

export function couplingTables(input: QdynInput): Tables {
  const { APER, TPER, FEAT_TP } = input;
  return {
    "[stressing]": hasTide(input)
      ? [entry("shearStress", APER, "APER", "stress"), entry("period", TPER, "TPER", "time")]
      : [],
    heat: FEAT_TP === 1 ? heatKeys(input) : [],
  };
}

const inKelvin = ({ rows }: QdynInput): boolean => rows.T_A.every((value) => value > 0);

function heatKeys(input: QdynInput): Entry[] {
  const { RHOC, BETA, ETA, K_T, K_P, LAM, PHI_INI } = input.rows;
  const hydraulic = K_P.map((permeability, i) => permeability / (ETA[i] * BETA[i] * (PHI_INI[i] ?? 1)));
  const formula = input.RNS_LAW === CNS ? "K_P/(ETA*BETA*PHI_INI)" : "K_P/(ETA*BETA)";
  return [
    ...column(input, "halfWidth", "HALFW", "length"),
    ...column(input, "heatCapacity", "RHOC", "heatCapacity"),
    entry("thermalDiffusivity", { cells: K_T.map((value, i) => value / RHOC[i]) }, "K_T/RHOC", "diffusivity"),
    entry("hydraulicDiffusivity", { cells: hydraulic }, formula, "diffusivity"),
    entry("pressurisation", { cells: LAM.map((value, i) => value / BETA[i]) }, "LAM/BETA", "pressurisation"),
    ...(inKelvin(input) ? column(input, "temperature", "T_A", "temperature") : []),
  ];
}

export function heatWarnings(input: QdynInput): string[] {
  if (input.FEAT_TP !== 1) return [];
  return [
    "QDYN's thermal pressurisation differs, so the results will too. QDYN deposits half of the frictional work as heat, and " +
      "forgets the rise of temperature and pressure wherever the slip rate is below 1e-5 m/s. Here all of the work is heat, and it " +
      "diffuses away. Doubling heat.heatCapacity gives QDYN's heating within an earthquake.",
    input.RNS_LAW === CNS &&
      "QDYN's hydraulic diffusivity follows the porosity. Here it keeps its value at PHI_INI.",
    !isUniform(input.rows.RHOC) &&
      "RHOC varies along the fault, and does so here. QDYN uses the last row's everywhere.",
    !inKelvin(input) &&
      "T_A is not above 0 K, so the temperature starts from its default. That does not change the motion.",
  ].filter((warning) => warning !== false);
}
