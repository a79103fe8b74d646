import { InputError, type Table } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import Papa from "papaparse";
import { pieces } from "./growing-file.js";

/** Each number with the fewest digits that give it back exactly. */
export function numberRows(columns: readonly Float64Array[], separator = ","): string {
  const rows = Array.from(columns[0], (_, i) => columns.map((column) => column[i]));
  // JSON has the same digits, and is much the quickest way to them. But it has no NaN or Infinity.
  const json = JSON.stringify(rows);
  const text = json.includes("null") ? rows.join("\n") : json.slice(2, -2).replaceAll("],[", "\n");
  return rows.length === 0 ? "" : `${separator === "," ? text : text.replaceAll(",", separator)}\n`;
}

/** Papa's own pattern misses text with a line break. Some spreadsheets skip leading spaces, or take wide signs. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A table that may hold text. A spreadsheet will not take any of it for a formula. */
export function csvText(columns: readonly string[], rows: readonly (readonly unknown[])[]): string {
  const finite = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" && !Number.isFinite(cell) ? null : cell)),
  );
  return `${Papa.unparse([columns, ...finite] as unknown[][], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

/** Reads back a file of `numberRows`, in batches. A last row that was cut short is left out. */
export function* numberTables(path: string): Generator<Table> {
  let recorder: Recorder | undefined;
  let rest = "";
  for (const piece of pieces(path)) {
    const lines = (rest + piece.toString("latin1")).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      const cells = line.trim().split(",");
      if (!recorder) {
        recorder = new Recorder(cells);
        continue;
      }
      for (let j = 0; j < recorder.row.length; j++) recorder.row[j] = Number(cells[j]);
      if (recorder.row.includes(Number.NaN))
        throw new InputError(`${path} is damaged at the row "${line.slice(0, 60)}".`);
      recorder.record();
    }
    if (recorder) yield recorder.take();
  }
}
