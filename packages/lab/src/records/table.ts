import { InputError } from "@gouge/core";
import {
  type Dimension,
  parseUnit,
  QUANTITIES,
  type Quantity,
  Recorder,
  sameDimension,
  unitText,
} from "@gouge/core/internal";
import { arrayRows } from "./array-rows.js";
import { type DecimalMark, decimalMark, readCell } from "./cells.js";
import { columnNamed, findHeadings, type Heading, listed } from "./header.js";
import { findLayout, isComment, type Layout } from "./layout.js";
import { MAX_TABLE_ROWS, type Rows, rowsOf } from "./rows.js";
import { Labels } from "./series.js";
import { type Summary, summaryNamed, summaryRows } from "./summary-rows.js";
import { matching, type Where } from "./where.js";

export const MAX_TABLE_BYTES = 256 * 2 ** 20;
const MAX_WORKBOOK_BYTES = 64 * 2 ** 20;

/** What settles a file that is ambiguous. */
export interface ReadOptions {
  /** For a role such as `time`, the column's name or its number from 1. */
  columns?: Readonly<Record<string, string>>;
  /** For a role, the unit of its column. */
  units?: Readonly<Record<string, string>>;
  decimal?: DecimalMark;
  /** Default: UTF-8 or UTF-16 where the bytes are that, or else Windows-1252. */
  encoding?: string;
  /** Of a workbook, or the group, struct or matrix of a MATLAB or HDF5 file. */
  sheet?: string;
  /** Keeps only some rows, as `{ specimen: "A2" }` does. */
  where?: Where;
}

/** What a column may stand for. */
export interface Role {
  name: string;
  /** A law's parameter may have a dimension with no name. */
  quantity: Quantity | Dimension;
  /** Matches the heading's words, joined without spaces. A later pattern is tried only if no column fits an earlier. */
  spellings: RegExp[];
  /** The unit of a column that names none, from the size of its values. Undefined if that would be a guess. */
  assume(values: Float64Array): string | undefined;
}

/** `spellings` are the alternatives of a pattern, one of which must match the whole heading. */
export function columnRole(
  name: string,
  quantity: Role["quantity"],
  spellings: string | string[],
  assume: Role["assume"],
): Role {
  return {
    name,
    quantity,
    spellings: [spellings].flat().map((pattern) => new RegExp(`^(${pattern})$`)),
    assume,
  };
}

export interface ColumnUse {
  role: string;
  column: string;
  unit: string;
  /** True if the file names no unit. */
  assumed: boolean;
}

export interface Columns {
  /** In SI units, by role. */
  values: Record<string, Float64Array>;
  /** The line or row of the file for each value, from 1. */
  lines: Float64Array;
  /** The first line that was left out for lack of a number. */
  firstGap?: number;
  used: ColumnUse[];
  /** The other columns, which may tell series apart. */
  labels: Labels[];
  warnings: string[];
}

/** A table of numbers as people save them. The laboratory reader and profile files share it. */
export class DataTable {
  static async open(bytes: Uint8Array, options: ReadOptions = {}): Promise<DataTable> {
    const limit = bytes[0] === 0x50 && bytes[1] === 0x4b ? MAX_WORKBOOK_BYTES : MAX_TABLE_BYTES;
    if (bytes.length > limit)
      throw new InputError(
        `The file is larger than the limit of ${limit / 2 ** 20} MB. Cut it, or keep fewer rows or columns.`,
      );
    return new DataTable((await arrayRows(bytes, options.sheet)) ?? (await rowsOf(bytes, options)), options);
  }

  readonly headings: Heading[];
  readonly layout: Layout;
  private readonly warnings: string[];
  private readonly mark: DecimalMark;

  private constructor(
    private readonly rows: Rows,
    private readonly options: ReadOptions,
  ) {
    const layout = findLayout(rows);
    if (!layout)
      throw new InputError("The file holds no table: there is no row of numbers in its first 2000 lines.");
    const { headings, warnings } = findHeadings(rows, layout);
    this.layout = layout;
    this.headings = headings;
    this.warnings = [...layout.warnings, ...warnings];
    this.mark =
      rows.mark ??
      options.decimal ??
      decimalMark(rows.head.slice(layout.first, layout.first + 500).flat(), rows.delimiter);
  }

  /** The index of the column with this role, if there is one. */
  find(role: Role): number | undefined {
    const { headings } = this;
    const chosen = this.options.columns?.[role.name];
    if (chosen !== undefined) return this.named(chosen, `for ${role.name}`);
    const taken = Object.values(this.options.columns ?? {}).map((name) => columnNamed(headings, name));
    const free = this.layout.numeric.filter((j) => !taken.includes(j));
    const found =
      role.spellings
        .map((pattern) => free.filter((j) => pattern.test(headings[j].words.join(""))))
        .find((columns) => columns.length > 0) ?? [];
    if (found.length > 1) {
      const titles = listed(
        found.map((j) => `"${headings[j].title}" (${j + 1})`),
        " and ",
      );
      throw new InputError(
        `The columns ${titles} could each be the ${role.name}. Choose with --column ${role.name}=NAME, or by number.`,
      );
    }
    return found[0];
  }

  require(role: Role, alternative = ""): Role {
    if (this.find(role) !== undefined) return role;
    throw new InputError(
      `No column of numbers is the ${role.name}${alternative}. Name it with --column ${role.name}=NAME, or by number. ${this.listing()}`,
    );
  }

  /** Reads the columns of these roles. Rows that lack a number in any of them are left out, with a warning. */
  read(roles: Role[]): Columns {
    const { summaries, ...all } = this.readRows(roles, new Set());
    if (summaries.length === 0) return all;
    const { summaries: _, ...columns } = this.readRows(roles, new Set(summaries));
    columns.warnings.push(
      `Left out ${summaries.length} row(s) of totals or means, the first at line ${summaries[0]}.`,
    );
    return columns;
  }

  /** All but the lines `without`. `summaries` are the lines that should be among those. */
  private readRows(roles: Role[], without: Set<number>): Columns & { summaries: number[] } {
    const indices = roles.map((role) => this.find(this.require(role)) as number);
    const recorder = new Recorder([...roles.map(({ name }) => name), "line"], 4096);
    const cellUnits: (string | undefined)[] = [];
    const kept = this.selection();
    const labels = this.headings.flatMap((heading, j) =>
      indices.includes(j) ? [] : [new Labels(heading, j)],
    );
    const labelled = new Map<number, Summary>();
    let count = 0;
    const skipped: { count: number; first: string; line?: number } = { count: 0, first: "" };
    this.rows.forEach((cells, index) => {
      if (index < this.layout.first || !kept(index) || without.has(index + 1)) return;
      if (index > MAX_TABLE_ROWS)
        throw new InputError(
          `The file has more than the limit of ${MAX_TABLE_ROWS} rows. Cut it, or keep fewer rows.`,
        );
      for (let k = 0; k < indices.length; k++) {
        const cell = cells[indices[k]] ?? "";
        const { value, unit } = readCell(cell, this.mark);
        if (!Number.isFinite(value)) {
          const hasNumbers =
            cells.some((other) => Number.isFinite(readCell(other, this.mark).value)) && !isComment(cells);
          const alone = this.layout.numeric.length === 1 && cell.trim() && !isComment(cells);
          if (!hasNumbers && !alone) return;
          skipped.line ??= index + 1;
          if (skipped.count++ === 0)
            skipped.first = `line ${index + 1}, where ${this.headings[indices[k]].title} is ${cell.trim() ? `"${cell.trim()}"` : "empty"}`;
          return;
        }
        cellUnits[k] ??= unit;
        if (unit !== undefined && unit !== cellUnits[k])
          throw new InputError(
            `Line ${index + 1} has "${cell}", but the values above it are in ${cellUnits[k]}. Use one unit in a column.`,
          );
        recorder.row[k] = value;
      }
      recorder.row[indices.length] = index + 1;
      recorder.record();
      for (const column of labels) {
        const summary = summaryNamed(cells[column.column]);
        if (summary) labelled.set(count, summary);
      }
      for (const column of labels) column.add(cells[column.column], count);
      count++;
    });
    if (count === 0)
      throw new InputError(
        `No row has all its numbers.${skipped.first && ` The first is ${skipped.first}.`}`,
      );
    const { line: lines, ...values } = recorder.take();
    const summaries =
      without.size > 0 ? [] : summaryRows(Object.values(values), labelled).map((row) => lines[row]);
    // A total would mislead the guess of a unit.
    const used = (summaries.length > 0 ? [] : roles).map((role, k) =>
      this.convert(role, this.headings[indices[k]], cellUnits[k], values[role.name]),
    );
    return {
      summaries,
      values,
      lines,
      used,
      labels,
      firstGap: skipped.line,
      warnings: [
        ...this.warnings,
        ...(skipped.count > 0
          ? [`Left out ${skipped.count} row(s) that lack a number, the first at ${skipped.first}.`]
          : []),
      ],
    };
  }

  private named(name: string, purpose: string): number {
    const index = columnNamed(this.headings, name);
    if (index === undefined) throw new InputError(`There is no column ${name} ${purpose}. ${this.listing()}`);
    return index;
  }

  /** Whether the row with an index meets every condition of `where`. */
  private selection(): (index: number) => boolean {
    const { first } = this.layout;
    const conditions = Object.entries(this.options.where ?? {}).map(([name, wanted]) => {
      const j = this.named(name, "to choose rows by");
      const column: string[] = [];
      this.rows.forEach((cells, index) => {
        if (index >= first && index <= MAX_TABLE_ROWS + 1)
          column.push(isComment(cells) ? "" : (cells[j] ?? "").trim());
      });
      return matching(this.headings[j].title, column, wanted, this.mark);
    });
    const kept = (index: number): boolean => conditions.every((meets) => meets[index - first] ?? true);
    if (conditions.length > 1 && !conditions[0].some((_, i) => kept(first + i)))
      throw new InputError("No row meets all the conditions of --where at once.");
    return kept;
  }

  private convert(
    role: Role,
    { title, unit: inHeading }: Heading,
    inCells: string | undefined,
    values: Float64Array,
  ): ColumnUse {
    const { dimension, words, units } =
      typeof role.quantity === "string"
        ? QUANTITIES[role.quantity]
        : { dimension: role.quantity, words: "what is asked for", units: unitText(role.quantity) };
    const settle = `Give it with --unit ${role.name}=UNIT, such as ${units}.`;
    // After the name of a pure number, brackets often hold a symbol: Friction (mu).
    const symbol =
      role.quantity === "number" &&
      parseUnit(inHeading ?? "", true)?.quantity !== "number" &&
      !/%|pp|mil|micro|[μu][εe]/i.test(inHeading ?? "");
    const stated = this.options.units?.[role.name] ?? inCells ?? (symbol ? undefined : inHeading);
    const unit = stated ?? role.assume(values);
    if (unit === undefined) throw new InputError(`The column "${title}" names no unit. ${settle}`);
    const parsed = parseUnit(unit) ?? parseUnit(unit, true);
    if (!parsed || !sameDimension(parsed.dimension, dimension))
      throw new InputError(`The unit "${unit}" of the column "${title}" is not known as ${words}. ${settle}`);
    if (parsed.factor !== 1) for (let i = 0; i < values.length; i++) values[i] *= parsed.factor;
    return {
      role: role.name,
      column: title,
      unit,
      assumed: stated === undefined && role.quantity !== "number",
    };
  }

  listing(): string {
    return `The columns are: ${listed(
      this.headings.map(({ title }) => `"${title}"`),
      ", ",
    )}.`;
  }
}
