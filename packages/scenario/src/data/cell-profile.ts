import { InputError } from "@gouge/core";
import { parseUnit } from "@gouge/core/internal";
import type { DataTable, Role } from "@gouge/lab/internal";

export interface Grid {
  length: number;
  cells: number;
}

/** Properties that may well rise along a fault. */
const PROPERTY =
  /^(a|b|dc|f0|mu0?|tau0?|sigma[n0]?|v|vel|rake|taudot|sigmadot|normalstress|shearstress|sliprate)$/;

/** The centres of the cells, for a file with no positions, if it can only mean one value for each cell. */
export function cellPositions(
  table: DataTable,
  values: Role,
  count: number,
  grid: Grid | undefined,
): number[] {
  const { numeric, sample } = table.layout;
  const couldBePosition = (j: number): boolean => {
    const { words, unit = "m" } = table.headings[j];
    const column = sample.map((cells) => Number.parseFloat(cells[j].replace(",", ".")));
    const steps = column.slice(1).map((value, i) => value - column[i]);
    const countsRows =
      steps.every((step) => step === 1) && /^(column1|i|n|index|cell|row|id|)$/.test(words.join(""));
    return (
      j !== table.find(values) &&
      !PROPERTY.test(words.join("")) &&
      (parseUnit(unit, true)?.quantity ?? "length") === "length" &&
      !countsRows &&
      (steps.every((step) => step > 0) || steps.every((step) => step < 0))
    );
  };
  const doubtful = numeric.find(couldBePosition);
  if (doubtful !== undefined)
    throw new InputError(
      `No column is named position, depth, distance, x or z. If "${table.headings[doubtful].title}" is the position, say so with positionColumn. If the file has one row for each cell, remove that column.`,
    );
  if (count !== grid?.cells)
    throw new InputError(
      `The file has no positions, so it needs one value for each cell, but has ${count} for ${grid?.cells ?? "no"} cells. Set fault.cells to ${count}, or add a column named position, or name one with positionColumn. ${table.listing()}`,
    );
  return Array.from({ length: count }, (_, i) => (i + 0.5) * (grid.length / count));
}
