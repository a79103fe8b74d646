// Whether the parts of a law fit together: its names, its circles and its form.
import { LawError, suggestion } from "./errors.js";
import type { LawFile } from "./law-file.js";
import { namesIn, type Syntax } from "./parse.js";

/** What the equations give: τ from V, V from τ, or both from an unknown. */
type Form = "stress" | "slipRate" | "both";

export interface Law extends LawFile {
  form: Form;
  /** The equations that expressions can name, each after those that it uses. */
  ordered: [name: string, syntax: Syntax][];
}

const SURROUNDINGS = ["sigma", "T"];
/** A scenario's `[friction]` table has these keys of its own. */
const SCENARIO_KEYS = ["law", "lawText"];

/** Every expression of a law, with the part of the file that it stands in. */
export function partsOf({ equations, states, limits, inverse }: LawFile): [part: string, syntax: Syntax][] {
  return [
    ...[...equations].map(([name, syntax]) => [`equations.${name}`, syntax]),
    ...states.map(({ name, rate }) => [`state.${name}.rate`, rate]),
    ...states.flatMap(({ name, steady }) => (steady ? [[`state.${name}.steady`, steady]] : [])),
    ...states.flatMap(({ name, scale }) => (scale ? [[`state.${name}.scale`, scale]] : [])),
    ...limits.flatMap(({ name, margin, waiver }) => [
      [`limits.${name}`, margin],
      ...(waiver ? [[`limits.${name}.unless`, waiver]] : []),
    ]),
    ...(inverse ? [["inverse", inverse]] : []),
  ] as [string, Syntax][];
}

export function checkNames(file: LawFile): Law {
  const form = formOf(file);
  const known = declaredNames(file);
  for (const [part, syntax] of partsOf(file)) {
    const wrong = namesIn(syntax).find((name) => !known.includes(name));
    if (wrong)
      throw new LawError(
        `${part}: there is no ${wrong.slice(0, 50)}.${suggestion(wrong, known)} Define it under [parameters], [equations] or [state].`,
      );
  }
  for (const { key, value } of file.alternatives)
    if (namesIn(value).some((name) => name !== key.name && name !== "sigma"))
      throw new LawError(`parameters.${key.name}: instead can use only ${key.name} and sigma.`);
  return { ...file, form, ordered: inOrder(file) };
}

function formOf({ equations, unknown, inverse }: LawFile): Form {
  const [stress, slipRate] = [equations.has("tau"), equations.has("V")];
  if (unknown !== undefined) {
    if (stress && slipRate) return "both";
    throw new LawError(`equations: with unknown = "${unknown}", define both V and tau from it.`);
  }
  if (inverse) throw new LawError("inverse: it gives an unknown, but the law has none.");
  if (stress && slipRate)
    throw new LawError(
      'equations: define tau from V, or V from tau. To define both, name their parameter: unknown = "u".',
    );
  if (!stress && !slipRate) throw new LawError("equations: define tau from V, or V from tau.");
  return stress ? "stress" : "slipRate";
}

function declaredNames({ unknown, keys, choices, alternatives, states, equations }: LawFile): string[] {
  const owners = new Map(["V", "tau", ...SURROUNDINGS].map((name) => [name, "given by Gouge"]));
  const declare = (part: string, name: string, as: string): void => {
    if (owners.has(name))
      throw new LawError(`${part}: ${name} is already ${owners.get(name)}. Choose another name.`);
    owners.set(name, as);
  };
  if (unknown !== undefined) declare("unknown", unknown, "the unknown");
  for (const [table, given, as] of [
    ["choices", choices, "a choice"],
    ["parameters", keys, "a parameter"],
  ] as const)
    for (const { name } of given) {
      if (SCENARIO_KEYS.includes(name))
        throw new LawError(`${table}.${name}: scenarios use that key. Choose another name.`);
      declare(`${table}.${name}`, name, as);
    }
  for (const { name } of states) declare(`state.${name}`, name, "a state");
  for (const name of equations.keys())
    if (name !== "V" && name !== "tau" && !(name === "thickness" && owners.has(name)))
      declare(`equations.${name}`, name, "an equation");
  for (const { name } of [...choices, ...alternatives.map(({ key }) => key)]) owners.delete(name);
  return [...owners.keys()];
}

function inOrder({ equations, parameters, states }: LawFile): Law["ordered"] {
  const named = new Map(equations);
  // A parameter or state may be called thickness too. Expressions then mean that one.
  for (const { name } of [...parameters, ...states]) named.delete(name);
  const ordered = new Map<string, Syntax>();
  const visit = (name: string, path: string[]): void => {
    const syntax = named.get(name);
    if (!syntax || ordered.has(name)) return;
    if (path.includes(name)) {
      const circle = [...path.slice(path.indexOf(name)), name].join(" → ");
      throw new LawError(
        `equations.${name}: it is defined in a circle, ${circle}. Solve for one of them, or use an unknown.`,
      );
    }
    for (const used of namesIn(syntax)) visit(used, [...path, name]);
    ordered.set(name, syntax);
  };
  for (const name of named.keys()) visit(name, []);
  return [...ordered];
}
