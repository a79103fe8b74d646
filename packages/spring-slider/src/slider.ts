import {
  type Checkpoint,
  effectiveStress,
  InputError,
  type Measures,
  type Peaks,
  type PointColumn,
  type PointFigures,
  type Result,
  type ResumableSimulation,
  SimulationError,
  type SlipEvent,
  type SolverStatistics,
  type Surge,
  type Table,
  type Verdict,
  type Verification,
  type VerifyOptions,
} from "@gouge/core";
import {
  ambientLaws,
  CoupledPoint,
  checkStepsNeeded,
  contactOf,
  couplingsOf,
  eventLimit,
  foresee,
  type Instant,
  initialPressure,
  irregularWarnings,
  isConstant,
  lonePoint,
  makeCheckpoint,
  nonNegative,
  openCheckpoint,
  PointRun,
  PointWriter,
  positive,
  Recorder,
  resolveLoading,
  rockImpedanceOf,
  rounded,
  runToEnd,
  solverSettings,
  stabilityCouplings,
  startFrom,
  tighterSteps,
  unclampingOf,
  type Verifiable,
  velocityAt,
  verifyModel,
} from "@gouge/core/internal";
import { Catalogue } from "./catalogue.js";
import { migrated, type Saved } from "./checkpoint.js";
import { type Block, SliderEquations } from "./equations.js";
import { chooseStart, Monitor } from "./monitor.js";
import { SLIDER_TOLERANCE, type SliderOptions, sliderWarnings } from "./options.js";

export interface SliderOutput {
  /** Also `state2`, … for several state variables, `thickness` where the law has one, and the columns of its couplings, such as `porePressure`, `effectiveStress` and `temperature`. */
  series: Table<PointColumn | "loadPoint">;
  /** Once the run has ended: one row, from which another run can start. */
  finalState?: Table<PointColumn | "loadPoint">;
}

export type SliderResult = Result<SliderOutput, SlipEvent>;
export type SliderSimulation = ResumableSimulation<SliderOutput, SlipEvent>;

/** A slider that is stepped by the caller: from the start, or from a checkpoint made with the same options. */
export function createSlider(options: SliderOptions, checkpoint?: Checkpoint): SliderSimulation {
  return new Slider({ ...options, law: ambientLaws(options)(options.law, 0) }, checkpoint);
}

/** Runs a spring-slider to the end of its loading. */
export function simulateSlider(options: SliderOptions): SliderResult {
  return runToEnd(createSlider(options));
}

/** Runs a slider as it is given and with tighter steps, and says whether its results have converged. */
export function verifySlider(options: SliderOptions, verifyOptions?: VerifyOptions): Verification {
  const model: Verifiable<SliderOptions> = {
    create: createSlider,
    refinements: [tighterSteps(SLIDER_TOLERANCE)],
    stiffened: (given, factor) => ({ ...given, stiffness: factor * given.stiffness }),
  };
  return verifyModel(model, options, verifyOptions);
}

/** No rock slips this fast, m/s. */
const RUNAWAY = 1e3;
const NEEDS_DAMPING =
  "With neither damping nor mass nothing limits the slip rate of an unstable slider. Set damping (shear modulus over twice the shear wave speed, about 5e6 Pa·s/m in rock) or mass, or stiffen the spring.";

class Slider implements SliderSimulation {
  readonly duration: number;
  readonly warnings: string[];
  private readonly block: Block;
  private readonly point: CoupledPoint;
  private readonly equations: SliderEquations;
  private readonly run: PointRun;
  private readonly catalogue: Catalogue;
  private readonly monitor: Monitor;
  private readonly writer: PointWriter;
  private readonly recorder: Recorder<PointColumn | "loadPoint">;
  private readonly initialLoad: number;
  private readonly finalState: Slider["recorder"];
  private readonly mostEvents: number;

  constructor(options: SliderOptions, checkpoint?: Checkpoint) {
    const { law, output } = options;
    const stages = resolveLoading(options.loading, options.normalStress);
    const mass = nonNegative("mass", options.mass ?? 0);
    const damping = nonNegative("damping", options.damping ?? 0);
    this.block = { stiffness: positive("stiffness", options.stiffness), damping, mass };
    const settings = solverSettings(options.solver, SLIDER_TOLERANCE);
    if (mass > 0) {
      if (settings.method === "explicit")
        throw new InputError(
          "A slider with mass is stiff between events, so solver.method cannot be explicit.",
        );
      settings.method = "implicit";
    }

    const normalStress = effectiveStress(options.normalStress, initialPressure(options, 0));
    const contact = contactOf(law, normalStress, options.initial?.state);
    const lone = lonePoint(law, contact, options.normalStress, normalStress);
    const couplings = couplingsOf(options, [lone]);
    const last = stages[stages.length - 1];
    this.duration = last.end;
    checkStepsNeeded(couplings, last.end, settings.maxSteps);
    const point = new CoupledPoint(lone, couplings, {
      before: ["load"],
      after: mass > 0 ? ["slipRate"] : [],
      warn: (text) => this.warnings.push(text),
    });
    this.point = point;
    const start = chooseStart(options, stages, point, checkpoint);
    const { y, response } = startFrom(law, contact, start.initial, normalStress);
    const { cause } = foresee(contact, {
      law,
      ...this.block,
      normalStress,
      ...stabilityCouplings(options),
      slipRate: Math.abs(velocityAt(last, last.end)),
      rockImpedance: rockImpedanceOf(damping),
      unclamping: unclampingOf(couplings, lone, 0, last.end),
    });
    this.warnings = [
      ...sliderWarnings(options),
      ...(start.warning ? [start.warning] : []),
      ...(cause ? [`An event may stop the run: ${cause}`] : []),
    ];
    this.monitor = new Monitor(options, contact, start, y);
    this.initialLoad = response.shearStress + damping * response.slipRate;

    const equations = new SliderEquations(point, this.block, settings, stages[0]);
    this.equations = equations;
    this.catalogue = new Catalogue(output?.eventThreshold, damping, point);
    this.mostEvents = eventLimit(options.stopAfterEvents);
    this.writer = new PointWriter(lone, point);
    this.recorder = new Recorder([...this.writer.columns, "loadPoint"], output?.times?.length);
    this.finalState = new Recorder(this.recorder.names, 1);
    this.run = new PointRun(
      {
        system: equations,
        stages,
        actions: point.actions,
        remember: () => {
          const accepted = { ...equations.accepted };
          return () => Object.assign(equations.accepted, accepted);
        },
        enter: (stage) => {
          equations.stage = stages[stage];
          point.actions.apply([stages[stage].normalStress]);
        },
        record: (at, variables, accepted) => this.record(at, variables, accepted),
        observe: (at, variables) => this.observe(at, variables),
        failure: () =>
          damping + mass === 0
            ? `${equations.failure || "the slip rate runs away."} ${NEEDS_DAMPING}`
            : equations.failure,
      },
      settings,
      output?.times,
    );

    if (checkpoint) {
      const stored = openCheckpoint<Saved>(checkpoint, "spring-slider", equations.size);
      this.run.restore(stored);
      const saved = migrated(stored, equations.stage, this.time);
      Object.assign(equations.accepted, saved.accepted);
      this.catalogue.restore(saved.catalogue);
      this.monitor.restore(saved.monitor, equations.stage, this.time, saved.accepted);
    } else {
      equations.accepted.branch = response.branch;
      const first = new Float64Array(equations.size);
      first.set([this.initialLoad, ...y]);
      if (mass > 0) first[point.variables.row("slipRate")] = response.slipRate;
      this.run.start(first);
    }
  }

  get time(): number {
    return this.run.time;
  }

  get done(): boolean {
    return this.run.done || this.catalogue.ended >= this.mostEvents;
  }

  get nearEnd(): boolean {
    return this.run.nearEnd;
  }

  get peakSlipRate(): number {
    return this.catalogue.peakSlipRate;
  }

  get statistics(): SolverStatistics {
    return this.run.statistics;
  }

  get events(): readonly SlipEvent[] {
    return this.catalogue.events;
  }

  get verdict(): Verdict | undefined {
    return this.monitor.verdict(this, this.run.stepper.y);
  }

  get figures(): PointFigures | undefined {
    return this.monitor.figures(this.run.stepper.y);
  }

  get surges(): readonly Surge[] {
    return this.monitor.motion.surges;
  }

  get measures(): Measures | undefined {
    return this.point.actions.measures;
  }

  get peaks(): Peaks | undefined {
    return this.point.actions.peaks;
  }

  step(): void {
    if (this.done) return;
    const { equations, block } = this;
    this.run.step();
    if (this.done) this.record(this.run.stepper.clock, this.run.stepper.y, true, this.finalState);
    const steadilyLoaded = equations.stage.start === 0 && isConstant(equations.stage);
    if (this.done && steadilyLoaded) this.warnings.push(...irregularWarnings(this, this.point.couplings));
    const { time } = this;
    const speed = Math.abs(equations.accepted.slipRate);
    if (speed > RUNAWAY && block.damping + block.mass === 0) {
      throw new SimulationError(`the slip rate runs away, past ${rounded(RUNAWAY)} m/s. ${NEEDS_DAMPING}`, {
        time,
      });
    }
  }

  take(): SliderOutput {
    return { series: this.recorder.take(), finalState: this.finalState.take() };
  }

  save(): Checkpoint {
    const saved: Saved = {
      ...this.run.save(),
      accepted: this.equations.accepted,
      catalogue: this.catalogue.save(),
      monitor: this.monitor.save(),
    };
    return makeCheckpoint("spring-slider", saved);
  }

  private observe(at: Instant, y: Float64Array): void {
    const { accepted, stage } = this.equations;
    const { actions } = this.point;
    const { time } = at;
    if (actions.observe(at, y) >= 0) throw new SimulationError(actions.describeOpening(at, y, 0), { time });
    this.catalogue.observe(time, y, accepted, velocityAt(stage, time));
    this.monitor.observe(time, stage, accepted, actions.effectiveStress[0]);
  }

  private record(at: Instant, y: Float64Array, accepted: boolean, recorder = this.recorder): void {
    const { equations } = this;
    const { actions } = this.point;
    const sliding = accepted ? equations.accepted : equations.inside(at, y);
    actions.surround(at, y, true);
    const next = this.writer.write(recorder.row, at.time, y, actions.around, sliding);
    const stretched = y[0] - this.initialLoad - actions.addedLoad(at, 0);
    recorder.row[next] = y[equations.coupled] + stretched / this.block.stiffness;
    recorder.record();
  }
}
