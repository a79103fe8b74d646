import { InputError, type PointColumn } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import type { Cell, Grid } from "../cells/grid.js";
import { CellSampler, type Snapshot } from "../cells/readers.js";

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

export interface Share {
  cell: number;
  share: number;
}

/** Along one axis, the two cell centres around a position, the nearer first. Undefined off the fault. */
export function cellsAround(position: number, cellSize: number, cells: number): Share[] | undefined {
  if (!(position >= 0 && position <= cellSize * cells * (1 + 1e-12))) return undefined;
  const index = Math.min(cells - 1, Math.max(0, position / cellSize - 0.5));
  const near = nearestCell(position, cellSize, cells);
  const share = Math.abs(index - near);
  return [
    { cell: near, share: 1 - share },
    { cell: near > index ? near - 1 : Math.ceil(index), share },
  ];
}

/** `around` gives the cells between which each is interpolated, the nearest first. */
export function stationsAt<Position>(
  grid: Grid,
  positions: readonly Position[],
  around: (position: Position) => Share[],
): Station[] {
  if (positions.length > MAX_STATIONS)
    throw new InputError(
      `output.stations can hold ${MAX_STATIONS} positions, but has ${positions.length}. Use output.fields for more.`,
    );
  return Array.from(positions, (position) => new Station(grid, around(position)));
}

/** A time series at one position, linear between cell centres. Where two laws meet, the state is the nearest cell's. */
export class Station {
  private readonly near: CellSampler;
  /** `mixed` has the columns that are interpolated: their places in the near row and in this one. */
  private readonly others: { far: CellSampler; share: number; mixed: [near: number, far: number][] }[];
  readonly recorder: Recorder<PointColumn>;

  constructor(grid: Grid, [nearest, ...others]: Share[]) {
    this.near = new CellSampler(grid, nearest.cell);
    this.others = others
      .filter(({ share }) => share > 0)
      .map(({ cell, share }) => {
        const far = new CellSampler(grid, cell);
        const alike = shareLaw(grid.cells[nearest.cell], grid.cells[cell]);
        const mixed = this.near.columns.flatMap((name, j): [number, number][] =>
          name === "time" || (!alike && OF_THE_LAW.test(name)) ? [] : [[j, far.columns.indexOf(name)]],
        );
        return { far, share, mixed };
      });
    this.recorder = new Recorder(this.near.columns);
  }

  record(snapshot: Snapshot): void {
    const { row } = this.recorder;
    const near = this.near.read(snapshot);
    row.set(near);
    for (const { far, share, mixed } of this.others) {
      const values = far.read(snapshot);
      for (const [j, k] of mixed) row[j] += share * (values[k] - near[j]);
    }
    this.recorder.record();
  }
}
