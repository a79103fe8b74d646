import { MultigridSolver } from "../numerics/multigrid.js";
import { addInflow, ChainSolver, isChain, type NetworkSolver } from "../numerics/network.js";
import type { Link } from "../stepping/system.js";
import { CONTENT, DRAINED, type Layer } from "./flow-layer.js";
import type { Medium } from "./flow-medium.js";
import type { Variables } from "./variables.js";

/** What a solve may leave, as a share of the error allowed in a step. It changes from step to step, so it acts as noise. */
const ACCURACY = 1e-3;
/** Of the largest pressure: rounding allows no better. */
const FINEST = 1e-12;
/** An estimate of error needs no more than this share of the error allowed. */
const ROUGH = 0.05;
/** Two or three do, unless the step is far too long. */
const MOST_ITERATIONS = 20;

export function solverFor({ network, shape }: Medium): NetworkSolver {
  return isChain(network) ? new ChainSolver(network) : new MultigridSolver(network, shape);
}

/**
 * Darcy's flow between cells. Its variable is a cell's content of fluid, and the pressure is that less the layer's suction.
 * Any Runge-Kutta method then conserves the fluid, and with no flow gives the undrained pressure exactly.
 */
export class Diffusion implements Link {
  readonly first: number;
  readonly end: number;
  /** The volume that enters each cell in a second. */
  readonly source: Float64Array;
  /** The cells whose pressure a well holds. Their content goes on counting what flows, and the well makes up the rest. */
  private held = new Map<number, number>();
  /** The pairs that such a cell is in. */
  private heldPairs: number[] = [];
  private readonly drainedRow?: number;
  private readonly solver: NetworkSolver;
  private readonly conductance: Float64Array;
  private readonly loss: Float64Array;
  private readonly pressure: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly given: Float64Array;
  private readonly scratch: Float64Array;
  /** Where k depends on p: exp(p/pressureScale). Flow is nearly linear in it, so Newton's method in it keeps the matrix symmetric. */
  private readonly opening?: Record<"factor" | "diagonal" | "change", Float64Array>;
  private readonly joined: Float64Array;
  private fastest?: number;
  /** For which the solver is prepared, with the sum of the diagonal over the cells that are not held. */
  private gain = Number.NaN;
  private diagonalSum = 0;

  constructor(
    private readonly medium: Medium,
    private readonly layer: Layer,
    variables: Variables,
  ) {
    const row = (): Float64Array => new Float64Array(medium.points.length);
    this.first = variables.row(CONTENT);
    this.drainedRow = medium.drains ? variables.row(DRAINED) : undefined;
    this.end = (this.drainedRow ?? this.first) + variables.stride;
    [this.source, this.loss, this.pressure, this.diagonal, this.given, this.scratch] = Array.from(
      { length: 6 },
      row,
    );
    this.opening = medium.pressureScale && { factor: row(), diagonal: row(), change: row() };
    this.conductance = new Float64Array(medium.shape.length);
    this.joined = new Float64Array(medium.shape.length);
    this.solver = solverFor(medium);
    const resistance = medium.viscosity.map((viscosity, i) => viscosity / medium.permeability[i]);
    medium.conduct(resistance, this.conductance, this.loss);
  }

  /** By cell, Pa. */
  get heldPressures(): ReadonlyMap<number, number> {
    return this.held;
  }

  hold(held: Map<number, number>): void {
    if (held.size + this.held.size === 0) return;
    const { from, to } = this.medium.network;
    this.held = held;
    this.heldPairs = [...from.keys()].filter((k) => held.has(from[k]) || held.has(to[k]));
    this.gain = Number.NaN;
  }

  /** In these cells at least, Pa. It holds until the next call. */
  pressureAt(y: Float64Array, first = 0, end = this.pressure.length): Float64Array {
    const { pressure, layer, held, first: row } = this;
    if (!layer.dilates && held.size === 0) return y.subarray(row, row + pressure.length);
    const suction = layer.dilate(y, first, end);
    for (let i = first; i < end; i++) pressure[i] = y[row + i] - suction[i];
    if (end - first === 1) pressure[first] = held.get(first) ?? pressure[first];
    else for (const [cell, value] of held) pressure[cell] = value;
    return pressure;
  }

  rates(y: Float64Array, out: Float64Array): void {
    const { source, loss, scratch: gained, first } = this;
    const { capacity, network } = this.medium;
    const pressure = this.pressureAt(y);
    this.conduct(y, pressure);
    gained.set(source);
    addInflow(network, 1, this.conductance, pressure, gained);
    for (let i = 0; i < gained.length; i++)
      out[first + i] = (gained[i] - loss[i] * pressure[i]) / capacity[i];
    this.drain(pressure, out);
  }

  /** By Gershgorin's theorem. */
  stiffness(y: Float64Array): number {
    if (this.fastest !== undefined && !this.layer.varies) return this.fastest;
    const { conductance, scratch: total } = this;
    const { capacity, network } = this.medium;
    this.conduct(y, this.pressureAt(y));
    total.set(this.loss);
    for (let k = 0; k < conductance.length; k++) {
      total[network.from[k]] += 2 * conductance[k];
      total[network.to[k]] += 2 * conductance[k];
    }
    let most = 0;
    for (let i = 0; i < total.length; i++) if (total[i] > most * capacity[i]) most = total[i] / capacity[i];
    this.fastest = most;
    return most;
  }

  solve(
    base: Float64Array,
    gain: number,
    guess: Float64Array,
    weights: Float64Array,
    y: Float64Array,
    rate: Float64Array,
  ): boolean {
    const { pressure, given, source, diagonal, held, first, drainedRow } = this;
    const { capacity } = this.medium;
    const suction = this.layer.dilate(y);
    let [size, weight] = [0, 0];
    for (let i = 0; i < pressure.length; i++) {
      const undrained = base[first + i] - suction[i];
      given[i] = capacity[i] * undrained + gain * source[i];
      pressure[i] = undrained + gain * guess[first + i];
      if (Math.abs(pressure[i]) > size) size = Math.abs(pressure[i]);
      if (weights[first + i] > weight) weight = weights[first + i];
    }
    for (const [cell, value] of held) pressure[cell] = value;
    const accuracy = Math.max(ACCURACY / weight, FINEST * size);
    if (!this.findPressure(y, gain, accuracy)) return false;
    // Flow between cells cancels in the sum, so this shift leaves no fluid unaccounted for, however rough the solve.
    let missing = 0;
    for (const [cell, value] of held) pressure[cell] = value;
    for (let i = 0; i < pressure.length; i++) missing += given[i] - diagonal[i] * pressure[i];

    const [shift, perGain] = [missing / this.diagonalSum || 0, 1 / gain];
    for (let i = 0; i < pressure.length; i++) {
      pressure[i] += shift;
      y[first + i] = pressure[i] + suction[i];
      rate[first + i] = (y[first + i] - base[first + i]) * perGain;
    }
    if (held.size > 0) this.countHeld(base, gain, y, rate);
    this.drain(pressure, rate);
    for (let at = drainedRow ?? this.end; at < this.end; at++) y[at] = base[at] + gain * rate[at];
    return true;
  }

  damp(error: Float64Array, weights: Float64Array): void {
    const { given, scratch, opening, first } = this;
    const { capacity } = this.medium;
    for (let i = 0; i < given.length; i++) given[i] = capacity[i] * error[first + i];
    for (const cell of this.held.keys()) given[cell] = 0;
    if (!this.solver.solve(given, scratch.fill(0), ROUGH / weights[first])) return;
    for (let i = 0; opening && i < given.length; i++) scratch[i] /= opening.factor[i];
    error.set(scratch, first);
  }

  /** Solves diagonal·p − gain·(flow in from other cells) = given. */
  private findPressure(y: Float64Array, gain: number, accuracy: number): boolean {
    const { pressure, given, diagonal, scratch: residual, joined, solver, opening } = this;
    const { network, pressureScale } = this.medium;
    if (!opening || !pressureScale) {
      if (this.layer.varies || gain !== this.gain) {
        this.assemble(y, gain);
        solver.prepare(diagonal, gain, joined);
      }
      this.addHeld(gain, given);
      return solver.solve(given, pressure, accuracy);
    }
    const { factor, change } = opening;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      this.assemble(y, gain);
      residual.set(given);
      this.addHeld(gain, residual);
      addInflow(network, gain, joined, pressure, residual);
      let [least, most] = [Number.POSITIVE_INFINITY, 0];
      for (let i = 0; i < factor.length; i++) {
        residual[i] -= diagonal[i] * pressure[i];
        factor[i] = Math.exp(pressure[i] / pressureScale[i]);
        opening.diagonal[i] = diagonal[i] / factor[i];
        if (factor[i] < least) least = factor[i];
      }
      for (let k = 0; k < joined.length; k++)
        joined[k] *= 2 / (factor[network.from[k]] + factor[network.to[k]]);
      solver.prepare(opening.diagonal, gain, joined);
      if (!solver.solve(residual, change.fill(0), accuracy * least)) return false;
      for (let i = 0; i < factor.length; i++) {
        const rise = change[i] / factor[i];
        pressure[i] += rise;
        if (Math.abs(rise) > most) most = Math.abs(rise);
      }
      if (most > accuracy) continue;
      this.addHeld(gain, given);
      return true;
    }
    return false;
  }

  /** Writes the matrix. A held cell is cut off from its neighbours, which drain to it instead. */
  private assemble(y: Float64Array, gain: number): void {
    const { diagonal, loss, joined, held } = this;
    const { capacity, network } = this.medium;
    this.conduct(y, this.pressure);
    joined.set(this.conductance);
    let sum = 0;
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = capacity[i] + gain * loss[i];
    for (const k of this.heldPairs) {
      diagonal[network.from[k]] += gain * joined[k];
      diagonal[network.to[k]] += gain * joined[k];
      joined[k] = 0;
    }
    for (let i = 0; i < diagonal.length; i++) if (held.size === 0 || !held.has(i)) sum += diagonal[i];
    this.gain = gain;
    this.diagonalSum = sum;
  }

  private addHeld(gain: number, given: Float64Array): void {
    const { held, conductance } = this;
    const { from, to } = this.medium.network;
    for (const k of this.heldPairs) {
      given[from[k]] += gain * conductance[k] * (held.get(to[k]) ?? 0);
      given[to[k]] += gain * conductance[k] * (held.get(from[k]) ?? 0);
    }
    for (const [cell, value] of held) given[cell] = this.diagonal[cell] * value;
  }

  private countHeld(base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): void {
    const { held, pressure, scratch: gained, first } = this;
    const { capacity, network } = this.medium;
    for (const [cell, value] of held) pressure[cell] = value;
    gained.set(this.source);
    addInflow(network, 1, this.conductance, pressure, gained);
    for (const [cell, value] of held) {
      rate[first + cell] = (gained[cell] - this.loss[cell] * value) / capacity[cell];
      y[first + cell] = base[first + cell] + gain * rate[first + cell];
    }
  }

  private drain(pressure: Float64Array, rates: Float64Array): void {
    const { drainedRow: row, loss } = this;
    const { capacity } = this.medium;
    if (row !== undefined)
      for (let i = 0; i < loss.length; i++) rates[row + i] = (loss[i] * pressure[i]) / capacity[i];
  }

  /** Brings the conductances up to date, once the layer's suction is. */
  private conduct(y: Float64Array, pressure: Float64Array): void {
    const { layer, medium, scratch: resistance } = this;
    if (!layer.varies) return;
    for (let i = 0; i < resistance.length; i++)
      resistance[i] = medium.viscosity[i] / layer.permeability(y, i, pressure[i]);
    medium.conduct(resistance, this.conductance, this.loss);
  }
}
