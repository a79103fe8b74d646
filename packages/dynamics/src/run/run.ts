import type {
  Checkpoint,
  Measures,
  Peaks,
  ResumableSimulation,
  SlipEvent,
  SolverStatistics,
  Surge,
  Verdict,
} from "@gouge/core";
import {
  eventLimit,
  irregularWarnings,
  judge,
  type ModelStart,
  MotionLog,
  makeCheckpoint,
  openCheckpoint,
  type Prospect,
  type SolverSettings,
} from "@gouge/core/internal";
import type { Grid, InitialProfiles } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";
import type { Engine } from "../engine/engine.js";
import { Catalogue } from "../events/catalogue.js";
import type { EventTables } from "../events/event-tables.js";
import type { Meter } from "../events/figures.js";
import { engineFor, FaultSolver, type Listener, type SolverState } from "../stepping/solver.js";
import { migrated, type Saved } from "./checkpoint.js";
import { Headway } from "./headway.js";
import { FaultRecorder, type Moment, type OutputOptions, type Outputs, type Rows } from "./recorder.js";

/** Times the plate rate. */
const RUPTURING = 1e5;

/** What a geometry gives to a run. */
export interface FaultModel<Output, Event> {
  /** Its checkpoints carry this. */
  name: string;
  grid: Grid;
  start: ModelStart<InitialProfiles>;
  meter: Meter<Event>;
  outputs: Outputs<Output>;
  warnings: string[];
  /** What linear theory expects, for the verdict. */
  prospect(time: number, snapshot: Snapshot): Prospect;
  /** A cell that will jump at a fold, where that must be said before the run. */
  jumpsAt?: number;
  /** What to say at the limit of steps, in place of the usual. */
  tooManySteps?: string;
}

export interface RunOptions {
  duration: number;
  stopAfterEvents?: number;
  output?: OutputOptions;
  solver?: { vector?: boolean };
}

/** A fault of any shape: its solver, and all that listens to that. `Axis` names the columns that place a cell. */
export class FaultRun<Output, Event extends SlipEvent, Axis extends string = never>
  implements ResumableSimulation<Output & Rows<Axis> & EventTables<Axis>, Event>
{
  readonly duration: number;
  readonly vector: boolean;
  readonly warnings: string[];
  private readonly mostEvents: number;
  private readonly engine: Engine;
  private readonly solver: FaultSolver;
  private readonly catalogue: Catalogue<Event>;
  private readonly headway: Headway;
  private readonly motion = new MotionLog();
  private readonly recorder: FaultRecorder<Output>;
  /** While a step is gone over again, what it has to say has been said. */
  private retracing = false;

  constructor(
    private readonly model: FaultModel<Output, Event>,
    options: RunOptions,
    settings: SolverSettings,
    checkpoint?: Checkpoint,
  ) {
    const { grid, start } = model;
    const { output = {} } = options;
    const warn = (text: string): void => {
      if (!this.retracing) this.warnings.push(text);
    };
    this.duration = options.duration;
    this.mostEvents = eventLimit(options.stopAfterEvents);
    this.warnings = [
      ...model.warnings,
      ...grid.couplings.flatMap((coupling) => coupling.doubts?.(this.duration) ?? []),
      ...(start.warning ? [start.warning] : []),
    ];
    this.motion.load(grid.plateRate, 0);
    this.catalogue = new Catalogue(grid, model.meter, output.eventThreshold, warn);
    if (model.jumpsAt !== undefined) this.catalogue.noteJump(model.jumpsAt);
    this.recorder = new FaultRecorder(grid, model.outputs, output, this.duration);
    this.engine = engineFor(grid, options.solver);
    if (this.engine.warning) warn(this.engine.warning);
    this.vector = this.engine.machine !== undefined;
    this.solver = new FaultSolver(grid, this.engine, settings, warn, model.tooManySteps);
    this.headway = new Headway(grid, this.solver, settings);
    if (checkpoint) this.restore(checkpoint);
    else this.solver.start(start.initial, this.listen);
  }

  get time(): number {
    return this.solver.time;
  }

  get done(): boolean {
    return this.solver.stepper.clock.until(this.duration) <= 0 || this.catalogue.ended >= this.mostEvents;
  }

  get nearEnd(): boolean {
    return this.solver.stepper.reaches(this.duration, this.solver.longestStep);
  }

  get peakSlipRate(): number {
    return this.solver.pace.state.overallPeak;
  }

  get events(): readonly Event[] {
    return this.catalogue.events(this.solver.snapshot);
  }

  get statistics(): SolverStatistics {
    return { ...this.solver.stepper.statistics };
  }

  get verdict(): Verdict | undefined {
    return judge(this.motion, this, () => this.model.prospect(this.time, this.solver.snapshot));
  }

  get surges(): readonly Surge[] {
    return this.motion.surges;
  }

  get peaks(): Peaks | undefined {
    return this.solver.equations.actions.peaks;
  }

  get measures(): Measures | undefined {
    return this.solver.equations.actions.measures;
  }

  step(): void {
    if (this.done) return;
    const { solver, recorder } = this;
    const before = solver.stepper.reaches(recorder.nextTime, Number.POSITIVE_INFINITY) && solver.save();
    try {
      solver.step(this.duration, this.listen);
    } catch (error) {
      this.catalogue.finish();
      throw error;
    }
    const stalled = this.headway.observe(this.duration);
    if (stalled) this.warnings.push(stalled);
    if (before && recorder.nextTime < this.time) this.retrace(before);
    this.recordTimed(solver.stepper.statistics.steps);
    if (!this.done) return;
    this.catalogue.finish();
    recorder.recordEnd(solver.snapshot);
    this.warnings.push(...irregularWarnings(this, this.model.grid.couplings));
  }

  take(): Output & Rows<Axis> & EventTables<Axis> {
    return { ...this.recorder.take(), ...this.catalogue.take() };
  }

  save(): Checkpoint {
    const saved: Saved = {
      ...this.solver.save(),
      catalogue: this.catalogue.save(),
      schedules: this.recorder.save(),
      headway: this.headway.state,
      monitor: { disturbed: this.model.start.disturbed ?? false, motion: this.motion.state },
    };
    return makeCheckpoint(this.model.name, saved);
  }

  private restore(checkpoint: Checkpoint): void {
    const { model, solver } = this;
    const catalogue: Catalogue<SlipEvent> = this.catalogue;
    const saved = migrated(openCheckpoint<Saved>(checkpoint, model.name, solver.equations.size), catalogue);
    solver.restore(saved);
    catalogue.restore(saved.catalogue, solver.time);
    this.recorder.restore(saved.schedules);
    this.headway.state = saved.headway;
    if (saved.headway.said) this.warnings.push(saved.headway.said);
    // Where the checkpoint holds no motion, that is logged from its time on.
    if (saved.monitor) this.motion.state = saved.monitor.motion;
    else this.motion.load(model.grid.plateRate, 0, solver.time);
  }

  /** Goes over the latest step again, in steps that land on the times of output inside it, and then returns to its end. */
  private retrace(before: SolverState): void {
    const { solver, recorder } = this;
    const after = solver.save();
    const [from, to] = [before.stepper.time[0], this.time];
    this.retracing = true;
    try {
      solver.restore(before);
      while (recorder.nextTime < to) {
        // These steps are not the run's own, and do not count towards its limit.
        solver.stepper.statistics.steps = before.stepper.statistics.steps;
        solver.step(recorder.nextTime, () => {});
        this.recordTimed(before.stepper.statistics.steps + (this.time - from) / (to - from));
      }
    } finally {
      solver.restore(after);
      this.retracing = false;
    }
  }

  private recordTimed(step: number): void {
    if (this.recorder.nextTime <= this.time) this.recorder.recordTimed(this.moment(step));
  }

  private moment(step: number): Moment {
    const { solver, engine, model } = this;
    const smallest = (): number =>
      engine.smallest(solver.equations.slipRateIn(solver.stepper.rate), model.grid.cells.length);
    return { snapshot: solver.snapshot, largest: solver.pace.state.speed, smallest, step };
  }

  /** For the verdict. */
  private logMotion({ snapshot: { clock, y, rate }, largest }: Moment): void {
    const { engine, motion } = this;
    const { plateRate, slipRow, cells } = this.model.grid;
    const fastest = largest / (Math.abs(plateRate) || 1);
    // Most steps are in events, where the other cells tell nothing more.
    if (fastest > RUPTURING || plateRate === 0) {
      motion.observe(clock.time, fastest, 0, fastest);
      return;
    }
    const sense = Math.sign(plateRate);
    const [slip, slipRate] = [y.subarray(slipRow), rate.subarray(slipRow)];
    const slowest = Math.max(0, engine.least(slipRate, cells.length, sense)) / Math.abs(plateRate);
    const lagging = slip.indexOf(sense * engine.least(slip, cells.length, sense));
    motion.observe(clock.time, fastest, slowest, slipRate[lagging] / plateRate);
  }

  private readonly listen: Listener = (after) => {
    const { solver, catalogue } = this;
    const moment = this.moment(solver.stepper.statistics.steps);
    const changed = catalogue.observe(moment.snapshot, moment.largest);
    this.logMotion(moment);
    this.recorder.recordStep(moment, after === "implicit", changed || after === "jump" || this.done);
    if (after === "jump") this.recordTimed(moment.step);
    const cell = after !== "jump" && catalogue.watchesFolds ? solver.foldCrossed() : undefined;
    if (cell !== undefined) catalogue.noteJump(cell, this.time);
  };
}
