import type { Actions, Memories } from "../couplings/actions.js";
import type { Change } from "../couplings/coupling.js";
import { SimulationError } from "../errors.js";
import { CashKarp } from "../stepping/cash-karp.js";
import { Clock, type Instant } from "../stepping/clock.js";
import { DenseOutput } from "../stepping/dense-output.js";
import { describeObstacle, type SolverSettings, type SolverStatistics } from "../stepping/settings.js";
import { Stepper, type StepperState } from "../stepping/stepper.js";
import type { System } from "../stepping/system.js";
import type { Stage } from "./loading.js";
import { checkTimes } from "./simulation.js";

export type Interval = Pick<Stage, "start" | "end" | "longestStep" | "sampled">;

/** A history with more rows than this is a record, whose own rows draw it. Fifty steps for each would be a waste. */
const MOST_DRAWN_SAMPLES = 1000;

/** A step that was taken whole needs only a few to reach a row. */
const MOST_SIDE_STEPS = 10_000;

/** A model of one point that is loaded in stages. */
export interface PointModel {
  readonly system: System;
  readonly stages: readonly Interval[];
  readonly actions?: Actions;
  /** Switches the equations to this stage, with y as the variables now. */
  enter(stage: number, y: Float64Array): void;
  /** Records a row: at the state that the system last committed, or at one inside the last step. */
  record(at: Instant, y: Float64Array, accepted: boolean): void;
  /** Returns what puts back all that the system's `commit` keeps, as it is now. */
  remember?(): () => void;
  /** Called for each accepted state. */
  observe?(at: Instant, y: Float64Array): void;
  /** The cause and remedy of the last evaluation that had no solution. */
  failure(): string;
}

export interface PointRunState {
  stepper: StepperState;
  stage: number;
  recordedUntil: number;
  memories?: Memories;
}

/** Steps a point model through its stages, and records rows at given times or at every step. Rows change no step. */
export class PointRun {
  readonly stepper: Stepper;
  readonly duration: number;
  private readonly dense: DenseOutput;
  private readonly between: Float64Array;
  private side?: Stepper;
  /** The start of an implicit step that may pass a row. */
  private before?: { stepper: StepperState; recall?: () => void };
  private readonly rowTime = new Clock();
  private stage = 0;
  private nextTime = 0;
  private recordedUntil = -1;

  constructor(
    private readonly model: PointModel,
    private readonly settings: SolverSettings,
    private readonly times: ArrayLike<number> | undefined,
  ) {
    this.duration = model.stages[model.stages.length - 1].end;
    checkTimes(times, this.duration);
    this.stepper = new Stepper(model.system, new CashKarp(model.system), settings);
    this.dense = new DenseOutput(this.stepper, model.system);
    this.between = new Float64Array(model.system.size);
  }

  get time(): number {
    return this.stepper.clock.time;
  }

  get statistics(): SolverStatistics {
    return { ...this.stepper.statistics };
  }

  get done(): boolean {
    return this.stepper.clock.until(this.duration) <= 0;
  }

  get nearEnd(): boolean {
    return this.stepper.reaches(this.duration, this.longestStep());
  }

  start(y: ArrayLike<number>): void {
    this.stepper.y.set(y);
    this.model.enter(0, this.stepper.y);
    this.refresh("break");
    this.recordDue();
  }

  step(): void {
    const { stepper, model, times } = this;
    if (this.done) return;
    const { clock } = stepper;
    const entering = clock.until(model.stages[this.stage].end) <= 0 ? "break" : undefined;
    if (entering) model.enter(++this.stage, stepper.y);
    if (model.actions) model.actions.begin(clock, stepper.y, stepper.rate, this.refresh, entering);
    else if (entering) this.refresh(entering);
    const limit = Math.min(model.stages[this.stage].end, model.actions?.nextBreak(clock.time) ?? Infinity);
    const nextRow = times?.[this.nextTime] ?? Infinity;
    if (nextRow < limit)
      this.before = stepper.implicit ? { stepper: stepper.save(), recall: model.remember?.() } : undefined;
    const obstacle = stepper.advance(limit, this.longestStep());
    if (obstacle)
      throw new SimulationError(describeObstacle(obstacle, model.failure()), { time: clock.time });
    this.recordDue();
    model.observe?.(clock, stepper.y);
  }

  save(): PointRunState {
    const { stepper, stage, recordedUntil, model } = this;
    return { stepper: stepper.save(), stage, recordedUntil, memories: model.actions?.save() };
  }

  restore({ stepper, stage, recordedUntil, memories }: PointRunState): void {
    this.model.actions?.restore(memories);
    this.stepper.restore(stepper);
    this.stage = stage;
    this.recordedUntil = recordedUntil;
    while (this.times && this.times[this.nextTime] <= recordedUntil) this.nextTime++;
    this.model.enter(stage, this.stepper.y);
  }

  private readonly refresh = (change: Change): void => {
    const { stepper, model } = this;
    if (!stepper.refresh()) throw new SimulationError(model.failure(), { time: stepper.clock.time });
    if (change === "jump") stepper.restart();
    model.observe?.(stepper.clock, stepper.y);
  };

  /** A share of the time since the stage began, so that a transient is drawn well on any scale. */
  private longestStep(): number {
    const { stages, actions } = this.model;
    const { start, longestStep = Infinity, sampled } = stages[this.stage];
    const longest = Math.min(longestStep, actions?.longestStep ?? Infinity);
    if (sampled && this.stage >= MOST_DRAWN_SAMPLES) return longest;
    return Math.min(longest, Math.max(0.01, 0.05 * (this.stepper.clock.time - start)));
  }

  private recordDue(): void {
    const { stepper, model, times } = this;
    const now = stepper.clock.time;
    if (!times) {
      // Late in a long run, several steps can share one double.
      if (now > this.recordedUntil) model.record(stepper.clock, stepper.y, true);
      this.recordedUntil = now;
      return;
    }
    const last = this.done ? Number.POSITIVE_INFINITY : now;
    this.recordInside(times);
    for (; this.nextTime < times.length && times[this.nextTime] <= last; this.nextTime++) {
      const time = times[this.nextTime];
      this.rowTime.set(time, -stepper.clock.until(time));
      model.record(this.rowTime, stepper.y, true);
    }
    this.recordedUntil = now;
  }

  /** Records the rows that lie before the end of the latest step, and leaves the run as it was. */
  private recordInside(times: ArrayLike<number>): void {
    const { stepper, dense, between, rowTime } = this;
    const { clock } = stepper;
    if (times[this.nextTime] < clock.time) this.retrace(times);
    if (times[this.nextTime] < clock.time) dense.prepare();
    while (times[this.nextTime] < clock.time) {
      rowTime.set(times[this.nextTime++]);
      dense.at(1 + clock.until(rowTime.time) / stepper.lastStep, between);
      this.model.record(rowTime, between, false);
    }
  }

  /**
   * In a stiff problem the slip rate cannot be had from an interpolated load, so a second stepper goes over an implicit
   * step again. Rows that it cannot reach are left to interpolation, since output must not stop a run.
   */
  private retrace(times: ArrayLike<number>): void {
    const { before, model, stepper } = this;
    this.before = undefined;
    if (!before || before.stepper.statistics.implicitSteps === stepper.statistics.implicitSteps) return;
    const { system } = model;
    this.side ??= new Stepper(system, new CashKarp(system), { ...this.settings, maxSteps: MOST_SIDE_STEPS });
    const { side } = this;
    const recallEnd = model.remember?.();
    before.recall?.();
    side.restore(before.stepper);
    const reach = (time: number): boolean => {
      side.statistics.steps = 0;
      while (side.clock.until(time) > 0) if (side.advance(time, Infinity)) return false;
      return true;
    };
    for (; times[this.nextTime] < stepper.clock.time && reach(times[this.nextTime]); this.nextTime++)
      model.record(side.clock, side.y, true);
    recallEnd?.();
  }
}
