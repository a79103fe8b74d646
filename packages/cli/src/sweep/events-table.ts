// sweep-events.csv: the catalogues of all the runs, in one table.

import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { catalogueCsv } from "../run/outputs.js";
import { renamePatiently } from "../store/files.js";
import { type RecordedRow, recordedCatalogue } from "./journal.js";
import type { Plan } from "./plan.js";

export const EVENTS_FILE = "sweep-events.csv";

/** A catalogue holds only numbers, so no cell is quoted. */
const cellsOf = (csv: string): string[][] =>
  csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

/** A run at a time. Columns are matched by name, since another version of Gouge may have begun the sweep. */
export function writeEventsTable(folder: string, { scenario }: Plan, rows: readonly RecordedRow[]): void {
  const [columns] = cellsOf(catalogueCsv(scenario, []));
  const path = join(folder, EVENTS_FILE);
  const temporary = `${path}.partial`;
  const descriptor = openSync(temporary, "w");
  try {
    try {
      writeFileSync(descriptor, `run,${columns}\n`);
      for (const row of rows) {
        const [own, ...events] = cellsOf(recordedCatalogue(row) ?? "");
        const places = columns.map((name) => own.indexOf(name));
        const lines = events.map((cells) => `${row.index + 1},${places.map((j) => cells[j] ?? "")}\n`);
        writeFileSync(descriptor, lines.join(""));
      }
    } finally {
      closeSync(descriptor);
    }
    renamePatiently(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
