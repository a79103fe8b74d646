// Changes to an unchecked scenario, by the key paths of a sweep.

import { InputError } from "@gouge/core";
import {
  type Friction,
  factoryOf,
  frictionTables,
  type LawChoice,
  lawKeys,
  lawName,
} from "../friction/laws.js";
import { differentMeanings } from "../friction/meanings.js";
import { alternativeKeys, inheritedTable, inherits } from "../friction/segments.js";
import { isTable, scalar } from "../keys/kinds.js";
import { firstDifference, type Path, parsePath, pathText, valueAt, withValue } from "../keys/paths.js";
import { restating, unlessRefused } from "../keys/refusals.js";
import { modelNamed } from "../models/list.js";
import { tidy } from "./parse.js";

/** A scenario as it is written: quantities may have units, and nothing has been checked. */
export type ScenarioInput = Record<string, unknown>;

/** Values by key path, as in `{ "loading[2].velocity": "10 um/s" }`. `null` removes a key. */
export type Changes = Readonly<Record<string, unknown>>;

type Table = Record<string, unknown>;

export const isLawKey = (key: string): boolean => /^(segments(\[\d+\])?\.)?friction\.law$/.test(key);

/** Whether setting `key` sets `other`. A key with no index sets every entry of a list. */
export function covers(key: string, other: string): boolean {
  return [other, other.replace(/\[\d+\]/, "")].some(
    (name) => name === key || name.startsWith(`${key}.`) || name.startsWith(`${key}[`),
  );
}

/** The axes of a `[sweep]` table. A key without quotes makes nested tables in TOML, which mean the same. */
export function axisEntries(sweep: unknown, prefix = ""): [string, unknown][] {
  return Object.entries(isTable(sweep) ? sweep : {}).flatMap(([key, value]): [string, unknown][] =>
    isTable(value) && !["from", "to", "count"].some((name) => name in value)
      ? axisEntries(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

/** A copy with the changes made in order. `withText` gives a law file its text. */
export function withChanges(
  raw: object,
  changes: Changes,
  withText: (choice: LawChoice) => LawChoice,
  warn: (text: string) => void = () => {},
): ScenarioInput {
  const isGiven = (path: Path): boolean => Object.keys(changes).some((key) => covers(key, pathText(path)));
  const change = (scenario: Table, key: string, value: unknown): unknown => {
    if (key.startsWith("sweep.")) {
      const axis = key.slice("sweep.".length).replaceAll('"', "");
      const flat = { ...scenario, sweep: Object.fromEntries(axisEntries(scenario.sweep)) };
      return value === null ? without(flat, ["sweep", axis]) : withValue(flat, ["sweep", axis], value);
    }
    const path = parsePath(key);
    if (isLawKey(key) && typeof value === "string")
      return withLaw(scenario, key, lawName(value), isGiven, withText, warn);
    return value === null ? without(scenario, path) : withKey(scenario, path, value, Object.keys(changes));
  };
  return Object.entries(changes).reduce((scenario, [key, value]) => {
    if (value === undefined) return scenario;
    const words = (message: string): string => `Cannot set ${key.slice(0, 60)}: ${message}`;
    return restating(InputError, words, () => tidy(change(scenario, key, value), []) as Table);
  }, tidy(raw, []) as Table);
}

/** A copy with one key set, less the keys that it stands in for, unless those are `given` too. */
export function withKey(scenario: Table, path: Path, value: unknown, given: string[]): Table {
  const replaced = rivalsOf(scenario, path).filter(
    (rival) => !given.some((key) => covers(key, pathText(rival))),
  );
  const changed = withValue(scenario, path, value);
  return tidy(
    replaced.reduce((rest, rival) => withValue(rest, rival, null), changed),
    [],
  ) as Table;
}

/** A table or list at the top that is left empty goes too. A key that is not there is probably misspelt. */
function without(scenario: Table, path: Path): Table {
  const [parent, last] = [path.slice(0, -1), path.at(-1)];
  const list = valueAt(scenario, parent);
  const removed =
    typeof last === "number" && Array.isArray(list)
      ? withValue(scenario, parent, list.toSpliced(last, 1))
      : withValue(scenario, path, null);
  const rest = tidy(removed, []) as Table;
  if (valueAt(scenario, parent) === undefined || firstDifference(scenario, rest) === undefined)
    throw new InputError("The scenario has no such key to remove.");
  return parent.length === 1 && Object.keys(rest[parent[0]] as object).length === 0
    ? without(rest, parent)
    : rest;
}

/** The keys that this one stands in for, and cannot be given with. */
export function rivalsOf(scenario: Table, path: Path): Path[] {
  if (path[0] === "initial" && path.length > 1)
    return (path[1] === "from" ? ["slipRate", "shearStress", "state"] : ["from"]).map((other) => [
      "initial",
      other,
    ]);
  const [table, name] = [path.slice(0, -1), String(path.at(-1))];
  const friction = { ...(scenario.friction as Table), ...(valueAt(scenario, table) as Table) };
  const ofTable =
    new Map(Object.entries(modelNamed(scenario.model)?.alternatives ?? {})).get(String(table[0])) ?? [];
  const alternatives = table.at(-1) === "friction" ? alternativeKeys(friction) : ofTable;
  return alternatives.includes(name)
    ? alternatives.filter((other) => other !== name).map((other) => [...table, other])
    : [];
}

/** The keys that both laws have stay. Those of the old law alone go, unless they are being set too. */
function withLaw(
  scenario: Table,
  key: string,
  law: string,
  isGiven: (path: Path) => boolean,
  withText: (choice: LawChoice) => LawChoice,
  warn: (text: string) => void,
): unknown {
  const tables = frictionTables(scenario).filter(([path]) => covers(key, pathText([...path, "law"])));
  if (tables.length === 0) return withValue(scenario, parsePath(key), law);
  const choice = withText({ law });
  const next = factoryOf(choice);
  return tables.reduce<unknown>((changed, [path, written]) => {
    const whole =
      path.length > 1 && inherits({ friction: written }) && isTable(scenario.friction)
        ? inheritedTable(scenario.friction, written)
        : written;
    const { lawText, ...table } = whole as Friction;
    // A law that is being replaced may be missing, or broken.
    const old = unlessRefused(() => factoryOf(withText({ law: String(table.law), lawText }))) ?? next;
    const statesOf = ({ description }: typeof next): string =>
      description.states.map(({ name, unit }) => `${name} ${unit}`).join();
    if (
      valueAt(scenario, ["initial", "state"]) !== undefined &&
      !isGiven(["initial", "state"]) &&
      statesOf(old) !== statesOf(next)
    )
      throw new InputError(
        `initial.state belongs to ${table.law}, and means something else to ${law}. Set it too, or remove it with initial.state=null.`,
      );
    const [before, after] = [lawKeys(old, scalar), lawKeys(next, scalar)];
    const kept = Object.entries(table).filter(
      ([name]) => Object.hasOwn(after, name) || !Object.hasOwn(before, name) || isGiven([...path, name]),
    );
    const heirs = frictionTables(scenario).filter(
      ([at, own]) => path.length === 1 && at.length > 1 && inherits({ friction: own }),
    );
    for (const [at, own] of [[path, table] as const, ...heirs])
      for (const name of Object.keys(own)) {
        const meanings = !isGiven([...at, name]) && differentMeanings(name, [old, next]);
        if (meanings)
          warn(
            `${pathText([...at, name])} keeps its value through the change of law, but not its meaning: ${meanings}. Set it too.`,
          );
      }
    return withValue(changed, path, { ...Object.fromEntries(kept), ...choice });
  }, scenario);
}

/** A copy of a scenario with some keys changed. Check it afterwards. To change to a law file, use `set` of `loadScenario`. */
export function changeScenario(scenario: object, changes: Changes): ScenarioInput {
  return withChanges(scenario, changes, (choice) => choice);
}
