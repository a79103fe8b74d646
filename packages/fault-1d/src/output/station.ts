import { InputError, type PointColumn } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import { type Cell, CellSampler, type Snapshot } from "@gouge/dynamics";
import type { Line } from "../line.js";

export const MAX_STATIONS = 200;

/** The columns whose meaning depends on the law. */
const OF_THE_LAW = /^(state\d*|thickness)$/;

/** A position on the edge between two cells belongs to the later one. */
export function nearestCell(position: number, cellSize: number, cells: number): number {
  return Math.min(cells - 1, Math.max(0, Math.round(position / cellSize - 0.5)));
}

/** A kernel says which law it serves. Of two plain objects, nothing shows that their states mean the same. */
function shareLaw(one: Cell, other: Cell): boolean {
  const code = one.contact.kernel?.code;
  return one.law === other.law || (code !== undefined && code === other.contact.kernel?.code);
}

/** A time series at one position, linear between the two nearest cell centres. Where two laws meet, the state is the nearer cell's. */
export class Station {
  private readonly near: CellSampler;
  private readonly far: CellSampler;
  private readonly farShare: number;
  /** The columns that are interpolated: their places in the near row and in the far one. */
  private readonly mixed: [near: number, far: number][];
  readonly recorder: Recorder<PointColumn>;

  constructor(grid: Line, position: number) {
    const last = grid.cells.length - 1;
    const length = grid.cellSize * grid.cells.length;
    if (!(position >= 0 && position <= length * (1 + 1e-12))) {
      throw new InputError(
        `output.stations holds ${position} m, which is not on the fault: it runs from 0 to ${length} m.`,
      );
    }
    const index = Math.min(last, Math.max(0, position / grid.cellSize - 0.5));
    const near = nearestCell(position, grid.cellSize, grid.cells.length);
    const far = near > index ? near - 1 : Math.ceil(index);
    this.near = new CellSampler(grid, near);
    this.far = new CellSampler(grid, far);
    this.farShare = Math.abs(index - near);
    const alike = shareLaw(grid.cells[near], grid.cells[far]);
    this.mixed = this.near.columns.flatMap((name, j): [number, number][] =>
      name === "time" || (!alike && OF_THE_LAW.test(name)) ? [] : [[j, this.far.columns.indexOf(name)]],
    );
    this.recorder = new Recorder(this.near.columns);
  }

  record(snapshot: Snapshot): void {
    const { row } = this.recorder;
    row.set(this.near.read(snapshot));
    if (this.farShare > 0) {
      const far = this.far.read(snapshot);
      for (const [j, k] of this.mixed) row[j] += this.farShare * (far[k] - row[j]);
    }
    this.recorder.record();
  }
}
