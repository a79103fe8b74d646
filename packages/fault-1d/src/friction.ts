import { dilationRateOf, excessPressureRate, OPENED, Response } from "@gouge/core/internal";
import { type CellArrays, CellLoops } from "./engine/cell-loops.js";
import type { Engine } from "./engine/engine.js";
import type { Grid } from "./grid.js";

/** The force balance of every cell: from load and state to slip rate and state rate. */
export class FaultFriction implements CellArrays {
  /** Effective, at the latest evaluation. */
  readonly normalStress: Float64Array;
  /** Each cell's root at the last accepted step, and at the latest evaluation. */
  branch: Float64Array;
  nextBranch: Float64Array;
  /** The latest evaluation that had no solution. */
  failure?: { cause: string; position: number };
  private readonly loops?: CellLoops;
  private readonly plainCells: number[];
  /** By number of state variables. */
  private readonly scratch: { state: Float64Array; response: Response }[];
  private readonly branching: boolean;
  private readonly drained: Float64Array;
  private drainedAt = Number.NaN;

  constructor(
    private readonly grid: Grid,
    { vectors, machine }: Engine,
  ) {
    this.normalStress = vectors.allocate(grid.stride);
    this.branch = vectors.allocate(grid.stride);
    this.nextBranch = vectors.allocate(grid.stride);
    this.drained = Float64Array.from(grid.cells, (cell) => cell.normalStress);
    this.normalStress.set(this.drained);
    this.branching = grid.cells.some(({ contact }) => !contact.singleRoot);
    this.loops = machine && new CellLoops(grid, machine);
    this.plainCells = this.loops?.unserved ?? grid.cells.map((_, i) => i);
    this.scratch = Array.from({ length: grid.stateCount + 1 }, (_, size) => ({
      state: new Float64Array(size),
      response: new Response(size),
    }));
  }

  /** Writes every row of `rates` but the first. `tolerance` is the relative error allowed in slip rates. */
  evaluate(time: number, y: Float64Array, rates: Float64Array, damping: number, tolerance: number): boolean {
    const { grid } = this;
    if (grid.hasFluid && !this.applyPorePressure(time, y)) return false;
    for (const i of this.plainCells) if (!this.solve(i, y, rates, damping)) return false;
    if (this.loops?.evaluate(y, rates, this, damping, tolerance)) {
      for (let i = 0; i < grid.cells.length; i++) {
        if (Number.isNaN(rates[grid.slipRow + i]) && !this.solve(i, y, rates, damping)) return false;
      }
    }
    if (grid.pressureRow !== undefined) this.drain(grid.pressureRow, y, rates);
    return true;
  }

  /** Whether any cell's slip rate has leapt to another branch since the last accepted step. */
  jumped(): boolean {
    const { branch, nextBranch } = this;
    for (let i = 0; this.branching && i < branch.length; i++)
      if (Math.abs(nextBranch[i] - branch[i]) > 4) return true;
    return false;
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
      grid.gather(y, cell, state),
      this.normalStress[cell],
      this.branch[cell],
      response,
    );
    if (!response.solved) {
      this.failure = { cause: response.failure, position };
      return false;
    }
    for (let j = 0; j < contact.size; j++) rates[(1 + j) * grid.stride + cell] = response.rates[j];
    rates[grid.slipRow + cell] = response.slipRate;
    this.nextBranch[cell] = response.branch;
    return true;
  }

  private applyPorePressure(time: number, y: Float64Array): boolean {
    const { cells, porePressure, pressureRow } = this.grid;
    if (porePressure && time !== this.drainedAt) {
      for (let i = 0; i < cells.length; i++)
        this.drained[i] = cells[i].normalStress - porePressure(cells[i].position, time);
      this.drainedAt = time;
    }
    for (let i = 0; i < cells.length; i++) {
      this.normalStress[i] = this.drained[i] - (pressureRow === undefined ? 0 : y[pressureRow + i]);
      if (!(this.normalStress[i] > 0)) {
        this.failure = { cause: OPENED, position: cells[i].position };
        return false;
      }
    }
    return true;
  }

  private drain(pressureRow: number, y: Float64Array, rates: Float64Array): void {
    const { grid } = this;
    for (let i = 0; i < grid.cells.length; i++) {
      const { law, contact, dilatancy } = grid.cells[i];
      if (!dilatancy) continue;
      const { state, response } = this.scratch[contact.size];
      const dilationRate = dilationRateOf(
        law,
        contact,
        grid.gather(y, i, state),
        grid.gather(rates, i, response.rates),
      );
      rates[pressureRow + i] = excessPressureRate(dilatancy, dilationRate, y[pressureRow + i]);
    }
  }
}
