import type { Workspace } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { MachineVectors } from "../engine/machine-vectors.js";
import { GRAIN, type Stretch, stretchAround, stretchLengths, wholeStretch } from "../engine/stretch.js";

/** A cell is idle while its own slip and state change by less than this share of the error allowed in a step. */
const IDLE = 0.05;
/** Idle cells on either side that count as active, so that a front stays inside for several steps. */
const MARGIN = 12;
/** The fault is searched in about this many blocks. */
const BLOCKS = 100;

/** Finds where on the fault anything is happening. */
export class Activity {
  private readonly lengths: number[];
  private readonly block: number;

  constructor(
    private readonly grid: Grid,
    private readonly vectors: MachineVectors,
    /** Like the load, it changes in idle cells too. */
    private readonly compressionRow?: number,
  ) {
    this.lengths = stretchLengths(grid.cells.length);
    this.block = GRAIN * Math.ceil(grid.cells.length / BLOCKS / GRAIN);
  }

  /** A stretch that holds all the cells that are not idle in a step of this length. */
  stretchFor(step: number, { rate, weights }: Workspace): Stretch {
    const { block } = this;
    const { cells, stride, plateRate, elasticity } = this.grid;
    // Stages on a stretch leave out the plate's motion.
    if (step * Math.abs(plateRate) * elasticity.ownStiffness * weights[0] > IDLE)
      return wholeStretch(cells.length);
    const isIdle = (from: number): boolean =>
      step * this.pace(rate, weights, from, Math.min(stride, from + block)) < IDLE;
    let [first, last] = [0, block * Math.floor((cells.length - 1) / block)];
    while (first < last && isIdle(first)) first += block;
    while (first < last && isIdle(last)) last -= block;
    return stretchAround(first - MARGIN, last + block + MARGIN, cells.length, this.lengths);
  }

  /** Whether, at the end of a step, any cell outside the stretch changes by all the error allowed. */
  hasSpread({ first, end }: Stretch, step: number, { nextRate, weights }: Workspace): boolean {
    const before = this.pace(nextRate, weights, 0, first);
    return !(step * Math.max(before, this.pace(nextRate, weights, end, this.grid.stride)) < 1);
  }

  /** How fast these cells change their own load and state, in errors allowed a second. */
  private pace(rates: Float64Array, weights: Float64Array, first: number, end: number): number {
    const { vectors } = this;
    const { stride, slipRow, elasticity } = this.grid;
    let most = elasticity.ownStiffness * vectors.largestWeighted(weights, 0, rates, slipRow, first, end);
    for (let row = stride; row < slipRow; row += stride)
      if (row !== this.compressionRow)
        most = Math.max(most, vectors.largestWeighted(weights, row, rates, row, first, end));
    return most;
  }
}
