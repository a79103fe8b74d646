import { rounded } from "@gouge/core/internal";
import { MAX_CELLS } from "@gouge/fault-1d/internal";
import * as z from "zod";
import { scalar } from "../../keys/kinds.js";
import { valueAt } from "../../keys/paths.js";

export const CELL_SIZE = scalar("length", "positive");

/** A length that holds a whole number of cells but for rounding gets no extra one. */
const ROUNDING = 1e-9;

export function withCellCount<Fault extends { length: number; cells?: number; cellSize?: number }>(
  { cellSize, ...fault }: Fault,
  context: z.core.$RefinementCtx,
): Omit<Fault, "cellSize"> & { cells: number } {
  const refuse = (key: string, message: string): never => {
    context.addIssue({ code: "custom", path: [key], message });
    return z.NEVER;
  };
  const { length, cells } = fault;
  if (cellSize === undefined)
    return cells === undefined
      ? refuse("cells", "must be given, or else fault.cellSize")
      : { ...fault, cells };
  if (cells !== undefined)
    return refuse("cellSize", "stands in for fault.cells, so the two cannot both be given. Remove one");
  if (cellSize > length)
    return refuse(
      "cellSize",
      `is ${rounded(cellSize)} m, more than the fault's length of ${rounded(length)} m`,
    );
  const count = Math.ceil((length / cellSize) * (1 - ROUNDING));
  if (count <= MAX_CELLS) return { ...fault, cells: count };
  return refuse(
    "cellSize",
    `of ${rounded(cellSize)} m cuts a fault of ${rounded(length)} m into ${count} cells, more than the limit of ${MAX_CELLS}`,
  );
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
