import type {
  Checkpoint,
  Peaks,
  Result,
  ResumableSimulation,
  SolverStatistics,
  Surge,
  Verdict,
} from "@gouge/core";
import {
  checkStepsNeeded,
  eventLimit,
  IRREGULAR,
  isIrregular,
  positive,
  runToEnd,
  solverSettings,
} from "@gouge/core/internal";
import { barrierCells, withoutBarriers } from "./barriers.js";
import { type FaultParts, restoreFault, saveFault, wasDisturbed } from "./checkpoint.js";
import { wedgeWarnings } from "./elasticity/dip.js";
import type { Engine } from "./engine/engine.js";
import { engineFor } from "./engine/for-grid.js";
import { Catalogue } from "./events/catalogue.js";
import type { FaultEvent } from "./events/measure.js";
import { foreseen } from "./foresight.js";
import type { AnyFaultOptions } from "./geometry.js";
import { Grid } from "./grid.js";
import { optionWarnings } from "./option-warnings.js";
import { FAULT_TOLERANCE, type FaultOptions } from "./options.js";
import { Outlook } from "./outlook.js";
import { Monitor } from "./output/monitor.js";
import { type FaultOutput, FaultRecorder, type Moment } from "./output/recorder.js";
import { HOPELESS, resolution, resolutionWarnings } from "./resolution.js";
import { FaultSolver, type Listener, type SolverState } from "./solver.js";
import { chooseStart } from "./start.js";
import { hasWaves } from "./waves/plan.js";

export type FaultResult = Result<FaultOutput, FaultEvent>;

export interface FaultSimulation extends ResumableSimulation<FaultOutput, FaultEvent> {
  /** Whether it runs in WebAssembly SIMD. Cells whose law is a plain object run in TypeScript either way. */
  readonly vector: boolean;
}

/** A fault that is stepped by the caller: from the start, or from a checkpoint made with the same options. */
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: FaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation {
  return new Fault(options, checkpoint);
}

/** Runs a fault for its whole duration. */
export function simulateFault(options: AnyFaultOptions): FaultResult;
export function simulateFault(options: FaultOptions): FaultResult;
export function simulateFault(options: AnyFaultOptions): FaultResult {
  return runToEnd(createFault(options));
}

const UNRESOLVED_STEPS = 50_000;
const UNRESOLVED = `the grid is far too coarse, so the run was ended after ${UNRESOLVED_STEPS} steps. Refine it as the warning says, or set solver.maxSteps to go on regardless.`;

class Fault implements FaultSimulation {
  readonly duration: number;
  readonly vector: boolean;
  readonly warnings: string[];
  private readonly mostEvents: number;
  private readonly grid: Grid;
  private readonly engine: Engine;
  private readonly solver: FaultSolver;
  private readonly catalogue: Catalogue;
  private readonly monitor: Monitor;
  private readonly recorder: FaultRecorder;
  /** While a step is gone over again, what it has to say has been said. */
  private retracing = false;

  constructor(options: AnyFaultOptions, checkpoint?: Checkpoint) {
    this.duration = positive("duration", options.duration);
    this.mostEvents = eventLimit(options.stopAfterEvents);
    const settings = solverSettings(options.solver, FAULT_TOLERANCE);
    const grid = new Grid(options);
    checkStepsNeeded(grid.couplings, this.duration, settings.maxSteps);
    const sizes = resolution(withoutBarriers(grid, barrierCells(grid, options)), options);
    const { warnings, jumpAt } = foreseen(grid, options);
    this.warnings = [
      ...optionWarnings(options, grid),
      ...resolutionWarnings(sizes, options),
      ...wedgeWarnings(options),
      ...warnings,
    ];
    // Every cell of such a grid has earthquakes of its own, without end.
    const unresolved = sizes.cellsNeeded > HOPELESS * options.cells && options.solver?.maxSteps === undefined;
    if (unresolved) settings.maxSteps = UNRESOLVED_STEPS;
    this.grid = grid;
    const outlook = new Outlook(grid, options);
    const mayDisturb = !checkpoint || wasDisturbed(checkpoint);
    const start = chooseStart(grid, options, outlook, mayDisturb);
    this.warnings.push(...start.warnings);
    this.monitor = new Monitor(grid, outlook, start);
    this.catalogue = new Catalogue(grid, outlook, options, (text) => this.warnings.push(text));
    if (jumpAt !== undefined && hasWaves(options)) this.catalogue.noteJump(jumpAt);
    this.recorder = new FaultRecorder(grid, options);
    this.warnings.push(...this.recorder.warnings);

    const engine = engineFor(grid, options.solver);
    if (engine.warning) this.warnings.push(engine.warning);
    this.engine = engine;
    this.vector = engine.machine !== undefined;
    const warn = (text: string): void => {
      if (!this.retracing) this.warnings.push(text);
    };
    this.solver = new FaultSolver(grid, engine, settings, warn, unresolved ? UNRESOLVED : undefined);

    if (checkpoint) restoreFault(this.parts, checkpoint);
    else this.solver.start(start, this.listen);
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

  get events(): readonly FaultEvent[] {
    return this.catalogue.events(this.solver.snapshot);
  }

  get statistics(): SolverStatistics {
    return { ...this.solver.stepper.statistics };
  }

  get verdict(): Verdict | undefined {
    return this.monitor.verdict(this, this.solver.snapshot);
  }

  get surges(): readonly Surge[] {
    return this.monitor.surges;
  }

  get peaks(): Peaks | undefined {
    return this.solver.equations.actions.peaks;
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
    if (before && recorder.nextTime < this.time) this.retrace(before);
    this.recordTimed(solver.stepper.statistics.steps);
    if (!this.done) return;
    this.catalogue.finish();
    recorder.finalState.record(solver.snapshot);
    this.engine.machine?.close();
    if (!this.grid.couplings.some(({ prescribed }) => prescribed) && isIrregular(this))
      this.warnings.push(IRREGULAR);
  }

  take(): FaultOutput {
    return { ...this.recorder.take(), ...this.catalogue.take() };
  }

  save(): Checkpoint {
    return saveFault(this.parts);
  }

  private get parts(): FaultParts {
    const { solver, catalogue, monitor, recorder } = this;
    return { solver, catalogue, monitor, recorder };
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
    const { solver, engine, grid } = this;
    const smallest = (): number =>
      engine.smallest(solver.equations.slipRateIn(solver.stepper.rate), grid.cells.length);
    return { snapshot: solver.snapshot, largest: solver.pace.state.speed, smallest, step };
  }

  private readonly listen: Listener = (after) => {
    const { solver, catalogue } = this;
    const moment = this.moment(solver.stepper.statistics.steps);
    const changed = catalogue.observe(moment.snapshot, moment.largest);
    this.monitor.observe(moment.snapshot, moment.largest, this.engine);
    this.recorder.recordStep(moment, after === "implicit", changed || after === "jump" || this.done);
    if (after === "jump") this.recordTimed(moment.step);
    const cell = after !== "jump" && catalogue.watchesFolds ? solver.foldCrossed() : undefined;
    if (cell !== undefined) catalogue.noteJump(this.grid.cells[cell].position, this.time);
  };
}
