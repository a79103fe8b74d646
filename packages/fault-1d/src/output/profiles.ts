import type { Grid } from "../grid.js";
import { CellSampler } from "./sampler.js";
import type { Snapshot } from "./snapshot.js";

/** Writes one quantity for some cells. */
export type ProfileReader = (snapshot: Snapshot, out: Float64Array) => void;

/** `name` is a column of a `CellSampler`, and a cell that lacks it gets 0. The usual ones are read straight from their rows, at a tenth of the cost. */
export function profileReader(grid: Grid, cells: number[], name: string): ProfileReader {
  const { slipRow, damping, variables } = grid;
  if (name === "slip" || name === "slipRate")
    return ({ y, rate }, out) => {
      const values = name === "slip" ? y : rate;
      for (let k = 0; k < out.length; k++) out[k] = values[slipRow + cells[k]];
    };
  if (name === "shearStress")
    return ({ y, rate }, out) => {
      for (let k = 0; k < out.length; k++) out[k] = y[cells[k]] - damping * rate[slipRow + cells[k]];
    };
  const contacts = cells.map((cell) => grid.cells[cell].contact);
  if (name === "state" && contacts.every(({ size }) => size > 0)) {
    const row = variables.row(name);
    return ({ y }, out) => {
      for (let k = 0; k < out.length; k++) out[k] = contacts[k].decode(y[row + cells[k]], 0);
    };
  }
  const samplers = cells.map((cell) => new CellSampler(grid, cell));
  const columns = samplers.map((sampler) => sampler.columns.indexOf(name));
  return (snapshot, out) => {
    for (let k = 0; k < out.length; k++) out[k] = columns[k] < 0 ? 0 : samplers[k].read(snapshot)[columns[k]];
  };
}
