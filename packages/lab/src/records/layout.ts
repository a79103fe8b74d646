import { isMissing, looksNumeric, readCell } from "./cells.js";
import type { Rows } from "./rows.js";

/** Where a file's numbers are. */
export interface Layout {
  /** The index of the first row of data. */
  first: number;
  /** The indices of the columns of numbers. */
  numeric: number[];
  /** The first rows that hold numbers in those columns. */
  sample: string[][];
  warnings: string[];
}

interface Row {
  cells: string[];
  index: number;
}

const SAMPLED_ROWS = 400;

/** #N/A and #DIV/0! are a spreadsheet's errors, not comments. */
export const isComment = (cells: string[]): boolean =>
  /^\s*(#(?![A-Z/0]+[!?]?\s*$)|%(?!\s*$)|\/\/|!)/.test(cells[0] ?? "");

export function isMostlyNumbers(cells: string[], fewest = 2): boolean {
  const filled = cells.filter((cell) => cell.trim());
  const numbers = filled.filter(looksNumeric).length;
  return !isComment(cells) && numbers >= fewest && 2 * numbers >= filled.length;
}

/** The data start at the first row with numbers where most rows have them. Metadata can hold numbers too. */
export function findLayout({ head, named }: Rows): Layout | undefined {
  if (named) return { first: 0, numeric: [...named.keys()], sample: head, warnings: [] };
  const rows = dataRows(head, 2) ?? dataRows(head, 1);
  if (!rows) return undefined;
  const columns = Array.from({ length: Math.max(...rows.map(({ cells }) => cells.length)) }, (_, j) => j);
  const numeric = columns.filter(
    (j) => 2 * rows.filter(({ cells }) => looksNumeric(cells[j] ?? "")).length > rows.length,
  );
  const spans = (cells: string[]): boolean => cells.length > numeric[numeric.length - 1];
  const fitting = rows.filter(
    ({ cells }) =>
      spans(cells) && 3 * numeric.filter((j) => looksNumeric(cells[j])).length >= 2 * numeric.length,
  );
  if (fitting.length === 0) return undefined;

  const warnings: string[] = [];
  const numbering = numbersColumns(fitting) ? fitting.shift() : undefined;
  if (numbering && numeric.length < 4)
    warnings.push(`Line ${numbering.index + 1} was taken as the numbers of the columns, and left out.`);
  // Channels often start late, so that the first rows have gaps, or readings such as "<0.1" and "ca. 5".
  const isGap = (cell: string): boolean =>
    isMissing(cell) || /^\s*([<>~≈]|\p{L}+\.? )\s*-?[\d.,]+\s*$/u.test(cell);
  const hasGaps = (cells: string[]): boolean =>
    spans(cells) &&
    numeric.some((j) => isGap(cells[j])) &&
    // Dashes alone are the units of pure numbers.
    numeric.some((j) => cells[j].trim() !== "-") &&
    numeric.some((j) => isMissing(cells[j]) || looksNumeric(cells[j])) &&
    numeric.every((j) => isGap(cells[j]) || looksNumeric(cells[j]));
  let first = fitting[0].index;
  while (first > 0 && first - 1 !== numbering?.index && hasGaps(head[first - 1])) first--;
  return { first, numeric, sample: fitting.map(({ cells }) => cells), warnings };
}

/** Rows that are mostly numbers, unless more rows are labels and numbers in one pattern, which prose never is. */
function dataRows(head: string[][], fewest: number): Row[] | undefined {
  const rows = head
    .flatMap((cells, index) =>
      !isComment(cells) && cells.filter(looksNumeric).length >= fewest ? [{ cells, index }] : [],
    )
    .slice(0, 2 * SAMPLED_ROWS);
  const plain = rows.filter(({ cells }) => isMostlyNumbers(cells, fewest));
  const counts = new Map<string, number>();
  let [most, width] = [1, 0];
  for (const { cells } of rows) {
    const pattern = cells.map((cell) => Number(looksNumeric(cell))).join("");
    const count = (counts.get(pattern) ?? 0) + 1;
    counts.set(pattern, count);
    if (count > most) [most, width] = [count, cells.length];
  }
  const labelled = width > 0 && most > plain.length;
  const found = labelled ? rows.filter(({ cells }) => Math.abs(cells.length - width) <= width / 4) : plain;
  return found.length > 0 ? found.slice(0, SAMPLED_ROWS) : undefined;
}

/** Whether the first row is 1, 2, 3… or 0, 1, 2…. A short one could be data, so it must also stand apart from the rest. */
function numbersColumns([{ cells }, ...rest]: Row[]): boolean {
  const columns = [...cells.keys()].filter((j) => cells[j].trim());
  const counts = (start: number): boolean => columns.every((j, k) => Number(cells[j]) === start + k);
  if (rest.length === 0 || columns.length < 2 || !(counts(1) || (columns.length > 2 && counts(0))))
    return false;
  if (columns.length > 3) return true;
  return (
    rest.length > 3 &&
    columns.some((j) => {
      const values = rest
        .map((row) => readCell((row.cells[j] ?? "").replace(",", "."), ".").value)
        .filter(Number.isFinite);
      const [own, least, most] = [Number(cells[j]), Math.min(...values), Math.max(...values)];
      const turnsBack = (values[0] - own) * (values[values.length - 1] - values[0]) < 0 && j === columns[0];
      return turnsBack || Math.max(least - own, own - most) > most - least;
    })
  );
}
