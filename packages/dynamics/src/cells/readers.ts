import { type Clock, PointWriter, type Surroundings } from "@gouge/core/internal";
import type { Grid } from "./grid.js";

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
  const coupled = samplers.flatMap((sampler) => sampler.readerOf(name) ?? []);
  if (coupled.length > 0)
    return ({ y, around }, out) => {
      for (let k = 0; k < out.length; k++) out[k] = coupled[k](y, around);
    };
  const columns = samplers.map((sampler) => sampler.columns.indexOf(name));
  return (snapshot, out) => {
    for (let k = 0; k < out.length; k++) out[k] = columns[k] < 0 ? 0 : samplers[k].read(snapshot)[columns[k]];
  };
}

/** Reads one cell as a row with the slider's columns. */
export class CellSampler extends PointWriter {
  private readonly row = new Float64Array(this.columns.length);
  private readonly sliding = { slipRate: Number.NaN, shearStress: Number.NaN };

  constructor(
    private readonly grid: Grid,
    private readonly cell: number,
  ) {
    super(grid.cells[cell], grid, cell);
  }

  read({ clock, y, rate, around }: Snapshot): Float64Array {
    const { grid, cell, row, sliding } = this;
    sliding.slipRate = rate[grid.slipRow + cell];
    sliding.shearStress = y[cell] - grid.damping * sliding.slipRate;
    this.write(row, clock.time, y, around, sliding);
    return row;
  }
}

/** The fault at an accepted step. Arrays are laid out as `Variables` describes. */
export interface Snapshot {
  readonly clock: Clock;
  readonly y: Float64Array;
  readonly rate: Float64Array;
  readonly around: Surroundings;
  readonly effectiveStress: Float64Array;
  /** Just after a step, these hold where it began. */
  readonly next: Float64Array;
  readonly nextRate: Float64Array;
}
