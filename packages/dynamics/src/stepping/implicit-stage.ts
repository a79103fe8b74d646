import { type Actions, type Instant, type SolverSettings, solveInPlace } from "@gouge/core/internal";
import type { ElasticOperator } from "../cells/elasticity.js";
import type { Grid } from "../cells/grid.js";
import type { Engine } from "../engine/engine.js";
import type { FaultFriction } from "./friction.js";
import { conjugateGradients, type LinearSolver, stabilizedBiconjugateGradients } from "./krylov.js";
import { EXACT, type Linearization } from "./linearization.js";

const MOST_ITERATIONS = 12;
/** Smooth equations need fewer iterations than this. Past it a nudge may straddle a yield stress, so nudges shrink to a tenth of the residual. */
const SLOW = 3;
/** The residual that is left, as a share of the error allowed in a step. */
const ACCURACY = 0.03;
/** A Newton iteration's cost in evaluations, beside its linear solve. */
const ITERATION_WORK = 8;

/**
 * Solves an implicit stage, y = base + γ·f(y), by Newton's method with no matrix.
 *
 * The unknown in place of the load is z = load + κV, where κ is γ times a cell's own stiffness. V then follows from
 * the law's force balance with damping η + κ, which handles sticking exactly and bounds dV/dz by 1/κ. With the state
 * eliminated cell by cell, δV = drift + mobility·δz, and what remains is symmetric. Where slip changes the normal
 * stress, δV has a further term in that change, δσ, and the symmetry is lost. A link between cells is solved in turn with
 * the rest, which slows the iteration where each drives the other hard, but leaves its answer alone.
 */
export class ImplicitStage {
  work = 0;
  private readonly rootMobility: Float64Array;
  private readonly residual: Float64Array;
  private readonly speeds: Float64Array;
  private readonly stresses: Float64Array;
  /** The change of each variable is `change + response·δz`, and `normal.response·δσ` more. */
  private readonly change: Float64Array;
  private readonly response: Float64Array;
  /** `coupling` is dV/dσ over √mobility, and `change` is the δσ that comes of δV. */
  private readonly normal?: Record<"rate" | "response" | "coupling" | "change", Float64Array> & {
    row: number;
  };
  private readonly local: Record<"matrix" | "copy" | "values", Float64Array>;
  private readonly solveLinear: LinearSolver;

  constructor(
    private readonly grid: Grid,
    private readonly engine: Engine,
    private readonly parts: { friction: FaultFriction; elastic: ElasticOperator; actions: Actions },
    private readonly linearization: Linearization,
    private readonly settings: SolverSettings,
  ) {
    const count = grid.cells.length;
    const row = (): Float64Array => new Float64Array(count);
    const rows = (): Float64Array => new Float64Array(grid.slipRow);
    this.speeds = engine.vectors.allocate(grid.stride);
    [this.rootMobility, this.residual, this.stresses] = [row(), row(), row()];
    [this.change, this.response] = [rows(), rows()];
    const { compression } = parts.elastic;
    this.normal = compression && { ...compression, response: rows(), coupling: row(), change: row() };
    this.solveLinear = (compression ? stabilizedBiconjugateGradients : conjugateGradients)(count);
    const n = grid.slipRow / grid.stride - 1;
    this.local = {
      matrix: new Float64Array(n * n),
      copy: new Float64Array(n * n),
      values: new Float64Array(n),
    };
  }

  /** `care` is the share of the usual error that the step may make. In a `noisy` one, cells may lie within a nudge of yield. */
  solve(
    instant: Instant,
    base: Float64Array,
    gain: number,
    y: Float64Array,
    rate: Float64Array,
    weights: Float64Array,
    care: number,
    noisy: boolean,
  ): boolean {
    const accuracy = care * ACCURACY;
    const { grid, engine, normal } = this;
    const { stride, slipRow } = grid;
    const { friction, elastic, actions } = this.parts;
    const count = grid.cells.length;
    const kappa = gain * grid.elasticity.ownStiffness;
    const slipRate = rate.subarray(slipRow);
    engine.vectors.combine(y, base, gain, [1], [rate], y.length);
    for (let i = 0; i < count; i++) y[i] += kappa * slipRate[i];

    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      this.work += 2;
      if (actions.link && !actions.link.solve(base, gain, rate, weights, y, rate)) return false;
      if (!friction.evaluate(instant, y, rate, grid.damping + kappa, EXACT)) return false;
      elastic.stress(instant, slipRate, rate);
      actions.load(instant, rate);
      let miss = 0;
      for (let i = 0; i < slipRow; i++) {
        this.change[i] = base[i] + gain * rate[i] - y[i] + (i < count ? kappa * slipRate[i] : 0);
        miss = Math.max(miss, Math.abs(this.change[i]) * weights[i]);
      }
      if (miss <= accuracy && iteration > 0) {
        // Elastic stresses and slip follow from the same slip rates, so they cannot drift apart.
        for (let i = stride; i < slipRow; i++) rate[i] = (y[i] - base[i]) / gain;
        if (normal) rate.set(normal.rate, normal.row);
        engine.vectors.combine(y, base, gain, [1], [rate], y.length);
        return true;
      }
      this.work += ITERATION_WORK;
      const within = noisy && iteration >= SLOW ? 0.1 * miss * this.settings.tolerance : undefined;
      if (!this.linearization.update(instant, y, rate, grid.damping + kappa, within)) return false;
      if (!this.eliminateState(gain, kappa)) return false;
      normal?.change.fill(0);
      this.addElasticResponse(gain, kappa);
      if (!this.findSpeeds(gain, kappa, weights, Math.max(0.3 * accuracy, 1e-3 * miss))) return false;
      this.addElasticResponse(gain, kappa);
      for (let i = 0; i < count; i++) {
        y[i] += this.change[i];
        for (let at = stride + i; at < slipRow; at += stride)
          y[at] += this.change[at] + this.response[at] * this.change[i];
        for (let at = stride + i; normal && at < slipRow; at += stride)
          y[at] += normal.response[at] * normal.change[i];
      }
    }
    return false;
  }

  /** Leaves each cell's drift in `speeds`, and the square root of its mobility. */
  private eliminateState(gain: number, kappa: number): boolean {
    const { normal, change, response } = this;
    const { stride, slipRow, cells } = this.grid;
    const { slopes } = this.linearization;
    const { matrix, values } = this.local;
    const n = values.length;
    for (let i = 0; i < cells.length; i++) {
      const direct = slopes[0][slipRow + i];
      // Above 1/κ, stress falls with slip rate: the cell has passed a fold and must jump, which is left to explicit steps.
      if (this.settings.method === "auto" && kappa * direct > 1.001) return false;
      for (let p = 0, at = stride + i; p < n; p++, at += stride) {
        for (let q = 0; q < n; q++) matrix[p * n + q] = (p === q ? 1 : 0) - gain * slopes[1 + q][at];
        response[at] = gain * slopes[0][at];
        if (normal) normal.response[at] = at === normal.row + i ? 1 : 0;
      }
      const mobility = this.solveCell(i, response, direct);
      if (!(kappa * mobility > -1e-3)) return false;
      this.speeds[i] = this.solveCell(i, change, 0);
      const root = Math.sqrt(Math.max(0, mobility));
      this.rootMobility[i] = root;
      if (!normal) continue;
      const bySigma = this.solveCell(i, normal.response, 0);
      normal.coupling[i] = root > 0 ? bySigma / root : 0;
    }
    return true;
  }

  /** Replaces one cell's residuals in `rows` by the changes that remove them. Returns `speed` plus what they add to δV. */
  private solveCell(cell: number, rows: Float64Array, speed: number): number {
    const { stride, slipRow } = this.grid;
    const { matrix, copy, values } = this.local;
    for (let k = 0; k < matrix.length; k++) copy[k] = matrix[k];
    for (let p = 0; p < values.length; p++) values[p] = rows[(1 + p) * stride + cell];
    solveInPlace(copy, values);
    let total = speed;
    for (let p = 0; p < values.length; p++) {
      rows[(1 + p) * stride + cell] = values[p];
      total += this.linearization.slopes[1 + p][slipRow + cell] * values[p];
    }
    return total;
  }

  /** δz += (κ + γK)·speeds, and δσ += γN·speeds. */
  private addElasticResponse(gain: number, kappa: number): void {
    const { speeds, stresses, change, normal } = this;
    this.parts.elastic.respond(stresses, speeds, 0);
    for (let i = 0; i < stresses.length; i++) change[i] += kappa * speeds[i] + gain * stresses[i];
    for (let i = 0; normal && i < stresses.length; i++) normal.change[i] += gain * normal.rate[i];
  }

  /** Solves (I − M·(κ + γK)·M − C·γN·M)·x = M·δz + C·δσ, with M = √mobility and C the coupling. Leaves M·x in `speeds`. */
  private findSpeeds(gain: number, kappa: number, weights: Float64Array, target: number): boolean {
    const { rootMobility, residual, speeds, normal } = this;
    const count = residual.length;
    const map = (out: Float64Array, x: Float64Array): void => {
      this.work++;
      for (let i = 0; i < count; i++) speeds[i] = rootMobility[i] * x[i];
      this.parts.elastic.respond(out, speeds, 0);
      for (let i = 0; i < count; i++) out[i] = x[i] - rootMobility[i] * (kappa * speeds[i] + gain * out[i]);
      for (let i = 0; normal && i < count; i++) out[i] -= normal.coupling[i] * gain * normal.rate[i];
    };
    for (let i = 0; i < count; i++) residual[i] = rootMobility[i] * this.change[i];
    for (let i = 0; normal && i < count; i++) residual[i] += normal.coupling[i] * normal.change[i];
    const solution = this.solveLinear(map, residual, weights, target / Math.sqrt(kappa));
    if (!solution) return false;
    for (let i = 0; i < count; i++) speeds[i] = rootMobility[i] * solution[i];
    return true;
  }
}
