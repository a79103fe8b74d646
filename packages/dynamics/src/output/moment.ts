import type { Table } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";

/** G·Σ V·area over a fault of equal cells: N·m/s, or on a line N/s. */
export class MomentRate {
  private readonly recorder = new Recorder<"time" | "momentRate">(["time", "momentRate"]);

  constructor(private readonly grid: Grid) {}

  record({ clock, rate }: Snapshot): void {
    const { slipRow, mesh, properties } = this.grid;
    let sum = 0;
    for (let i = slipRow; i < slipRow + mesh.count; i++) sum += rate[i];
    this.recorder.add([clock.time, properties.shearModulus * mesh.area(0) * sum]);
  }

  take(): Table<"time" | "momentRate"> {
    return this.recorder.take();
  }
}
