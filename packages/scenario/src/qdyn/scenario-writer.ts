import { asDecimal, inSI, parseUnit, QUANTITIES, type Quantity } from "@gouge/core/internal";
import { MAX_SCENARIO_BYTES } from "../data/files.js";
import { cellCentre, thinnedProfile } from "./corners.js";
import type { Column, QdynInput } from "./qdyn-input.js";

// Writes a scenario as a person would: with units, comments, and long profiles out of the way.

const LINE_WIDTH = 110;
/** A profile with more points goes to the end of the file, in SI numbers. */
const SHORT_PROFILE = 16;

/** Each unit serves from the size beside it, and the SI unit serves for the rest. */
const UNITS: Partial<Record<Quantity, Record<string, number>>> = {
  length: { km: 1e3, m: 1, mm: 1e-3, um: 1e-7 },
  time: { yr: 3e7, d: 86_400, h: 7200 },
  stress: { GPa: 1e9, MPa: 1e5, kPa: 1e3 },
  velocity: { "m/s": 0.1, "mm/s": 1e-3, "um/s": 1e-7, "mm/yr": 1e-12 },
  stiffness: { "MPa/mm": 1e8, "MPa/m": 1e5 },
  damping: { "MPa*s/m": 1e5 },
  heatCapacity: { "MJ/m^3/K": 1e5 },
  pressurisation: { "MPa/K": 1e4 },
};
const siUnit = (measure: Quantity): string => QUANTITIES[measure].units.split(",")[0];

export interface Entry {
  key: string;
  /** In SI units. `cells` holds a value for each cell of the fault, and `text` has several lines. */
  value: string | boolean | number | { text: string } | { list: number[] } | { cells: number[] };
  measure?: Quantity;
  comment?: string;
}

export interface Written {
  scenario: string;
  /** A CSV table of the long profiles, if they are too much for a scenario to hold. */
  profiles?: string;
}

function numberText(value: number): string {
  const [plain, scientific] = [String(value), value.toExponential().replace("e+", "e")];
  const size = Math.abs(value);
  return value !== 0 && (size < 1e-4 || size >= 1e15 || scientific.length + 2 < plain.length)
    ? scientific
    : plain;
}

const digitsOf = (value: number): number => Math.abs(value).toExponential().indexOf("e");

/** In the first unit that suits their size, lengthens none, and reads back as the same numbers. */
function quantityTexts(values: number[], measure: Quantity | undefined): string[] {
  const size = Math.max(...values.map(Math.abs));
  const units = measure ? [...Object.entries(UNITS[measure] ?? {}), [siUnit(measure), 0] as const] : [];
  for (const [unit, from] of units) {
    const factor = parseUnit(unit)?.factor ?? 1;
    const scaled = values.map((value) => (factor === 1 ? value : asDecimal(value / factor)));
    const fits = (value: number, k: number): boolean =>
      inSI(scaled[k], factor) === value && digitsOf(scaled[k]) <= digitsOf(value);
    if (size >= from && values.every(fits)) return scaled.map((value) => `"${numberText(value)} ${unit}"`);
  }
  return values.map(numberText);
}

function wrapped(words: string[], indent: string): string {
  const lines = [""];
  for (const word of words) {
    const last = lines[lines.length - 1];
    if (last && indent.length + last.length + word.length >= LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return lines.map((line) => indent + line).join("\n");
}

function listText(items: string[]): string {
  const line = `[${items.join(", ")}]`;
  return line.length < LINE_WIDTH - 10
    ? line
    : `[\n${wrapped(
        items.map((item) => `${item},`),
        "  ",
      )}\n]`;
}

const commented = (line: string, comment?: string): string => (comment ? `${line}  # ${comment}` : line);

/** A profile that is too long for one line, and so has a table of its own. */
interface Apart extends Omit<Entry, "value"> {
  cells: number[];
  at: number[];
  value: number[];
}

const isLong = ({ at }: { at: number[] }): boolean => at.length > SHORT_PROFILE;

function pointsText(profile: Pick<Apart, "at" | "value" | "measure">): string[] {
  const list = (values: number[], measure?: Quantity): string =>
    listText(isLong(profile) ? values.map(numberText) : quantityTexts(values, measure));
  return [`at = ${list(profile.at, "length")}`, `value = ${list(profile.value, profile.measure)}`];
}

function fileText({ key, measure }: Apart, file: string): string[] {
  const unit = measure ? { unit: siUnit(measure) } : {};
  return Object.entries({ file, positionColumn: "position", positionUnit: "m", column: key, ...unit }).map(
    ([name, text]) => `${name} = ${JSON.stringify(text).replaceAll("\u007f", "\\u007f")}`,
  );
}

function csvText(profiles: Apart[], cellSize: number): string {
  const rows = profiles[0].cells.map((_, i) => [
    cellCentre(i, cellSize),
    ...profiles.map(({ cells }) => cells[i]),
  ]);
  return `${[["position", ...profiles.map(({ key }) => key)], ...rows].join("\n")}\n`;
}

/**
 * `heading` holds the paragraphs of the comment at the top. The keys at the top come first, under the table "".
 * `profileFile` is the name by which the scenario refers to `profiles`.
 */
export function writeScenario(
  heading: string[],
  tables: Tables,
  cellSize: number,
  profileFile: string,
): Written {
  const apart: Apart[] = [];
  const linesOf = (table: string, { key, value, measure, comment }: Entry): string[] => {
    const line = (text: string): string[] => [commented(`${key} = ${text}`, comment)];
    if (typeof value === "string" || typeof value === "boolean") return line(JSON.stringify(value));
    if (typeof value === "number") return line(quantityTexts([value], measure)[0]);
    if ("text" in value) return line(`'''\n${value.text}'''`);
    if ("list" in value) return line(listText(quantityTexts(value.list, measure)));
    const profile = thinnedProfile(value.cells, cellSize);
    if (typeof profile === "number") return line(quantityTexts([profile], measure)[0]);
    const inline = isLong(profile)
      ? undefined
      : line(`{ ${pointsText({ ...profile, measure }).join(", ")} }`);
    if (inline && inline[0].length <= LINE_WIDTH) return inline;
    const path = table ? `${table}.${key}` : key;
    apart.push({ ...profile, key: path, cells: value.cells, measure, comment });
    return [`# ${key} varies along the fault: see [${path}] below.`];
  };
  const body = Object.entries(tables)
    .filter(([, entries]) => entries.length > 0)
    .map(([table, entries]) => [
      ...(table ? [`[${table}]`] : []),
      ...entries.flatMap((entry) => linesOf(table, entry)),
    ]);
  const head = heading.map((paragraph) => wrapped(paragraph.split(/[\s\p{Cc}]+/u), "# "));
  apart.sort((one, other) => one.at.length - other.at.length);
  const whole = (keysOf: (profile: Apart) => string[]): string => {
    const profiles = apart.map((profile) => [
      commented(`[${profile.key}]`, profile.comment),
      ...keysOf(profile),
    ]);
    return `${[head, ...body, ...profiles].map((lines) => lines.join("\n")).join("\n\n")}\n`;
  };
  const scenario = whole(pointsText);
  if (new TextEncoder().encode(scenario).length <= MAX_SCENARIO_BYTES) return { scenario };
  return {
    scenario: whole((profile) => (isLong(profile) ? fileText(profile, profileFile) : pointsText(profile))),
    profiles: csvText(apart.filter(isLong), cellSize),
  };
}

export type Tables = Record<string, Entry[]>;

export const entry = (key: string, value: Entry["value"], comment?: string, measure?: Quantity): Entry => ({
  key,
  value,
  comment,
  measure,
});

/** A column as a key, if this input has it. */
export function column({ rows }: QdynInput, key: string, name: Column, measure?: Quantity): Entry[] {
  return rows[name].length > 0 ? [entry(key, { cells: rows[name] }, name, measure)] : [];
}
