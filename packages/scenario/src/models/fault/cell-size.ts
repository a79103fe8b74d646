import { asDecimal, rounded } from "@gouge/core/internal";
import * as z from "zod";
import { scalar } from "../../keys/kinds.js";
import { valueAt } from "../../keys/paths.js";
import type { Layout } from "./layout.js";

export const CELL_SIZE = scalar("length", "positive");

/** A length that holds a whole number of cells but for rounding gets no extra one. */
const ROUNDING = 1e-9;

export const cellsAlong = (length: number, cellSize: number): number =>
  Math.ceil((length / cellSize) * (1 - ROUNDING));

/** Checks a `[fault]` table, whose `sides` are the keys of its lengths, and puts `cells` in place of `cellSize`. */
export function withCellCount<Side extends string>(sides: Side[], most: number) {
  return <Fault extends Record<Side, number> & { cells?: number | number[]; cellSize?: number }>(
    given: Fault,
    context: z.core.$RefinementCtx,
  ): Omit<Fault, "cellSize"> & { cells: NonNullable<Fault["cells"]> } => {
    const refuse = (key: string, message: string): never => {
      context.addIssue({ code: "custom", path: [key], message });
      return z.NEVER;
    };
    const { cellSize, ...fault } = given;
    const { cells } = fault;
    const total = (counts: number[]): number => counts.reduce((product, count) => product * count);
    const tooMany = (counts: number[]): string => `${total(counts)} cells, more than the limit of ${most}`;
    if (cellSize === undefined) {
      if (cells === undefined) return refuse("cells", "must be given, or else fault.cellSize");
      return total([cells].flat()) <= most
        ? { ...fault, cells }
        : refuse("cells", `makes ${tooMany([cells].flat())}`);
    }
    if (cells !== undefined)
      return refuse("cellSize", "stands in for fault.cells, so the two cannot both be given. Remove one");
    const lengths = sides.map((side): number => given[side]);
    const short = lengths.findIndex((length) => cellSize > length);
    if (short >= 0)
      return refuse(
        "cellSize",
        `is ${rounded(cellSize)} m, more than the fault's ${sides[short]} of ${rounded(lengths[short])} m`,
      );
    const counts = lengths.map((length) => cellsAlong(length, cellSize));
    if (total(counts) <= most) return { ...fault, cells: counts.length === 1 ? counts[0] : counts };
    return refuse(
      "cellSize",
      `of ${rounded(cellSize)} m cuts a fault of ${lengths.map((length) => rounded(length)).join(" by ")} m into ${tooMany(counts)}`,
    );
  };
}

/** Settings that a verification proposes. A scenario that gives the size of its cells cannot also give their number. */
export function asWritten(
  settings: Record<string, number>,
  { sides }: Layout,
  raw: object,
): Record<string, number> {
  const isCount = ([key]: [string, number]): boolean => key.startsWith("fault.cells");
  const counts = Object.entries(settings).filter(isCount);
  if (counts.length === 0 || writtenCellSize(raw) === undefined) return settings;
  const exact = asDecimal(Math.min(...counts.map(([, count], k) => sides[k].length / count)));
  // Rounded down to four digits, so that there are no fewer cells.
  const unit = 10 ** (Math.floor(Math.log10(exact)) - 3);
  const others = Object.fromEntries(Object.entries(settings).filter((entry) => !isCount(entry)));
  return { ...others, "fault.cellSize": asDecimal(Math.floor(asDecimal(exact / unit)) * unit) };
}

/** In m, if a scenario that has passed its check was written with one. */
export function writtenCellSize(raw: unknown): number | undefined {
  const written = valueAt(raw, ["fault", "cellSize"]);
  return written === undefined ? undefined : CELL_SIZE.read(written);
}

/** A checked scenario with the cell size of `raw` in place of its count, so that the count follows a later change of length. */
export function withCellSize<Checked extends object>(checked: Checked, raw: unknown): Checked {
  const cellSize = writtenCellSize(raw);
  if (cellSize === undefined) return checked;
  const { cells: _cells, ...fault } = valueAt(checked, ["fault"]) as { cells: number };
  return { ...checked, fault: { ...fault, cellSize } };
}
