import type { CellLoopCode } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
import type { Machine } from "./machine.js";
import type { Stretch } from "./stretch.js";

/** Neighbouring cells that one vector kernel serves. */
interface Run {
  name: string;
  variant: number;
  stateCount: number;
  /** The address of a compiled loop's constants. */
  constants: number;
  first: number;
  end: number;
}

/** The part of a run that an evaluation covers. */
export interface Batch {
  run: Run;
  /** Each thread's first cell and the one past its last. */
  ranges: number[][];
  solve(): number;
}

/** One thread's `CellLoop`, as core/assembly/cell-loop.ts lays it out. */
interface Job {
  reals: Float64Array;
  words: Uint32Array;
  scratch: Float64Array;
}

/** The arrays of one evaluation of the cells. */
export interface CellArrays {
  normalStress: Float64Array;
  branch: Float64Array;
  nextBranch: Float64Array;
  /** K, in the machine's memory like the others. Without it, each cell has its law's default. */
  temperature?: Float64Array;
}

/** What the cells' loops need of a machine. */
export interface LoopNeeds {
  /** The compiled ones, by name. */
  codes: Map<string, CellLoopCode>;
  parameterRows: number;
  /** Whether any loop reads the temperature. */
  thermal: boolean;
  /** Doubles of scratch for each thread, and a bound on all that is allocated. */
  scratch: number;
  doubles: number;
}

export function loopNeeds({ cells, stride }: Grid): LoopNeeds {
  const codes = new Map<string, CellLoopCode>();
  let parameterRows = 0;
  for (const { contact } of cells) {
    if (contact.kernel?.code) codes.set(contact.kernel.name, contact.kernel.code);
    parameterRows = Math.max(parameterRows, contact.kernel?.parameters.length ?? 0);
  }
  const compiled = [...codes.values()];
  const scratch = Math.max(
    704,
    stride * compiled.reduce((most, { scratchRows }) => Math.max(most, scratchRows), 4),
  );
  const constants = compiled.reduce((sum, code) => sum + 2 * code.constants.length + 16, 0);
  const thermal = cells.some(({ contact }) => contact.kernel?.temperature !== undefined);
  const doubles = (parameterRows + Number(thermal)) * stride + 2 * scratch + constants + 128;
  return { codes, parameterRows, thermal, scratch, doubles };
}

/** Runs the laws' WebAssembly cell loops, without knowing which laws they are. */
export class CellLoops {
  /** The cells that no loop serves. */
  readonly unserved: number[] = [];
  private readonly runs: Run[] = [];
  private readonly jobs: Job[];
  private readonly parameters: Float64Array;
  private readonly defaultTemperature?: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly machine: Machine,
  ) {
    const { cells, stride } = grid;
    const { codes, parameterRows, thermal, scratch } = loopNeeds(grid);
    const constantsAt = new Map<string, number>();
    for (const [name, { constants }] of codes) {
      const pairs = machine.allocate(2 * constants.length);
      pairs.set(constants.flatMap((value) => [value, value]));
      constantsAt.set(name, pairs.byteOffset);
    }
    this.jobs = Array.from({ length: machine.threads }, () => {
      const reals = machine.allocate(16);
      return {
        reals,
        words: new Uint32Array(reals.buffer, reals.byteOffset + 16, 16),
        scratch: machine.allocate(scratch),
      };
    });
    this.parameters = machine.allocate(stride * parameterRows);
    this.defaultTemperature = thermal ? machine.allocate(stride) : undefined;
    this.defaultTemperature?.set(cells.map(({ contact }) => contact.kernel?.temperature ?? 0));
    const kindOf = (cell: number): string => {
      const { kernel, size } = cells[cell].contact;
      return `${kernel?.name} ${kernel?.variant} ${size}`;
    };
    for (let first = 0, end = 1; first < cells.length; first = end++) {
      while (end < cells.length && kindOf(end) === kindOf(first)) end++;
      const { kernel, size } = cells[first].contact;
      const served = kernel && end - first >= 2;
      if (served) {
        const { name, variant } = kernel;
        this.runs.push({
          name,
          variant,
          stateCount: size,
          constants: constantsAt.get(name) ?? 0,
          first,
          end,
        });
      }
      for (let i = first; i < end; i++) {
        if (!served) this.unserved.push(i);
        cells[i].contact.kernel?.parameters.forEach((value, row) => {
          this.parameters[row * stride + i] = value;
        });
      }
    }
  }

  /** What covers a stretch. A loop needs two cells, so it may take in a neighbour. */
  batchesFor(stretch: Stretch): Batch[] {
    return this.runs.flatMap((run) => {
      if (run.end <= stretch.first || run.first >= stretch.end) return [];
      const first = Math.min(run.end - 2, Math.max(run.first, stretch.first));
      const end = Math.max(first + 2, Math.min(run.end, stretch.end));
      // Cells keep their partners in a pair, so two threads give the very same numbers as one.
      const ranges = this.machine.shares(end - first, 128, (from, to) => [first + from, first + to]);
      const jobs = ranges.map((_, thread) => [this.jobs[thread].reals.byteOffset]);
      return { run, ranges, solve: this.machine.prepare(run.name, jobs) };
    });
  }

  /** Returns whether any cell was left unsolved, with a slip rate of NaN. */
  evaluate(
    batches: Batch[],
    y: Float64Array,
    rates: Float64Array,
    arrays: CellArrays,
    damping: number,
    tolerance: number,
    single = false,
  ): boolean {
    const { grid, jobs } = this;
    for (const { words, reals, scratch } of jobs) {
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
      words[12] = scratch.byteOffset;
      words[14] = (arrays.temperature ?? this.defaultTemperature)?.byteOffset ?? 0;
      words[15] = Number(single);
    }
    let left = 0;
    for (const { run, ranges, solve } of batches) {
      for (let thread = 0; thread < ranges.length; thread++) {
        const { words } = jobs[thread];
        words[0] = run.variant;
        words[1] = run.stateCount;
        words[2] = 8 * ranges[thread][0];
        words[3] = 8 * ranges[thread][1];
        words[13] = run.constants;
      }
      left |= solve();
    }
    return left !== 0;
  }
}
