import {
  Actions,
  FRICTION_SCALE,
  type Instant,
  type Link,
  type SolverSettings,
  type System,
} from "@gouge/core/internal";
import type { ElasticOperator, StretchConvolution } from "../cells/elasticity.js";
import type { Grid } from "../cells/grid.js";
import type { Engine } from "../engine/engine.js";
import type { Stretch } from "../engine/stretch.js";
import { type CellSelection, FaultFriction } from "./friction.js";
import { ImplicitStage } from "./implicit-stage.js";
import { EXACT, Linearization } from "./linearization.js";
import { ruptureAllowance } from "./pace.js";

/** Slip is slow while radiation damping bears less than this share of the scale of stress: about 1 mm/s at 50 MPa. */
const SLOW = 0.01;
/** The error of a long implicit step acts as noise. At this share of the tolerance it moves onsets by 1e-4, and at ten times it by 1%. */
const SLOW_IMPLICIT = 1e-3;
/** Rounding keeps Newton's method from a tolerance finer than this. */
const FINEST = 1e-10;
/** A fault is near steady slip while no cell is this many times as fast as the plate. */
const NEAR_STEADY = 10;
/** In allowed errors, the stress that the fastest cell sheds in a step: hundreds where accuracy limits the step, and up to 10 where noise does. */
const IDLING = 30;
/** In those times. Implicit steps are this long by the time that the last cell has come back to its yield stress. */
const NOISE_LASTS = 3000;
/**
 * What weakens only fast slip is hidden from a long implicit step, which would pass over the instability. A fault near that
 * speeds up at once when a cell yields, so no implicit step may gain this factor. Smooth steps gain under 2.
 */
const SURGE = 4;
/** In fast slip, the share of the tolerance that a slip rate may be off by. */
const FAST_ROOTS = 0.1;

/** What an evaluation of one stretch needs. */
export interface Focus {
  stretch: Stretch;
  cells: CellSelection;
  stress: StretchConvolution;
  /** The rates to which `stress` adds the change: those at the start of the step, or zeros. */
  start: Float64Array;
  /** The rates that friction must give in double precision. */
  exact?: Float64Array;
  /** Where cells are idle, the link keeps these rates, so that what leaves one cell still enters the next. */
  linkRates?: Float64Array;
}

/** Friction gives the slip rates from load = τ + ηV in every cell, and elasticity gives the rate of the load from those. */
export class FaultEquations implements System {
  readonly size: number;
  readonly coupled: number;
  readonly actions: Actions;
  readonly friction: FaultFriction;
  /** The highest slip rate of the event under way, as it stood some ten steps ago. 0 between events. */
  laggingPeak = 0;
  /** The largest slip rate at the last accepted step. */
  lastSpeed = 0;
  /** While it is set, rates are those of its stretch alone. */
  focus?: Focus;
  readonly elastic: ElasticOperator;
  private readonly smallestStress: number;
  private evaluations = 0;
  private care = 1;
  private linearized = false;
  private readonly scales: Float64Array;
  private readonly linearization: Linearization;
  private readonly implicit: ImplicitStage;
  private readonly probe: Float64Array;
  private readonly slipRates = new Map<Float64Array, Float64Array>();
  /** The cells whose scales may change with their state. */
  private readonly rescaled: number[];
  private weights?: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly engine: Engine,
    private readonly settings: SolverSettings,
    warn: (text: string) => void,
  ) {
    this.coupled = grid.slipRow;
    this.size = grid.variables.size;
    const surface = { points: grid.cells, variables: grid.variables, vectors: engine.vectors, warn };
    this.elastic = grid.elasticity.attach(surface, engine);
    this.actions = new Actions(surface, [
      this.elastic,
      ...grid.couplings.map((coupling) => coupling.attach(surface)),
    ]);
    this.friction = new FaultFriction(grid, engine, this.actions);
    this.scales = new Float64Array(this.coupled);
    this.probe = engine.vectors.allocate(this.size);
    this.linearization = new Linearization(
      grid,
      this.friction,
      this.scales,
      engine.vectors,
      this.elastic.compression?.row,
    );
    this.implicit = new ImplicitStage(
      grid,
      engine,
      { friction: this.friction, elastic: this.elastic, actions: this.actions },
      this.linearization,
      settings,
    );
    this.smallestStress =
      FRICTION_SCALE * grid.cells.reduce((least, cell) => Math.min(least, cell.initialStress), Infinity);
    this.rescaled = grid.cells.flatMap(({ contact }, i) => (contact.scaleVaries ? [i] : []));
  }

  get work(): number {
    return this.evaluations + this.implicit.work;
  }

  /**
   * A creeping zone that passes slowly through its instability amplifies, for decades, whatever disturbs it. An error
   * that varies smoothly does not disturb it, but one that changes from step to step does, however far below the tolerance.
   */
  get delicate(): boolean {
    return this.grid.damping * this.lastSpeed < SLOW * this.smallestStress;
  }

  /** Whether no cell is much faster than the plate. Only then is there no larger disturbance for noise to hide behind. */
  get nearSteady(): boolean {
    const { plateRate } = this.grid;
    return this.delicate && (plateRate === 0 || this.lastSpeed < NEAR_STEADY * Math.abs(plateRate));
  }

  get link(): Link | undefined {
    return this.focus?.linkRates ? undefined : this.actions.link;
  }

  rates(at: Instant, y: Float64Array, out: Float64Array, linkSolved = false): boolean {
    this.evaluations++;
    if (!this.balance(at, y, out)) return false;
    const { link } = this.actions;
    const kept = this.focus?.linkRates;
    if (link && kept) out.set(kept, link.first);
    else if (!linkSolved) link?.rates(y, out);
    this.stress(at, out);
    return true;
  }

  /** The rest of `rates`, from the slip rates that it holds. */
  stress(at: Instant, rates: Float64Array): void {
    const { focus } = this;
    if (focus) focus.stress(rates, focus.start, this.slipRateIn(rates), this.slipRateIn(focus.start));
    else this.elastic.stress(at, this.slipRateIn(rates), rates);
    this.actions.load(at, rates);
  }

  /** Friction's part of `rates`. */
  balance(at: Instant, y: Float64Array, out: Float64Array): boolean {
    const { focus } = this;
    // What a root search leaves depends on where it began, which no error estimate sees.
    const accuracy = this.delicate ? EXACT : FAST_ROOTS * this.settings.tolerance;
    return this.friction.evaluate(
      at,
      y,
      out,
      this.grid.damping,
      accuracy,
      focus?.cells,
      focus && out !== focus.exact,
    );
  }

  focusOn(stretch: Stretch): Focus | undefined {
    const stress = this.elastic.within?.(stretch);
    return stress && { stretch, cells: this.friction.select(stretch), stress, start: this.probe };
  }

  /** A view of the last row: the slip rates in an array of rates, and the slip in one of variables. */
  slipRateIn(rates: Float64Array): Float64Array {
    let view = this.slipRates.get(rates);
    if (!view) {
      view = rates.subarray(this.grid.slipRow, this.size);
      this.slipRates.set(rates, view);
    }
    return view;
  }

  weigh(y: Float64Array, weights: Float64Array): void {
    const { cells, stride, stateCount } = this.grid;
    const { scales } = this;
    const { tolerance } = this.settings;
    const ofFriction = (1 + stateCount) * stride;
    for (const i of this.weights ? this.rescaled : cells.keys()) {
      const { contact, initialStress } = cells[i];
      for (let at = i, j = -1; at < ofFriction; at += stride, j++) {
        scales[at] = j < 0 ? FRICTION_SCALE * initialStress : j < contact.size ? contact.scale(y[at], j) : 1;
        weights[at] = 1 / (tolerance * scales[at]);
      }
    }
    this.actions.scale(scales, y);
    for (let row = ofFriction; row < this.coupled; row += stride)
      for (let at = row; at < row + cells.length; at++) weights[at] = 1 / (tolerance * scales[at]);
    this.weights = weights;
  }

  solveStage(at: Instant, base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): boolean {
    if (
      !this.implicit.solve(
        at,
        base,
        gain,
        y,
        rate,
        this.weights as Float64Array,
        this.care,
        this.isNoise(gain),
      )
    )
      return false;
    const { couplings, plateRate, elasticity, damping } = this.grid;
    if (this.settings.method !== "auto" || !couplings.some(({ weakens }) => weakens)) return true;
    const before = Math.max(this.lastSpeed, Math.abs(plateRate));
    const resolved = gain * elasticity.ownStiffness < damping;
    return resolved || before === 0 || this.engine.largest(this.slipRateIn(rate)) < SURGE * before;
  }

  stiffness(at: Instant, y: Float64Array): number {
    this.linearized = this.linearize(at, y);
    return this.linearized ? this.linearization.stiffness() : 0;
  }

  implicitCare(): number {
    const amplifies = this.nearSteady && this.linearized && this.linearization.couldAmplify();
    this.care = amplifies ? Math.min(1, Math.max(SLOW_IMPLICIT, FINEST / this.settings.tolerance)) : 1;
    return this.care;
  }

  /** Noise at a yield stress comes and goes in the time that damping takes to relax a cell. */
  isNoise(step: number): boolean {
    return this.idles(step) && step * this.grid.elasticity.ownStiffness < NOISE_LASTS * this.grid.damping;
  }

  /** Whether next to nothing happens in so short a step. */
  idles(step: number): boolean {
    const { plateRate, elasticity } = this.grid;
    const stress = step * Math.max(this.lastSpeed, Math.abs(plateRate)) * elasticity.ownStiffness;
    return stress < IDLING * this.settings.tolerance * this.smallestStress;
  }

  allowance(nextRate: Float64Array, jumped: boolean): number {
    const speed = this.engine.largest(this.slipRateIn(nextRate));
    return ruptureAllowance({
      damped: (this.grid.damping * speed) / this.smallestStress,
      ofPeak: speed / this.laggingPeak,
      growth: speed / this.lastSpeed,
      jumped,
    });
  }

  jumped(): boolean {
    return this.friction.jumped();
  }

  commit(): void {
    this.friction.commit();
  }

  private linearize(at: Instant, y: Float64Array): boolean {
    const { probe, linearization } = this;
    const { damping } = this.grid;
    this.evaluations += 1 + linearization.slopes.length;
    return (
      this.friction.evaluate(at, y, probe, damping, EXACT) && linearization.update(at, y, probe, damping)
    );
  }
}
