// An axis of laws. Each law has its own keys and defaults, so each has its own tables.

import { InputError } from "@gouge/core";
import type { LawFiles } from "../data/files.js";
import {
  type Friction,
  factoryOf,
  frictionTables,
  type LawChoice,
  lawKeys,
  lawName,
} from "../friction/laws.js";
import { differentMeanings } from "../friction/meanings.js";
import { isTable, scalar } from "../keys/kinds.js";
import { parsePath, pathText, withValue } from "../keys/paths.js";
import { restating, unlessRefused } from "../keys/refusals.js";
import { axisEntries, covers, isLawKey } from "./changes.js";

/** For one law of an axis: the checked tables that it stands in, by their keys. */
export type LawTables = Record<string, Friction>;

export function lawNames(key: string, given: unknown): string[] {
  if (Array.isArray(given) && given.length > 0 && given.every((name) => typeof name === "string"))
    return given.map(lawName);
  throw new InputError(`sweep: "${key}" needs a list of names or law files, each in quotes.`);
}

/** The tables of a scenario whose law an axis sets. `segments.friction.law` sets every segment's. */
export function tablesUnder(scenario: object, key: string): LawTables {
  const tables = frictionTables(scenario).map(([path, table]) => [pathText(path), table] as const);
  return Object.fromEntries(tables.filter(([path]) => covers(key, `${path}.law`)));
}

export function withTables<Scenario>(scenario: Scenario, tables: LawTables): Scenario {
  return Object.entries(tables).reduce(
    (partial, [key, table]) => withValue(partial, parsePath(key), table) as Scenario,
    scenario,
  );
}

/** An unchecked scenario with one law of an axis, less the keys that belong only to the others. */
export function withLaw(raw: object, key: string, law: string, names: string[], files: LawFiles): object {
  const tables = Object.entries(tablesUnder(raw, key)).map(([path, { lawText, ...table }]) => {
    const choiceOf = (name: string): LawChoice =>
      files.withText({ law: name, lawText: name === table.law ? lawText : undefined });
    const keysOf = (name: string): string[] => Object.keys(lawKeys(factoryOf(choiceOf(name)), scalar));
    const words = (message: string): string => `sweep: "${key}": ${message}`;
    const [own, all] = restating(InputError, words, () => [keysOf(law), names.flatMap(keysOf)]);
    const kept = Object.entries(table).filter(([name]) => own.includes(name) || !all.includes(name));
    return [path, { ...Object.fromEntries(kept), ...choiceOf(law) }];
  });
  return withTables(raw, Object.fromEntries(tables));
}

/** Warns of each key that the laws of an axis share, but mean different things by. */
export function sharedKeyWarnings(raw: object, key: string, names: string[], files: LawFiles): string[] {
  return Object.entries(tablesUnder(raw, key)).flatMap(([path, { lawText, ...table }]) => {
    const laws = names.map((law) =>
      factoryOf(files.withText({ law, lawText: law === table.law ? lawText : undefined })),
    );
    return Object.keys(table).flatMap((name) => {
      const [meanings] = laws.flatMap((law, k) =>
        laws.slice(k + 1).flatMap((other) => differentMeanings(name, [law, other]) ?? []),
      );
      return meanings
        ? `${path}.${name} has one value for all the swept laws, but not one meaning: ${meanings}. Sweep them apart, if it should differ.`
        : [];
    });
  });
}

/** An unchecked scenario less the keys that it holds only for the other laws of its sweep, so that it also runs as it stands. */
export function withOwnLaws(raw: object, files: LawFiles): object {
  const { sweep } = raw as { sweep?: unknown };
  const axes = isTable(sweep) ? axisEntries(sweep).filter(([key]) => isLawKey(key)) : [];
  const trimmed = (partial: object, [key, given]: [string, unknown]): object =>
    Object.entries(tablesUnder(partial, key)).reduce(
      (own, [path, { law }]) =>
        typeof law === "string" ? withLaw(own, `${path}.law`, law, lawNames(key, given), files) : own,
      partial,
    );
  // What is wrong with a sweep is said when it is planned.
  return unlessRefused(() => axes.reduce(trimmed, raw)) ?? raw;
}
