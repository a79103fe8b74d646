// An axis of laws. Each law has its own keys and defaults, so each has its own tables.

import { InputError } from "@gouge/core";
import {
  covers,
  differentMeanings,
  type Friction,
  factoryOf,
  frictionTables,
  type LawChoice,
  type LawFiles,
  lawKeys,
  lawName,
  parsePath,
  pathText,
  restating,
  scalar,
  withValue,
} from "@gouge/scenario/internal";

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
