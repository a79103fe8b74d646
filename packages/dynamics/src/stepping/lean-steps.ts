import {
  AdditiveRungeKutta,
  Clock,
  type ExplicitMethod,
  type Instant,
  type SolverSettings,
  STABILIZED,
  type Stepper,
  type Workspace,
} from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Engine } from "../engine/engine.js";
import { MachineVectors } from "../engine/machine-vectors.js";
import { isSame, type Stretch, wholeStretch } from "../engine/stretch.js";
import { Activity } from "./activity.js";
import type { FaultEquations, Focus } from "./equations.js";

/** Smaller grids spend their time on the step itself, not on their cells. */
const FEWEST_CELLS = 96;
/** Below this tolerance, single precision would not do. */
const TIGHTEST = 1e-5;
/** Steps between choices of the stretch, and between rates of stress in double precision. */
const LIFETIME = 8;
/** A fault has a front if some cell slips at less than this share of the fastest. Its pulses disturb far more than rounding does. */
const FRONT = 1e-3;
/** Cells are left idle only if one step of Euler's method would cost the link less than this share of the error allowed. */
const CALM_LINK = 0.3;
/** The nodes of Gauss's rule over a step, which are of equal weight. */
const GAUSS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/**
 * Explicit steps that save work in two ways. Stages are in single precision, where elasticity gives only the change of its
 * rates since the step began. And in a rupture, stages cover only the active stretch, while idle cells, and any link, take one step of Euler's method. All
 * loads then follow from the slip of the whole step, in double precision. A step that wakes an idle cell is taken again in full.
 */
export class LeanSteps implements ExplicitMethod {
  readonly errorOrder = STABILIZED.errorOrder;
  readonly stabilityLimit = STABILIZED.stabilityLimit;
  readonly evaluationsPerStep = STABILIZED.rows.length;
  /** Without it, steps are ordinary ones. */
  private focus?: Focus;
  private readonly stages: AdditiveRungeKutta;
  private readonly activity: Activity;
  private readonly whole: Stretch;
  private readonly zeros: Float64Array;
  /** Scratch, of rates and of one row. */
  private readonly rates: Float64Array;
  private readonly outside: Float64Array;
  private readonly instant = new Clock();

  /** Undefined where they cannot be used. */
  static create(
    grid: Grid,
    equations: FaultEquations,
    engine: Engine,
    { tolerance }: SolverSettings,
  ): LeanSteps | undefined {
    const { vectors } = engine;
    const suits = equations.elastic.within && grid.cells.length >= FEWEST_CELLS && tolerance >= TIGHTEST;
    return suits && vectors instanceof MachineVectors
      ? new LeanSteps(grid, equations, engine, vectors)
      : undefined;
  }

  private constructor(
    private readonly grid: Grid,
    private readonly equations: FaultEquations,
    private readonly engine: Engine,
    private readonly vectors: MachineVectors,
  ) {
    this.stages = new AdditiveRungeKutta(equations, vectors);
    this.activity = new Activity(grid, vectors, equations.elastic.compression?.row);
    this.whole = wholeStretch(grid.cells.length);
    this.rates = vectors.allocate(equations.size);
    this.outside = vectors.allocate(grid.stride);
    this.zeros = vectors.allocate(equations.size);
  }

  /** All that a checkpoint needs. */
  get stretch(): Stretch | undefined {
    return this.focus?.stretch;
  }

  set stretch(stretch: Stretch | undefined) {
    if (!isSame(stretch, this.stretch)) this.focus = stretch && this.equations.focusOn(stretch);
  }

  /** Before each step. */
  prepare(stepper: Stepper): void {
    // Chebyshev and implicit steps amplify rounding.
    if (stepper.implicit) this.moveTo(undefined, stepper.clock, stepper.rate);
    else if (stepper.statistics.steps % LIFETIME === 0)
      this.moveTo(this.stretchFor(stepper), stepper.clock, stepper.rate);
  }

  attempt(at: Instant, step: number, space: Workspace): number {
    const { equations, vectors, focus, partial } = this;
    if (focus) {
      focus.start = partial ? this.zeros : this.lessOutsideStress(at, space.rate);
      focus.exact = partial ? undefined : space.nextRate;
      const { link } = equations.actions;
      focus.linkRates = partial && link && space.rate.subarray(link.first, link.end);
    }
    if (partial) {
      vectors.combine(space.next, space.y, step, [1], [space.rate], equations.size);
      space.nextRate.set(space.rate);
    }
    equations.focus = focus;
    vectors.keepTo(partial);
    try {
      return this.stages.attempt(at, step, space);
    } finally {
      equations.focus = undefined;
      vectors.keepTo(undefined);
    }
  }

  complete(from: Instant, step: number, space: Workspace): boolean {
    const { partial } = this;
    if (!partial) return true;
    this.loadFromSlip(from, step, space);
    const solved = this.equations.balance(this.instant.setAfter(from, step), space.next, space.nextRate);
    if (solved && this.linkError(step, space) < 1 && !this.activity.hasSpread(partial, step, space))
      return true;
    this.moveTo(undefined, from, space.rate);
    return false;
  }

  /** Of Euler's method, over the error allowed. Writes the link's rates at the end of the step. */
  private linkError(step: number, { rate, next, nextRate, weights }: Workspace): number {
    const { link } = this.equations.actions;
    if (!link) return 0;
    link.rates(next, nextRate);
    const own = (all: Float64Array): Float64Array => all.subarray(link.first, link.end);
    return (step / 2) * this.vectors.errorNorm(own(weights), [1, -1], [own(nextRate), own(rate)]);
  }

  /** Writes the stresses at the end of the step, from their mean rates over it. */
  private loadFromSlip(from: Instant, step: number, { y, next }: Workspace): void {
    const { equations, vectors, rates } = this;
    const { stride } = this.grid;
    const slipRate = equations.slipRateIn(rates);
    const slips = [equations.slipRateIn(next), equations.slipRateIn(y)];
    vectors.combine(slipRate, this.zeros, 1 / step, [1, -1], slips, stride);
    equations.elastic.stress(from, slipRate, rates);
    if (equations.actions.loading)
      for (const node of GAUSS) this.addOutsideStress(rates, 0.5, this.instant.setAfter(from, node * step));
    vectors.combine(next, y, step, [1], [rates], stride);
    const row = equations.elastic.compression?.row;
    if (row) vectors.combine(next.subarray(row), y.subarray(row), step, [1], [rates.subarray(row)], stride);
  }

  private lessOutsideStress(at: Instant, rate: Float64Array): Float64Array {
    if (!this.equations.actions.loading) return rate;
    this.rates.set(rate);
    this.addOutsideStress(this.rates, -1, at);
    return this.rates;
  }

  private addOutsideStress(rates: Float64Array, weight: number, at: Instant): void {
    this.equations.actions.load(at, this.outside.fill(0));
    this.vectors.combine(rates, rates, weight, [1], [this.outside], this.grid.stride);
  }

  private stretchFor(stepper: Stepper): Stretch | undefined {
    const { equations } = this;
    const slowest = this.engine.smallest(equations.slipRateIn(stepper.rate), this.grid.cells.length);
    if (!(slowest < FRONT * equations.lastSpeed)) return undefined;
    if (equations.delicate) return this.whole;
    equations.weigh(stepper.y, stepper.weights);
    if (equations.link) {
      this.vectors.combine(stepper.next, stepper.y, stepper.proposal, [1], [stepper.rate], equations.size);
      if (!(this.linkError(stepper.proposal, stepper) < CALM_LINK)) return this.whole;
    }
    return this.activity.stretchFor(stepper.proposal, stepper);
  }

  /** The stretch, if it leaves any cell out. */
  private get partial(): Stretch | undefined {
    const { stretch, whole } = this;
    return stretch && stretch.end - stretch.first < whole.end ? stretch : undefined;
  }

  /** Lean steps leave rounding in the rates of stress, and in idle cells leave them out of date. */
  private moveTo(stretch: Stretch | undefined, at: Instant, rate: Float64Array): void {
    const stays = this.partial && isSame(stretch, this.partial);
    if (this.focus && !stays) this.equations.stress(at, rate);
    this.stretch = stretch;
  }
}
