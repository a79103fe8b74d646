// What the files of all SEAS benchmarks have in common: their headers, units and columns.

import { InputError, type Table } from "@gouge/core";
import type { States } from "../../friction/states.js";
import type { BenchmarkFile } from "../model.js";

export type SeasFile = Omit<BenchmarkFile, "header" | "columns"> & {
  location: string;
  columns: SeasColumn[];
};

export interface SeasColumn {
  name: string;
  heading: string;
  of(table: Table): Float64Array;
}

/** log10 of a slip rate of exactly zero. */
export const STUCK = -99;

export const scaled = (name: string, heading: string, source: string, unit: number): SeasColumn => ({
  name,
  heading,
  of: (table) => table[source].map((value) => value / unit),
});

export const logRate = (name: string, label: string, source: string): SeasColumn => ({
  name,
  heading: `${label} (log10 m/s; ${STUCK} where it is exactly 0)`,
  of: (table) => table[source].map((value) => Math.max(STUCK, Math.log10(Math.abs(value)))),
});

export const TIME = scaled("t", "Time (s)", "time", 1);

/** The format has one column for the state, which is meant for the logarithm of a contact age. */
export function stateColumn([first]: States): SeasColumn {
  if (first?.unit === "s" && first.positive)
    return { name: "state", heading: "State (log10 s)", of: ({ state }) => state.map(Math.log10) };
  if (!first) return scaled("state", "State (always 0: the law has none)", "state", 1);
  const meaning = first.unit === "1" ? ", which is not a time" : `: ${first.name}, in ${first.unit}`;
  return scaled("state", `State (the law's own${meaning})`, "state", 1);
}

export const MAX_SLIP_RATE = logRate("max_slip_rate", "Max slip rate", "maxSlipRate");

export const digits = (value: number, count: number): string =>
  String(Math.round(value)).padStart(count, "0");
export const signed = (value: number, count = 2): string =>
  (value < 0 ? "-" : "+") + digits(Math.abs(value), count);

export function checkNames(files: SeasFile[], key: string, nearest: string): void {
  const twice = files.find(({ name }, k) => files.findIndex((other) => other.name === name) < k);
  if (twice)
    throw new InputError(
      `output.seas names files to the nearest ${nearest}, so two of ${key} would both be ${twice.name}.`,
    );
}

/** The comments that open a file. */
export function headerLines(title = "untitled", lines: string[]): string {
  return [`problem=${title.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`, "code=Gouge", ...lines]
    .map((line) => `# ${line}\n`)
    .join("");
}

/** `setting` has the lines that describe the fault. */
export function headed(file: SeasFile, title: string | undefined, setting: string[]): BenchmarkFile {
  const { location, columns } = file;
  const lines = [
    ...setting,
    `location=${location}`,
    ...columns.map(({ heading }, j) => `Column #${j + 1} = ${heading}`),
  ];
  return { ...file, header: `${headerLines(title, lines)}${columns.map(({ name }) => name).join(" ")}\n` };
}
