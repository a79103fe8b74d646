import type { FaultGeometry } from "../options.js";

/** All that is needed of a fault's shape to follow its ruptures. */
export interface Layout {
  readonly count: number;
  /** m², or on a line m: the area for a metre along strike. */
  area(cell: number): number;
  neighbours(cell: number): number[];
}

/** Cells in a row, whose ends meet if it repeats without a mirror. */
export class Line implements Layout {
  readonly count: number;
  readonly cellSize: number;
  readonly isRing: boolean;

  constructor({
    geometry,
    symmetric,
    length,
    cells,
  }: Omit<FaultGeometry, "geometry"> & { geometry: string }) {
    this.count = cells;
    this.cellSize = length / cells;
    this.isRing = geometry === "periodic" && !symmetric;
  }

  area(): number {
    return this.cellSize;
  }

  neighbours(cell: number): number[] {
    const { count } = this;
    return this.isRing
      ? [(cell + count - 1) % count, (cell + 1) % count]
      : [cell - 1, cell + 1].filter((other) => other >= 0 && other < count);
  }

  /** From one end of a stretch to the other, which on a ring may lie across the seam. */
  inOrder<Item extends { cell: number }>(items: readonly Item[]): Item[] {
    const sorted = items.toSorted((p, q) => p.cell - q.cell);
    const crosses = this.isRing && sorted[0].cell === 0 && sorted[sorted.length - 1].cell === this.count - 1;
    const start = crosses ? sorted.findIndex(({ cell }, k) => cell !== k) : -1;
    return start > 0 ? [...sorted.slice(start), ...sorted.slice(0, start)] : sorted;
  }
}
