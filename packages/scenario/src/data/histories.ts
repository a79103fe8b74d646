// Functions of time that a scenario reads from tables.
import { DataTable, MAX_TABLE_BYTES } from "@gouge/lab/internal";
import { conditions, readColumns, reworded, role } from "./columns.js";
import type { Files } from "./files.js";

export interface Source {
  file: string;
  where?: string;
}

export const TIME = role("time", "time", "time|t");

export async function withTable<T>(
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
