// The parts of a law file, each checked on its own.
import { LawError, within } from "./errors.js";
import { type LawParameter, readConstant, readParameter, unitAt } from "./parameters.js";
import { countTokens, parseExpression, type Syntax } from "./parse.js";
import {
  checkedName,
  entriesOf,
  flagAt,
  LAW_LIMITS,
  required,
  type Table,
  tableOf,
  textAt,
  tomlOf,
} from "./tables.js";
import { unitText } from "./units.js";
import { type LawOption, perStateNames, readChoices, resolved, type Variant } from "./variants.js";

export interface LawState {
  readonly name: string;
  readonly unit: string;
  /** It is then integrated as its logarithm. */
  readonly positive: boolean;
  readonly help?: string;
}

/** The law has no solution where `margin` is below zero, unless `waiver` is above zero. */
interface Limit {
  name: string;
  margin: Syntax;
  waiver?: Syntax;
  otherwise: string;
}

/** A key that can be given in place of a parameter, whose value then follows from it and the starting normal stress. */
interface Alternative {
  key: LawParameter;
  parameter: string;
  value: Syntax;
}

export interface LawFile {
  name: string;
  description: string;
  source?: string;
  unknown?: string;
  /** The unknown at the slip rate V: exact in steady sliding, and a first guess elsewhere. */
  inverse?: Syntax;
  choices: LawOption[];
  /** What a scenario can give: the parameters and their alternatives, in the file's order. */
  keys: (LawParameter & { perState?: boolean; optional?: boolean })[];
  parameters: LawParameter[];
  alternatives: Alternative[];
  /** With the constants. */
  equations: Map<string, Syntax>;
  states: (LawState & { rate: Syntax; steady?: Syntax; scale?: Syntax })[];
  limits: Limit[];
}

const PARTS = [
  ...["name", "description", "source", "unknown", "inverse", "choices", "parameters", "constants"],
  ...["equations", "state", "limits", "when"],
];

type Reader = (value: unknown) => Syntax;

export function readLawFile(text: string, variant: Variant = {}): LawFile {
  const written = tableOf(tomlOf(text), PARTS);
  const top = resolved(written, variant);
  // The limits are on what was written, not on its copies for more states.
  const most = (limit: keyof typeof LAW_LIMITS): number => LAW_LIMITS[limit] * (variant.states ?? 1);
  const expression = expressionReader(most("tokens"));
  const constants = entriesOf(top, "constants", most("parameters"), readConstant);
  const equations = entriesOf(top, "equations", most("tokens"), (name, value): [string, Syntax] => {
    if (constants.some(([taken]) => taken === name)) throw new LawError(`${name} is already a constant.`);
    return [name, expression(value)];
  });
  return {
    name: textAt(top, "name") ?? "unnamed",
    description: textAt(top, "description") ?? "",
    source: textAt(top, "source"),
    unknown:
      top.unknown === undefined ? undefined : within("unknown", () => checkedName(required(top.unknown))),
    inverse: optional(top, "inverse", expression),
    choices: readChoices(written),
    ...readKeys(top, most("parameters"), perStateNames(written), expression),
    equations: new Map([...constants, ...equations]),
    states: entriesOf(top, "state", most("states"), (name, value) => readState(name, value, expression)),
    limits: entriesOf(top, "limits", most("parameters"), (name, value) => readLimit(name, value, expression)),
  };
}

function expressionReader(mostTokens: number): Reader {
  let tokens = 0;
  return (value) => {
    const source = typeof value === "number" ? String(value) : required(value, "an expression in quotes");
    tokens += countTokens(source);
    if (tokens > mostTokens)
      throw new LawError(
        `the expressions hold more than the limit of ${LAW_LIMITS.tokens} names, numbers and signs in all.`,
      );
    return parseExpression(source);
  };
}

function optional(table: Table, key: string, read: Reader): Syntax | undefined {
  return table[key] === undefined ? undefined : within(key, () => read(table[key]));
}

function readKeys(
  top: Table,
  most: number,
  perState: string[],
  expression: Reader,
): Pick<LawFile, "keys" | "parameters" | "alternatives"> {
  const alternatives: Alternative[] = [];
  const keys = entriesOf(top, "parameters", most, (name, value) => {
    const key = readParameter(name, value);
    const instead = typeof value === "object" ? textAt(value as Table, "instead") : undefined;
    if (instead === undefined) return key;
    const [parameter, formula, ...more] = instead.split("=").map((side) => side.trim());
    if (formula === undefined || more.length > 0)
      throw new LawError(`instead must be one equation, such as "pressure = sigma/${name}".`);
    alternatives.push({ key, parameter, value: within("instead", () => expression(formula)) });
    return key;
  });
  const parameters = keys.filter((key) => !alternatives.some((other) => other.key === key));
  const replaced = parameters.find(({ name }) => name === alternatives[0]?.parameter);
  const group = [...(replaced ? [replaced] : []), ...alternatives.map(({ key }) => key)];
  for (const { key, parameter } of alternatives) {
    const plain = group.every(({ name, default: usual }) => usual === undefined && !perState.includes(name));
    if (parameter !== replaced?.name || !plain)
      throw new LawError(
        `parameters.${key.name}: instead must give another parameter, and the same one throughout the file. Neither can have a default, or be perState.`,
      );
  }
  const described = keys.map((key) => ({
    ...key,
    ...(perState.includes(key.name) && { perState: true }),
    ...(group.includes(key) && { optional: true }),
  }));
  return { keys: described, parameters, alternatives };
}

function readState(name: string, value: unknown, expression: Reader): LawFile["states"][0] {
  const table = tableOf(value, ["rate", "steady", "scale", "unit", "positive", "help"]);
  const { factor, dimension } = unitAt(table);
  if (factor !== 1) throw new LawError(`a state is in SI units, so write unit = "${unitText(dimension)}".`);
  const positive = flagAt(table, "positive") ?? false;
  if (positive && table.scale !== undefined)
    throw new LawError("a positive state takes no scale, since its errors are relative.");
  return {
    name,
    unit: unitText(dimension),
    positive,
    help: textAt(table, "help"),
    rate: within("rate", () => expression(table.rate)),
    steady: optional(table, "steady", expression),
    scale: optional(table, "scale", expression),
  };
}

function readLimit(name: string, value: unknown, expression: Reader): Limit {
  const table = tableOf(value, ["holds", "unless", "otherwise"]);
  /** The greater side less the other. */
  const comparison = (key: string): Syntax => {
    const text = within(key, () => required(table[key]));
    const sides = text.split(/[<>]=?/);
    if (sides.length !== 2) throw new LawError(`${key} must be one comparison, such as "m < 1".`);
    const args = (text.includes("<") ? sides.toReversed() : sides).map(expression);
    return { kind: "call", operation: "sub", args, text };
  };
  const margin = comparison("holds");
  const waiver = table.unless === undefined ? undefined : comparison("unless");
  if (waiver?.text.includes("=")) throw new LawError("unless takes < or >, and no =.");
  const otherwise = textAt(table, "otherwise") ?? `the law holds only where ${margin.text}.`;
  return { name, margin, waiver, otherwise };
}

/** ρ·cp/2 of crustal rock, Pa·s/m. */
const CRUST = "8e6";

/** A limit's message, with the value that it asks for. */
export function withRock(message: string, rockImpedance = CRUST): string {
  return message.replaceAll("{rockImpedance}", rockImpedance);
}
