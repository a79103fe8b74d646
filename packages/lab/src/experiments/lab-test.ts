import {
  type GougeParameters,
  InputError,
  type Measures,
  type Peaks,
  type PointFigures,
  type Simulation,
  SimulationError,
  type SolverOptions,
  type SolverStatistics,
  type Table,
  theory,
} from "@gouge/core";
import {
  checkTimes,
  instantAt,
  type PointModel,
  PointRun,
  positive,
  type Recorder,
  solverSettings,
} from "@gouge/core/internal";

export interface LabSolverOptions extends Omit<SolverOptions, "method"> {
  /** `backward-euler` takes fixed steps, as the paper's appendix does. The others are adaptive, with a tolerance of 1e-7. */
  method?: SolverOptions["method"] | "backward-euler";
  /** For `backward-euler`, s. Default: a thousandth of each stage. */
  timeStep?: number;
}

export interface LabModel extends PointModel {
  /** Moves y to `time` in one step of the paper's update. Without it, backward Euler solves the system's equations. */
  update?(time: number, step: number, y: Float64Array): void;
  /** Of the states observed so far. */
  figures(): PointFigures;
}

export const LAB_TOLERANCE = 1e-7;

/** θp after one step of the paper's update. */
export function paperStep(
  gouge: GougeParameters,
  state: number,
  timeStep: number,
  controls: theory.Control[],
): number {
  const thickness = theory.layerThickness(gouge.thickness, state);
  return theory.backwardEulerStep(gouge, { state, thickness, timeStep, controls }).state;
}

/** A laboratory test: a point model, stepped adaptively or by backward Euler. */
export class LabTest<Column extends string> implements Simulation<{ series: Table<Column> }> {
  readonly duration: number;
  readonly events = [];
  readonly warnings: string[] = [];
  peakSlipRate = 0;
  private readonly driver: PointRun | FixedSteps;

  constructor(
    private readonly model: LabModel,
    private readonly recorder: Recorder<Column>,
    { method, timeStep, ...solver }: LabSolverOptions,
    times: ArrayLike<number> | undefined,
  ) {
    this.duration = model.stages[model.stages.length - 1].end;
    if (method === "backward-euler") {
      this.driver = new FixedSteps(model, timeStep, times, solverSettings(solver, LAB_TOLERANCE).maxSteps);
    } else if (timeStep === undefined) {
      this.driver = new PointRun(model, solverSettings({ ...solver, method }, LAB_TOLERANCE), times);
    } else {
      throw new InputError(
        'solver.timeStep needs solver.method = "backward-euler". To bound adaptive steps, use maxStep.',
      );
    }
  }

  get time(): number {
    return this.driver.time;
  }

  get done(): boolean {
    return this.driver.done;
  }

  get statistics(): SolverStatistics {
    return this.driver.statistics;
  }

  get figures(): PointFigures {
    return this.model.figures();
  }

  get measures(): Measures | undefined {
    return this.model.actions?.measures;
  }

  get peaks(): Peaks | undefined {
    return this.model.actions?.peaks;
  }

  start(y: ArrayLike<number>): this {
    this.driver.start(y);
    return this;
  }

  step(): void {
    this.driver.step();
  }

  take(): { series: Table<Column> } {
    return { series: this.recorder.take() };
  }
}

/** A step shorter than this share of the usual one is not taken. */
const SLIVER = 1e-6;

class FixedSteps {
  time = 0;
  private steps = 0;
  private sideWork = 0;
  private stage = 0;
  private nextTime = 0;
  private readonly y: Float64Array;

  constructor(
    private readonly model: LabModel,
    private readonly timeStep: number | undefined,
    private readonly times: ArrayLike<number> | undefined,
    maxSteps: number,
  ) {
    const { end } = model.stages[model.stages.length - 1];
    checkTimes(times, end);
    if (timeStep !== undefined && end / positive("solver.timeStep", timeStep) > maxSteps) {
      throw new InputError(
        `solver.timeStep would take more than the limit of ${maxSteps} steps. Lengthen it, or raise solver.maxSteps.`,
      );
    }
    this.y = new Float64Array(model.system.size);
  }

  get done(): boolean {
    return this.time >= this.model.stages[this.model.stages.length - 1].end;
  }

  get statistics(): SolverStatistics {
    return {
      steps: this.steps,
      implicitSteps: this.steps,
      rejectedSteps: 0,
      evaluations: this.model.system.work - this.sideWork,
    };
  }

  start(y: ArrayLike<number>): void {
    this.y.set(y);
    this.enter(0);
    this.record();
  }

  step(): void {
    const { model, y } = this;
    if (this.done) return;
    if (this.time >= model.stages[this.stage].end) {
      this.readyCouplings();
      this.enter(this.stage + 1);
    }
    this.readyCouplings();
    const { start, end } = model.stages[this.stage];
    const length = this.timeStep ?? (end - start) / 1000;
    const time = this.time + (1 + SLIVER) * length >= end ? end : this.time + length;
    const before = y.slice();
    this.advance(y, time);
    this.recordInside(before, time);
    this.time = time;
    this.steps++;
    this.record();
    model.observe?.(instantAt(time), y);
  }

  private readyCouplings(): void {
    const { actions, system } = this.model;
    if (!actions?.evolving) return;
    const [now, rates] = [instantAt(this.time), new Float64Array(system.size)];
    system.rates(now, this.y, rates);
    actions.begin(now, this.y, rates, () => system.rates(now, this.y, rates));
  }

  /** Moves y from the present time, in one step. */
  private advance(y: Float64Array, time: number): void {
    try {
      if (this.model.update) this.model.update(time, time - this.time, y);
      else this.solve(y, time);
    } catch (error) {
      throw error instanceof SimulationError
        ? new SimulationError(error.message, { time: this.time })
        : error;
    }
  }

  private solve(y: Float64Array, time: number): void {
    const { system } = this.model;
    system.weigh(y, new Float64Array(system.size));
    if (system.solveStage(instantAt(time), y.slice(), time - this.time, y, new Float64Array(system.size)))
      return;
    throw new SimulationError(
      this.model.failure() || "a backward-Euler step did not converge. Shorten solver.timeStep.",
    );
  }

  /** A row inside a step is a shorter step from the same start, which the run does not keep. */
  private recordInside(before: Float64Array, end: number): void {
    const { times, model } = this;
    const workBefore = model.system.work;
    while (times && times[this.nextTime] < end) {
      const [time, y] = [times[this.nextTime++], before.slice()];
      if (time - this.time > SLIVER * (end - this.time)) this.advance(y, time);
      model.record(instantAt(time), y, true);
    }
    this.sideWork += model.system.work - workBefore;
  }

  private enter(stage: number): void {
    this.stage = stage;
    this.model.enter(stage, this.y);
    this.model.observe?.(instantAt(this.time), this.y);
  }

  private record(): void {
    const { times, model } = this;
    if (!times) model.record(instantAt(this.time), this.y, true);
    while (times && this.nextTime < times.length && (times[this.nextTime] <= this.time || this.done)) {
      model.record(instantAt(times[this.nextTime++]), this.y, true);
    }
  }
}
