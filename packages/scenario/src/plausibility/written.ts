// What a value was, and how its author wrote it.
import { isExpression, isTable } from "../fields.js";

export function numbersIn(value: unknown): number[] {
  if (Array.isArray(value)) return value.flatMap(numbersIn);
  return typeof value === "number" ? [value] : isTable(value) ? numbersIn(value.value ?? value.mean) : [];
}

/** A profile may taper to nothing, so only its largest value tells. */
export const largest = (value: unknown): number =>
  numbersIn(value).reduce((most, next) => (Math.abs(next) > Math.abs(most) ? next : most), 0);

/** Whether every value, but for zeros, was written with its unit. */
export function hasUnits(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(hasUnits);
  if (isTable(value)) return !isExpression(value) && hasUnits(value.value ?? value.mean);
  return typeof value === "string" ? Number.isNaN(Number(value)) : !value;
}

export const bareHint = (value: number, meant: string): string =>
  ` A bare number is in SI units: write "${value} ${meant}" if that is what you mean.`;

/** An expression cannot take the unit that `bareHint` offers. */
export function suitedTo(written: unknown, warning: string): string {
  return isExpression(written)
    ? warning.replace(/ A bare number.*/, " An expression's value is in SI units.")
    : warning;
}
