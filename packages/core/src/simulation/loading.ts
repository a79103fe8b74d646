import { asDecimal } from "@gouge/compiler";
import { finite, increasing, positive } from "../checks.js";
import { InputError } from "../errors.js";
import { type Names, OPTION_NAMES } from "../unknown-options.js";

/** One stretch of loading. Give its length as `duration` or as `slip`. */
export interface LoadingStage {
  /** Of the load point, m/s; 0 is a hold. A function is given the time since the start of the run. */
  velocity: number | ((time: number) => number);
  /** Makes the stage a ramp: the velocity goes linearly in time from `velocity` to this, m/s. */
  finalVelocity?: number;
  /** s */
  duration?: number;
  /** Distance that the load point travels, there and back if a ramp reverses it, m. */
  slip?: number;
  /** Steps the normal stress to this at the start of the stage, Pa. It then stays. */
  normalStress?: number;
}

/** A load-point history: straight lines between these points. The first is the start of the run. */
export interface LoadPointHistory {
  time: ArrayLike<number>;
  displacement: ArrayLike<number>;
}

export type Loading = readonly LoadingStage[] | LoadPointHistory;

export interface Stage {
  start: number;
  end: number;
  velocity: LoadingStage["velocity"];
  normalStress: number;
  /** Only a ramp has these. */
  finalVelocity?: number;
  longestStep?: number;
  /** Whether it lies between two rows of a load-point history. */
  sampled?: boolean;
}

export function resolveLoading(loading: Loading, initialNormalStress: number): Stage[] {
  if (typeof initialNormalStress === "function")
    throw new InputError(
      "normalStress must be a number, but is a function. To change it in time, give a loading stage its own normalStress, or give a slider a porePressure.",
    );
  let normalStress = positive("normalStress", initialNormalStress);
  if (loading && "time" in loading) return historyStages(loading, normalStress);
  if (!loading?.length) throw new InputError("loading needs at least one stage.");
  let end = 0;
  return loading.map((stage, i) => {
    const name = `loading[${i + 1}]`;
    const start = end;
    // Rounded, so that a row asked for at the end of a stage is not given to the next by the last bit of slip/velocity.
    end = Math.max(start, asDecimal(start + stageDuration(stage, name)));
    if (end === start)
      throw new InputError(`${name} is too short to tell apart from the ${start} s before it.`);
    if (stage.normalStress !== undefined) normalStress = positive(`${name}.normalStress`, stage.normalStress);
    const { velocity, finalVelocity = velocity } = stage;
    const ramp = typeof finalVelocity === "number" && finalVelocity !== velocity;
    return {
      start,
      end,
      velocity,
      normalStress,
      ...(ramp && { finalVelocity, longestStep: (end - start) / STEPS_IN_RAMP }),
    };
  });
}

function stageDuration({ velocity, finalVelocity, duration, slip }: LoadingStage, name: string): number {
  if (typeof velocity !== "function") finite(`${name}.velocity`, velocity);
  if (finalVelocity !== undefined) {
    finite(`${name}.finalVelocity`, finalVelocity);
    if (typeof velocity === "function")
      throw new InputError(
        `${name} has a finalVelocity, so its velocity must be a number: where the ramp starts.`,
      );
  }
  if ((duration === undefined) === (slip === undefined))
    throw new InputError(`${name} needs exactly one of duration and slip.`);
  if (slip === undefined) return positive(`${name}.duration`, duration);
  const speed = typeof velocity === "function" ? 0 : meanSpeed(velocity, finalVelocity ?? velocity);
  if (speed === 0)
    throw new InputError(
      `${name} needs a duration: slip gives one only at a constant velocity other than 0, or on a ramp.`,
    );
  return positive(`${name}.slip`, Math.abs(slip)) / speed;
}

function historyStages({ time, displacement }: LoadPointHistory, normalStress: number): Stage[] {
  if (time.length < 2 || time.length !== displacement.length) {
    throw new InputError("A load-point history needs at least two times, and one displacement for each.");
  }
  increasing("The load point's time", time);
  return Array.from({ length: time.length - 1 }, (_, i) => ({
    start: time[i] - time[0],
    end: time[i + 1] - time[0],
    velocity:
      finite("The load point's displacement", displacement[i + 1] - displacement[i]) /
      (time[i + 1] - time[i]),
    normalStress,
    sampled: true,
  }));
}

export function velocityAt(stage: Stage, time: number): number {
  if (isRamp(stage)) return rampVelocity(stage, time);
  return typeof stage.velocity === "number" ? stage.velocity : stage.velocity(time);
}

export const isConstant = (stage: Stage): boolean => typeof stage.velocity === "number" && !isRamp(stage);

export const isHold = (stage: Stage): boolean => stage.velocity === 0 && !isRamp(stage);

/** The velocity that a stage leaves a model under. For a ramp to rest, that is the one it brakes from. */
export function lastVelocity(stage: Stage): number {
  return isRamp(stage) ? stage.finalVelocity || stage.velocity : velocityAt(stage, stage.end);
}

/** The first velocity that is not a hold: where a run with no initial condition slides steadily. */
export function firstVelocity(stages: readonly Stage[]): number | undefined {
  return stages
    .map((stage) => (isRamp(stage) ? velocityBefore(stage) : velocityAt(stage, stage.start)))
    .find((velocity) => velocity !== 0);
}

/** A record serves as a load-point history, so the other columns of one are no mistake. */
export function loadingNames(loading: Loading): true | Names {
  return Array.isArray(loading) ? OPTION_NAMES.LoadingStage : true;
}

/** A stage whose velocity changes linearly in time. */
export type Ramp = Stage & { velocity: number; finalVelocity: number };

export const isRamp = (stage: Stage): stage is Ramp => stage.finalVelocity !== undefined;

/** So that a ramp is drawn well, and a stuck layer cannot step over a load that rises and falls again. */
const STEPS_IN_RAMP = 100;

/** The usual run-in of an experiment, m/s. */
const RUN_IN = 1e-6;

/** Exact at both ends, so that a ramp to rest never overshoots into reverse. */
function rampVelocity({ start, end, velocity, finalVelocity }: Ramp, time: number): number {
  const share = Math.min(1, Math.max(0, (time - start) / (end - start)));
  return (1 - share) * velocity + share * finalVelocity;
}

/** The mean of |V| between two velocities. Through zero, the way out and the way back both count. */
export function meanSpeed(from: number, to: number): number {
  const sum = Math.abs(from) + Math.abs(to);
  return from * to < 0 ? (from * from + to * to) / (2 * sum) : sum / 2;
}

/** Rest has no steady state, so a ramp from rest follows a slow run-in. */
export function velocityBefore({ velocity, finalVelocity }: Ramp): number {
  return velocity || Math.sign(finalVelocity) * Math.min(RUN_IN, Math.abs(finalVelocity));
}

/** The fastest velocity of the later half, which a verdict judges. It is never 0. */
export function lateVelocity({ velocity, finalVelocity }: Ramp): number {
  const middle = (velocity + finalVelocity) / 2;
  return Math.abs(middle) > Math.abs(finalVelocity) ? middle : finalVelocity;
}

/** Whether it only brakes after a longer loading, which began at `since`. A verdict then passes over it, as over a hold. */
export function onlyBrakes({ start, end, finalVelocity }: Ramp, since: number): boolean {
  return finalVelocity === 0 && end - start <= start - since;
}
