import { parseUnit } from "@gouge/core/internal";
import { looksNumeric } from "./cells.js";
import type { Rows } from "./rows.js";

export interface Heading {
  /** As written, for messages. */
  title: string;
  /** Its lower-case words, without the unit. */
  words: string[];
  /** As written, whether or not it is a unit that we know. */
  unit?: string;
}

const LONGEST_HEADING = 200;

/** #N/A and #DIV/0! are a spreadsheet's errors, not comments. */
export const isComment = (cells: string[]): boolean =>
  /^\s*(#(?![A-Z/0]+[!?]?\s*$)|%(?!\s*$)|\/\/|!)/.test(cells[0] ?? "");

function isDataRow(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell.trim());
  const numbers = filled.filter(looksNumeric).length;
  return !isComment(cells) && numbers >= 2 && 2 * numbers >= filled.length;
}

/** Where the numbers start: the first data row as wide as most are. Metadata can hold numbers too. */
export function findData({ head }: Rows): { first: number; numeric: number[] } | undefined {
  const rows = head.flatMap((cells, index) => (isDataRow(cells) ? [{ cells, index }] : [])).slice(0, 400);
  if (rows.length === 0) return undefined;
  const columns = Array.from({ length: Math.max(...rows.map(({ cells }) => cells.length)) }, (_, j) => j);
  const numeric = columns.filter(
    (j) => 2 * rows.filter(({ cells }) => looksNumeric(cells[j] ?? "")).length > rows.length,
  );
  const fits = (cells: string[]): boolean =>
    cells.length > numeric[numeric.length - 1] &&
    3 * numeric.filter((j) => looksNumeric(cells[j])).length >= 2 * numeric.length;
  const first = rows.find(({ cells }) => fits(cells));
  return first && { first: first.index, numeric };
}

/** The headings, from the nearest row above the data that names its columns, and a row of units next to it. */
export function findHeadings(rows: Rows, first: number, numeric: number[]): Heading[] {
  const width = Math.max(rows.head[first].length, numeric[numeric.length - 1] + 1);
  const above = rows.head
    .slice(0, first)
    .map((_, index) => headerCells(rows, index, width))
    .filter((cells) => cells.some((cell) => /[\p{L}%]/u.test(cell)) && !isDataRow(cells))
    .reverse();
  const bare = (cell = ""): string => cell.replace(/^[([](.*)[)\]]$/, "$1").trim();
  const isUnits = (cells: string[]): boolean => {
    const filled = cells.filter(Boolean);
    const known = filled.filter((cell) => bare(cell) !== cell || parseUnit(cell, true));
    return filled.length > 0 && known.length >= 0.6 * filled.length;
  };
  const spans = (cells: string[]): boolean =>
    numeric.filter((j) => cells[j]).length >= Math.max(2, numeric.length - 1);
  const plainly = above.findIndex((cells) => spans(cells) && !isUnits(cells));
  // Names as short as a and h read like units, but a lone row must be the names.
  const names = plainly >= 0 ? plainly : above.findIndex(spans);
  const units = above.slice(0, names + 2).find((cells, k) => k !== names && isUnits(cells)) ?? [];
  return Array.from({ length: Math.max(width, above[names]?.length ?? 0) }, (_, j) => {
    const heading = parseHeading(above[names]?.[j]?.slice(0, LONGEST_HEADING) || `column ${j + 1}`);
    return {
      ...heading,
      unit: heading.unit ?? (bare(units[j]).replace(/^(-+|\.|none|n\/?a)$/i, "") || undefined),
    };
  });
}

function headerCells(rows: Rows, index: number, width: number): string[] {
  const uncommented = (text: string): string =>
    text
      .normalize("NFKC")
      .replace(/^\s*(#+|%(?=.*\w)|\/\/|!)\s*/, "")
      .trim();
  if (rows.delimiter !== " " || !rows.line)
    return rows.head[index].map((cell, j) => (j === 0 ? uncommented(cell) : cell.normalize("NFKC").trim()));
  // In space-aligned text a name may hold single spaces, and a unit in brackets belongs to the word before it.
  const line = uncommented(rows.line(index));
  const ways = [
    line.split(/\s{2,}|\t/),
    line.match(/"[^"]*"|\S+/g) ?? [],
    line.split(/\s+(?![([])/),
    line.split(/\s+(?=[A-Z])/),
  ];
  return (ways.find((cells) => cells.length === width) ?? []).map((cell) => cell.replaceAll('"', ""));
}

function parseHeading(title: string): Heading {
  const wordsOf = (name: string): string[] =>
    name
      .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .split(/[^\p{L}\d%]+/u)
      .filter(Boolean);
  const bracketed = title.match(/^(.*\S)\s*[([{]([^)\]}]*)[)\]}]$/);
  if (bracketed) return { title, words: wordsOf(bracketed[1]), unit: bracketed[2].trim() || undefined };
  // Otherwise a unit is whatever follows a separator and reads as one: lp_disp_um, time/s, stress in MPa.
  for (const separator of title.matchAll(/[\s_]in[\s_]|[\s_/,.-]+/gi)) {
    const unit = title.slice(separator.index + separator[0].length).replace(/_(per_)?s$/i, "/s");
    if (separator.index > 0 && /[^\d\s-]/.test(unit) && parseUnit(unit, true)?.quantity)
      return { title, words: wordsOf(title.slice(0, separator.index)), unit };
  }
  return { title, words: wordsOf(title) };
}
