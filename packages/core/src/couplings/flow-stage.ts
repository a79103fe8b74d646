import { MultigridSolver } from "../numerics/multigrid.js";
import { addInflow, ChainSolver, isChain, type NetworkSolver } from "../numerics/network.js";
import type { HeldCells } from "./flow-held.js";
import type { Medium } from "./flow-medium.js";

/** Of the largest pressure: rounding allows no better. */
const FINEST = 1e-12;
/** Two or three do, unless the step is far too long. */
const MOST_ITERATIONS = 20;

export function solverFor({ network, shape }: Medium): NetworkSolver {
  return isChain(network) ? new ChainSolver(network) : new MultigridSolver(network, shape);
}

/** What conducts: each pair of cells, and each cell to the walls and the edges. */
export type Paths = Record<"conductance" | "loss", Float64Array>;

/** The pressure of an implicit stage: (capacity + gain·loss)·p − gain·(flow in from other cells) = given. */
export class PressureStage {
  private readonly solver: NetworkSolver;
  private readonly diagonal: Float64Array;
  private readonly spare: Float64Array;
  /** Where k depends on p: exp(p/pressureScale). Flow is nearly linear in it, so Newton's method in it keeps the matrix symmetric. */
  private readonly newton?: Record<"scale" | "factor" | "diagonal" | "residual" | "change", Float64Array>;
  /** The sum of the diagonal over the cells that are not held. */
  private freeDiagonal = 0;
  /** For which the solver is prepared. */
  private prepared?: { gain: number; held: HeldCells };

  constructor(
    private readonly medium: Medium,
    private readonly paths: Paths,
  ) {
    const row = (): Float64Array => new Float64Array(medium.points.length);
    const scale = medium.pressureScale;
    this.solver = solverFor(medium);
    this.diagonal = row();
    this.spare = new Float64Array(medium.shape.length);
    this.newton = scale && { scale, factor: row(), diagonal: row(), residual: row(), change: row() };
  }

  /** Whether it needs no guess. */
  get isDirect(): boolean {
    return !this.newton && this.solver instanceof ChainSolver;
  }

  /** `pressure` comes in as a guess, and `given` is spoilt. `conduct` brings paths that vary up to date with the pressure. */
  solve(
    { gain, held, conduct }: { gain: number; held: HeldCells; conduct?(): void },
    given: Float64Array,
    pressure: Float64Array,
    wanted: number,
  ): boolean {
    const { diagonal, solver, paths, prepared, isDirect } = this;
    held.impose(pressure);
    let accuracy = wanted;
    for (let i = 0; !isDirect && i < pressure.length; i++)
      if (FINEST * Math.abs(pressure[i]) > accuracy) accuracy = FINEST * Math.abs(pressure[i]);
    if (this.newton) {
      for (let iteration = 0, change = Infinity; !(change <= accuracy); iteration++) {
        conduct?.();
        change = this.improve(gain, held, given, pressure, accuracy);
        if (Number.isNaN(change) || iteration === MOST_ITERATIONS) return false;
      }
    } else if (conduct || gain !== prepared?.gain || held !== prepared.held) {
      conduct?.();
      solver.prepare(diagonal, gain, this.assemble(gain, held));
      this.prepared = { gain, held };
    }
    held.feed(gain, paths.conductance, diagonal, given);
    if (!this.newton && !solver.solve(given, pressure, accuracy)) return false;
    this.conserve(held, given, pressure);
    held.impose(pressure);
    return true;
  }

  /** The change of pressure that a change of `given` would make in the latest solve. */
  respond(given: Float64Array, change: Float64Array, accuracy: number): boolean {
    const factor = this.newton?.factor;
    if (!this.solver.solve(given, change.fill(0), accuracy)) return false;
    for (let i = 0; factor && i < factor.length; i++) change[i] /= factor[i];
    return true;
  }

  /** Writes the diagonal, and returns the conductances of the matrix. */
  private assemble(gain: number, held: HeldCells): Float64Array {
    const { diagonal } = this;
    const [{ capacity }, { conductance, loss }] = [this.medium, this.paths];
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = capacity[i] + gain * loss[i];
    const joined = held.cutOff(gain, conductance, diagonal, this.spare);
    let sum = 0;
    for (let i = 0; i < diagonal.length; i++) sum += diagonal[i];
    for (const cell of held.pressures.keys()) sum -= diagonal[cell];
    this.freeDiagonal = sum;
    return joined;
  }

  /** One step of Newton's method. Returns the largest change, or NaN. */
  private improve(
    gain: number,
    held: HeldCells,
    given: Float64Array,
    pressure: Float64Array,
    accuracy: number,
  ): number {
    const { diagonal, solver, spare, newton, medium } = this;
    if (!newton) return Number.NaN;
    const { scale, factor, residual, change } = newton;
    const { from, to } = medium.network;
    const joined = this.assemble(gain, held);
    residual.set(given);
    held.feed(gain, this.paths.conductance, diagonal, residual);
    addInflow(medium.network, gain, joined, pressure, residual);
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    for (let i = 0; i < factor.length; i++) {
      residual[i] -= diagonal[i] * pressure[i];
      factor[i] = Math.exp(pressure[i] / scale[i]);
      newton.diagonal[i] = diagonal[i] / factor[i];
      least = Math.min(least, factor[i]);
    }
    for (let k = 0; k < spare.length; k++) spare[k] = (2 * joined[k]) / (factor[from[k]] + factor[to[k]]);
    solver.prepare(newton.diagonal, gain, spare);
    if (!this.respond(residual, change, accuracy * least)) return Number.NaN;
    for (let i = 0; i < factor.length; i++) {
      pressure[i] += change[i];
      most = Math.max(most, Math.abs(change[i]));
    }
    return most;
  }

  /** Flow between cells cancels in the sum, so one shift of the pressure leaves no fluid unaccounted for, however rough the solve. */
  private conserve(held: HeldCells, given: Float64Array, pressure: Float64Array): void {
    const { diagonal } = this;
    if (held.pressures.size === diagonal.length) return;
    held.impose(pressure);
    const shift = unbalanced(given, diagonal, pressure) / this.freeDiagonal;
    for (let i = 0; i < pressure.length; i++) pressure[i] += shift;
  }
}

/** Σ(given − diagonal·pressure). Two sums run side by side, since each addition waits for the last. */
function unbalanced(given: Float64Array, diagonal: Float64Array, pressure: Float64Array): number {
  const last = given.length - 1;
  let even = last % 2 === 0 ? given[last] - diagonal[last] * pressure[last] : 0;
  let odd = 0;
  for (let i = 0; i < last; i += 2) {
    even += given[i] - diagonal[i] * pressure[i];
    odd += given[i + 1] - diagonal[i + 1] * pressure[i + 1];
  }
  return even + odd;
}
