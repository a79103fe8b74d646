import {
  type Clock,
  coupledColumns,
  PointSample,
  PointWriter,
  type Surroundings,
} from "@gouge/core/internal";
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
  const columns = samplers.map((sampler) => sampler.columns.indexOf(name));
  return (snapshot, out) => {
    for (let k = 0; k < out.length; k++) out[k] = columns[k] < 0 ? 0 : samplers[k].read(snapshot)[columns[k]];
  };
}

/** Reads one cell as a row with the slider's columns. */
export class CellSampler {
  readonly columns: string[];
  readonly row: Float64Array;
  private readonly writer: PointWriter;
  private readonly sample: PointSample;
  private readonly state: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly cell: number,
  ) {
    const { law, contact } = grid.cells[cell];
    this.writer = new PointWriter(law, contact, coupledColumns(grid.couplings));
    this.sample = new PointSample(grid.variables);
    this.columns = this.writer.columns;
    this.row = new Float64Array(this.columns.length);
    this.state = new Float64Array(contact.size);
  }

  read({ clock, y, rate, around }: Snapshot): Float64Array {
    const { grid, cell, sample } = this;
    sample.slip = y[grid.slipRow + cell];
    sample.slipRate = rate[grid.slipRow + cell];
    sample.shearStress = y[cell] - grid.damping * sample.slipRate;
    sample.surround(around, cell, y);
    this.writer.write(this.row, clock.time, sample, grid.variables.gather(y, cell, this.state));
    return this.row;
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
