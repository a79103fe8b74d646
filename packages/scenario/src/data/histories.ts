// Functions of time that a scenario reads from tables.

import { InputError } from "@gouge/core";
import { parseUnit } from "@gouge/core/internal";
import { DataTable, MAX_TABLE_BYTES } from "@gouge/lab/internal";
import { conditions, readColumns, reworded, role } from "./columns.js";
import type { Files } from "./files.js";

export interface Source {
  file: string;
  where?: string;
}

const TIME = role("time", "time", "time|t");
const CHANGE = (name: string): string => `(d|delta|δ|changeof|changein|tidal)?(${name})(change)?`;
const STRESSES = [
  role("shearStress", "stress", CHANGE("shear(stress)?|tau|τ")),
  role("normalStress", "stress", CHANGE("normal(stress)?|(sigma|σ)n?|sn")),
];

async function withTable<T>(
  { file, where }: Source,
  files: Files,
  read: (table: DataTable) => T,
): Promise<T> {
  try {
    return read(await DataTable.open(await files.read(file, MAX_TABLE_BYTES), { where: conditions(where) }));
  } catch (error) {
    // The reader names the flags of `gouge fit`.
    throw reworded(error, (message) =>
      message.replace(/[A-Z][a-z ]+ with --(?!where).*?(\.(?= [A-Z])|$)/, "Change that in the file."),
    );
  }
}

export function readLoadPoint(source: Source, files: Files, name: string): Promise<object> {
  const displacement = role("displacement", "length", "(loadpoint|lp)?(displ?|displacement)|loadpoint");
  return withTable(source, files, (table) => readColumns(table, [TIME, displacement], name, files));
}

/** An entry of `stressing`, with the file's columns in place of the file. */
export function readStressHistory(
  { file, where, ...rest }: Source,
  files: Files,
  name: string,
): Promise<object> {
  if (file === undefined) throw new InputError("where chooses rows of a file, but there is none.");
  const rival = Object.keys(rest).find((key) => key !== "weight");
  if (rival)
    throw new InputError(
      `The file gives the times and the stresses, so leave out ${rival}. To scale them, use weight.`,
    );
  return withTable({ file, where }, files, (table) => {
    const found = STRESSES.filter((stress) => table.find(stress) !== undefined);
    if (found.length === 0)
      throw new InputError(`The file needs a column named shearStress or normalStress. ${table.listing()}`);
    const read = [TIME, ...found].map((wanted) => table.find(wanted));
    table.headings.forEach(({ title, unit }, j) => {
      if (unit && !read.includes(j) && parseUnit(unit, true)?.quantity === "stress")
        files.warn(`${name}: the column "${title}" is not read. Only shearStress and normalStress are.`);
    });
    const { time, ...stresses } = readColumns(table, [TIME, ...found], name, files);
    return { ...rest, times: time, ...stresses };
  });
}
