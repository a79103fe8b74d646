// What the readers of a scenario's data files share, and the reader of functions of time.

import { InputError } from "@gouge/core";
import { asDecimal, unitText } from "@gouge/core/internal";
import { columnRole, DataTable, MAX_TABLE_BYTES, oneSeries, type Role } from "@gouge/lab/internal";
import { describeMeasured, type Measured } from "../keys/kinds.js";
import type { Files } from "./files.js";

const MAX_POINTS = 1_000_000;

/** As everywhere in a scenario, a number with no unit is SI. */
export function role(name: string, quantity: Measured, spellings: string): Role {
  return columnRole(name, quantity, spellings, () => unitText(describeMeasured(quantity).dimension));
}

export function reworded(error: unknown, reword: (message: string) => string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(withWhereKey(reword(error.message)));
}

function withWhereKey(message: string): string {
  return message.replace(/--where '?(.*=.*?)'?$/, 'where = "$1"').replace("--where", "where");
}

/** From "model=A, run=2". */
export function conditions(where: string | undefined): Record<string, string[]> {
  const found = new Map<string, string[]>();
  for (const condition of where?.split(/,(?=[^,]*=)/) ?? []) {
    const [, column, value] = condition.match(/^\s*([^=]*[^=\s])\s*=(.+)$/) ?? [];
    if (!column) throw new InputError(`where must be "COLUMN=VALUE", but is "${where}".`);
    found.set(column, [...(found.get(column) ?? []), value]);
  }
  return Object.fromEntries(found);
}

export function readColumns(
  table: DataTable,
  roles: Role[],
  name: string,
  files: Files,
): Record<string, number[]> {
  const { values, used, warnings, lines, labels, firstGap = Number.POSITIVE_INFINITY } = table.read(roles);
  if (roles.length > 1) warnings.push(...oneSeries(labels, values[roles[0].name]).map(withWhereKey));
  else if (firstGap < lines[lines.length - 1])
    throw new InputError(
      `The file has no positions, so each row is a cell, but line ${firstGap} has no number.`,
    );
  if (lines.length > MAX_POINTS)
    throw new InputError(`The file has ${lines.length} rows, more than the limit of ${MAX_POINTS}.`);
  files.note(
    `${name}: read ${lines.length} rows of ${used.map(({ column, unit, assumed }) => `"${column}" (${unit === "1" ? "no unit" : unit}${assumed ? ", assumed" : ""})`).join(" and ")}.`,
  );
  for (const warning of warnings) files.warn(`${name}: ${warning}`);
  return Object.fromEntries(
    Object.entries(values).map(([key, column]) => [key, Array.from(column, asDecimal)]),
  );
}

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
