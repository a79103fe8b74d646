// The TOML of a law file, and checked ways to read from it.
import { parse as parseToml, TomlError } from "smol-toml";
import { LawError, suggestion, within } from "./errors.js";
import { isFunction } from "./operations.js";

/** Bounds on the work that a stranger's text can ask for. They are round numbers, and not tuned. */
export const LAW_LIMITS = { characters: 65_536, tokens: 3000, parameters: 100, states: 10 };

export type Table = Record<string, unknown>;

export function tomlOf(text: string): unknown {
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

export function checkedName(name: string): string {
  if (!/^[A-Za-z]\w{0,39}$/.test(name))
    throw new LawError("a name is a plain letter, then letters, digits or _, and at most 40 in all.");
  if (name === "pi" || isFunction(name)) throw new LawError(`the name ${name} is taken. Choose another.`);
  return name;
}

export function entriesOf<T>(
  top: Table,
  key: string,
  most: number,
  read: (name: string, value: unknown) => T,
): T[] {
  const entries = Object.entries(within(key, () => tableOf(top[key] ?? {})));
  if (entries.length > most)
    throw new LawError(`${key}: there are ${entries.length}, more than the limit of ${most}.`);
  return entries.map(([name, value]) =>
    within(`${key}.${name.slice(0, 50)}`, () => read(checkedName(name), value)),
  );
}

export function tableOf(value: unknown, keys?: string[]): Table {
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

export function required(value: unknown, words = "text in quotes"): string {
  if (typeof value === "string") return value;
  throw new LawError(value === undefined ? "it is missing." : `it must be ${words}.`);
}

export function textAt(table: Table, key: string): string | undefined {
  return table[key] === undefined ? undefined : within(key, () => required(table[key]).trim());
}

export function flagAt(table: Table, key: string): boolean | undefined {
  const value = table[key];
  if (value === undefined || typeof value === "boolean") return value;
  throw new LawError(`${key} must be true or false.`);
}
