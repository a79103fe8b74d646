import { InputError } from "./errors.js";

type Check = (name: string, value: number | undefined) => number;

function rule(allowed: string, holds: (value: number) => boolean): Check {
  return (name, value) => {
    if (typeof value === "number" && Number.isFinite(value) && holds(value)) return value;
    throw new InputError(`${name} must be ${allowed}, but is ${value === undefined ? "missing" : value}.`);
  };
}

export const finite: Check = rule("a finite number", () => true);
export const positive: Check = rule("a number above zero", (value) => value > 0);
export const nonNegative: Check = rule("a number, zero or above", (value) => value >= 0);

export function wholeNumber(name: string, value: number, least: number, most: number): number {
  const allowed = `a whole number from ${least} to ${most}`;
  return rule(allowed, (count) => Number.isInteger(count) && count >= least && count <= most)(name, value);
}

export function oneOf<T extends string>(name: string, value: T, allowed: readonly T[]): T {
  if (allowed.includes(value)) return value;
  throw new InputError(`${name} must be one of ${allowed.join(", ")}, but is ${value}.`);
}

export function increasing(name: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) finite(`${name}[${i + 1}]`, values[i]);
    if (i > 0 && values[i] <= values[i - 1]) {
      throw new InputError(`${name} must increase, but ${values[i]} follows ${values[i - 1]}.`);
    }
  }
}

/** One value, a list or a typed array, as a plain list. */
export function asList<T>(values: T | readonly T[]): T[] {
  return Array.isArray(values) || ArrayBuffer.isView(values)
    ? Array.from(values as readonly T[])
    : [values as T];
}

/** Below this, a double loses digits. */
const SMALLEST_NORMAL = 2 ** -1022;

/** A scale made of valid inputs, which may still overflow or vanish. `formula` names them. */
export function representable(formula: string, value: number): number {
  if (value >= SMALLEST_NORMAL && Number.isFinite(value)) return value;
  throw new InputError(
    `${formula} is too ${value < 1 ? "small" : "large"} to compute with. Check those values and their units.`,
  );
}
