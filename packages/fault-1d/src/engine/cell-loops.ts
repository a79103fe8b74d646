import type { Grid } from "../grid.js";
import type { Machine } from "./machine.js";

/** Neighbouring cells that one vector kernel serves. */
interface Run {
  first: number;
  end: number;
  stateCount: number;
  variant: number;
  loop(job: number): number;
}

/** The arrays of one evaluation of the cells. */
export interface CellArrays {
  normalStress: Float64Array;
  branch: Float64Array;
  nextBranch: Float64Array;
}

/** Runs the laws' WebAssembly cell loops, without knowing which laws they are. */
export class CellLoops {
  /** The cells that no loop serves. */
  readonly unserved: number[] = [];
  private readonly runs: Run[] = [];
  /** The fields of `CellLoop` in core/assembly/cell-loop.ts. */
  private readonly reals: Float64Array;
  private readonly words: Uint32Array;
  private readonly parameters: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly grid: Grid,
    machine: Machine,
  ) {
    const { cells, stride } = grid;
    this.reals = machine.allocate(16);
    this.words = new Uint32Array(this.reals.buffer, this.reals.byteOffset + 16, 13);
    this.scratch = machine.allocate(4 * stride);
    this.parameters = machine.allocate(
      stride * cells.reduce((most, { contact }) => Math.max(most, contact.kernel?.parameters.length ?? 0), 0),
    );
    const kindOf = (cell: number): string => {
      const { kernel, size } = cells[cell].contact;
      return `${kernel?.name} ${kernel?.variant} ${size}`;
    };
    for (let first = 0, end = 1; first < cells.length; first = end++) {
      while (end < cells.length && kindOf(end) === kindOf(first)) end++;
      const { kernel, size } = cells[first].contact;
      const served = kernel && end - first >= 2;
      if (served)
        this.runs.push({
          first,
          end,
          stateCount: size,
          variant: kernel.variant,
          loop: machine.cellLoop(kernel.name),
        });
      for (let i = first; i < end; i++) {
        if (!served) this.unserved.push(i);
        cells[i].contact.kernel?.parameters.forEach((value, row) => {
          this.parameters[row * stride + i] = value;
        });
      }
    }
  }

  /** Returns whether any cell was left unsolved, with a slip rate of NaN. */
  evaluate(
    y: Float64Array,
    rates: Float64Array,
    arrays: CellArrays,
    damping: number,
    tolerance: number,
  ): boolean {
    const { words, reals, grid } = this;
    reals[0] = damping;
    reals[1] = tolerance;
    words[4] = 8 * grid.stride;
    words[5] = this.parameters.byteOffset;
    words[6] = y.byteOffset;
    words[7] = arrays.normalStress.byteOffset;
    words[8] = arrays.branch.byteOffset;
    words[9] = rates.byteOffset;
    words[10] = rates.byteOffset + 8 * grid.slipRow;
    words[11] = arrays.nextBranch.byteOffset;
    words[12] = this.scratch.byteOffset;
    let left = 0;
    for (const run of this.runs) {
      words[0] = run.variant;
      words[1] = run.stateCount;
      words[2] = 8 * run.first;
      words[3] = 8 * run.end;
      left |= run.loop(reals.byteOffset);
    }
    return left !== 0;
  }
}
