import type { Table } from "@gouge/core";
import { intervalOf } from "@gouge/core/internal";
import type { Line } from "../charts/chart.js";

/** The columns that are drawn against `time`, each with the kind of axis that it is drawn on. */
export type Watched = Readonly<Record<string, "linear" | "log">>;

/** Some of the rows of a table, and how far the others lie from straight lines between them. */
export interface Rows {
  columns: Table;
  watched: Watched;
  /** By watched column: a bound for the stretch from each row to the next. For a "log" column, the logarithm of a factor. */
  errors: Table;
  /** The coarsest that any of them has been thinned to, as a share of a column's scale. */
  tolerance: number;
}

export const countOf = ({ columns }: Rows): number => columns.time?.length ?? 0;

export function mapColumns(
  table: Table,
  change: (values: Float64Array, name: string) => Float64Array,
): Table {
  return Object.fromEntries(Object.entries(table).map(([name, values]) => [name, change(values, name)]));
}

/** Every row of a table. */
export function allRows(columns: Table, watched: Watched): Rows {
  const present = Object.keys(watched).filter((name) => columns[name]);
  const errors = Object.fromEntries(present.map((name) => [name, new Float64Array(columns.time.length)]));
  return { columns, watched, errors, tolerance: 0 };
}

export function sliceRows(rows: Rows, first: number, end?: number): Rows {
  const part = (table: Table): Table => mapColumns(table, (values) => values.subarray(first, end));
  return { ...rows, columns: part(rows.columns), errors: part(rows.errors) };
}

/** The part of the curves between two times. Its ends are put on the lines between rows. */
export function rowsBetween(rows: Rows, from: number, to: number): Rows {
  const all = rows.columns.time;
  if (!(countOf(rows) > 1 && from < all[all.length - 1] && to > all[0])) return sliceRows(rows, 0, 0);
  const last = intervalOf(all, to);
  const part = sliceRows(rows, intervalOf(all, from), last + (all[last] < to ? 2 : 1));
  const { time } = part.columns;
  const end = time.length - 1;
  const columns = mapColumns(part.columns, (values, name) => {
    const at = (when: number, outer: number, inner: number): number => {
      const share = (when - time[outer]) / (time[inner] - time[outer]);
      if (!(share > 0)) return values[outer];
      if (name === "time") return when;
      return rows.watched[name] === "log"
        ? Math.abs(values[outer]) ** (1 - share) * Math.abs(values[inner]) ** share
        : values[outer] + share * (values[inner] - values[outer]);
    };
    const own = values.slice();
    [own[0], own[end]] = [at(from, 0, 1), at(to, end, end - 1)];
    return own;
  });
  return { ...part, columns };
}

export function joinTables(tables: readonly Table[]): Table {
  return mapColumns(tables[0] ?? {}, (_, name) => {
    const all = new Float64Array(tables.reduce((count, table) => count + table[name].length, 0));
    let filled = 0;
    for (const table of tables) {
      all.set(table[name], filled);
      filled += table[name].length;
    }
    return all;
  });
}

export function joinRows(parts: readonly Rows[]): Rows {
  return {
    columns: joinTables(parts.map(({ columns }) => columns)),
    watched: parts[0].watched,
    errors: joinTables(parts.map(({ errors }) => errors)),
    tolerance: parts.reduce((most, { tolerance }) => Math.max(most, tolerance), 0),
  };
}

export type Curve = Pick<Line, "x" | "y" | "errors">;

/** One column against another, with what thinning has cost each. */
export function curveOf({ columns, errors, tolerance }: Rows, x: string, y: string): Curve {
  return { x: columns[x], y: columns[y], ...(tolerance > 0 && { errors: { x: errors[x], y: errors[y] } }) };
}
