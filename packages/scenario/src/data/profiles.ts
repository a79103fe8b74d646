import { InputError } from "@gouge/core";
import { parseUnit } from "@gouge/core/internal";
import { DataTable, MAX_TABLE_BYTES, type Role } from "@gouge/lab/internal";
import type { Points, ProfileFile } from "../keys/profile.js";
import { conditions, readColumns, reworded, role } from "./columns.js";
import type { Files } from "./files.js";

export interface Grid {
  length: number;
  cells: number;
}

/** Properties that may well rise along a fault. */
const PROPERTY =
  /^(a|b|dc|f0|mu0?|tau0?|sigma[n0]?|v|vel|rake|taudot|sigmadot|normalstress|shearstress|sliprate)$/;

/** The centres of the cells, for a file with no positions, if it can only mean one value for each cell. */
function cellPositions(table: DataTable, values: Role, count: number, grid: Grid | undefined): number[] {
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

export async function readProfile(
  { source, quantity }: ProfileFile,
  files: Files,
  key: string,
  name: string,
  grid: Grid | undefined,
): Promise<Points> {
  const given = (entries: Record<string, string | undefined>): Record<string, string> =>
    JSON.parse(JSON.stringify(entries));
  const columns = given({ position: source.positionColumn, value: source.column });
  try {
    const table = await DataTable.open(await files.read(source.file, MAX_TABLE_BYTES), {
      ...source,
      columns,
      units: given({ position: source.positionUnit, value: source.unit }),
      where: conditions(source.where),
    });
    const place = role("position", "length", "position|depth|distance|[xz]");
    const placed = table.find(place) !== undefined;
    const lone = table.layout.numeric.length === 1 && !placed;
    const values = role(
      "value",
      quantity,
      `${key.toLowerCase().replaceAll("_", "")}|value${lone ? "|.*" : ""}`,
    );
    const read = readColumns(table, placed ? [place, values] : [values], name, files);
    const { value, position = cellPositions(table, values, value.length, grid) } = read;
    if (!placed)
      files.note(
        `${name}: the file has no positions, so its rows are the ${value.length} cells, from position 0.`,
      );
    const order = position.map((_, i) => i).sort((i, j) => position[i] - position[j]);
    return { at: order.map((i) => position[i]), value: order.map((i) => value[i]) };
  } catch (error) {
    // The reader names the flags of `gouge fit`. Here the same choices are keys of the profile.
    const asKey = (_: string, option: string, which: string): string =>
      `${which === "position" ? `position${option[0].toUpperCase()}${option.slice(1)}` : option} = `;
    throw reworded(error, (message) =>
      message.replace(/--(column|unit) (\w+)=/g, asKey).replace(/--(decimal|sheet)/g, "$1 ="),
    );
  }
}
