import { join } from "node:path";
import type { TextTable } from "@gouge/report";
import { answerError, type ErrorKind, gather } from "./answer.js";

/** Control characters in a title or a file name must not reach the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

/** Results go to standard output, or into the answer of --json. */
export function say(text = ""): void {
  if (!gather("text", text)) process.stdout.write(`${printable(text)}\n`);
}

/** For a program that reads standard error as it comes, each message is a line of JSON. Returns whether one was sent. */
export function sendJson(message: () => object): boolean {
  if (process.env.GOUGE_MESSAGES !== "json") return false;
  process.stderr.write(`${JSON.stringify(message())}\n`);
  return true;
}

const HEADS = { note: "", warning: "Warning: ", error: "Error: " };

function tell(type: keyof typeof HEADS, message: string): void {
  if (sendJson(() => ({ type, message }))) return;
  process.stderr.write(`${process.stderr.isTTY ? "\r\u001b[K" : ""}${HEADS[type]}${printable(message)}\n`);
}

/** Notes, warnings and errors go to standard error. */
export function note(text: string): void {
  tell("note", text);
}

export function warn(text: string): void {
  gather("warnings", text);
  tell("warning", text);
}

export function sayError(text: string, kind: ErrorKind = "failure"): void {
  answerError(kind, text);
  tell("error", text);
}

export function sayRows(rows: readonly (readonly string[])[]): void {
  const widths = rows[0]?.map((_, j) =>
    rows.reduce((widest, row) => Math.max(widest, row[j]?.length ?? 0), 0),
  );
  for (const row of rows) say(`  ${row.map((cell, j) => cell.padEnd(widths[j])).join("  ")}`.trimEnd());
}

/** A long table is cut in the middle. A column that is empty throughout is left out. */
export function sayTable({ title, columns, rows, note: remark }: TextTable, most = 50): void {
  const shown =
    rows.length > most
      ? [...rows.slice(0, most - 10), columns.map((_, j) => (j === 0 ? "…" : "")), ...rows.slice(-10)]
      : rows;
  const used = (_: string, j: number): boolean => rows.some((row) => row[j]);
  say(`\n${title}`);
  sayRows([columns, ...shown].map((row) => row.filter(used)));
  if (remark) say(`  ${remark}`);
}

export function sayWhere(folder: string): void {
  say(`\nResults are in ${folder}. Open ${join(folder, "report.html")} to see them.`);
}
