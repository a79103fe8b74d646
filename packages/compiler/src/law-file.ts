// The parts of a law file, each checked on its own.
import { parse as parseToml, TomlError } from "smol-toml";
import { LawError, suggestion, within } from "./errors.js";
import { isFunction } from "./operations.js";
import { countTokens, parseExpression, type Syntax } from "./parse.js";
import { type Dimension, inSI, parseUnit, sameDimension, type Unit, unitText } from "./units.js";

export const LAW_LIMITS = { characters: 65_536, tokens: 3000, parameters: 100, states: 10 };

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

export interface LawState {
  readonly name: string;
  readonly unit: string;
  /** It is then integrated as its logarithm. */
  readonly positive: boolean;
  readonly help?: string;
}

/** The law has no solution where `margin` is below zero. */
export interface Limit {
  name: string;
  margin: Syntax;
  otherwise: string;
}

export interface LawFile {
  name: string;
  description: string;
  source?: string;
  unknown?: string;
  parameters: LawParameter[];
  /** With the constants. */
  equations: Map<string, Syntax>;
  states: (LawState & { rate: Syntax; steady?: Syntax })[];
  limits: Limit[];
}

type Table = Record<string, unknown>;

export function readLawFile(text: string): LawFile {
  const top = tableOf(tomlOf(text), [
    "name",
    "description",
    "source",
    "unknown",
    "parameters",
    "constants",
    "equations",
    "state",
    "limits",
  ]);
  let tokens = 0;
  const expression = (value: unknown): Syntax => {
    const source = typeof value === "number" ? String(value) : required(value, "an expression in quotes");
    tokens += countTokens(source);
    if (tokens > LAW_LIMITS.tokens)
      throw new LawError(
        `the expressions hold more than the limit of ${LAW_LIMITS.tokens} names, numbers and signs in all.`,
      );
    return parseExpression(source);
  };
  const constants = entriesOf(top, "constants", LAW_LIMITS.parameters, readConstant);
  const equations = entriesOf(top, "equations", LAW_LIMITS.tokens, (name, value): [string, Syntax] => {
    if (constants.some(([taken]) => taken === name)) throw new LawError(`${name} is already a constant.`);
    return [name, expression(value)];
  });
  return {
    name: textAt(top, "name") ?? "unnamed",
    description: textAt(top, "description") ?? "",
    source: textAt(top, "source"),
    unknown:
      top.unknown === undefined ? undefined : within("unknown", () => checkedName(required(top.unknown))),
    parameters: entriesOf(top, "parameters", LAW_LIMITS.parameters, readParameter),
    equations: new Map([...constants, ...equations]),
    states: entriesOf(top, "state", LAW_LIMITS.states, (name, value) => {
      const table = tableOf(value, ["rate", "steady", "unit", "positive", "help"]);
      const { factor, dimension } = unitAt(table);
      if (factor !== 1)
        throw new LawError(`a state is in SI units, so write unit = "${unitText(dimension)}".`);
      return {
        name,
        unit: unitText(dimension),
        positive: flagAt(table, "positive") ?? false,
        help: textAt(table, "help"),
        rate: within("rate", () => expression(table.rate)),
        steady: table.steady === undefined ? undefined : within("steady", () => expression(table.steady)),
      };
    }),
    limits: entriesOf(top, "limits", LAW_LIMITS.parameters, (name, value) => {
      const table = tableOf(value, ["holds", "otherwise"]);
      const holds = within("holds", () => required(table.holds));
      const sides = holds.split(/[<>]=?/);
      if (sides.length !== 2) throw new LawError('holds must be one comparison, such as "m < 1".');
      const args = (holds.includes("<") ? sides.toReversed() : sides).map(expression);
      const otherwise = textAt(table, "otherwise") ?? `the law holds only where ${holds}.`;
      return { name, margin: { kind: "call", operation: "sub", args, text: holds }, otherwise };
    }),
  };
}

function tomlOf(text: string): unknown {
  if (typeof text !== "string") throw new LawError("a law is given as the text of its file.");
  if (text.length > LAW_LIMITS.characters)
    throw new LawError(`it is longer than the limit of ${LAW_LIMITS.characters} characters.`);
  const plain = text.replace(/^\ufeff/, "").replace(/[\u00a0\u2009\u202f\u3000]/g, " ");
  try {
    return parseToml(plain, { maxDepth: 16 });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const line = plain.split("\n")[error.line - 1]?.trim().slice(0, 120) ?? "";
    const cause = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const hint = /=\s*[^\s"'{]/.test(line) ? '\nExpressions and units go in straight quotes: ".' : "";
    throw new LawError(`line ${error.line} is not valid TOML (${cause}): ${line}${hint}`);
  }
}

/** `x = 0.6` is short for `x = { default = 0.6 }`, and `x = "10 um"` for `x = { unit = "m", default = 1e-5 }`. */
function readParameter(name: string, value: unknown): LawParameter {
  const short = measuredIn(value);
  const table = tableOf(short ? { unit: unitText(short.dimension), default: short.value } : value, [
    "unit",
    "default",
    "help",
    "positive",
    "min",
    "max",
    "upscale",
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

function readConstant(name: string, value: unknown): [string, Syntax] {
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

function unitAt(table: Table): Unit {
  const text = textAt(table, "unit") ?? "1";
  const unit = parseUnit(text);
  if (unit?.dimension.every((power) => Math.abs(power) <= 9)) return unit;
  throw new LawError(
    `the unit "${text}" is not known. Write such units as m, um/s, MPa, 1/s, Pa*s/m, K or J/mol/K.`,
  );
}

function checkedName(name: string): string {
  if (!/^[A-Za-z]\w{0,39}$/.test(name))
    throw new LawError("a name is a plain letter, then letters, digits or _, and at most 40 in all.");
  if (name === "pi" || isFunction(name)) throw new LawError(`the name ${name} is taken. Choose another.`);
  return name;
}

function entriesOf<T>(top: Table, key: string, most: number, read: (name: string, value: unknown) => T): T[] {
  const entries = Object.entries(within(key, () => tableOf(top[key] ?? {})));
  if (entries.length > most)
    throw new LawError(`${key}: there are ${entries.length}, more than the limit of ${most}.`);
  return entries.map(([name, value]) =>
    within(`${key}.${name.slice(0, 50)}`, () => read(checkedName(name), value)),
  );
}

function tableOf(value: unknown, keys?: string[]): Table {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Date)
    throw new LawError(`it must be a table${keys ? `, with the keys ${keys.join(", ")}` : ""}.`);
  const unknown =
    keys &&
    Object.keys(value)
      .find((key) => !keys.includes(key))
      ?.slice(0, 50);
  if (keys && unknown !== undefined)
    throw new LawError(`unknown key ${unknown}.${suggestion(unknown, keys)} Allowed: ${keys.join(", ")}.`);
  return value as Table;
}

function required(value: unknown, words = "text in quotes"): string {
  if (typeof value === "string") return value;
  throw new LawError(value === undefined ? "it is missing." : `it must be ${words}.`);
}

function textAt(table: Table, key: string): string | undefined {
  return table[key] === undefined ? undefined : within(key, () => required(table[key]).trim());
}

function powerAt(table: Table, key: string): number | undefined {
  const value = table[key];
  if (value === undefined || (typeof value === "number" && Math.abs(value) <= 9)) return value;
  throw new LawError(`${key} must be a power from -9 to 9, such as 1 for a slip distance or -1 for a rate.`);
}

function flagAt(table: Table, key: string): boolean | undefined {
  const value = table[key];
  if (value === undefined || typeof value === "boolean") return value;
  throw new LawError(`${key} must be true or false.`);
}
