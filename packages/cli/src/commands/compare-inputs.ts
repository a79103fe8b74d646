// The inputs in which two scenarios differ.

import { isDeepStrictEqual } from "node:util";
import { formatIn, type InputDifference } from "@gouge/report/internal";
import { isFormula, isTable, type Path, pathText, type Scenario } from "@gouge/scenario/internal";
import { unitOfKey } from "../sweep/axis-unit.js";

const MOST_LISTED = 6;
const MOST_CHARACTERS = 100;

const isList = (value: unknown): value is unknown[] => Array.isArray(value) && !value.some(isTable);
const isProfile = (value: unknown): value is { at: number[]; value: number[] } =>
  isTable(value) && isList(value.at) && isList(value.value);
/** A profile or a list is one input. Tables, and lists of them, hold several. */
const hasParts = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !isList(value) && !isProfile(value);

/** The paths at which two values differ, each with what the two hold there. */
function differences(pair: unknown[], path: Path): { path: Path; values: unknown[] }[] {
  if (isDeepStrictEqual(pair[0], pair[1])) return [];
  const isEmpty = (value: unknown): boolean => value === undefined || isDeepStrictEqual(value, []);
  // A formula is taken apart only beside another.
  if (
    pair.filter(isFormula).length === 1 ||
    !pair.some(hasParts) ||
    !pair.every((value) => hasParts(value) || isEmpty(value))
  )
    return [{ path, values: pair }];
  const tables = pair.map((value) => new Map(Object.entries(value ?? {})));
  return [...new Set(tables.flatMap((table) => [...table.keys()]))].flatMap((key) =>
    differences(
      tables.map((table) => table.get(key)),
      [...path, pair.some(Array.isArray) ? Number(key) : key],
    ),
  );
}

/** `unitAt` gives the unit of the value, or of a key inside it. */
function valueText(
  value: unknown,
  unitAt: (...keys: string[]) => string | undefined,
  digits: number,
): string {
  const text = (part: unknown, ...keys: string[]): string =>
    valueText(part, (...more) => unitAt(...keys, ...more), digits);
  if (value === undefined) return "–";
  if (typeof value === "number") return formatIn(value, unitAt() ?? "", digits);
  if (isProfile(value))
    return value.at.length > MOST_LISTED
      ? `a profile of ${text(value.value)}`
      : `${text(value.value)} at ${text(value.at, "at")}`;
  if (isTable(value))
    return Object.entries(value)
      .map(([key, part]) => `${key} ${text(part, key)}`)
      .join(", ");
  if (!Array.isArray(value)) return String(value);
  if (value.length <= MOST_LISTED) return value.map((entry) => text(entry)).join(", ") || "none";
  const sorted = (value as number[]).toSorted((p, q) => p - q);
  return `${value.length} values, from ${text(sorted[0])} to ${text(sorted.at(-1))}`;
}

/** Long texts, such as those of two laws, are shown from just before they part. */
function excerpts(texts: string[]): string[] {
  const [one, other] = texts.map((text) => [...text.replace(/\s+/g, " ")]);
  const parting = Math.max(0, one.concat("").findIndex((character, i) => character !== other[i]) - 20);
  return [one, other].map((text) => {
    if (text.length <= MOST_CHARACTERS) return text.join("");
    const end = parting + MOST_CHARACTERS;
    return `${parting > 0 ? "…" : ""}${text.slice(parting, end).join("")}${end < text.length ? "…" : ""}`;
  });
}

/** A unit is slow to look up, and the entries of a list share theirs, unless they hold laws. */
function unitReader(scenario: Scenario): (path: Path) => string | undefined {
  const known = new Map<string, string | undefined>();
  return (path) => {
    const name = path.filter((part) => typeof part === "string" || path.includes("friction")).join();
    if (!known.has(name)) known.set(name, unitOfKey(scenario, path));
    return known.get(name);
  };
}

/** By the keys that `--set` takes. Defaults are filled in, and a title is no input. */
export function inputDifferences(scenarios: Scenario[]): InputDifference[] {
  const unitsOf = scenarios.map(unitReader);
  return differences(scenarios, [])
    .filter(({ path }) => path[0] !== "title")
    .map(({ path, values }) => {
      const textsTo = (digits: number): string[] =>
        values.map((value, k) => valueText(value, (...keys) => unitsOf[k]([...path, ...keys]), digits));
      const texts = [4, 8, 17].map(textsTo).find(([one, other]) => one !== other);
      const [one, other] = texts ? excerpts(texts) : textsTo(4);
      return { key: pathText(path), values: [one, texts ? other : `${other}, but not the same`] };
    });
}
