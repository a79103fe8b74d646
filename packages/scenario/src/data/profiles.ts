import { InputError } from "@gouge/core";
import { parseUnit, placeText } from "@gouge/core/internal";
import { DataTable, MAX_TABLE_BYTES, type Role } from "@gouge/lab/internal";
import type { Gridded, Points, ProfileFile } from "../keys/profile.js";
import { conditions, readColumns, reworded, role } from "./columns.js";
import type { Files } from "./files.js";

export interface Grid {
  length: number;
  /** Of a plane. */
  width?: number;
  cells: number | number[];
}

/** Properties that may well rise along a fault. */
const PROPERTY =
  /^(a|b|dc|f0|mu0?|tau0?|sigma[n0]?|v|vel|rake|taudot|sigmadot|normalstress|shearstress|sliprate)$/;

/** The centres of the cells, for a file with no positions, if it can only mean one value for each cell. */
function cellPositions(table: DataTable, values: Role, count: number, grid: Grid | undefined): number[][] {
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
  const cells = [grid?.cells ?? 0].flat();
  if (cells.length > 1 && count !== cells[0] * cells[1])
    throw new InputError(
      `The file has no positions, so it needs one value for each cell, row by row, but has ${count} for ${cells.join(" by ")} cells. Add columns named x and z. ${table.listing()}`,
    );
  if (!grid || (cells.length === 1 && count !== cells[0]))
    throw new InputError(
      `The file has no positions, so it needs one value for each cell, but has ${count} for ${grid?.cells ?? "no"} cells. Set fault.cells to ${count}, or add a column named position, or name one with positionColumn. ${table.listing()}`,
    );
  const sides = [grid.length, grid.width ?? 0];
  return cells.map((length, k) => Array.from({ length }, (_, i) => (i + 0.5) * (sides[k] / length)));
}

/** From rows in any order. With no z, it is the same at every depth. */
function gridded({
  x: along,
  z: down = along.map(() => 0),
  value: given,
}: Record<string, number[]>): Gridded {
  const [x, z] = [along, down].map((axis) => [...new Set(axis)].sort((p, q) => p - q));
  if (x.length * z.length > given.length)
    throw new InputError(
      `The file must have a row for each x at each z, but has ${given.length} rows for ${x.length} values of x and ${z.length} of z. Interpolate scattered points onto a grid first.`,
    );
  const [column, row] = [x, z].map((axis) => new Map(axis.map((place, k) => [place, k])));
  const value = new Array<number>(x.length * z.length);
  given.forEach((own, k) => {
    const cell = (row.get(down[k]) ?? 0) * x.length + (column.get(along[k]) ?? 0);
    if (cell in value)
      throw new InputError(
        `The file has two rows for ${placeText([along[k], down[k]])}. Remove one, or choose rows with where.`,
      );
    value[cell] = own;
  });
  return { x, z, value };
}

export async function readProfile(
  { source, quantity }: ProfileFile,
  files: Files,
  key: string,
  name: string,
  grid: Grid | undefined,
): Promise<Points | Gridded> {
  const given = (entries: Record<string, string | undefined>): Record<string, string> =>
    JSON.parse(JSON.stringify(entries));
  const columns = given({ position: source.positionColumn, value: source.column });
  try {
    const onPlane = grid?.width !== undefined;
    const table = await DataTable.open(await files.read(source.file, MAX_TABLE_BYTES), {
      ...source,
      columns,
      units: given({
        position: source.positionUnit,
        x: onPlane ? source.positionUnit : undefined,
        value: source.unit,
      }),
      where: conditions(source.where),
    });
    const place = role("position", "length", onPlane ? "position|depth|z" : "position|depth|distance|[xz]");
    const strike = role("x", "length", "x|(along)?strike");
    const places = [...(onPlane ? [strike] : []), place].filter((wanted) => table.find(wanted) !== undefined);
    const placed = places.length > 0;
    const lone = table.layout.numeric.length === 1 && !placed;
    const values = role(
      "value",
      quantity,
      `${key.toLowerCase().replaceAll("_", "")}|value${lone ? "|.*" : ""}`,
    );
    const { value, x, position: written } = readColumns(table, [...places, values], name, files);
    if (x) return gridded({ x, z: written, value });
    const [position, z] = written ? [written] : cellPositions(table, values, value.length, grid);
    if (!placed)
      files.note(
        `${name}: the file has no positions, so its rows are the ${value.length} cells, from position 0.`,
      );
    if (z) return { x: position, z, value };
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
