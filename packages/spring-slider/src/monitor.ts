// What linear theory expects of a slider: how it should start, and what its motion then amounts to.

import type { PointFigures, Verdict } from "@gouge/core";
import { analyzeStability, type Checkpoint, type InitialCondition, type Stability } from "@gouge/core";
import {
  balancedStart,
  type Contact,
  type CoupledPoint,
  DISTURBANCE,
  disturbedStart,
  FrictionLog,
  type FrictionLogState,
  firstVelocity,
  ifSteadyStateExists,
  isHold,
  isRamp,
  type Judged,
  judge,
  lastVelocity,
  lateVelocity,
  leaveSteady,
  type ModelStart,
  MotionLog,
  type MotionState,
  mayDisturb,
  onlyBrakes,
  type Prospect,
  type Ramp,
  rounded,
  type Stage,
  stabilityCouplings,
  startsSteady,
  staysConstant,
  stressShortfall,
  thicknessChange,
  timeScales,
  velocityAt,
} from "@gouge/core/internal";
import type { Accepted } from "./equations.js";
import type { SliderOptions } from "./options.js";

/** Of steady sliding at this rate and effective stress. Undefined where the law has none. */
function sliderStability(
  options: SliderOptions,
  slipRate: number,
  normalStress: number,
): Stability | undefined {
  const { law, stiffness, damping, mass } = options;
  const slider = { law, stiffness, damping, mass, slipRate: Math.abs(slipRate), normalStress };
  return ifSteadyStateExists(() => analyzeStability({ ...slider, ...stabilityCouplings(options) }));
}

/** The start that was asked for, or else steady sliding, disturbed if it is unstable. */
export function chooseStart(
  options: SliderOptions,
  stages: Stage[],
  { point, couplings }: CoupledPoint,
  checkpoint?: Checkpoint,
): ModelStart<InitialCondition> {
  const velocity = firstVelocity(stages);
  const initial = options.initial ?? { slipRate: velocity };
  // A ramp is itself a disturbance.
  if (velocity === undefined || isRamp(stages.find((stage) => !isHold(stage)) ?? stages[0]))
    return { initial };
  const unstable = (): boolean => sliderStability(options, velocity, point.initialStress)?.stable === false;
  if (!options.initial && mayDisturb(checkpoint)) {
    if (!unstable()) return { initial };
    const slipRate = (1 - DISTURBANCE) * velocity;
    const start = `in steady sliding at ${rounded(slipRate, 6)} m/s, ${100 * DISTURBANCE}% below the loading rate`;
    return disturbedStart({ slipRate }, "unstable", start);
  }
  const balanced =
    keepsItsLoading(options, stages, velocity) &&
    leaveSteady(couplings, 0, stages[stages.length - 1].end) &&
    startsSteady(point, initial, velocity) &&
    unstable();
  return balanced ? balancedStart(initial, "unstable") : { initial };
}

function keepsItsLoading(options: SliderOptions, stages: Stage[], velocity: number): boolean {
  const unchanged = (stage: Stage): boolean =>
    stage.normalStress === options.normalStress &&
    !isRamp(stage) &&
    Math.abs(velocityAt(stage, stage.start) / velocity - 1) < 1e-9 &&
    (typeof stage.velocity === "number" || staysConstant(stage.velocity, stage.start, stage.end));
  return stages.every(unchanged);
}

/** The last loading that was not a hold, with the effective stress under it. */
interface Driven {
  velocity: number;
  normalStress: number;
  effectiveStress: number;
}

export interface MonitorState {
  disturbed: boolean;
  motion: MotionState;
  driven: Driven;
  /** Missing in a run that went on from release 0.1, whose peak is not known. */
  friction?: FrictionLogState;
}

/** Stages whose velocities differ by less than this are one loading, as in a load-point history read from a file. */
const SAME_VELOCITY = 0.01;

/** Watches every accepted step of a slider, for its verdict and its headline figures. */
export class Monitor {
  readonly motion = new MotionLog();
  private friction?: FrictionLog = new FrictionLog();
  private driven: Driven = { velocity: 0, normalStress: 0, effectiveStress: 0 };
  private stage?: Stage;
  private stress = 0;

  constructor(
    private readonly options: SliderOptions,
    private readonly contact: Contact,
    private readonly start: ModelStart<unknown>,
    private readonly initialState: Float64Array,
  ) {}

  observe(time: number, stage: Stage, { slipRate, shearStress }: Accepted, effective: number): void {
    const velocity = velocityAt(stage, time);
    this.friction?.observe(time, shearStress / effective, slipRate);
    this.stress = shearStress;
    if (isRamp(stage)) {
      this.observeRamp(time, stage, slipRate - velocity, effective);
      return;
    }
    if (velocity === 0 && this.driven.velocity !== 0) return;
    if (stage !== this.stage && velocity !== 0) this.enter(stage, velocity, time);
    this.driven.velocity = velocity;
    this.driven.effectiveStress = effective;
    const ratio = velocity === 0 ? Math.abs(slipRate) : slipRate / velocity;
    this.motion.observe(time, Math.abs(ratio), Math.max(0, ratio), ratio);
  }

  /** `y` holds the slider's variables now. */
  verdict(run: Judged, y: Float64Array): Verdict | undefined {
    return judge(this.motion, run, () => this.prospect(y.subarray(1, 1 + this.contact.size)));
  }

  figures(y: Float64Array): PointFigures | undefined {
    const { options, contact, initialState, friction } = this;
    const state = y.subarray(1, 1 + contact.size);
    return friction && { ...friction.figures, ...thicknessChange(options.law, contact, initialState, state) };
  }

  save(): MonitorState {
    const { start, motion, driven, friction } = this;
    return { disturbed: start.disturbed ?? false, motion: motion.state, driven, friction: friction?.save() };
  }

  restore(saved: MonitorState, stage: Stage, time: number, { shearStress }: Accepted): void {
    const velocity = velocityAt(stage, time);
    this.stress = shearStress;
    this.motion.state = saved.motion;
    this.driven = saved.driven;
    if (this.motion.state.latest.time === time && (velocity !== 0 || isRamp(stage))) this.stage = stage;
    if (saved.friction) this.friction?.restore(saved.friction);
    else this.friction = undefined;
  }

  /** `lead` is the slip rate less the load point's. A ratio to a velocity that passes through 0 would mean nothing. */
  private observeRamp(time: number, ramp: Ramp, lead: number, effectiveStress: number): void {
    const { motion } = this;
    const rate = lateVelocity(ramp);
    if (motion.state.from !== ramp.start || motion.state.rate === 0) {
      if (motion.state.rate !== 0 && onlyBrakes(ramp, motion.state.from)) return;
      motion.load(rate, ramp.start);
    }
    this.driven = { velocity: lastVelocity(ramp), normalStress: ramp.normalStress, effectiveStress };
    this.stage = ramp;
    const ratio = 1 + lead / rate;
    motion.observe(time, Math.abs(ratio), Math.max(0, ratio), ratio);
  }

  private enter(stage: Stage, velocity: number, time: number): void {
    const { driven, motion } = this;
    const goesOn =
      motion.state.latest.time === time &&
      !(this.stage && isRamp(this.stage)) &&
      stage.normalStress === driven.normalStress &&
      Math.abs(velocity / (Math.sign(driven.velocity) * motion.state.rate) - 1) < SAME_VELOCITY;
    if (!goesOn) motion.load(velocity, time);
    driven.normalStress = stage.normalStress;
    this.stage = stage;
  }

  private prospect(state: Float64Array): Prospect {
    const { options, contact, stress } = this;
    const { velocity, effectiveStress: normalStress } = this.driven;
    const { stiffness } = options;
    const slipRate = Math.abs(velocity);
    const found = sliderStability(options, slipRate, normalStress);
    const shortfall = stressShortfall(contact, state, { slipRate: velocity, normalStress, stress });
    return {
      steadiness: !found ? "unknown" : found.stable ? "stable" : "unstable",
      exact: true,
      balanced: this.start.balanced ?? false,
      loadingTime: shortfall / (stiffness * slipRate),
      ...timeScales(found, { slipRate, normalStress, stiffness }),
    };
  }
}
