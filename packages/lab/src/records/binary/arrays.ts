import { InputError } from "@gouge/core";

/** A vector or matrix of numbers in a binary file. */
export interface StoredArray {
  /** The groups or structs that hold it, and its own name. */
  path: string[];
  rows: number;
  columns: number;
  /** Of a matrix's columns, where the file gives them. */
  names?: string[];
  units?: string[];
  /** Its columns. Nothing large is decoded until this is called. */
  read(): ArrayLike<number>[];
}

/** What a binary file holds. */
export interface Contents {
  arrays: StoredArray[];
  /** Lists of texts, which may name the columns of a matrix beside them. */
  texts: { path: string[]; texts: string[] }[];
  /** What was passed over, in sentences, in case the table was in it. */
  unread: string[];
  close?(): void;
}

/** Of the numbers, once unpacked. */
export const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
export const MAX_DEPTH = 16;
export const MAX_ENTRIES = 20_000;

export function tooLarge(): InputError {
  return new InputError(
    `The file's numbers take more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB once unpacked. Save fewer rows or variables.`,
  );
}

export function tooMany(): InputError {
  return new InputError(
    `The file has more than the limit of ${MAX_ENTRIES} variables, or of ${MAX_DEPTH} levels. Save each quantity as one vector.`,
  );
}

export function damaged(format: string, cause: string): InputError {
  return new InputError(`The ${format} file is damaged or cut short: ${cause}. Copy or save it again.`);
}

/**
 * The array of this shape, if it is a vector or matrix. Its longer side runs along the samples. The shape's last index
 * must be the one that varies fastest in the values.
 */
export function arrayOf(path: string[], shape: number[], values: () => ArrayLike<number>): StoredArray[] {
  const sides = shape.filter((side) => side !== 1);
  if (sides.length === 0 || sides.length > 2 || sides.includes(0)) return [];
  const [slow, fast = 1] = sides;
  const [rows, columns] = [Math.max(slow, fast), Math.min(slow, fast)];
  const read = (): ArrayLike<number>[] => {
    const all = values();
    if (columns === 1) return [all];
    return Array.from({ length: columns }, (_, j) =>
      new Float64Array(rows).map((_, i) => all[slow >= fast ? i * columns + j : j * rows + i]),
    );
  };
  return [{ path, rows, columns, read }];
}
