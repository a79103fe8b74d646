import type { PointColumn, Table } from "@gouge/core";
import { coupledColumns, pointColumns, Recorder } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
import { CellSampler } from "./sampler.js";
import type { Snapshot } from "./snapshot.js";

/** Every cell at the end of a run, with a station's columns. A cell whose law lacks one holds 0. */
export class FinalState {
  private readonly recorder: Recorder<PointColumn | "position">;

  constructor(private readonly grid: Grid) {
    const thickness = grid.cells.some(({ law }) => law.thickness);
    const columns = pointColumns(grid.stateCount, thickness, coupledColumns(grid.couplings));
    this.recorder = new Recorder(["position", ...columns]);
  }

  record(snapshot: Snapshot): void {
    const { grid, recorder } = this;
    grid.cells.forEach(({ position }, cell) => {
      const sampler = new CellSampler(grid, cell);
      const values = sampler.read(snapshot);
      recorder.row.set(recorder.names.map((name) => values[sampler.columns.indexOf(name)] ?? 0));
      recorder.row[0] = position;
      recorder.record();
    });
  }

  take(): Table<PointColumn | "position"> {
    return this.recorder.take();
  }
}
