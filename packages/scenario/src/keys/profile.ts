// The ways to write a profile: a number, points, a file, an expression or a random field.

import { InputError } from "@gouge/core";
import { alongFault, DISTRIBUTIONS, LARGEST_SEED, type RandomField } from "@gouge/core/internal";
import {
  CELSIUS,
  Complaint,
  choice,
  isTable,
  type Kind,
  LIST,
  listOf,
  type Measured,
  objectOf,
  onlyKeys,
  type Rule,
  readQuantity,
  SCALAR,
  scalar,
  show,
  whole,
  within,
} from "./kinds.js";

export interface Points {
  at: number[];
  value: number[];
}
/** On a plane, row by row. */
export interface Gridded {
  x: number[];
  z: number[];
  value: number[];
}
export interface Expression {
  expression: string;
}
export type Random = RandomField<number | Points | Gridded | Expression>;
/** A profile that is worked out at each position, and has no points of its own. */
export type Formula = Expression | Random;
export type ProfileValue = number | Points | Gridded | Formula;

export const isExpression = (value: unknown): value is Expression => isTable(value) && "expression" in value;
export const isRandom = (value: unknown): value is Random => isTable(value) && "random" in value;
export const isGridded = (value: unknown): value is Gridded =>
  isTable(value) && Array.isArray(value.x) && Array.isArray(value.value);
export const isFormula = (value: unknown): value is Formula => isExpression(value) || isRandom(value);

/** A profile that is yet to be read from its file. */
export class ProfileFile {
  constructor(
    readonly source: {
      file: string;
      column?: string;
      unit?: string;
      positionColumn?: string;
      positionUnit?: string;
      decimal?: "." | ",";
      sheet?: string;
      encoding?: string;
      where?: string;
    },
    readonly quantity: Measured,
  ) {}
}

const FILE_KEYS = [
  "file",
  "column",
  "unit",
  "positionColumn",
  "positionUnit",
  "decimal",
  "sheet",
  "encoding",
  "where",
];
const RANDOM_KEYS = ["random", "mean", "deviation", "hurst", "longest", "shortest", "seed"];

const POINTS = objectOf({ at: LIST, value: LIST }, ["at", "value"]);
const GRIDDED = objectOf({ x: LIST, z: LIST, value: { type: "array" } }, ["x", "z", "value"]);
const FILE = objectOf(Object.fromEntries(FILE_KEYS.map((key) => [key, { type: "string" }])), ["file"]);
const EXPRESSION = objectOf({ expression: { type: ["string", "number"] } }, ["expression"]);
const TREND = { type: ["number", "string", "object"] };
const RANDOM = objectOf(
  {
    random: { enum: DISTRIBUTIONS },
    mean: TREND,
    deviation: TREND,
    hurst: SCALAR,
    longest: SCALAR,
    shortest: SCALAR,
    seed: { type: "integer" },
    period: SCALAR,
  },
  RANDOM_KEYS,
);

const rules = new WeakMap<object, Rule>();

/** For a formula that `profile` has read, the rule of its key. That can be applied only once the fault is known. */
export const ruleOf = (value: object): Rule | undefined => rules.get(value);

type Reader = (quantity: Measured, rule: Rule) => Kind<ProfileValue>;

/** `inner` reads the mean and the deviation of a random field. */
export function profile(quantity: Measured, rule: Rule = "any", inner: Reader = profile): Kind<ProfileValue> {
  const read = (input: unknown): ProfileValue => {
    if (!isTable(input)) return readQuantity(input, quantity, rule);
    // `loadScenario` replaces a file by its points before anyone else sees it.
    if ("file" in input) return readFile(input, quantity) as never;
    const meantRandom = !("at" in input) && RANDOM_KEYS.some((key) => key in input);
    if (!meantRandom && !("expression" in input)) return readPoints(input, quantity, rule);
    const formula = "expression" in input ? readExpression(input) : readRandom(input, quantity, rule, inner);
    rules.set(formula, rule);
    return formula;
  };
  return { read, schema: { anyOf: [SCALAR, POINTS, FILE, EXPRESSION, RANDOM] }, quantity };
}

/** On a plane it may also be a table in x and z. */
export function planeProfile(quantity: Measured, rule: Rule = "any"): Kind<ProfileValue> {
  const { read } = profile(quantity, rule, planeProfile);
  return {
    read: (input) =>
      isTable(input) && ("x" in input || "z" in input) ? readGridded(input, quantity, rule) : read(input),
    schema: { anyOf: [SCALAR, POINTS, GRIDDED, FILE, EXPRESSION, RANDOM] },
    quantity,
  };
}

function readGridded(input: Table, quantity: Measured, rule: Rule): Gridded {
  onlyKeys(input, ["x", "z", "value"]);
  const [x, z] = ["x", "z"].map((axis) => within(axis, () => positionsIn(input[axis])));
  const rows = Array.isArray(input.value) && input.value.every(Array.isArray) ? input.value : undefined;
  if (rows?.some((row) => row.length !== x.length))
    throw new Complaint(`needs a row for each z, with ${x.length} values in it, one for each x`);
  const value = listOf(scalar(quantity, rule)).read(rows?.flat() ?? input.value);
  if (value.length === 0 || value.length !== x.length * z.length)
    throw new Complaint(
      `needs one value for each x at each z, but has ${value.length} for ${x.length} by ${z.length}`,
    );
  return { x, z, value };
}

function positionsIn(input: unknown): number[] {
  const at = listOf(scalar("length")).read(input);
  if (at.some((position, i) => position <= at[i - 1]))
    throw new Complaint("its positions must increase. For a jump, put two close together");
  return at;
}

type Table = Record<string, unknown>;

function readFile(input: Table, quantity: Measured): ProfileFile {
  onlyKeys(input, FILE_KEYS);
  const source = Object.fromEntries(Object.entries(input).map(([key, text]) => [key, String(text)]));
  return new ProfileFile(source as ProfileFile["source"], quantity);
}

function readPoints(input: Table, quantity: Measured, rule: Rule): Points {
  const other = RANDOM_KEYS.find((key) => key in input);
  if (other) throw new Complaint(`has points, so it cannot have ${other}, which belongs to a random field`);
  onlyKeys(input, ["at", "value", "file", "expression", "random"]);
  const at = positionsIn(input.at);
  const value = listOf(scalar(quantity, rule)).read(input.value);
  if (at.length === 0 || at.length !== value.length)
    throw new Complaint(`needs one value for each position, but has ${value.length} and ${at.length}`);
  return { at, value };
}

function readExpression(input: Table): Expression {
  onlyKeys(input, ["expression"]);
  if (typeof input.expression !== "string" && typeof input.expression !== "number")
    throw new Complaint(`expression must be text in quotes, but is ${show(input.expression)}`);
  const expression = String(input.expression);
  try {
    alongFault({ expression });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Complaint(error.message.replace(/^.*?expression:/, "in its expression,"));
  }
  return { expression };
}

/** What concerns several of its keys, or the fault, is left to `checkFormulas`. */
function readRandom(input: Table, quantity: Measured, rule: Rule, inner: Reader): Random {
  onlyKeys(input, [...RANDOM_KEYS, "period"]);
  const missing = RANDOM_KEYS.filter((key) => input[key] === undefined);
  if (missing.length > 0)
    throw new Complaint(
      `a random field also needs ${missing.join(", ")}, as in { random = "log-normal", mean = …, deviation = …, hurst = 0.7, longest = "10 km", shortest = "200 m", seed = 1 }`,
    );
  const part = <T>(key: string, kind: Kind<T>, given = input[key]): T => within(key, () => kind.read(given));
  const trend = (key: string, own: Rule, given = input[key]): Random["mean"] => {
    if (isRandom(given)) throw new Complaint(`${key} cannot itself be random`);
    return part(key, inner(quantity, own), given) as Random["mean"];
  };
  const random = part("random", choice(DISTRIBUTIONS));
  return {
    random,
    mean: trend("mean", random === "log-normal" ? "positive" : rule),
    deviation: trend("deviation", "any", asDifference(input.deviation)),
    hurst: part("hurst", scalar("number", { min: 0, max: 1 })),
    longest: part("longest", scalar("length", "positive")),
    shortest: part("shortest", scalar("length", "positive")),
    seed: part("seed", whole(0, LARGEST_SEED)),
  };
}

/** A spread of 5 °C is one of 5 K. */
function asDifference(input: unknown): unknown {
  if (Array.isArray(input)) return input.map(asDifference);
  if (isTable(input) && "value" in input) return { ...input, value: asDifference(input.value) };
  return typeof input === "string" ? input.replace(CELSIUS, "K") : input;
}
