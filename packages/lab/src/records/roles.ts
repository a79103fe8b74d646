// The names that laboratories give their columns.
import { columnRole, type Role } from "./table.js";

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
/** A column with no unit is taken as SI only where no other usual unit would give such values. */
const pascals: Role["assume"] = (values) => (largest(values) >= 2e5 ? "Pa" : undefined);
const meters =
  (limit: number): Role["assume"] =>
  (values) =>
    largest(values) < limit ? "m" : undefined;

const EFFECTIVE = "(eff|effective)?";
const NORMAL_STRESS = `${EFFECTIVE}(normal|norm|nor|vertical|vert|axial)${EFFECTIVE}(stress)?|${EFFECTIVE}(stress|pressure)|(sigma|sig|σ|s)(n|v)(eff)?|sigma|σ`;
/** A name, a symbol, or both, as in "Void ratio, e". */
const either = (name: string, symbol: string): string => `(${name})(${symbol})?|${symbol}`;

export const ROLES: Record<
  | "time"
  | "displacement"
  | "friction"
  | "shearStress"
  | "normalStress"
  | "thickness"
  | "strain"
  | "voidRatio",
  Role
> = {
  time: columnRole(
    "time",
    "time",
    ["(elapsed|total|test|run|exp)?time(elapsed)?|seconds|secs?", "t"],
    () => "s",
  ),
  displacement: columnRole(
    "displacement",
    "length",
    [
      "(loadpoint|lp|lpd|load|shear|ram|total)?(disp|displ|displacement)|loadpoint|lpd?",
      "(fault)?slip|u|δ",
      // In a biaxial apparatus the vertical transducer follows the shearing ram.
      "v(ert|ertical)?(dcdt|lvdt)|(shear|lp|loadpoint)(dcdt|lvdt)",
    ],
    meters(0.1),
  ),
  friction: columnRole(
    "friction",
    "number",
    "(apparent)?friction(coeff?|coefficient)?(mu|μ)?|(coeff?|coefficient)(of)?friction|fric|cof|mu|μ",
    () => "1",
  ),
  shearStress: columnRole(
    "shearStress",
    "stress",
    ["(shear|shr)(stress)?|tau|τ", "shearstress(tau|τ)|sstress|ss"],
    pascals,
  ),
  normalStress: columnRole(
    "normalStress",
    "stress",
    [
      NORMAL_STRESS,
      `eff(ns|nstress|(sigma|sig|σ|s)n?)|(ns|sigma|sig|σ)eff|(sigma|sig|σ)effn|${EFFECTIVE}normalstress(sigma|σ)n?`,
      "ns|nstress",
    ],
    pascals,
  ),
  thickness: columnRole("thickness", "length", "(layer|gouge|sample)?(thickness|thick)|h", meters(0.05)),
  strain: columnRole(
    "strain",
    "number",
    [
      "(axial|vertical|vert|volumetric)?strain|(eps|epsilon|ε)[av]?",
      either(
        "(axial|ax|vertical|vert|volumetric|vol)?strain",
        "(eps|epsilon|ε)(1|11|a|ax|axial|v|vol|vert|z|zz)?|e[av]",
      ),
    ],
    (values) => (largest(values) > 1 ? "%" : "1"),
  ),
  voidRatio: columnRole(
    "voidRatio",
    "number",
    [
      "voids?ratio|e",
      either(
        "consince|(final|end)?voids?(ratio|r|index)?(final|end|atend(ofincrement)?)?|vr|porenzahl",
        "e(f|final|end|eop|100)?",
      ),
    ],
    () => "1",
  ),
};

/** Only in an oedometer are σ1 and the applied load the normal stress. */
export const OEDOMETER_STRESS: Role = columnRole(
  "normalStress",
  "stress",
  [
    NORMAL_STRESS,
    either(
      `consincf|${EFFECTIVE}(applied|consolidation|cons)?(vertical|vert|axial|ax|normal|v)?${EFFECTIVE}(stress|pressure|press)`,
      `${EFFECTIVE}(sigma|sig|σ)(eff|prime)?(1|11|a|ax|axial|v|vert|vc|z|zz)?(eff|prime)?|s1|p(v|eff|prime)?`,
    ),
    "(applied|vertical|axial)?load|(eff)?ns",
  ],
  // Soil laboratories write kPa. The unit scales the pre-consolidation pressure, and nothing else.
  (values) => pascals(values) ?? "kPa",
);
