import {
  type Checkpoint,
  type Peaks,
  type Result,
  type ResumableSimulation,
  SimulationError,
  type SolverStatistics,
  type Surge,
  type Verdict,
} from "@gouge/core";
import {
  type Change,
  checkStepsNeeded,
  describeObstacle,
  ExplicitRungeKutta,
  IRREGULAR,
  isIrregular,
  positive,
  runToEnd,
  STABILIZED,
  Stepper,
  solverSettings,
} from "@gouge/core/internal";
import { type FaultParts, restoreFault, saveFault, wasDisturbed } from "./checkpoint.js";
import { wedgeWarnings } from "./elasticity/dip.js";
import type { Engine } from "./engine/engine.js";
import { engineFor } from "./engine/for-grid.js";
import { FaultEquations } from "./equations.js";
import { foreseen } from "./foresight.js";
import type { AnyFaultOptions } from "./geometry.js";
import { Grid } from "./grid.js";
import { LeanSteps } from "./lean-steps.js";
import { optionWarnings } from "./option-warnings.js";
import { FAULT_TOLERANCE, type FaultOptions } from "./options.js";
import { Outlook } from "./outlook.js";
import { Catalogue, type FaultEvent } from "./output/catalogue.js";
import { Monitor } from "./output/monitor.js";
import { type FaultOutput, FaultRecorder } from "./output/recorder.js";
import type { Snapshot } from "./output/snapshot.js";
import { PeakApproach } from "./peak-approach.js";
import { HOPELESS, resolution, resolutionWarnings } from "./resolution.js";
import { chooseStart, type FaultStart } from "./start.js";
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
  private readonly approach = new PeakApproach();
  readonly vector: boolean;
  readonly warnings: string[];
  private readonly unresolved: boolean;
  private readonly grid: Grid;
  private readonly engine: Engine;
  private readonly equations: FaultEquations;
  private readonly lean?: LeanSteps;
  private readonly stepper: Stepper;
  private readonly catalogue: Catalogue;
  private readonly monitor: Monitor;
  private readonly recorder: FaultRecorder;

  constructor(options: AnyFaultOptions, checkpoint?: Checkpoint) {
    this.duration = positive("duration", options.duration);
    const settings = solverSettings(options.solver, FAULT_TOLERANCE);
    const grid = new Grid(options);
    checkStepsNeeded(grid.couplings, this.duration, settings.maxSteps);
    const sizes = resolution(grid, options);
    const { warnings, jumpAt } = foreseen(grid, options);
    this.warnings = [
      ...optionWarnings(options, grid),
      ...resolutionWarnings(sizes, options),
      ...wedgeWarnings(options),
      ...warnings,
    ];
    // Every cell of such a grid has earthquakes of its own, without end.
    this.unresolved = sizes.cellsNeeded > HOPELESS * options.cells && options.solver?.maxSteps === undefined;
    if (this.unresolved) settings.maxSteps = UNRESOLVED_STEPS;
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
    this.equations = new FaultEquations(grid, engine, settings, (text) => this.warnings.push(text));
    this.lean = LeanSteps.create(grid, this.equations, engine, settings);
    const explicit = this.lean ?? new ExplicitRungeKutta(STABILIZED, this.equations, engine.vectors);
    this.stepper = new Stepper(this.equations, explicit, settings, {
      vectors: engine.vectors,
      errorMemory: 0.85,
      large: true,
    });

    if (checkpoint) restoreFault(this.parts, checkpoint);
    else this.start(start);
  }

  get time(): number {
    return this.stepper.clock.time;
  }

  get done(): boolean {
    return this.stepper.clock.until(this.duration) <= 0;
  }

  get nearEnd(): boolean {
    return this.stepper.reaches(this.duration, this.longestStep());
  }

  get peakSlipRate(): number {
    return this.catalogue.detector.state.overallPeak;
  }

  get events(): readonly FaultEvent[] {
    return this.catalogue.events(this.snapshot);
  }

  get statistics(): SolverStatistics {
    return { ...this.stepper.statistics };
  }

  get verdict(): Verdict | undefined {
    return this.monitor.verdict(this, this.snapshot);
  }

  get surges(): readonly Surge[] {
    return this.monitor.surges;
  }

  get peaks(): Peaks | undefined {
    return this.equations.actions.peaks;
  }

  step(): void {
    if (this.done) return;
    const { stepper, equations } = this;
    const { actions } = equations;
    equations.friction.forgetLatest();
    actions.begin(stepper.clock, stepper.y, stepper.rate, this.refresh);
    const { implicit } = stepper;
    equations.lastSpeed = this.catalogue.detector.state.speed;
    this.lean?.prepare(stepper);
    const obstacle = stepper.advance(
      Math.min(this.duration, actions.nextBreak(this.time), this.recorder.nextTime),
      Math.min(this.longestStep(), stepper.evenStep(equations.elastic.landing)),
    );
    if (obstacle === "too-many-steps" && this.unresolved)
      throw new SimulationError(UNRESOLVED, { time: this.time });
    if (obstacle) {
      const failure = obstacle === "too-many-steps" ? undefined : equations.friction.failure;
      throw new SimulationError(describeObstacle(obstacle, failure?.cause ?? ""), {
        time: this.time,
        position: failure?.position,
      });
    }
    this.observe(implicit, this.done);
    this.watchFolds();
    this.approach.observe(stepper.lastStep, this.catalogue.detector);
    if (!this.done) return;
    this.engine.machine?.close();
    if (!this.grid.couplings.some(({ prescribed }) => prescribed) && isIrregular(this))
      this.warnings.push(IRREGULAR);
  }

  take(): FaultOutput {
    return this.recorder.take();
  }

  save(): Checkpoint {
    return saveFault(this.parts);
  }

  private get parts(): FaultParts {
    const { stepper, equations, lean, approach, catalogue, monitor, recorder } = this;
    return { stepper, equations, lean, approach, catalogue, monitor, recorder };
  }

  private watchFolds(): void {
    const { stepper, equations, catalogue } = this;
    if (!catalogue.watchesFolds) return;
    const cell = equations.friction.foldCrossed(
      stepper.y,
      equations.slipRateIn(stepper.nextRate),
      equations.slipRateIn(stepper.rate),
    );
    if (cell !== undefined) catalogue.noteJump(this.grid.cells[cell].position, this.time);
  }

  private start({ initial }: FaultStart): void {
    this.grid.initialize(this.stepper.y, this.equations.friction.branch, initial);
    this.refresh("jump");
  }

  private readonly refresh = (change: Change): void => {
    const { friction } = this.equations;
    if (!this.stepper.refresh())
      throw new SimulationError(friction.failure?.cause ?? "", {
        time: this.time,
        position: friction.failure?.position,
      });
    if (change !== "jump") return;
    this.stepper.restart();
    this.observe(false, true);
  };

  private get snapshot(): Snapshot {
    const { clock, y, rate, next, nextRate } = this.stepper;
    const { around, effectiveStress } = this.equations.actions;
    return { clock, y, rate, around, effectiveStress, next, nextRate };
  }

  /** A share of the time so far, which keeps the start of a quiet run resolved. */
  private longestStep(): number {
    return Math.min(
      this.equations.actions.longestStep,
      this.approach.longestStep,
      Math.max(1, 0.2 * this.time),
    );
  }

  private observe(implicit: boolean, atEdge: boolean): void {
    const { stepper, catalogue, snapshot } = this;
    const { actions } = this.equations;
    const opened = actions.observe(stepper.clock, stepper.y);
    const slipRate = this.equations.slipRateIn(stepper.rate);
    const changed = catalogue.observe(snapshot, slipRate, this.engine.largest(slipRate));
    const { active, eventPeak } = catalogue.detector.state;
    this.equations.laggingPeak = active ? 0.8 * this.equations.laggingPeak + 0.2 * eventPeak : 0;
    this.monitor.observe(snapshot, catalogue.detector.state.speed, this.engine);
    const smallest = (): number => this.engine.smallest(slipRate, this.grid.cells.length);
    this.recorder.record(
      snapshot,
      { largest: catalogue.detector.state.speed, smallest },
      {
        number: stepper.statistics.steps,
        implicit,
        landmark: changed || atEdge,
      },
    );
    if (opened < 0) return;
    const where = { time: this.time, position: this.grid.cells[opened].position };
    throw new SimulationError(actions.describeOpening(stepper.clock, stepper.y, opened), where);
  }
}
