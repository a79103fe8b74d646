import type { Convolution, Engine } from "@gouge/dynamics";
import { WaveField } from "./field.js";
import type { WavePlan } from "./plan.js";

/** Twice the step has four times the error, so this share of what is allowed leaves some room. */
const CALM = 0.2;
/** Waves come and go, so a step is doubled only after so many calm ones. */
const PATIENCE = 8;
/** A long step is ended early at this error, which two halvings would mend. */
const SURPRISE = 16;
/** Slip that was not foreseen is mostly smooth: it meets about this share of the grid's greatest stiffness. */
const SMOOTHNESS = 0.1;
/** Time is summed from the stepper's steps, so it misses the end of a wave step by this share at most. */
const ROUNDING = 1e-9;

export interface StepsState {
  /** Since waves came on. */
  count: number;
  doublings: number;
  calmSteps: number;
  /** How far the stress bent away from a straight line at the start of this step, where 1 is allowed. */
  bend: number;
  /** The field's. */
  age: number;
}

/**
 * The steps of the waves, which are of second order. Each foresees the stress at its end from the slip rates at its start,
 * and takes the load there at a constant rate, while the stepper follows the cells' friction. The next takes in the slip
 * that really came, so errors of foresight do not add up.
 *
 * A rupture takes the plan's step. Where the stress hardly bends, as in nucleation and afterslip, that is doubled again
 * and again. So few lengths occur, and the oscillators' tables for them can be kept.
 */
export class WaveSteps {
  state: Omit<StepsState, "age"> = { count: 0, doublings: 0, calmSteps: 0, bend: 0 };
  /** Pa/s */
  readonly loadRate: Float64Array;
  private readonly field: WaveField;
  /** At the start of this step: the slip, its rate less the plate's, and what waves have added to the load. */
  private readonly slip: Float64Array;
  private readonly expected: Float64Array;
  private readonly applied: Float64Array;
  private readonly mean: Float64Array;
  private readonly stress: Float64Array;

  /** `weights` are one over the error of stress that each cell is allowed, 1/Pa. */
  constructor(
    private readonly plan: WavePlan,
    private readonly plateRate: number,
    private readonly weights: Float64Array,
    engine: Engine,
    private readonly convolve: Convolution,
  ) {
    const row = (): Float64Array => engine.vectors.allocate(weights.length);
    this.field = new WaveField(plan, engine, convolve);
    [this.loadRate, this.slip, this.expected] = [row(), row(), row()];
    [this.applied, this.mean, this.stress] = [row(), row(), row()];
  }

  /** Of this step, s. */
  get length(): number {
    return this.plan.step * 2 ** this.state.doublings;
  }

  /** With `save`, all that it remembers. */
  get arrays(): Float64Array[] {
    return [this.loadRate, this.slip, this.expected, this.applied, ...this.field.arrays];
  }

  /** With no waves in the rock, and the load's rate still the static kernel's. */
  start(slipRate: Float64Array): void {
    this.state = { count: 0, doublings: 0, calmSteps: 0, bend: 0 };
    this.field.age = 0;
    for (const values of this.arrays) values.fill(0);
    this.convolve(this.loadRate, slipRate, this.plateRate);
  }

  isOver(elapsed: number, slipRate: Float64Array): boolean {
    if (elapsed >= (1 - ROUNDING) * this.length) return true;
    return this.state.doublings > 0 && this.unforeseen(slipRate) > SURPRISE;
  }

  /** Ends this step after `elapsed` seconds, begins the next, and changes the load's rate in `rates` to suit. */
  next(elapsed: number, slip: Float64Array, slipRate: Float64Array, rates: Float64Array): void {
    const { loadRate, expected, applied, mean, stress, weights, plateRate, state } = this;
    const taken = Math.abs(elapsed / this.length - 1) < ROUNDING ? this.length : elapsed;
    if (state.count++ > 0) this.adapt(Math.max(state.bend, this.unforeseen(slipRate)));
    const step = this.length;
    for (let i = 0; i < mean.length; i++) {
      mean[i] = taken > 0 ? (slip[i] - this.slip[i]) / taken - plateRate : 0;
      expected[i] = slipRate[i] - plateRate;
      applied[i] += loadRate[i] * elapsed;
      this.slip[i] = slip[i];
    }
    this.field.advance({ slipRate: mean, step: taken }, { slipRate: expected, step }, stress);
    let kink = 0;
    for (let i = 0; i < mean.length; i++) {
      const rate = (stress[i] - applied[i]) / step;
      const change = rate - loadRate[i];
      loadRate[i] = rate;
      rates[i] += change;
      if (Math.abs(change) * weights[i] > kink) kink = Math.abs(change) * weights[i];
    }
    state.bend = (kink * step) / 8;
  }

  /** Writes how far the load is from that of static elasticity at the start of this step, Pa. */
  waveTerm(term: Float64Array): void {
    this.field.staticStress(term);
    for (let i = 0; i < term.length; i++) term[i] = this.applied[i] - term[i];
  }

  save(): StepsState {
    return { ...this.state, age: this.field.age };
  }

  restore({ age, ...state }: StepsState): void {
    this.state = state;
    this.field.age = age;
  }

  /** The stress by which the change of slip rate since the start of this step puts its end out, where 1 is allowed. */
  private unforeseen(slipRate: Float64Array): number {
    const { expected, weights, plateRate } = this;
    let most = 0;
    for (let i = 0; i < expected.length; i++) {
      const drift = Math.abs(slipRate[i] - plateRate - expected[i]) * weights[i];
      if (drift > most) most = drift;
    }
    return ((this.plan.damping + SMOOTHNESS * this.plan.kernel.stiffest * this.length) * most) / 2;
  }

  private adapt(error: number): void {
    const { state } = this;
    state.calmSteps = error < CALM ? state.calmSteps + 1 : 0;
    if (error > 1) state.doublings = Math.max(0, state.doublings - Math.ceil(Math.log2(error) / 2));
    if (state.calmSteps < PATIENCE || 2 * this.length > this.plan.longestStep) return;
    state.doublings++;
    state.calmSteps = 0;
  }
}
