// The numbers of a law file, with their units and bounds.
import { LawError, within } from "./errors.js";
import type { Syntax } from "./parse.js";
import { flagAt, type Table, tableOf, textAt } from "./tables.js";
import { type Dimension, inSI, parseUnit, sameDimension, type Unit, unitText } from "./units.js";

/** All numbers are in SI units. */
export interface LawParameter {
  readonly name: string;
  /** Such as `m/s`. A pure number has `1`. */
  readonly unit: string;
  /** A parameter with none is required. */
  readonly default?: number;
  readonly help?: string;
  readonly positive?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** The power of λ that multiplies it when the law is upscaled: when every slip is λ times longer, at the same rates. */
  readonly upscale?: number;
}

/** `x = 0.6` is short for `x = { default = 0.6 }`, and `x = "10 um"` for `x = { unit = "m", default = 1e-5 }`. */
export function readParameter(name: string, value: unknown): LawParameter {
  const short = measuredIn(value);
  const table = tableOf(short ? { unit: unitText(short.dimension), default: short.value } : value, [
    "unit",
    "default",
    "help",
    "positive",
    "min",
    "max",
    "upscale",
    "perState",
    "instead",
  ]);
  const unit = unitAt(table);
  const [given, min, max] = ["default", "min", "max"].map((key) =>
    table[key] === undefined ? undefined : within(key, () => amountOf(table[key], unit)),
  );
  const help = textAt(table, "help");
  const parameter = {
    name,
    unit: unitText(unit.dimension),
    default: given,
    help,
    positive: flagAt(table, "positive"),
    min,
    max,
    upscale: powerAt(table, "upscale"),
  };
  const complaint = given === undefined ? undefined : outOfBounds(parameter, given);
  if (complaint) throw new LawError(`its default ${complaint}.`);
  return parameter;
}

/** What is wrong with this value of a parameter, if anything. */
export function outOfBounds({ positive, min, max }: LawParameter, value: number): string | undefined {
  const broken = [
    !Number.isFinite(value) && "a finite number",
    positive && !(value > 0) && "above zero",
    min !== undefined && value < min && `at least ${min}`,
    max !== undefined && value > max && `at most ${max}`,
  ].find(Boolean);
  return broken ? `must be ${broken}, but is ${value}` : undefined;
}

export function readConstant(name: string, value: unknown): [string, Syntax] {
  const measured = measuredIn(value);
  if (measured) return [name, { kind: "number", ...measured, text: String(value) }];
  throw new LawError('it must be a number, or text with a known unit, such as "8.314 J/mol/K".');
}

/** A number, or text with a unit, in SI units. */
function measuredIn(value: unknown): { value: number; dimension: Dimension } | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const [, digits, written] = String(value).match(/^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(.*)$/i) ?? [];
  const unit = digits === undefined ? undefined : parseUnit(written);
  const amount = inSI(Number(digits), unit?.factor ?? 1);
  return unit && Number.isFinite(amount) ? { value: amount, dimension: unit.dimension } : undefined;
}

/** A number in the parameter's own unit, or text with another. */
function amountOf(value: unknown, unit: Unit): number {
  if (typeof value === "number" && Number.isFinite(value)) return inSI(value, unit.factor);
  const measured = measuredIn(value);
  if (measured && sameDimension(measured.dimension, unit.dimension)) return measured.value;
  throw new LawError(
    `it must be a number, or text with a unit like the parameter's, which is ${unitText(unit.dimension)}.`,
  );
}

export function unitAt(table: Table): Unit {
  const text = textAt(table, "unit") ?? "1";
  const unit = parseUnit(text);
  if (unit?.dimension.every((power) => Math.abs(power) <= 9)) return unit;
  throw new LawError(
    `the unit "${text}" is not known. Write such units as m, um/s, MPa, 1/s, Pa*s/m, K or J/mol/K.`,
  );
}

function powerAt(table: Table, key: string): number | undefined {
  const value = table[key];
  if (value === undefined || (typeof value === "number" && Math.abs(value) <= 9)) return value;
  throw new LawError(`${key} must be a power from -9 to 9, such as 1 for a slip distance or -1 for a rate.`);
}
