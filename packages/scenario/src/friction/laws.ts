// The `[friction]` table, made from the description of its law.
import {
  builtInLaws,
  compileLaw,
  InputError,
  type LawFactory,
  type LawKey,
  type LawValues,
} from "@gouge/core";
import { alongFault, numbered, type Place, suggestion } from "@gouge/core/internal";
import { parse } from "smol-toml";
import * as z from "zod";
import {
  choice,
  isTable,
  type Kind,
  type Measured,
  measuredIn,
  oneOrList,
  type Rule,
  text,
} from "../keys/kinds.js";
import { firstDifference } from "../keys/paths.js";
import type { ProfileValue } from "../keys/profile.js";
import { key, table, withDefault } from "../keys/tables.js";

/** `scalar` for a point, or `profile` for a fault. */
export type Varying = (quantity: Measured, rule?: Rule) => Kind<ProfileValue>;

/** What picks a law. With `lawText`, `law` is only the name of the file that the text came from. */
export interface LawChoice {
  law: string;
  lawText?: string;
}

/** A `[friction]` table, in SI units. */
export type Friction = LawChoice & Record<string, string | ProfileValue | ProfileValue[] | undefined>;

/** No built-in name has a dot or a slash. */
const FILE_NAME = /[./\\]/;

export const namesFile = (law: string): boolean => FILE_NAME.test(law);

/** A built-in name may be capitalised. A path is kept as it is. */
export function lawName(written: string): string {
  const name = written.normalize("NFKC").trim().toLowerCase();
  return Object.hasOwn(builtInLaws, name) ? name : written.trim();
}

/** One factory for each text, so that what is made from its description is made once. */
const compiled = new Map<string, LawFactory>();

export function factoryOf({ law, lawText }: LawChoice): LawFactory {
  if (lawText !== undefined) {
    if (!compiled.has(lawText)) compiled.set(lawText, compileLaw(lawText, { file: law }));
    return compiled.get(lawText) as LawFactory;
  }
  if (Object.hasOwn(builtInLaws, law)) return builtInLaws[law];
  if (namesFile(law)) throw new InputError(`${law} is a law file, but its text, lawText, is missing.`);
  const names = Object.keys(builtInLaws);
  throw new InputError(
    `${lawsAllowed()}, but is ${JSON.stringify(law.slice(0, 60))}.${suggestion(law.slice(0, 60), names)}`,
  );
}

const lawsAllowed = (): string =>
  `must be one of ${Object.keys(builtInLaws).join(", ")}, or a law file such as "mine.law.toml"`;

/** The built-in laws that can be matched to any other. */
export function convertibleLaws(): string[] {
  return Object.keys(builtInLaws).filter((name) => builtInLaws[name].description.family);
}

/** Every `[friction]` table of a scenario, checked or not, with where it stands. */
export function frictionTables(scenario: object): [path: (string | number)[], table: Friction][] {
  const { friction, segments } = scenario as Record<string, unknown>;
  const inSegments = (Array.isArray(segments) ? segments : []).map((segment, k) => [
    ["segments", k, "friction"],
    segment?.friction,
  ]);
  return [[["friction"], friction], ...inSegments].filter(([, found]) => isTable(found)) as never;
}

const sentence = (words: string): string => (/(^|[.?!])$/.test(words) ? words : `${words}.`);

function parameterKey(parameter: LawKey, value: Varying): z.ZodType {
  const one = value(measuredIn(parameter.unit), parameter);
  const help = sentence(parameter.help ?? "");
  if (parameter.perState) return key(oneOrList(one), `${help} A list for several state variables.`);
  if (parameter.default !== undefined) return withDefault(one, parameter.default, help);
  return parameter.optional ? key(one, help).optional() : key(one, help);
}

/** The keys that a law brings to its table. */
export function lawKeys({ description }: LawFactory, value: Varying): z.ZodRawShape {
  return Object.fromEntries([
    ...description.choices.map(({ name, options, help }) => [
      name,
      withDefault(choice(options), options[0], sentence(help)),
    ]),
    ...description.parameters.map((parameter) => [parameter.name, parameterKey(parameter, value)]),
  ]);
}

const FILE_KEYS = {
  law: key(
    { ...text, schema: { type: "string", pattern: FILE_NAME.source } },
    "The path of a law file, relative to the scenario.",
  ),
  lawText: key(text, "The text of that file, which is then not read. Stored results have it.").optional(),
};

function lawTable(factory: LawFactory, value: Varying, builtInName?: string): z.ZodType {
  const { summary, source } = factory.description;
  const head = builtInName
    ? { law: z.literal(builtInName).meta({ description: "The friction law." }) }
    : FILE_KEYS;
  return table(
    { ...head, ...lawKeys(factory, value) },
    `${sentence(summary)}${source ? ` From ${sentence(source)}` : ""}`,
  );
}

/** The JSON Schema of each built-in law's table, and of a law file's, whose keys no schema can know. */
function variantSchemas(value: Varying): object[] {
  const ofFile = z
    .object(FILE_KEYS)
    .catchall(key(value("number"), "A parameter of the law."))
    .meta({ description: "A law of your own." });
  return [...Object.entries(builtInLaws).map(([name, law]) => lawTable(law, value, name)), ofFile].map(
    (variant) => ({ ...z.toJSONSchema(variant, { io: "input", target: "draft-7" }), $schema: undefined }),
  );
}

function chosenLaw(input: Record<string, unknown>): LawFactory {
  const { law, lawText } = input;
  if (typeof law === "string")
    return factoryOf({ law, lawText: typeof lawText === "string" ? lawText : undefined });
  const typo = Object.keys(input).find((other) => suggestion(other, ["law"]));
  const found = law === undefined ? `missing${typo ? `. Is ${typo} meant to be it?` : "."}` : "not text.";
  throw new InputError(`${lawsAllowed()}, but is ${found}`);
}

/** In a file with b, b2 and so on, a list for b gives them all. */
function spread(input: Record<string, unknown>, { description }: LawFactory): Record<string, unknown> {
  const isOpen = (name: string): boolean =>
    description.parameters.some((key) => key.name === name && !key.perState);
  const entries = Object.entries(input).flatMap(([name, value]) => {
    const each = Array.isArray(value) ? value.map((entry, j) => [numbered(name, j), entry]) : [];
    const fits =
      each.length > 0 && each.every(([own], j) => isOpen(own) && (j === 0 || !Object.hasOwn(input, own)));
    return fits ? each : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** The table for the built-in gouge law, if its own law is an unchanged copy. Laboratory tests also need the theory behind that. */
export function asBuiltInGouge(friction: Friction): Friction {
  const { description } = builtInLaws.gouge;
  const names = [...description.choices, ...description.parameters].map(({ name }) => name);
  const { law: _law, lawText, ...values } = friction;
  const fits =
    Object.keys(values).every((name) => names.includes(name)) &&
    description.choices.every(({ name, options }) => options.includes(values[name] as string));
  if (lawText === undefined || !fits) return friction;
  const [own, builtIn] = [factoryOf(friction), builtInLaws.gouge].map((law) => {
    const { equations, state } = parse(law.text(values as LawValues));
    return { equations, state };
  });
  return firstDifference(own, builtIn) === undefined ? { law: "gouge", ...values } : friction;
}

/** A law's keys are looked up only when a table names it, which keeps every start quick. */
export function frictionTable(value: Varying, { mayInherit = false } = {}): z.ZodType<Friction, unknown> {
  const tables = new Map<LawFactory, z.ZodType>();
  const checked = z.any().transform((input, context) => {
    const refuse = (message: string, path: string[] = []): never => {
      context.addIssue({ code: "invalid_union", errors: [], message, path });
      return z.NEVER;
    };
    if (!isTable(input)) return refuse(`${input ? "must be" : "is missing. It is"} a table with the key law`);
    let factory: LawFactory;
    try {
      factory = chosenLaw(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse(error.message, ["law"]);
    }
    const name = builtInLaws[input.law as string] === factory ? (input.law as string) : undefined;
    if (!tables.has(factory)) tables.set(factory, lawTable(factory, value, name));
    // With no prototype, a parameter may have any name.
    const result = (tables.get(factory) as z.ZodType).safeParse(
      Object.assign(Object.create(null), spread(input, factory)),
    );
    for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
    return result.data as Friction;
  });
  return checked.meta({
    get oneOf() {
      return [
        ...variantSchemas(value),
        ...(mayInherit ? [{ type: "object", not: { required: ["law"] } }] : []),
      ];
    },
  });
}

/** The values of a law's keys, or of another table of profiles, at a position. */
export function valuesAlong({
  law: _law,
  lawText: _lawText,
  ...values
}: Friction): (position: Place) => LawValues {
  const along = (value: unknown): ((position: Place) => unknown) => {
    if (!Array.isArray(value))
      return isTable(value) ? alongFault(value as unknown as ProfileValue) : () => value;
    const entries = value.map(along);
    return (position) => entries.map((entry) => entry(position));
  };
  const keys = Object.entries(values).map(([name, value]) => ({ name, at: along(value) }));
  return (position) => Object.fromEntries(keys.map(({ name, at }) => [name, at(position)])) as LawValues;
}
