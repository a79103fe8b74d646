import { appendFileSync, closeSync, existsSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { currentRow } from "../migrations.js";
import { makeFolder } from "../store/files.js";
import { pieces } from "../store/growing-file.js";
import { type Plan, runCount } from "./plan.js";
import type { Row } from "./row.js";

const FOLDER = "sweep-runs";
const LINE_END = 10;

interface Place {
  path: string;
  start: number;
  length: number;
}

/** The catalogues of a large sweep would not fit in memory, so a row holds only the place of its own. */
export interface RecordedRow extends Omit<Row, "catalogue"> {
  catalogueAt?: Place;
}

/** Each writer appends to a file of its own. A row starts its own line, so one that was cut short spoils no other. */
export function recordRows(folder: string, writer: string, rows: Row[]): void {
  makeFolder(join(folder, FOLDER));
  appendFileSync(
    join(folder, FOLDER, `${writer}.jsonl`),
    rows.map((row) => `\n${JSON.stringify(row)}`).join(""),
  );
}

/** A try that wrote its folder counts before one that did not, and then one that lived before one that died. */
const rank = (row: Row): number => (row.kept ? 2 : 0) + (row.died ? 0 : 1);

/** The row of each run, or undefined where there is none. */
export function recordedRows(folder: string, plan: Plan): (RecordedRow | undefined)[] {
  const rows = Array<RecordedRow | undefined>(runCount(plan)).fill(undefined);
  for (const file of existsSync(join(folder, FOLDER)) ? readdirSync(join(folder, FOLDER)) : []) {
    const path = join(folder, FOLDER, file);
    let start = 0;
    for (const line of linesOf(path)) {
      const { catalogue, ...row } = currentRow(parsed(line) ?? ({} as Row));
      const earlier = rows[row.index];
      if (row.index < rows.length && (!earlier || rank(row) >= rank(earlier)))
        rows[row.index] = {
          ...row,
          catalogueAt: catalogue ? { path, start, length: line.length } : undefined,
        };
      start += line.length + 1;
    }
  }
  return rows;
}

/** The runs that have not been tried, have died, or have yet to write a folder that is wanted. */
export function missingRuns(folder: string, plan: Plan): number[] {
  return recordedRows(folder, plan).flatMap((row, index) =>
    row && !row.died && (row.kept || !plan.keepRuns) ? [] : [index],
  );
}

export function recordedCatalogue({ catalogueAt }: RecordedRow): string | undefined {
  if (!catalogueAt) return undefined;
  const line = Buffer.alloc(catalogueAt.length);
  const descriptor = openSync(catalogueAt.path, "r");
  try {
    readSync(descriptor, line, 0, line.length, catalogueAt.start);
  } finally {
    closeSync(descriptor);
  }
  return parsed(line)?.catalogue;
}

function* linesOf(path: string): Generator<Buffer> {
  let rest = Buffer.alloc(0);
  for (const piece of pieces(path)) {
    rest = Buffer.concat([rest, piece]);
    for (let end = rest.indexOf(LINE_END); end >= 0; end = rest.indexOf(LINE_END)) {
      yield rest.subarray(0, end);
      rest = rest.subarray(end + 1);
    }
  }
  yield rest;
}

function parsed(line: Buffer): Row | undefined {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}
