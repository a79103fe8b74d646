import { InputError, type PointColumn, type Table } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
import { CellSampler } from "./sampler.js";
import type { Snapshot } from "./snapshot.js";

export const MAX_STATIONS = 200;

/** A time series at one position, linear between the two nearest cell centres. */
export class Station {
  private readonly near: CellSampler;
  private readonly far: CellSampler;
  private readonly farShare: number;
  private readonly recorder: Recorder<PointColumn>;

  constructor(grid: Grid, position: number) {
    const last = grid.cells.length - 1;
    const length = grid.cellSize * grid.cells.length;
    if (!(position >= 0 && position <= length * (1 + 1e-12))) {
      throw new InputError(
        `output.stations holds ${position} m, which is not on the fault: it runs from 0 to ${length} m.`,
      );
    }
    const index = Math.min(last, Math.max(0, position / grid.cellSize - 0.5));
    const near = Math.round(index);
    const far = near > index ? near - 1 : Math.ceil(index);
    this.near = new CellSampler(grid, near);
    this.far = new CellSampler(grid, far);
    // Where two laws meet, their states cannot be mixed.
    const [one, other] = [grid.cells[near].contact, grid.cells[far].contact];
    const alike =
      one.constructor === other.constructor && this.near.columns.length === this.far.columns.length;
    this.farShare = alike ? Math.abs(index - near) : 0;
    this.recorder = new Recorder(this.near.columns);
  }

  record(snapshot: Snapshot): void {
    const { row } = this.recorder;
    row.set(this.near.read(snapshot));
    if (this.farShare > 0) {
      const far = this.far.read(snapshot);
      for (let j = 1; j < row.length; j++) row[j] += this.farShare * (far[j] - row[j]);
    }
    this.recorder.record();
  }

  take(): Table<PointColumn> {
    return this.recorder.take();
  }
}
