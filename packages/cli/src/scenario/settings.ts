// The values of `--set`.
import { InputError } from "@gouge/core";
import type { Changes } from "@gouge/scenario";
import { parse } from "smol-toml";

export interface SetOptions {
  set?: Record<string, string>;
}

/** As in TOML, but text needs no quotes, and null removes the key. */
function settingValue(key: string, text: string): unknown {
  if (text === "null") return null;
  try {
    const { value, ...more } = parse(`value = ${text}`);
    const asWritten =
      value instanceof Date || Object.keys(more).length > 0 || (key === "title" && typeof value !== "string");
    return asWritten ? text : value;
  } catch {
    if (key === "title" || !/^[[{]/.test(text)) return text;
    throw new InputError(
      `--set ${key}: ${text.slice(0, 60)} is not a TOML list or table. Inside one, text and units need quotes, as in --set 'output.stations=["5 km", "10 km"]'.`,
    );
  }
}

/** The text that `--set` reads as this value, to the last digit. */
export function settingText(value: number | string | null | unknown[]): string {
  if (Array.isArray(value)) return `[${(value as number[]).map(settingText)}]`;
  if (typeof value === "number") {
    const [plain, short] = [String(value), value.toExponential().replace("e+", "e")];
    return short.length + 2 < plain.length ? short : plain.replace("e+", "e");
  }
  const bare = value !== null && /^[a-z][\w-]*$/i.test(value) && settingValue("", value) === value;
  return bare ? value : JSON.stringify(value);
}

export function changesOf({ set = {} }: SetOptions): Changes {
  return Object.fromEntries(Object.entries(set).map(([key, text]) => [key, settingValue(key, text)]));
}

/** Of two scenarios, a key after `a:` or `b:` is for that one alone, and any other is for both. */
export function settingsFor(side: "a" | "b", { set = {} }: SetOptions): SetOptions {
  const entries = Object.entries(set);
  const shared = entries.filter(([key]) => !/^[ab]:/.test(key));
  const own = entries.flatMap(([key, text]) => (key.startsWith(`${side}:`) ? [[key.slice(2), text]] : []));
  return { set: Object.fromEntries([...shared, ...own]) };
}

/** Every text among the values, any of which may name a file. */
export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
