// Quantities, lists and the other plain kinds of value.
import {
  asDecimal,
  type Dimension,
  dimensionOf,
  inSI,
  linearRange,
  logRange,
  MAX_OUTPUT_TIMES,
  parseUnit,
  QUANTITIES,
  type Quantity,
  quantityOf,
  sameDimension,
  suggestion,
  unitText,
} from "@gouge/core/internal";

/** A value that is wrong. The key is added by whoever knows it. */
export class Complaint extends Error {}

export interface Bounds {
  positive?: boolean;
  min?: number;
  max?: number;
}
export type Rule = "any" | "positive" | "nonNegative" | Bounds;

/** What a number measures. A law's parameter may have a dimension with no name. */
export type Measured = Quantity | Dimension;

/** From a unit as a law's description has it. */
export function measuredIn(unit: string): Measured {
  const dimension = dimensionOf(unit);
  return quantityOf(dimension) ?? dimension;
}

export function describeMeasured(measured: Measured): { dimension: Dimension; words: string; units: string } {
  if (typeof measured === "string") return QUANTITIES[measured];
  return { dimension: measured, words: `a quantity in ${unitText(measured)}`, units: unitText(measured) };
}

export const show = (value: unknown): string =>
  typeof value === "number"
    ? String(value)
    : (JSON.stringify(value, (_, v) => (typeof v === "bigint" ? String(v) : v)) ?? "missing").slice(0, 60);
export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const CELSIUS = /℃|(°|º|\bdeg\s?|(?<![A-Za-z]))C\b/;

/** An SI number, or text such as "50 MPa". */
export function readQuantity(input: unknown, quantity: Measured, rule: Rule = "any"): number {
  const { dimension, words, units } = describeMeasured(quantity);
  const expected =
    quantity === "number"
      ? "must be a number"
      : `must be ${words}: an SI number, or text with a unit (${units})`;
  let value = input;
  if (typeof input === "string") {
    const text = input
      .replace(/[\u00a0\u2009\u202f]/g, " ")
      .replace(/[０-９．]/g, (digit) => digit.normalize("NFKC"))
      .replace(/[−–]/g, "-")
      .trim();
    if (/^[-+]?\d*,\d/.test(text))
      throw new Complaint(`${show(input)} has a comma. Write a decimal point, and no thousands separators`);
    const [, digits, written] = text.match(/^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/i) ?? [];
    if (digits === undefined) throw new Complaint(`${expected}, but is ${show(input)}`);
    const degrees = written.replace(CELSIUS, "K");
    const unit = written ? parseUnit(degrees) : { factor: 1, dimension };
    if (!unit)
      throw new Complaint(
        `the unit "${written}" is not known${parseUnit(written, true) ? " (capitals matter)" : ""}. It ${expected}`,
      );
    if (!sameDimension(unit.dimension, dimension))
      throw new Complaint(
        `${expected}, but ${show(input)} is ${describeMeasured(quantityOf(unit.dimension) ?? unit.dimension).words}`,
      );
    value = inSI(Number(digits), unit.factor);
    // Only a temperature itself has another zero: MPa/°C is MPa/K.
    if (degrees === "K" && written !== "K") value = asDecimal(Number(digits) + 273.15);
  }
  if (typeof value !== "number" || !Number.isFinite(value)) {
    throw new Complaint(
      `${expected}, but is ${isTable(input) ? "a table. Profiles are for the properties of a fault-1d or fault-2d model" : show(input)}`,
    );
  }
  const broken = brokenRule(value, rule);
  if (broken) throw new Complaint(`must be ${broken}, but is ${show(input)}`);
  return value;
}

const NAMED_RULES = { any: {}, positive: { positive: true }, nonNegative: { min: 0 } };

export function brokenRule(value: number, rule: Rule): string | undefined {
  const { positive, min, max }: Bounds = typeof rule === "string" ? NAMED_RULES[rule] : rule;
  if (positive && value <= 0) return "above zero";
  if (min !== undefined && value < min) return `${min || "zero"} or above`;
  return max !== undefined && value > max ? `${max || "zero"} or below` : undefined;
}

export const SCALAR = { type: ["number", "string"] };
export const LIST = { type: "array", items: SCALAR };
export const objectOf = (properties: object, required: string[]): object => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
export const RANGE = objectOf(
  { from: SCALAR, to: SCALAR, count: { type: "integer" }, scale: { enum: ["linear", "log"] } },
  ["from", "to", "count"],
);

/** A reader of one kind of value, with its JSON Schema. */
export interface Kind<T> {
  read(input: unknown): T;
  schema: object;
  /** For the reference, and the unit of a swept key. */
  quantity?: Measured;
}

export function scalar(quantity: Measured, rule: Rule = "any"): Kind<number> {
  return { read: (input) => readQuantity(input, quantity, rule), schema: SCALAR, quantity };
}

export function listOf<T>(item: Kind<T>): Kind<T[]> {
  const read = (input: unknown): T[] => {
    if (!Array.isArray(input))
      throw new Complaint(`must be a list in square brackets, but is ${show(input)}`);
    return input.map((entry) => item.read(entry));
  };
  return { read, schema: { type: "array", items: item.schema }, quantity: item.quantity };
}

/** A value for each axis of a plane. */
export function pairOf<T>(item: Kind<T>, words = "[x, z]"): Kind<[T, T]> {
  const read = (input: unknown): [T, T] => {
    if (Array.isArray(input) && input.length === 2) return [item.read(input[0]), item.read(input[1])];
    throw new Complaint(`must be a pair ${words}, but is ${show(input)}`);
  };
  return {
    read,
    schema: { type: "array", items: item.schema, minItems: 2, maxItems: 2 },
    quantity: item.quantity,
  };
}

export function oneOrList<T>(item: Kind<T>, list = listOf(item)): Kind<T | T[]> {
  return {
    read: (input) => (Array.isArray(input) ? list.read(input) : item.read(input)),
    schema: { anyOf: [item.schema, list.schema] },
    quantity: item.quantity,
  };
}

export function whole(least: number, most: number): Kind<number> {
  const read = (input: unknown): number => {
    const value = readQuantity(input, "number");
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new Complaint(`must be a whole number from ${least} to ${most}, but is ${show(input)}`);
  };
  return { read, schema: { type: "integer", minimum: least, maximum: most } };
}

export function choice<const T extends string>(allowed: readonly T[]): Kind<T> {
  const read = (input: unknown): T => {
    const found = allowed.find((name) => name === String(input).trim().toLowerCase() || name === input);
    if (found) return found;
    throw new Complaint(
      `must be one of ${allowed.join(", ")}, but is ${show(input)}.${suggestion(String(input), allowed)}`,
    );
  };
  return { read, schema: { enum: allowed } };
}

function ofType<T>(type: "string" | "boolean", words: string): Kind<T> {
  const read = (input: unknown): T => {
    if (typeof input === type) return input as T;
    throw new Complaint(`must be ${words}, but is ${show(input)}`);
  };
  return { read, schema: { type } };
}

export const text: Kind<string> = ofType("string", "text in quotes");
export const flag: Kind<boolean> = ofType("boolean", "true or false");

/** `{ from, to, count, scale }`. `read` turns each end into an SI number. */
export function readRange(
  input: Record<string, unknown>,
  read: (end: unknown) => number,
  most: number,
): number[] {
  onlyKeys(input, ["from", "to", "count", "scale"]);
  const [from, to, count] = [
    read(input.from),
    read(input.to),
    within("count", () => whole(1, most).read(input.count)),
  ];
  const log = within("scale", () => choice(["linear", "log"]).read(input.scale ?? "linear")) === "log";
  if (log && !(from * to > 0)) throw new Complaint("a log range cannot reach or cross zero");
  return (log ? logRange : linearRange)(from, to, count).map(asDecimal);
}

export const times: Kind<number[]> = {
  read: (input) =>
    isTable(input)
      ? readRange(input, (end) => readQuantity(end, "time", "nonNegative"), MAX_OUTPUT_TIMES)
      : listOf(scalar("time", "nonNegative")).read(input),
  schema: { anyOf: [LIST, RANGE] },
  quantity: "time",
};

export function within<T>(key: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Complaint ? new Complaint(`${key} ${error.message}`) : error;
  }
}

export function onlyKeys(input: object, known: string[]): void {
  const unknown = Object.keys(input).find((name) => !known.includes(name));
  if (unknown)
    throw new Complaint(
      `has the unknown key ${unknown}.${suggestion(unknown, known)} Allowed: ${known.join(", ")}`,
    );
}
