import { analyzeStability, type InitialCondition, type Stability } from "@gouge/core";
import {
  balancedWarning,
  type Contact,
  type Coupling,
  DISTURBANCE,
  disturbedWarning,
  firstVelocity,
  ifSteadyStateExists,
  isHold,
  isRamp,
  leaveSteady,
  rounded,
  type Stage,
  stabilityCouplings,
  startsSteady,
  staysConstant,
  velocityAt,
} from "@gouge/core/internal";
import type { SliderOptions } from "./options.js";

export interface SliderStart {
  initial: InitialCondition;
  disturbed: boolean;
  /** On an unstable equilibrium, which nothing in the loading upsets. */
  balanced: boolean;
  warnings: string[];
}

/** Of steady sliding at this rate and effective stress. Undefined where the law has none. */
export function sliderStability(
  options: SliderOptions,
  slipRate: number,
  normalStress: number,
): Stability | undefined {
  const { law, stiffness, damping, mass } = options;
  return ifSteadyStateExists(() =>
    analyzeStability({
      law,
      stiffness,
      damping,
      mass,
      ...stabilityCouplings(options),
      slipRate: Math.abs(slipRate),
      normalStress,
    }),
  );
}

/** The start that was asked for, or else steady sliding, disturbed if it is unstable. `normalStress` is effective. */
export function chooseStart(
  options: SliderOptions,
  {
    stages,
    contact,
    normalStress,
    couplings,
  }: { stages: Stage[]; contact: Contact; normalStress: number; couplings: Coupling[] },
  mayDisturb: boolean,
): SliderStart {
  const velocity = firstVelocity(stages);
  const initial = options.initial ?? { slipRate: velocity };
  const plain = { initial, disturbed: false, balanced: false, warnings: [] };
  // A ramp is itself a disturbance.
  if (velocity === undefined || isRamp(stages.find((stage) => !isHold(stage)) ?? stages[0])) return plain;
  const unstable = (): boolean => sliderStability(options, velocity, normalStress)?.stable === false;
  if (!options.initial && mayDisturb) {
    if (!unstable()) return plain;
    const slipRate = (1 - DISTURBANCE) * velocity;
    const start = `in steady sliding at ${rounded(slipRate, 6)} m/s, ${100 * DISTURBANCE}% below the loading rate`;
    return {
      ...plain,
      initial: { slipRate },
      disturbed: true,
      warnings: [disturbedWarning("unstable", start)],
    };
  }
  const balanced =
    keepsItsLoading(options, stages, velocity) &&
    leaveSteady(couplings, 0, stages[stages.length - 1].end) &&
    startsSteady({ law: options.law, contact, normalStress }, initial, velocity) &&
    unstable();
  return balanced ? { ...plain, balanced, warnings: [balancedWarning("unstable")] } : plain;
}

function keepsItsLoading(options: SliderOptions, stages: Stage[], velocity: number): boolean {
  const unchanged = (stage: Stage): boolean =>
    stage.normalStress === options.normalStress &&
    !isRamp(stage) &&
    Math.abs(velocityAt(stage, stage.start) / velocity - 1) < 1e-9 &&
    (typeof stage.velocity === "number" || staysConstant(stage.velocity, stage.start, stage.end));
  return stages.every(unchanged);
}
