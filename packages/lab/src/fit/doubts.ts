// Warnings about fits that their numbers alone would flatter.

import { dot, rounded } from "@gouge/core/internal";
import type { ChangeFit, Curve } from "./results.js";

const range = (values: Float64Array): number => Math.max(...values) - Math.min(...values);

/** Relative errors beyond which a fit counts as badly constrained. */
const LOOSE = { a: 0.15, b: Number.POSITIVE_INFINITY, dc: 0.4 };

/** `asked` are the parameters that the user chose to fit. */
export function doubts(
  { time, curves: [friction], parameters, standardErrors }: ChangeFit,
  asked: string[],
): string[] {
  const where = `The change at ${rounded(time, 7)} s`;
  const loose = Object.entries({
    ...Object.fromEntries(asked.map((name) => [name, Infinity])),
    ...LOOSE,
  }).flatMap(([name, limit]) => {
    const error = standardErrors[name];
    if (error === null) return [`${name} is undetermined`];
    return error > limit * Math.abs(parameters[name])
      ? [`${name} is known only to ${Math.round((100 * error) / Math.abs(parameters[name]))}%`]
      : [];
  });
  const swing = range(friction.model);
  const found = loose.length > 0 ? [`${where} is badly constrained: ${loose.join(", ")}.`] : [];
  if (friction.rms > 2 * friction.noise && friction.rms > 0.03 * swing) {
    found.push(
      `${where} is fitted poorly: the misfit is ${rounded(friction.rms / friction.noise, 2)} times the noise, so the record holds more than the model explains.`,
    );
  }
  return found;
}

/** Scatter averages out, so only residuals that run smoothly from bin to bin count against the fitted dilation. */
function wanders({ measured, model, travel, trend, rms }: Curve): boolean {
  const residuals = measured.map((value, j) => value - model[j]);
  const smooth = dot(residuals.subarray(1), residuals) > 0.8 * dot(residuals, residuals);
  return smooth && rms > range(model.map((value, j) => value - trend * travel[j])) / 2;
}

export function thicknessDoubts(changes: ChangeFit[], subject: string): string[] {
  const count = changes.filter(({ curves: [, thickness] }) => thickness && wanders(thickness)).length;
  if (count === 0) return [];
  return [
    `At ${count} of ${changes.length} changes, thickness wanders from the fit by more than half the fitted dilation, so it says little about ${subject}.`,
  ];
}

/** A law whose level was not fitted, or could not reach the record's. */
export function levelDoubts({ curves: [{ offset = 0 }] }: ChangeFit): string[] {
  if (Math.abs(offset) < 0.005) return [];
  return [
    `Only the changes of friction are fitted: the law's own level is ${rounded(Math.abs(offset), 2)} ${offset > 0 ? "below" : "above"} the record's. To match it, give a start to the parameter that sets the level, such as f0.`,
  ];
}
