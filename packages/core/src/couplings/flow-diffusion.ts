import { addInflow } from "../numerics/network.js";
import type { Link } from "../stepping/system.js";
import type { Vectors } from "../stepping/vectors.js";
import type { Cells, Surface } from "./coupling.js";
import { HeldCells } from "./flow-held.js";
import { CONTENT, DRAINED, type Layer, ONCE } from "./flow-layer.js";
import type { Medium } from "./flow-medium.js";
import { type Paths, PressureStage } from "./flow-stage.js";

/** What a solve may leave, as a share of the error allowed in a step. It changes from step to step, so it acts as noise. */
const ACCURACY = 1e-3;
/** An estimate of error needs no more than this share of the error allowed. */
const ROUGH = 0.05;

type Rows = "capacity" | "perCapacity" | "lossRate" | "pressure" | "given" | "scratch" | "zeros";

/**
 * Darcy's flow between cells. Its variable is a cell's content of fluid, and the pressure is that less the layer's suction.
 * Any Runge-Kutta method then conserves the fluid, and with no flow gives the undrained pressure exactly.
 */
export class Diffusion implements Link {
  readonly first: number;
  readonly end: number;
  /** The volume that enters each cell in a second. */
  readonly source: Float64Array;
  held: HeldCells;
  private readonly drainedRow?: number;
  private readonly vectors: Vectors;
  private readonly stride: number;
  private readonly paths: Paths;
  private readonly stage: PressureStage;
  /** Whole rows, for `vectors`, and some of the same without their padding. */
  private readonly rows: Record<Rows, Float64Array>;
  private readonly cells: Record<"pressure" | "given" | "scratch", Float64Array>;
  /** The cell that allows the least error. */
  private readonly strictest: number;
  private fastest?: number;

  constructor(
    private readonly medium: Medium,
    private readonly layer: Layer,
    { variables, vectors, points }: Surface,
  ) {
    const row = (values: ArrayLike<number> = []): Float64Array => {
      const made = vectors.allocate(variables.stride);
      made.set(values);
      return made;
    };
    const cut = (whole: Float64Array): Float64Array => whole.subarray(0, points.length);
    this.vectors = vectors;
    this.stride = variables.stride;
    this.first = variables.row(CONTENT);
    this.drainedRow = medium.drains ? variables.row(DRAINED) : undefined;
    this.end = (this.drainedRow ?? this.first) + variables.stride;
    this.source = row();
    this.held = new HeldCells(medium.network);
    const [capacity, perCapacity] = [row(medium.capacity), row(medium.capacity.map((value) => 1 / value))];
    const [lossRate, pressure, given, scratch, zeros] = Array.from({ length: 5 }, () => row());
    this.rows = { capacity, perCapacity, lossRate, pressure, given, scratch, zeros };
    this.cells = { pressure: cut(pressure), given: cut(given), scratch: cut(scratch) };
    this.paths = { conductance: new Float64Array(medium.shape.length), loss: row() };
    this.stage = new PressureStage(medium, this.paths);
    this.strictest = points.reduce(
      (best, one, i) => (one.initialStress < points[best].initialStress ? i : best),
      0,
    );
    this.conductBy(medium.viscosity.map((viscosity, i) => viscosity / medium.permeability[i]));
  }

  /** As of the latest `pressureAt`, Pa. */
  get pressure(): Float64Array {
    return this.rows.pressure;
  }

  /** A whole row, of which these cells at least are right. */
  pressureAt(y: Float64Array, cells?: Cells): Float64Array {
    const { pressure } = this.rows;
    this.vectors.combine(pressure, this.own(y), -1, ONCE, [this.layer.dilate(y, cells)], this.stride);
    this.held.impose(pressure);
    return pressure;
  }

  rates(y: Float64Array, out: Float64Array): void {
    this.pressureAt(y);
    this.conduct(y);
    this.flowInto(this.own(out));
    this.drain(out);
  }

  /** By Gershgorin's theorem. */
  stiffness(y: Float64Array): number {
    if (this.fastest !== undefined && !this.layer.varies) return this.fastest;
    const { perCapacity, scratch: total } = this.rows;
    const [{ conductance, loss }, { from, to }] = [this.paths, this.medium.network];
    this.pressureAt(y);
    this.conduct(y);
    total.set(loss);
    for (let k = 0; k < conductance.length; k++) {
      total[from[k]] += 2 * conductance[k];
      total[to[k]] += 2 * conductance[k];
    }
    this.fastest = this.vectors.errorNorm(perCapacity, ONCE, [total]);
    return this.fastest;
  }

  solve(
    base: Float64Array,
    gain: number,
    guess: Float64Array,
    weights: Float64Array,
    y: Float64Array,
    rate: Float64Array,
  ): boolean {
    const { vectors, stride, stage, held, cells, layer, first } = this;
    const { capacity, pressure, given, scratch, zeros } = this.rows;
    const [from, suction] = [this.own(base), layer.dilate(y)];
    vectors.combine(given, zeros, gain, ONCE, [this.source], stride);
    vectors.addWeighted(given, capacity, [1, -1, 0], [from, suction, zeros]);
    if (!stage.isDirect) vectors.combine(pressure, from, 1, [gain, -1], [this.own(guess), suction], stride);
    const conduct = layer.varies ? () => this.conduct(y) : undefined;
    const accuracy = ACCURACY / weights[first + this.strictest];
    if (!stage.solve({ gain, held, conduct }, cells.given, cells.pressure, accuracy)) return false;
    vectors.combine(this.own(y), pressure, 1, ONCE, [suction], stride);
    vectors.combine(scratch, this.own(y), -1, ONCE, [from], stride);
    vectors.combine(this.own(rate), zeros, 1 / gain, ONCE, [scratch], stride);
    if (held.pressures.size > 0) this.flowInto(scratch);
    for (const cell of held.pressures.keys()) {
      rate[first + cell] = scratch[cell];
      y[first + cell] = from[cell] + gain * scratch[cell];
    }
    this.drain(rate);
    const row = this.drainedRow;
    if (row !== undefined)
      vectors.combine(this.own(y, row), this.own(base, row), gain, ONCE, [this.own(rate, row)], stride);
    return true;
  }

  damp(error: Float64Array, weights: Float64Array): void {
    const { rows, cells, first } = this;
    this.vectors.addWeighted(
      rows.given.fill(0),
      rows.capacity,
      [1, 0, 0],
      [this.own(error), rows.zeros, rows.zeros],
    );
    for (const cell of this.held.pressures.keys()) rows.given[cell] = 0;
    if (this.stage.respond(cells.given, cells.scratch, ROUGH / weights[first + this.strictest]))
      error.set(cells.scratch, first);
  }

  private own(all: Float64Array, row = this.first): Float64Array {
    return all.subarray(row, row + this.stride);
  }

  /** Writes the rate of each cell's content, at the latest pressure. */
  private flowInto(rate: Float64Array): void {
    const { vectors, paths } = this;
    const { perCapacity, pressure, given: gained, zeros } = this.rows;
    gained.set(this.source);
    addInflow(this.medium.network, 1, paths.conductance, pressure, gained);
    if (this.medium.drains) vectors.addWeighted(gained, paths.loss, [-1, 0, 0], [pressure, zeros, zeros]);
    vectors.addWeighted(rate.fill(0), perCapacity, [1, 0, 0], [gained, zeros, zeros]);
  }

  private drain(rates: Float64Array): void {
    const { lossRate, pressure, zeros } = this.rows;
    if (this.drainedRow !== undefined)
      this.vectors.addWeighted(
        this.own(rates, this.drainedRow).fill(0),
        lossRate,
        [1, 0, 0],
        [pressure, zeros, zeros],
      );
  }

  /** Brings the paths up to date, once the pressure and the layer's suction are. */
  private conduct(y: Float64Array): void {
    const { layer, medium } = this;
    const { pressure, scratch: resistance } = this.cells;
    if (!layer.varies) return;
    for (let i = 0; i < resistance.length; i++)
      resistance[i] = medium.viscosity[i] / layer.permeability(y, i, pressure[i]);
    this.conductBy(resistance);
  }

  private conductBy(resistance: Float64Array): void {
    const [{ conductance, loss }, { lossRate, perCapacity, zeros }] = [this.paths, this.rows];
    this.medium.conduct(resistance, conductance, loss);
    this.vectors.addWeighted(lossRate.fill(0), perCapacity, [1, 0, 0], [loss, zeros, zeros]);
  }
}
