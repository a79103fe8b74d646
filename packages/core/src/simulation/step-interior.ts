import { CashKarp } from "../stepping/cash-karp.js";
import { Clock, type Instant } from "../stepping/clock.js";
import { DenseOutput } from "../stepping/dense-output.js";
import type { SolverSettings } from "../stepping/settings.js";
import { Stepper, type StepperState } from "../stepping/stepper.js";
import type { System } from "../stepping/system.js";

/** What rows need of a model. */
export interface RowSource {
  readonly system: System;
  /** Records a row: at the state that the system last committed, or at one inside the last step. */
  record(at: Instant, y: Float64Array, accepted: boolean): void;
  /** Returns what puts back all that the system's `commit` keeps, as it is now. */
  remember?(): () => void;
}

/** A step that was taken whole needs only a few to reach a row. */
const MOST_SIDE_STEPS = 10_000;

/**
 * Records rows inside a run's latest step, and leaves the run as it was. An explicit step is interpolated. In a stiff
 * problem the slip rate cannot be had from an interpolated load, so a second stepper goes over an implicit step again.
 */
export class StepInterior {
  private readonly dense: DenseOutput;
  private readonly between: Float64Array;
  private readonly rowTime = new Clock();
  private side?: Stepper;
  private start?: { stepper: StepperState; recall?: () => void };

  constructor(
    private readonly model: RowSource,
    private readonly stepper: Stepper,
    private readonly settings: SolverSettings,
  ) {
    this.dense = new DenseOutput(stepper, model.system);
    this.between = new Float64Array(model.system.size);
  }

  /** Call before a step that may pass a row. */
  markStart(): void {
    const { stepper, model } = this;
    this.start = stepper.implicit ? { stepper: stepper.save(), recall: model.remember?.() } : undefined;
  }

  /** Records the rows from `first` on that lie before the end of the step. Returns the index of the next. */
  record(times: ArrayLike<number>, first: number): number {
    const { stepper, dense, between, rowTime } = this;
    const { clock } = stepper;
    let next = times[first] < clock.time ? this.retrace(times, first) : first;
    if (times[next] < clock.time) dense.prepare();
    for (; times[next] < clock.time; next++) {
      dense.at(1 + clock.until(times[next]) / stepper.lastStep, between);
      rowTime.set(times[next]);
      this.model.record(rowTime, between, false);
    }
    return next;
  }

  /** Rows that it cannot reach are left to interpolation, since output must not stop a run. */
  private retrace(times: ArrayLike<number>, first: number): number {
    const { start, model, stepper } = this;
    this.start = undefined;
    if (!start || start.stepper.statistics.implicitSteps === stepper.statistics.implicitSteps) return first;
    const { system } = model;
    this.side ??= new Stepper(system, new CashKarp(system), { ...this.settings, maxSteps: MOST_SIDE_STEPS });
    const { side } = this;
    const recallEnd = model.remember?.();
    start.recall?.();
    side.restore(start.stepper);
    const reach = (time: number): boolean => {
      side.statistics.steps = 0;
      while (side.clock.until(time) > 0) if (side.advance(time, Infinity)) return false;
      return true;
    };
    let next = first;
    for (; times[next] < stepper.clock.time && reach(times[next]); next++)
      model.record(side.clock, side.y, true);
    recallEnd?.();
    return next;
  }
}
