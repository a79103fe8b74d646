import { InputError } from "../errors.js";
import { Clock, type Instant, timeBetween } from "../stepping/clock.js";
import type { Surface } from "./coupling.js";
import { decayFactors } from "./heat-modes.js";

/** What each mode's heat adds to a quantity: a row for each, or one number for each where all points share it. */
export interface ModeWeights {
  rows: Float64Array[];
  common?: number[];
}

/** Rows in one sum. More would outrun the processor's reading ahead. */
const GROUP = 12;

export interface StoredHeat {
  from: [time: number, remainder: number];
  lastStep: number;
  /** The work and the power at that time, and then each mode. */
  rows: number[][];
}

/**
 * The heat that each mode holds at each point, J/m². Modes decay exactly, outside the stepper, so the fast ones do not
 * shorten its steps. The stepper integrates only the work, ∫τV dt. Within a step the power is the straight line that
 * starts at its known value and gives that work; once the step is accepted, the parabola that also ends at its value.
 */
export class HeatStore {
  /** s */
  lastStep = 0;
  /** When the modes were brought up to date. */
  private readonly from = new Clock();
  private readonly work: Float64Array;
  private readonly power: Float64Array;
  private readonly modes: Float64Array[];
  /** The work since then, less what that power would have done. */
  private readonly extraWork: Float64Array;
  private readonly extraPower: Float64Array;
  private readonly zeros: Float64Array;
  private readonly factors = new Float64Array(4);
  private readonly coefficients: number[][];
  private readonly terms: Float64Array[][];
  /** The modes, the power and the extra work, a few at a time. */
  private readonly groups: Float64Array[][];

  constructor(
    private readonly surface: Surface,
    private readonly workRow: number,
    private readonly rates: readonly number[],
  ) {
    const row = (): Float64Array => surface.vectors.allocate(surface.variables.stride);
    [this.work, this.power, this.extraWork, this.extraPower, this.zeros] = Array.from({ length: 5 }, row);
    this.modes = rates.map(row);
    this.coefficients = rates.map(() => [0, 0, 0]);
    this.terms = this.modes.map((mode) => [mode, this.power, this.extraWork]);
    const all = [...this.modes, this.power, this.extraWork];
    this.groups = Array.from({ length: Math.ceil(all.length / GROUP) }, (_, k) =>
      all.slice(k * GROUP, (k + 1) * GROUP),
    );
  }

  /** Readies `addTo` for this state within the step. */
  reach(at: Instant, y: Float64Array): void {
    const { factors, coefficients, rates } = this;
    const elapsed = this.compareWork(at, y);
    for (let m = 0; m < rates.length; m++) {
      decayFactors(rates[m] * elapsed, factors);
      coefficients[m][0] = factors[0];
      coefficients[m][1] = elapsed * factors[1];
      coefficients[m][2] = 2 * factors[2];
    }
  }

  /** out += Σ weights[m]·mode[m], at each point. */
  addTo(out: Float64Array, { rows, common }: ModeWeights): void {
    const { vectors } = this.surface;
    const { coefficients, groups } = this;
    for (let m = 0; m < rows.length; m++) vectors.addWeighted(out, rows[m], coefficients[m], this.terms[m]);
    if (!common) return;
    // The power and the extra work then count once, not once for each mode.
    const shares = [...common.map((weight, m) => weight * coefficients[m][0]), 0, 0];
    for (let m = 0; m < common.length; m++) {
      shares[common.length] += common[m] * coefficients[m][1];
      shares[common.length + 1] += common[m] * coefficients[m][2];
    }
    for (let k = 0; k < groups.length; k++)
      vectors.combine(out, out, 1, shares.slice(k * GROUP, (k + 1) * GROUP), groups[k], out.length);
  }

  /** Brings the modes up to an accepted state. */
  settle(at: Instant, y: Float64Array, rates: Float64Array): void {
    const { work, power, extraWork, extraPower, factors, workRow, zeros } = this;
    const step = this.compareWork(at, y);
    const count = this.surface.points.length;
    if (step > 0) {
      for (let i = 0; i < count; i++) extraPower[i] = rates[workRow + i] - power[i];
      this.modes.forEach((mode, m) => {
        decayFactors(this.rates[m] * step, factors);
        const [decay, first, second, third] = factors;
        const shares = [decay, step * first, 6 * second - 12 * third, step * (6 * third - 2 * second)];
        this.surface.vectors.combine(
          mode,
          zeros,
          1,
          shares,
          [mode, power, extraWork, extraPower],
          mode.length,
        );
      });
      this.lastStep = step;
    }
    for (let i = 0; i < count; i++) {
      work[i] = y[workRow + i];
      power[i] = rates[workRow + i];
    }
    this.from.set(at.time, at.remainder);
  }

  save(): StoredHeat {
    const { from, lastStep } = this;
    return { from: [from.time, from.remainder], lastStep, rows: this.rows.map((row) => Array.from(row)) };
  }

  restore({ from, lastStep, rows }: StoredHeat): void {
    if (rows.length !== this.rows.length)
      throw new InputError("The checkpoint was saved with other values of heat.");
    this.from.set(...from);
    this.lastStep = lastStep;
    for (const [k, row] of this.rows.entries()) row.set(rows[k]);
  }

  private get rows(): Float64Array[] {
    return [this.work, this.power, ...this.modes];
  }

  /** Works out `extraWork`, and returns the time that has passed. */
  private compareWork(at: Instant, y: Float64Array): number {
    const { work, power, extraWork, workRow } = this;
    const elapsed = Math.max(0, timeBetween(this.from, at));
    const count = this.surface.points.length;
    for (let i = 0; i < count; i++) extraWork[i] = y[workRow + i] - work[i] - power[i] * elapsed;
    return elapsed;
  }
}
