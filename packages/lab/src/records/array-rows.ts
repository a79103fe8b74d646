// The table among the arrays of a binary file: the vectors and matrices that have as many rows as each other.
import { InputError } from "@gouge/core";
import { parseUnit } from "@gouge/core/internal";
import { type Contents, MAX_UNPACKED_BYTES, type StoredArray, tooLarge } from "./binary/arrays.js";
import { hdf5Contents, isHdf5 } from "./binary/hdf5.js";
import { isMat, matContents } from "./binary/mat.js";
import { isXlook, xlookContents } from "./binary/xlook.js";
import { listed } from "./header.js";
import { MAX_COLUMNS, MAX_TABLE_ROWS, type Rows } from "./rows.js";

/** A channel is often a group or struct, with its numbers under one of these names. */
const PLAIN_NAME = /^(data|values?|y|signal)$/i;
/** Tables with less than this share of the longest one's rows are taken as calibrations and the like. */
const SMALL = 0.02;
const HEAD = 400;

interface Candidate {
  name: string;
  arrays: StoredArray[];
}

/** Undefined unless the file is MATLAB's, HDF5 or xlook's. */
export async function arrayRows(bytes: Uint8Array, sheet: string | undefined): Promise<Rows | undefined> {
  const read = isHdf5(bytes)
    ? hdf5Contents
    : isMat(bytes)
      ? matContents
      : isXlook(bytes)
        ? xlookContents
        : undefined;
  if (!read) return undefined;
  const contents = await read(bytes);
  try {
    const arrays = chosen(contents, sheet);
    const [{ rows }] = arrays;
    const width = widthOf(arrays);
    if (rows > MAX_TABLE_ROWS || width > MAX_COLUMNS)
      throw new InputError(
        `The table has ${rows} rows and ${width} columns, and the limits are ${MAX_TABLE_ROWS} and ${MAX_COLUMNS}. Cut it, or keep fewer rows.`,
      );
    if (8 * rows * width > MAX_UNPACKED_BYTES) throw tooLarge();
    const columns = arrays.flatMap((array) => array.read());
    const row = (i: number): string[] => columns.map((column) => String(column[i]));
    return {
      delimiter: "",
      mark: ".",
      named: arrays.flatMap((array) => headingsOf(array, contents)),
      head: Array.from({ length: Math.min(rows, HEAD) }, (_, i) => row(i)),
      forEach(visit) {
        for (let i = 0; i < rows; i++) visit(row(i), i);
      },
    };
  } finally {
    contents.close?.();
  }
}

const widthOf = (arrays: StoredArray[]): number => arrays.reduce((sum, { columns }) => sum + columns, 0);

/** Without a last part that says nothing. */
function placeOf({ path, columns }: StoredArray): string[] {
  return columns === 1 && path.length > 1 && PLAIN_NAME.test(path[path.length - 1])
    ? path.slice(0, -1)
    : path;
}

function grouped(arrays: StoredArray[], keyOf: (array: StoredArray) => string): Candidate[] {
  const groups = new Map<string, StoredArray[]>();
  for (const array of arrays) groups.get(keyOf(array))?.push(array) ?? groups.set(keyOf(array), [array]);
  return [...groups].map(([name, members]) => ({ name, arrays: members }));
}

/** Arrays of one length are one table, unless their names repeat, as those of several runs do. */
function tablesOf(arrays: StoredArray[]): Candidate[] {
  const nameOf = (members: StoredArray[]): string => {
    const [first, ...rest] = members.map(placeOf);
    const parted = first.findIndex((part, k) => rest.some((other) => other[k] !== part));
    return first.slice(0, parted < 0 ? undefined : parted).join("/") || first.join("/");
  };
  return grouped(arrays, ({ rows }) => String(rows))
    .flatMap((table) => {
      const names = table.arrays.map((array) => (array.columns > 1 ? "" : placeOf(array).at(-1)));
      if (new Set(names).size === names.length) return [table];
      return grouped(table.arrays, (array) =>
        placeOf(array)
          .slice(0, array.columns > 1 ? undefined : -1)
          .join("/"),
      );
    })
    .map(({ arrays: members }) => ({ name: nameOf(members), arrays: members }));
}

function chosen({ arrays, unread }: Contents, sheet: string | undefined): StoredArray[] {
  const all = tablesOf(arrays.filter(({ columns }) => columns > 0));
  const wide = all.filter((table) => widthOf(table.arrays) > 1);
  const tables = wide.length > 0 ? wide : all;
  const choices = listed(
    tables.map(({ name, arrays: members }) => `${name} (${members[0].rows} rows)`),
    ", ",
  );
  if (tables.length === 0)
    throw new InputError(["The file holds no vector or matrix of numbers.", ...unread.slice(0, 1)].join(" "));
  const wanted = sheet?.replace(/^\//, "");
  const named = tables.filter(({ name }) => name === wanted || name === wanted?.replaceAll(".", "/"));
  const under = tablesOf(arrays.filter(({ path }) => `${path.join("/")}/`.startsWith(`${wanted}/`)));
  const pool = wanted === undefined ? tables : named.length > 0 ? named : under;
  const longest = Math.max(...pool.map((table) => table.arrays[0].rows));
  const found = pool.filter((table) => table.arrays[0].rows >= SMALL * longest);
  if (found.length === 1) return found[0].arrays;
  const problem =
    found.length === 0
      ? `There is no table ${sheet}`
      : wide.length === 0
        ? "No two vectors have the same length, as the columns of a table must"
        : `The file holds ${found.length} tables of numbers`;
  throw new InputError(`${problem}. Choose with --sheet, from: ${choices}.`);
}

/** A matrix's names and units may be lists of texts beside it, and a channel's unit a text. */
function headingsOf(array: StoredArray, { texts }: Contents): NonNullable<Rows["named"]> {
  const { columns, path } = array;
  const parent = (of: string[]): string => of.slice(0, -1).join("/");
  const alone = columns > 1 || placeOf(array) !== path;
  const beside = texts.filter(
    (list) => alone && list.texts.length === columns && parent(list.path) === parent(path),
  );
  const isUnits = (list: Contents["texts"][0]): boolean =>
    /unit/i.test(list.path.at(-1) ?? "") ||
    (columns > 1 && list.texts.every((text) => !text || parseUnit(text, true)));
  const own = (given: string[] | undefined): string[] | undefined => {
    const parts = given?.length === 1 && columns > 1 ? given[0].split(/[,;\t]/) : given;
    return parts?.length === columns ? parts.map((part) => part.trim()) : undefined;
  };
  const names = columns > 1 ? (own(array.names) ?? beside.find((list) => !isUnits(list))?.texts) : undefined;
  const units = own(array.units) ?? beside.find(isUnits)?.texts;
  const name = placeOf(array).at(-1);
  return Array.from({ length: columns }, (_, j) => ({
    title: names?.[j] || (columns > 1 ? `${name} column ${j + 1}` : String(name)),
    unit: units?.[j],
  }));
}
