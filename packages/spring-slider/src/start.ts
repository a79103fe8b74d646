import { analyzeStability, type Checkpoint, type InitialCondition, type Stability } from "@gouge/core";
import {
  balancedStart,
  type CoupledPoint,
  DISTURBANCE,
  disturbedStart,
  firstVelocity,
  ifSteadyStateExists,
  isHold,
  isRamp,
  leaveSteady,
  type ModelStart,
  mayDisturb,
  rounded,
  type Stage,
  stabilityCouplings,
  startsSteady,
  staysConstant,
  velocityAt,
} from "@gouge/core/internal";
import type { SliderOptions } from "./options.js";

/** Of steady sliding at this rate and effective stress. Undefined where the law has none. */
export function sliderStability(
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
