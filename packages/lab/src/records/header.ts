import { parseUnit } from "@gouge/core/internal";
import { isMissing, looksNumeric } from "./cells.js";
import { isMostlyNumbers, type Layout } from "./layout.js";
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

const bare = (cell = ""): string => cell.replace(/^[([](.*)[)\]]$/, "$1").trim();
const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim()) + 1;

/** The headings, from the nearest row above the data that names its columns, and a row of units next to it. */
export function findHeadings(
  rows: Rows,
  { first, numeric, sample }: Layout,
): { headings: Heading[]; warnings: string[] } {
  if (rows.named)
    return { headings: rows.named.map(({ title, unit }) => headingOf(title, unit)), warnings: [] };
  const width = Math.max(
    sample.map(filledWidth).sort((a, b) => a - b)[sample.length >> 1],
    numeric[numeric.length - 1] + 1,
  );
  const rowNames = width > 1 ? firstColumnAsRowNames(sample, rows.line?.(first)) : "no";
  const widths = rowNames === "likely" ? [width, width - 1] : [width];
  const isShort = (cells: string[]): boolean => filledWidth(cells) === width - 1 && cells[0] !== "";
  const aligned = (cells: string[]): string[] =>
    rowNames === "likely" && isShort(cells) ? ["", ...cells] : cells;
  const needed = Math.max(
    Math.min(rowNames === "likely" && width === 2 ? 1 : 2, numeric.length),
    numeric.length - 1,
  );
  const spans = (cells: string[]): boolean => numeric.filter((j) => aligned(cells)[j]).length >= needed;
  const isNames = (cells: string[]): boolean => spans(cells) && !isUnits(cells);

  const candidates = rows.head
    .slice(0, first)
    .flatMap((cells, index) =>
      cells.some((cell) => /[\p{L}%]/u.test(cell) && !isMissing(cell)) && !isMostlyNumbers(cells)
        ? [headerCells(rows, index, widths)]
        : [],
    )
    .reverse();
  const above = candidates.map(({ delimited, spaced }) =>
    spans(delimited) ? delimited : (spaced ?? delimited),
  );
  // From the surest reading to the least. Names as short as a and h read like units, but a lone row must be the names.
  const names =
    [
      candidates.findIndex(
        ({ delimited }) =>
          isNames(delimited) && !numeric.some((j) => looksNumeric(aligned(delimited)[j] ?? "")),
      ),
      above.findIndex(isNames),
      above.findIndex(spans),
    ].find((index) => index >= 0) ?? -1;
  const [written = [], unitRow = []] = [
    above[names],
    above.slice(0, names + 2).find((cells, k) => k !== names && isUnits(cells)),
  ];
  const titles = aligned(written);
  const units = titles !== written && filledWidth(unitRow) < width ? ["", ...unitRow] : unitRow;
  const headings = Array.from({ length: Math.max(width, sample[0].length, titles.length) }, (_, j) =>
    headingOf(titles[j] || `column ${j + 1}`, units[j]),
  );
  const reading =
    rowNames === "likely"
      ? "the first column was taken as row numbers, as R writes them. If it is not, name the last column"
      : "the last column was taken to have none. If the first holds row numbers, give it a name";
  return {
    headings,
    warnings:
      rowNames !== "no" && isShort(written) ? [`The header has one name too few, so ${reading}.`] : [],
  };
}

/** R names each row in a first column that has no heading: by a count, which is quoted by default, or by a label. */
function firstColumnAsRowNames(sample: string[][], line = ""): "likely" | "possibly" | "no" {
  const names = sample.map(([name]) => name.trim());
  if (new Set(names).size < names.length) return "no";
  if (!names.some(looksNumeric)) return "likely";
  if (!names.every((name) => /^\d+$/.test(name))) return "no";
  const counted = names.filter((name, i) => Number(name) === Number(names[i - 1]) + 1).length;
  return 2 * counted >= names.length || /^"\d+".[^"]/.test(line) ? "likely" : "possibly";
}

function isUnits(cells: string[]): boolean {
  const filled = cells.filter(Boolean);
  const known = filled.filter((cell) => bare(cell) !== cell || isMissing(cell) || parseUnit(cell, true));
  return /^units?:?$/i.test(cells[0]) || (filled.length > 0 && known.length >= 0.6 * filled.length);
}

/** A row above the data, cut at the table's delimiter, and cut in another way that gives one of `widths`, if any does. */
function headerCells(
  rows: Rows,
  index: number,
  widths: number[],
): { delimited: string[]; spaced?: string[] } {
  const uncommented = (text: string): string =>
    text
      .normalize("NFKC")
      .replace(/^\s*(#+|%(?=.*\w)|\/\/|!)\s*/, "")
      .trim();
  const delimited = rows.head[index].map((cell, j) =>
    j === 0 ? uncommented(cell) : cell.normalize("NFKC").trim(),
  );
  if (!rows.line) return { delimited };
  // In space-aligned text a name may hold single spaces, and a unit in brackets belongs to the word before it.
  // No gap says more than a double one does, and the patterns below would try a long one from each of its spaces.
  const line = uncommented(rows.line(index)).replace(/\s{3,}/g, "  ");
  const ways = [
    line.split(/\s{2,}|\t/),
    line.split(/\s*[,;|]\s*/),
    line.match(/"[^"]*"|\S+/g) ?? [],
    line.split(/\s+(?![([])/),
    line.split(/\s+(?=[A-Z])/),
  ].map((cells) => cells.map((cell) => cell.replaceAll('"', "")));
  // Quotes and wide gaps show where names end, whereas single spaces leave it to the count.
  const marked = line.startsWith('"') ? [ways[2]] : ways[0].length > 1 ? [ways[0]] : [];
  const fitting = [marked, ways].flatMap((some) =>
    widths.flatMap((width) => some.filter((cells) => cells.length === width)),
  );
  const spaced =
    fitting.find((cells) => isUnits(cells) || cells.every((cell) => bare(cell) === cell)) ?? fitting[0];
  if (rows.delimiter === " ") return { delimited: spaced ?? [] };
  // Tabs that were typed to line the names up need not match those of the rows.
  const realigned =
    rows.delimiter === "\t" &&
    line.includes("\t") &&
    ways[0].length === widths[0] &&
    delimited[0] !== "" &&
    filledWidth(delimited) !== widths[0];
  return { delimited: realigned ? ways[0] : delimited, spaced };
}

/** From a name, and what stands for its unit apart from it. */
function headingOf(title: string, unit: string | undefined): Heading {
  const heading = parseHeading(title.slice(0, LONGEST_HEADING));
  const apart = bare(unit?.slice(0, LONGEST_HEADING));
  return { ...heading, unit: heading.unit ?? (isMissing(apart) ? undefined : apart) };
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

const MOST_LISTED = 40;

export function listed(names: string[], separator: string): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(separator) + (more > 0 ? ` and ${more} more` : "");
}

/** The column that a user means by a name, with or without its unit, or by a number from 1. */
export function columnNamed(headings: Heading[], chosen: string): number | undefined {
  const simple = (text: string): string =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "");
  const indices = /^\d+$/.test(chosen)
    ? [Number(chosen) - 1]
    : [
        headings.findIndex(({ title }) => title === chosen),
        headings.findIndex(({ title }) => simple(title) === simple(chosen)),
        headings.findIndex(({ words }) => words.join("") === simple(chosen)),
      ];
  return indices.find((index) => headings[index]);
}
