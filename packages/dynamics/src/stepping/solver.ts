import { SimulationError } from "@gouge/core";
import {
  AdditiveRungeKutta,
  type Change,
  type DetectorState,
  describeObstacle,
  EventDetector,
  type Memories,
  type Place,
  type SolverSettings,
  Stepper,
  type StepperState,
} from "@gouge/core/internal";
import type { Grid, InitialProfiles } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";
import { loopNeeds } from "../engine/cell-loops.js";
import { createEngine, type Engine } from "../engine/engine.js";
import type { Stretch } from "../engine/stretch.js";
import { FaultEquations } from "./equations.js";
import { LeanSteps } from "./lean-steps.js";
import { PeakApproach, type PeakApproachState } from "./pace.js";

/** A bound on the arrays of all variables that the stepper holds, besides one for each variable's slopes. */
const ARRAYS = 52;

/** The error pulses as a front passes each cell. Steps are held to a pulse for some six more, or the next would reject one. */
const ERROR_MEMORY = 0.85;
/** The lagging peak takes this share of the event's peak at each step, so it has nine tenths of a new record after ten. */
const CATCH_UP = 0.2;
/** No step is longer than this share of the time so far, or a second. A quiet start then has a dozen steps to a decade of time. */
const SHARE_OF_TIME = 0.2;

/** An engine with room for a run on this grid. */
export function engineFor(grid: Grid, solver?: { vector?: boolean }): Engine {
  const { variables, stride } = grid;
  const vector = solver?.vector ?? true;
  const rows = variables.names.length;
  const ownRows = [grid.elasticity, ...grid.couplings].reduce((sum, part) => sum + (part.rows ?? 0), 0);
  return createEngine({
    vector,
    doubles: (ARRAYS + rows) * (variables.size + 16) + ownRows * (stride + 16),
    stride,
    loops: vector ? loopNeeds(grid) : undefined,
  });
}

/** Checkpoints may lack what is optional. */
export interface SolverState {
  stepper: StepperState;
  branch: number[];
  laggingPeak: number;
  pace: DetectorState;
  memories?: Memories;
  stretch?: Stretch;
  approach?: PeakApproachState;
}

/** Told of each accepted state: the start, the end of a step, or just after a jump of outside stress. */
export type Listener = (after: "jump" | "explicit" | "implicit") => void;

/** Steps a fault. It knows nothing of what is recorded, so no output can change a step. */
export class FaultSolver {
  readonly equations: FaultEquations;
  readonly stepper: Stepper;
  /** Follows the fastest cell, since steps may err more in a rupture, and must be short at its peak. */
  readonly pace: EventDetector;
  private readonly approach = new PeakApproach();
  private readonly lean?: LeanSteps;

  constructor(
    private readonly grid: Grid,
    private readonly engine: Engine,
    settings: SolverSettings,
    warn: (text: string) => void,
    /** What to say at the limit of steps, in place of the usual. */
    private readonly tooManySteps?: string,
  ) {
    this.pace = new EventDetector(grid.eventLevels());
    this.equations = new FaultEquations(grid, engine, settings, warn);
    this.lean = LeanSteps.create(grid, this.equations, engine, settings);
    const explicit = this.lean ?? new AdditiveRungeKutta(this.equations, engine.vectors);
    this.stepper = new Stepper(this.equations, explicit, settings, {
      vectors: engine.vectors,
      errorMemory: ERROR_MEMORY,
      large: true,
    });
  }

  get time(): number {
    return this.stepper.clock.time;
  }

  get snapshot(): Snapshot {
    const { clock, y, rate, next, nextRate } = this.stepper;
    const { around, effectiveStress } = this.equations.actions;
    return { clock, y, rate, around, effectiveStress, next, nextRate };
  }

  /** s */
  get longestStep(): number {
    return Math.min(
      this.equations.actions.longestStep,
      this.approach.longestStep,
      Math.max(1, SHARE_OF_TIME * this.time),
    );
  }

  start(initial: InitialProfiles, listen: Listener): void {
    this.grid.initialize(this.stepper.y, this.equations.friction.branch, initial);
    this.equations.actions.start(this.stepper.y);
    this.refresh("jump", listen);
  }

  /** One step, which lands on `limit` if it reaches it. */
  step(limit: number, listen: Listener): void {
    const { stepper, equations } = this;
    const { actions } = equations;
    equations.friction.forgetLatest();
    actions.begin(stepper.clock, stepper.y, stepper.rate, (change) => this.refresh(change, listen));
    const { implicit } = stepper;
    equations.lastSpeed = this.pace.state.speed;
    this.lean?.prepare(stepper);
    const obstacle = stepper.advance(
      Math.min(limit, actions.nextBreak(this.time)),
      Math.min(this.longestStep, stepper.evenStep(equations.elastic.landing)),
    );
    if (obstacle === "too-many-steps") throw this.stop(this.tooManySteps ?? describeObstacle(obstacle, ""));
    const { failure } = equations.friction;
    if (obstacle) throw this.stop(describeObstacle(obstacle, failure?.cause ?? ""), failure?.position);
    this.observe(implicit ? "implicit" : "explicit", listen);
    this.approach.observe(stepper.lastStep, this.pace);
  }

  /** A cell whose slip rate jumped at a fold of its law in the latest step. */
  foldCrossed(): number | undefined {
    const { stepper, equations } = this;
    const [before, after] = [equations.slipRateIn(stepper.nextRate), equations.slipRateIn(stepper.rate)];
    return equations.friction.foldCrossed(stepper.y, before, after);
  }

  save(): SolverState {
    const { stepper, equations } = this;
    return {
      stepper: stepper.save(),
      branch: Array.from(equations.friction.branch),
      laggingPeak: equations.laggingPeak,
      pace: { ...this.pace.state },
      stretch: this.lean?.stretch,
      approach: this.approach.state,
      memories: equations.actions.save(),
    };
  }

  restore(saved: SolverState): void {
    const { stepper, equations, lean } = this;
    stepper.restore(saved.stepper);
    equations.actions.restore(saved.memories);
    equations.actions.surround(stepper.clock, stepper.y, true);
    equations.friction.branch.set(saved.branch);
    equations.laggingPeak = saved.laggingPeak;
    this.pace.state = { ...saved.pace };
    if (lean) lean.stretch = saved.stretch;
    // Another engine saved it, and left the rates of stress out of date in idle cells.
    else if (saved.stretch) equations.stress(stepper.clock, stepper.rate);
    if (saved.approach) this.approach.state = saved.approach;
  }

  private refresh(change: Change, listen: Listener): void {
    const { friction } = this.equations;
    if (!this.stepper.refresh()) throw this.stop(friction.failure?.cause ?? "", friction.failure?.position);
    if (change !== "jump") return;
    this.stepper.restart();
    this.observe("jump", listen);
  }

  private observe(after: Parameters<Listener>[0], listen: Listener): void {
    const { stepper, equations, pace } = this;
    const { actions } = equations;
    const opened = actions.observe(stepper.clock, stepper.y);
    pace.observe(this.time, this.engine.largest(equations.slipRateIn(stepper.rate)));
    const { active, eventPeak } = pace.state;
    equations.laggingPeak = active ? (1 - CATCH_UP) * equations.laggingPeak + CATCH_UP * eventPeak : 0;
    listen(after);
    if (opened < 0) return;
    const cause = actions.describeOpening(stepper.clock, stepper.y, opened);
    throw this.stop(cause, this.grid.cells[opened].position);
  }

  private stop(cause: string, position?: Place): SimulationError {
    return new SimulationError(cause, { time: this.time, position });
  }
}
