import { asDecimal } from "@gouge/compiler";
import { finite, increasing, positive } from "../checks.js";
import { InputError } from "../errors.js";

/** One stretch of loading. Give its length as `duration` or as `slip`. */
export interface LoadingStage {
  /** Of the load point, m/s; 0 is a hold. A function is given the time since the start of the run. */
  velocity: number | ((time: number) => number);
  /** s */
  duration?: number;
  /** Distance that the load point travels, m. */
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
    return { start, end, velocity: stage.velocity, normalStress };
  });
}

function stageDuration({ velocity, duration, slip }: LoadingStage, name: string): number {
  if (typeof velocity !== "function") finite(`${name}.velocity`, velocity);
  if ((duration === undefined) === (slip === undefined))
    throw new InputError(`${name} needs exactly one of duration and slip.`);
  if (slip === undefined) return positive(`${name}.duration`, duration);
  if (typeof velocity === "function" || velocity === 0) {
    throw new InputError(
      `${name} needs a duration: slip gives one only at a constant velocity other than 0.`,
    );
  }
  return positive(`${name}.slip`, Math.abs(slip)) / Math.abs(velocity);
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
  }));
}

export function velocityAt(stage: Stage, time: number): number {
  return typeof stage.velocity === "number" ? stage.velocity : stage.velocity(time);
}

/** The first velocity that is not a hold: where a run with no initial condition slides steadily. */
export function firstVelocity(stages: readonly Stage[]): number | undefined {
  return stages.map((stage) => velocityAt(stage, stage.start)).find((velocity) => velocity !== 0);
}
