import { InputError } from "@gouge/core";
import Papa from "papaparse";
import { type DecimalMark, decimalMark, looksNumeric } from "./cells.js";
import { decodeText } from "./decode.js";
import { linesOf } from "./lines.js";

/** A file as rows of text cells. */
export interface Rows {
  /** "" for a spreadsheet, and " " for any run of spaces. */
  delimiter: string;
  /** Where the cells are known to have this one. */
  mark?: DecimalMark;
  /** Where the file names its columns apart from its rows, which are then all numbers. */
  named?: { title: string; unit?: string }[];
  /** The first rows. */
  head: string[][];
  /** The text of one of the first rows, where the file is text. */
  line?(index: number): string;
  forEach(visit: (cells: string[], index: number) => void): void;
}

const HEAD = 2000;
/** As many as a spreadsheet holds. */
export const MAX_COLUMNS = 16_384;
export const MAX_TABLE_ROWS = 5_000_000;
const MAX_LINE_LENGTH = 1_000_000;
/** The start of a line is enough to show its delimiter. */
const SAMPLED_CHARACTERS = 2000;
const DELIMITERS = ["\t", ";", ",", "|", " "];

export async function rowsOf(
  bytes: Uint8Array,
  options: { encoding?: string; sheet?: string; decimal?: DecimalMark },
): Promise<Rows> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new InputError("The file is in the old .xls format. Save it as .xlsx or CSV.");
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  return zipped
    ? sheetRows(bytes, options.sheet, options.decimal)
    : textRows(decodeText(bytes, options.encoding), options.decimal);
}

function textRows(text: string, decimal: DecimalMark | undefined): Rows {
  const lines: string[] = [];
  // Blank lines do not count, since the other groups of an AGS file are blanked.
  let filled = 0;
  for (const line of linesOf(text)) {
    lines.push(line);
    if ((line && ++filled === HEAD) || lines.length === 100 * HEAD) break;
  }
  const sample = lines.filter((line) => line.trim()).slice(0, 400);
  const share = (delimiter: string): number => {
    const rows = sample.map((line) =>
      split(line.slice(0, SAMPLED_CHARACTERS), delimiter).filter((cell) => cell.trim()),
    );
    return rows.reduce((sum, cells) => {
      const numbers = cells.filter(looksNumeric).length;
      // Lone numbers decide only where no row has two.
      return sum + (numbers > 1 ? (numbers / cells.length) ** 0.5 : numbers * 1e-6);
    }, 0);
  };
  // Spaces are the last resort, since they also part a number from its unit.
  const shares = DELIMITERS.map((delimiter) => share(delimiter) * (delimiter === " " ? 0.8 : 1));
  const delimiter = isOneColumn(sample, decimal) ? "\t" : DELIMITERS[shares.indexOf(Math.max(...shares))];
  return {
    delimiter,
    head: lines.map((line, index) => splitWithinLimits(line, delimiter, index)),
    line: (index) => lines[index],
    forEach(visit) {
      let index = 0;
      for (const line of linesOf(text)) visit(splitWithinLimits(line, delimiter, index), index++);
    },
  };
}

/** Lines such as 0,015 are one number each if they stand under a single name, or the comma is said to be decimal. */
function isOneColumn(lines: string[], decimal: DecimalMark | undefined): boolean {
  const isNumber = (line: string): boolean => /^[-+]?\d+(,\d+)?(e[-+]?\d+)?$/i.test(line.trim());
  const first = lines.findIndex(isNumber);
  const named = first > 0 && /^[^#%!/,][^,]*$/.test(lines[first - 1]);
  return (named || decimal === ",") && lines.slice(first).every(isNumber);
}

function splitWithinLimits(line: string, delimiter: string, index: number): string[] {
  const cells = split(line.slice(0, MAX_LINE_LENGTH), delimiter);
  if (cells.length <= MAX_COLUMNS && line.length <= MAX_LINE_LENGTH) return cells;
  const limit = cells.length > MAX_COLUMNS ? `${MAX_COLUMNS} columns` : `${MAX_LINE_LENGTH} characters`;
  throw new InputError(
    `Line ${index + 1} has more than the limit of ${limit}. Each quantity must be a column, with a row for each sample.`,
  );
}

/** Lines are parsed one at a time, so that a stray quote in a title cannot swallow the table. */
function split(line: string, delimiter: string): string[] {
  if (delimiter === " ") return (line.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replaceAll('"', ""));
  if (!line.includes('"')) return line.split(delimiter);
  return (
    Papa.parse<string[]>(line.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter }).data[0] ?? []
  );
}

async function sheetRows(
  bytes: Uint8Array,
  wanted: string | undefined,
  decimal: DecimalMark | undefined,
): Promise<Rows> {
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets = await readWorkbook(Uint8Array.from(bytes).buffer).catch((error: Error) => {
    throw new InputError(`The file is not a readable .xlsx workbook: ${error.message}`);
  });
  const text = (row: unknown[], mark: DecimalMark = "."): string[] =>
    row.map((cell) =>
      cell instanceof Date
        ? cell.toISOString()
        : typeof cell === "number"
          ? String(cell).replace(".", mark)
          : String(cell ?? ""),
    );
  const hasTable = (data: unknown[][], columns: number): boolean =>
    data.slice(0, HEAD).filter((row) => text(row).filter(looksNumeric).length >= columns).length > 1;
  const columns = sheets.some(({ data }) => hasTable(data, 2)) ? 2 : 1;
  const candidates = sheets.filter(({ sheet, data }) =>
    wanted === undefined ? hasTable(data, columns) : sheet === wanted,
  );
  if (candidates.length !== 1) {
    const problem =
      wanted === undefined
        ? `${candidates.length} sheets hold a table of numbers`
        : `There is no sheet ${wanted}`;
    throw new InputError(
      `${problem}. Choose with --sheet, from: ${sheets.map(({ sheet }) => sheet).join(", ")}.`,
    );
  }
  const [{ data }] = candidates;
  // Only numbers stored as text have a decimal mark. True numbers are then spelled to match.
  const spelled = data.flatMap((row) =>
    row.filter((cell) => typeof cell === "string" && /\d[.,]\d/.test(cell)),
  );
  const every = Math.ceil(spelled.length / HEAD);
  const mark = decimal ?? decimalMark(text(spelled.filter((_, i) => i % every === 0)), "");
  return {
    delimiter: "",
    mark,
    head: data.slice(0, HEAD).map((row) => text(row, mark)),
    forEach(visit) {
      for (const [index, row] of data.entries()) visit(text(row, mark), index);
    },
  };
}
