import {
  type Actions,
  foldsBetween,
  type Instant,
  LEAST_JUMP,
  type Place,
  Response,
} from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import { type Batch, type CellArrays, CellLoops } from "../engine/cell-loops.js";
import type { Engine } from "../engine/engine.js";
import type { Stretch } from "../engine/stretch.js";

/**
 * A root, about ln V, that moves by more than this in a step is taken to have jumped. A factor of 55 in slip rate is far
 * more than error control lets a smooth step make. A smaller jump is left to that control, and `foldCrossed` still finds it.
 */
const LEAP = 4;

/** Some neighbouring cells, by what solves them. */
export interface CellSelection {
  first: number;
  end: number;
  batches: Batch[];
  plain: number[];
}

/** The force balance of every cell: from load and state to slip rate and state rate. */
export class FaultFriction implements CellArrays {
  /** Effective, at the latest evaluation. */
  readonly normalStress: Float64Array;
  readonly temperature?: Float64Array;
  /** Each cell's root at the last accepted step, and at the latest evaluation. */
  branch: Float64Array;
  nextBranch: Float64Array;
  /** The latest evaluation that had no solution. */
  failure?: { cause: string; position: Place };
  /** Whether any law may have more than one root. */
  readonly branching: boolean;
  private readonly loops?: CellLoops;
  private readonly all: CellSelection;
  /** By number of state variables. */
  private readonly scratch: { state: Float64Array; response: Response }[];
  private readonly shearStress: Float64Array;

  constructor(
    private readonly grid: Grid,
    { vectors, machine }: Engine,
    private readonly actions: Actions,
  ) {
    this.normalStress = actions.effectiveStress;
    this.temperature = actions.temperature;
    this.branch = vectors.allocate(grid.stride);
    this.nextBranch = vectors.allocate(grid.stride);
    this.shearStress = new Float64Array(grid.cells.length);
    this.branching = grid.cells.some(({ contact }) => !contact.singleRoot);
    this.loops = machine && new CellLoops(grid, machine);
    this.all = this.select({ first: 0, end: grid.stride });
    this.scratch = Array.from({ length: grid.stateCount + 1 }, (_, size) => ({
      state: new Float64Array(size),
      response: Object.assign(new Response(size), { rockImpedance: grid.rockImpedance }),
    }));
  }

  select(stretch: Stretch): CellSelection {
    const { loops, grid } = this;
    const [first, end] = [stretch.first, Math.min(stretch.end, grid.cells.length)];
    const plain = (loops?.unserved ?? [...grid.cells.keys()]).filter((i) => i >= first && i < end);
    return { first, end, batches: loops?.batchesFor(stretch) ?? [], plain };
  }

  /** Writes all rates but elasticity's. `tolerance` is the relative error allowed in slip rates. */
  evaluate(
    at: Instant,
    y: Float64Array,
    rates: Float64Array,
    damping: number,
    tolerance: number,
    cells = this.all,
    single = false,
  ): boolean {
    const { grid, actions, shearStress } = this;
    const opened = actions.surround(at, y, false, cells);
    if (opened >= 0) {
      this.failure = { cause: actions.describeOpening(at, y, opened), position: grid.cells[opened].position };
      return false;
    }
    for (const i of cells.plain) if (!this.solve(i, y, rates, damping)) return false;
    if (this.loops?.evaluate(cells.batches, y, rates, this, damping, tolerance, single)) {
      for (let i = Math.max(0, cells.first - 1); i <= cells.end && i < grid.cells.length; i++) {
        if (Number.isNaN(rates[grid.slipRow + i]) && !this.solve(i, y, rates, damping)) return false;
      }
    }
    if (!actions.evolving) return true;
    const { slipRow } = grid;
    const { first, end } = cells;
    for (let i = first; i < end; i++) shearStress[i] = y[i] - damping * rates[slipRow + i];
    actions.evolve(y, rates, shearStress, cells);
    return true;
  }

  /** Whether any cell's slip rate has leapt to another branch since the last accepted step. */
  jumped(): boolean {
    const { branch, nextBranch } = this;
    for (let i = 0; this.branching && i < branch.length; i++)
      if (Math.abs(nextBranch[i] - branch[i]) > LEAP) return true;
    return false;
  }

  /** Just after a step: the cell whose root moved most, if it did so across a fold. Slip rates are those at the step's two ends. */
  foldCrossed(y: Float64Array, before: Float64Array, after: Float64Array): number | undefined {
    const { branch, nextBranch, grid } = this;
    let [cell, most] = [-1, LEAST_JUMP];
    for (let i = 0; this.branching && i < branch.length; i++) {
      const moved = Math.abs(nextBranch[i] - branch[i]);
      if (moved > most) {
        cell = i;
        most = moved;
      }
    }
    if (cell < 0) return undefined;
    const { contact } = grid.cells[cell];
    const point = {
      contact,
      y: grid.variables.gather(y, cell, this.scratch[contact.size].state),
      normalStress: this.normalStress[cell],
      damping: grid.damping,
      temperature: this.temperature?.[cell],
    };
    return foldsBetween(point, before[cell], after[cell]) ? cell : undefined;
  }

  /** Searches may start from the latest roots, so a step must not find any that a checkpoint would lack. */
  forgetLatest(): void {
    if (this.branching) this.nextBranch.set(this.branch);
  }

  commit(): void {
    const { branch } = this;
    this.branch = this.nextBranch;
    this.nextBranch = branch;
  }

  private solve(cell: number, y: Float64Array, rates: Float64Array, damping: number): boolean {
    const { grid } = this;
    const { contact, position } = grid.cells[cell];
    const { state, response } = this.scratch[contact.size];
    contact.balance(
      y[cell],
      damping,
      grid.variables.gather(y, cell, state),
      this.normalStress[cell],
      this.branch[cell],
      response,
      this.temperature?.[cell],
    );
    if (!response.solved) {
      this.failure = { cause: response.failure, position };
      return false;
    }
    grid.variables.scatter(rates, cell, response.rates);
    rates[grid.slipRow + cell] = response.slipRate;
    this.nextBranch[cell] = response.branch;
    return true;
  }
}
