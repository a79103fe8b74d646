// a − b of a fitted material away from where it was measured, with what the fit's errors make of it there.

import type { LawValues } from "../friction/law.js";
import { ifSteadyStateExists } from "../friction/steady.js";
import { equivalentParameters } from "./linearize.js";
import { type Kept, type MeasuredMaterial, valuesAtDepth } from "./upscale.js";

/** As a fit of `gouge/lab` gives them. */
export interface FitErrors {
  /** Null for a parameter that is undetermined. */
  standardErrors: Readonly<Record<string, number | null>>;
  correlations: { names: readonly string[]; matrix: readonly (readonly number[])[] };
}

export interface RateDependence {
  /** a − b */
  value: number;
  /** To first order. Null if it rests on an undetermined parameter, or no errors were given. */
  standardError: number | null;
  /** The fitted parameters that a − b depends on, and that have no error. */
  restsOn: string[];
}

/** In standard errors. */
const STEP = 0.01;
/** An undetermined parameter matters if a tenfold change of it moves a − b by more than this share. */
const MATTERS = 0.01;

/** a − b at this slip rate and effective normal stress. Upscaling does not change it. */
export function rateDependence(
  material: MeasuredMaterial,
  { slipRate, normalStress, keep }: { slipRate: number; normalStress: number; keep?: Kept },
  errors?: FitErrors,
): RateDependence {
  const at = (values: LawValues): number => {
    const law = material.law(valuesAtDepth({ ...material, values }, keep), normalStress);
    const { a, b } = equivalentParameters(law, slipRate, normalStress);
    return a - b;
  };
  const value = at(material.values);
  if (!errors) return { value, standardError: null, restsOn: [] };
  /** NaN beyond the law's bounds. */
  const response = (name: string, change: (value: number) => number): number =>
    ifSteadyStateExists(() => at(changed(material.values, name, change)) - value) ?? Number.NaN;
  const { standardErrors, correlations } = errors;
  const { names, matrix } = correlations;
  const tenfold = (name: string): number[] =>
    [0.1, 10].map((factor) => Math.abs(response(name, (old) => factor * old || 0.01)));
  const restsOn = names.filter(
    (name) =>
      standardErrors[name] === null && tenfold(name).some((move) => move > MATTERS * Math.abs(value) + 1e-9),
  );
  // What one standard error of each does to a − b, from whichever side the law allows.
  const moves = names.map((name) => {
    const [up, down] = [STEP, -STEP].map(
      (step) => response(name, (old) => old + step * (standardErrors[name] ?? 0)) / step,
    );
    return Number.isNaN(up + down) ? up || down || 0 : (up + down) / 2;
  });
  const variance = moves.reduce(
    (sum, move, i) => sum + move * moves.reduce((row, other, j) => row + matrix[i][j] * other, 0),
    0,
  );
  return { value, standardError: restsOn.length > 0 ? null : Math.sqrt(Math.abs(variance)), restsOn };
}

/** A fit calls the second entry of the list b by the name b2. A name that is not the law's changes nothing. */
function changed(values: LawValues, name: string, change: (value: number) => number): LawValues {
  const [key, index] = name in values ? [name, 0] : [name.replace(/2$/, ""), 1];
  const old = values[key];
  if (typeof old === "object") return { ...values, [key]: old.with(index, change(old[index])) };
  return typeof old === "number" && index === 0 ? { ...values, [key]: change(old) } : values;
}
