import { type CellLoopCode, JOB_WORDS, type Point } from "@gouge/core/internal";
import type { Machine } from "./machine.js";
import type { Stretch } from "./stretch.js";

/** The cells, with the length of a row of them, and where the row of slip starts. */
interface CellRows {
  cells: readonly Point[];
  stride: number;
  slipRow: number;
}

/** The job of one loop, as `CellLoopCode` lays it out. */
interface Job {
  reals: Float64Array;
  words: Uint32Array;
}

/** Neighbouring cells that one loop serves. */
export interface Batch {
  job: Job;
  solve(): number;
  first: number;
  end: number;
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
  /** With the names that the machine gives them. */
  codes: Map<CellLoopCode, string>;
  parameterRows: number;
  /** Whether any loop reads the temperature. */
  thermal: boolean;
  /** A bound on all that is allocated. */
  doubles: number;
}

const WORD = Object.fromEntries(JOB_WORDS.map((name, k) => [name, k])) as Record<
  (typeof JOB_WORDS)[number],
  number
>;

export function loopNeeds({ cells, stride }: CellRows): LoopNeeds {
  const kernels = cells.flatMap(({ contact }) => contact.kernel ?? []);
  const codes = [...new Set(kernels.map(({ code }) => code))];
  const parameterRows = Math.max(0, ...codes.map(({ parameters }) => parameters.length));
  const thermal = kernels.some(({ temperature }) => temperature !== undefined);
  const jobs = codes.reduce((sum, { job }) => sum + job.length + 16, 0);
  return {
    codes: new Map(codes.map((code, k) => [code, `law-${k}`])),
    parameterRows,
    thermal,
    doubles: (parameterRows + Number(thermal)) * stride + jobs + 32,
  };
}

/** Runs the laws' WebAssembly cell loops, without knowing which laws they are. */
export class CellLoops {
  /** The cells that no loop serves. */
  readonly unserved: number[] = [];
  private readonly runs: Batch[] = [];
  private readonly parameters: Float64Array;
  private readonly defaultTemperature?: Float64Array;

  constructor(
    private readonly grid: CellRows,
    machine: Machine,
  ) {
    const { cells, stride } = grid;
    const { codes, parameterRows, thermal } = loopNeeds(grid);
    const loops = new Map(
      [...codes].map(([code, name]) => {
        const reals = machine.allocate(code.job.length);
        reals.set(code.job);
        const words = new Uint32Array(reals.buffer, reals.byteOffset + 16, JOB_WORDS.length);
        return [code, { job: { reals, words }, solve: machine.prepare(name, reals.byteOffset) }];
      }),
    );
    this.parameters = machine.allocate(stride * parameterRows);
    this.defaultTemperature = thermal ? machine.allocate(stride) : undefined;
    this.defaultTemperature?.set(cells.map(({ contact }) => contact.kernel?.temperature ?? 0));
    for (let first = 0, end = 1; first < cells.length; first = end++) {
      const code = cells[first].contact.kernel?.code;
      while (end < cells.length && cells[end].contact.kernel?.code === code) end++;
      const loop = code && end - first >= 2 && loops.get(code);
      if (loop) this.runs.push({ ...loop, first, end });
      for (let i = first; i < end; i++) {
        if (!loop) this.unserved.push(i);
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
      return { ...run, first, end };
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
    rough = false,
  ): boolean {
    let left = 0;
    for (const { job, first, end, solve } of batches) {
      const { reals, words } = job;
      reals[0] = damping;
      reals[1] = tolerance;
      words[WORD.first] = 8 * first;
      words[WORD.end] = 8 * end;
      words[WORD.parameters] = this.parameters.byteOffset;
      words[WORD.variables] = y.byteOffset;
      words[WORD.normalStress] = arrays.normalStress.byteOffset;
      words[WORD.temperature] = (arrays.temperature ?? this.defaultTemperature)?.byteOffset ?? 0;
      words[WORD.branch] = arrays.branch.byteOffset;
      words[WORD.nextBranch] = arrays.nextBranch.byteOffset;
      words[WORD.rough] = Number(rough);
      words[WORD.rates] = rates.byteOffset;
      words[WORD.slipRate] = rates.byteOffset + 8 * this.grid.slipRow;
      left |= solve();
    }
    return left !== 0;
  }
}
