// An option that nothing reads is most often misspelt. It is a warning and no error, since such programs have always run.
import { suggestion } from "@gouge/compiler";

/** By the name of each type of options that the source asks for here. The build reads them from those types. */
export { OPTION_NAMES } from "./option-names.generated.js";

/** `true` for a value, or the names within a table or a list of tables. */
export interface Names {
  readonly [name: string]: true | Names;
}

const MOST_WARNINGS = 20;

function unknownIn(given: unknown, known: Names, prefix: string): string[] {
  if (typeof given !== "object" || given === null || ArrayBuffer.isView(given)) return [];
  if (Array.isArray(given)) return [...new Set(given.flatMap((entry) => unknownIn(entry, known, prefix)))];
  const found: string[] = [];
  for (const name of Object.keys(given)) {
    const value = (given as Record<string, unknown>)[name];
    const inner = Object.hasOwn(known, name) ? known[name] : undefined;
    if (inner === true || value === undefined) continue;
    if (inner) found.push(...unknownIn(value, inner, `${prefix}${name}.`));
    else found.push(`${prefix}${name} is not known, and is ignored.${remedy(name, known, prefix)}`);
  }
  return found.slice(0, MOST_WARNINGS);
}

function remedy(name: string, known: Names, prefix: string): string {
  const names = Object.keys(known);
  const owners = names.filter((table) => known[table] !== true && Object.hasOwn(known[table] as Names, name));
  if (owners.length > 0)
    return ` Did you mean ${owners.map((table) => `${prefix}${table}.${name}`).join(" or ")}?`;
  // Any one letter is a single change away from any other.
  const near = name.length > 1 ? names : names.filter((other) => other === name.toLowerCase());
  return suggestion(name, near) || ` Known: ${names.join(", ")}.`;
}

/** A warning for each unknown option, with the nearest known one. */
export function unknownOptions(given: unknown, known: Names, kind = "The option"): string[] {
  return unknownIn(given, known, "").map((text) => `${kind} ${text}`);
}

const printed = new Set<string>();

/** For a call that returns no `warnings`. Each is printed once, though a fault makes a law for every cell. */
export function printOnce(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!printed.has(warning)) console.warn(`Gouge: ${warning}`);
    printed.add(warning);
  }
}

const ofLaws = new WeakMap<object, readonly string[]>();

/** They are kept for the runs that use the law. */
export function addLawWarnings(law: object, warnings: readonly string[]): void {
  if (warnings.length > 0) ofLaws.set(law, [...lawWarnings(law), ...warnings]);
}

/** A law's parameters without those that it does not know, and the warnings of those, which are printed. */
export function knownValues<Values extends object>(
  parameters: Values,
  known: Names,
): [Values, warnings: string[]] {
  const warnings = unknownOptions(parameters, known, "The law's parameter");
  printOnce(warnings);
  const values: Record<string, unknown> = {};
  for (const name in known) if (name in parameters) values[name] = parameters[name as keyof Values];
  return [values as Values, warnings];
}

export function lawWarnings(law: object): readonly string[] {
  return ofLaws.get(law) ?? [];
}

/** Of what a model of one law was given, and does not read. */
export function optionWarnings(options: { law: object }, known: Names): string[] {
  return [...unknownOptions(options, known), ...lawWarnings(options.law)];
}
