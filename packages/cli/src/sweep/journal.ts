import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder } from "../store/files.js";
import { hasDied } from "./deaths.js";
import type { Row } from "./worker.js";

const FOLDER = "sweep-runs";

/** Each writer appends to a file of its own. A row starts its own line, so one that was cut short spoils no other. */
export function recordRows(folder: string, writer: string, rows: Row[]): void {
  makeFolder(join(folder, FOLDER));
  appendFileSync(
    join(folder, FOLDER, `${writer}.jsonl`),
    rows.map((row) => `\n${JSON.stringify(row)}`).join(""),
  );
}

/** The row of each run, or undefined where there is none. A try that died gives way to one that did not. */
export function recordedRows(folder: string, count: number): (Row | undefined)[] {
  const rows = Array<Row | undefined>(count).fill(undefined);
  const files = existsSync(join(folder, FOLDER)) ? readdirSync(join(folder, FOLDER)) : [];
  for (const line of files.flatMap((file) => readFileSync(join(folder, FOLDER, file), "utf8").split("\n"))) {
    const row = parsed(line);
    if (!row || !(row.index < count)) continue;
    const earlier = rows[row.index];
    if (!earlier || hasDied(earlier) || !hasDied(row)) rows[row.index] = row;
  }
  return rows;
}

/** The runs that have not been tried, or have died. */
export function missingRuns(folder: string, count: number): number[] {
  return recordedRows(folder, count).flatMap((row, index) => (row && !hasDied(row) ? [] : [index]));
}

function parsed(line: string): Row | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
