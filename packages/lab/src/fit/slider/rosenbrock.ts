import {
  type ExplicitMethod,
  type Instant,
  type System,
  solveInPlace,
  type Workspace,
} from "@gouge/core/internal";

// RODAS, of order 4 with dense output of order 3 (Hairer and Wanner, Solving Ordinary Differential Equations II).
const GAMMA = 0.25;
const LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895];
/** Each stage's point, and last the step's end, as sums of the stages before. */
const POINTS = [
  [],
  [1.544],
  [0.9466785280815826, 0.2557011698983284],
  [3.314825187068521, 2.896124015972201, 0.9986419139977817],
  LAST,
  [...LAST, 1],
  [...LAST, 1, 1],
].map((row) => Float64Array.from(row));
const CARRIED = [
  [],
  [-5.6688],
  [-2.430093356833875, -0.2063599157091915],
  [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
  [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
  [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
].map((row) => Float64Array.from(row));
const BENDS = [
  [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568723, 1.025137723295662],
  [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
].map((row) => Float64Array.from(row));

/** Of a variable's scale: far above the rounding of a force balance, so that the Jacobian is smooth in the parameters. */
const NUDGE = 1e-5;

/**
 * A linearly implicit method, for a few equations in which time does not appear. It is stable at any stiffness and
 * never iterates, so over given steps its result is a smooth function of the parameters.
 */
export class Rosenbrock implements ExplicitMethod {
  readonly errorOrder = 4;
  readonly stabilityLimit = Number.POSITIVE_INFINITY;
  readonly evaluationsPerStep: number;
  private readonly stages: Float64Array[];
  private readonly jacobian: Float64Array;
  private readonly matrix: Float64Array;
  private known = false;

  /** `tolerance` is that of the system's weights. */
  constructor(
    private readonly system: System,
    private readonly tolerance: number,
  ) {
    const { size } = system;
    this.evaluationsPerStep = CARRIED.length + size;
    this.stages = CARRIED.map(() => new Float64Array(size));
    this.jacobian = new Float64Array(size * size);
    this.matrix = new Float64Array(size * size);
  }

  /** Call when the start of the next step has moved. Until then, attempts share a Jacobian. */
  forget(): void {
    this.known = false;
  }

  /** The rates at the end are found only if the error is within `allowed`. */
  attempt(at: Instant, step: number, space: Workspace, allowed = 1): number {
    const { system, stages, jacobian, matrix } = this;
    const { y, rate, next, weights } = space;
    const { size } = system;
    if (!this.known && !this.differentiate(at, space)) return Number.NaN;
    for (let s = 0; s < stages.length; s++) {
      const stage = stages[s];
      if (s === 0) for (let i = 0; i < size; i++) stage[i] = rate[i];
      else if (!system.rates(at, next, stage)) return Number.NaN;
      for (let i = 0; i < size; i++) stage[i] += this.sum(CARRIED[s], i) / step;
      for (let k = 0; k < matrix.length; k++) matrix[k] = -jacobian[k];
      for (let i = 0; i < size; i++) matrix[i * size + i] += 1 / (GAMMA * step);
      solveInPlace(matrix, stage);
      for (let i = 0; i < size; i++) next[i] = y[i] + this.sum(POINTS[s + 1], i);
    }
    let error = 0;
    for (let i = 0; i < size; i++)
      error = Math.max(error, Math.abs(stages[stages.length - 1][i]) * weights[i]);
    return error > allowed || system.rates(at, next, space.nextRate) ? error : Number.NaN;
  }

  /** At the fraction x of the last step, a variable lies x·(1 − x)·(bend 0 + x·bend 1) above the chord. */
  bend(which: number, variable: number): number {
    return this.sum(BENDS[which], variable);
  }

  private sum(shares: Float64Array, variable: number): number {
    let total = 0;
    for (let s = 0; s < shares.length; s++) total += shares[s] * this.stages[s][variable];
    return total;
  }

  private differentiate(at: Instant, { y, rate, next, nextRate, weights }: Workspace): boolean {
    const { size } = this.system;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) next[i] = y[i];
      const nudge = NUDGE / (this.tolerance * weights[j]);
      next[j] += nudge;
      if (!this.system.rates(at, next, nextRate)) return false;
      for (let i = 0; i < size; i++) this.jacobian[i * size + j] = (nextRate[i] - rate[i]) / nudge;
    }
    this.known = true;
    return true;
  }
}
