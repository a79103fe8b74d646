import { RAMP, type RecordStage, STRESS_CHANGE } from "./stages.js";

/** From one stage of sliding to the next. */
export interface Transition {
  before: RecordStage;
  after: RecordStage;
  /** When a sudden change would have given the same travel, s. Where the ram takes time, it lies between the stages. */
  time: number;
}

export interface Hold extends Transition {
  hold: RecordStage;
  /** When sliding starts again, s. */
  end: number;
}

/** What was done to a sample, from its load point and normal stress alone. */
export interface Protocol {
  stages: RecordStage[];
  steps: Transition[];
  holds: Hold[];
  /** At one velocity, which may be zero. */
  stressSteps: Transition[];
}

/** A step or hold is at one normal stress if that changes by less than this share. */
export const SAME_STRESS = 0.03;
/** The least step, as the logarithm of its ratio of velocities. */
export const LEAST_LOG_STEP = 0.2;
/** A change of speed that takes more than this share of the stage after it is no step. */
const LONGEST_RAMP = 0.5;

export function protocolOf(stages: RecordStage[]): Protocol {
  const used = stages.flatMap((stage, k) => (stage.setAside ? [] : [k]));
  const links = used.slice(1).map((k, j) => {
    const [before, after] = [stages[used[j]], stages[k]];
    const between = stages.slice(used[j] + 1, k);
    const unbroken = ![...between, after].some(({ afterJump }) => afterJump);
    const only = (reason: string): boolean => between.every(({ setAside }) => setAside === reason);
    const gap = after.start - before.end;
    const travel = between.reduce((sum, { velocity, start, end }) => sum + velocity * (end - start), 0);
    const share = gap > 0 ? (travel / gap - after.velocity) / (before.velocity - after.velocity) : 0;
    const sameRate =
      before.velocity === after.velocity ||
      Math.abs(Math.log(after.velocity / before.velocity)) < LEAST_LOG_STEP;
    const inSpeed =
      unbroken &&
      !sameRate &&
      only(RAMP) &&
      (after.velocity === 0 || gap < LONGEST_RAMP * (after.end - after.start)) &&
      Math.abs(after.normalStress / before.normalStress - 1) < SAME_STRESS;
    const inStress = unbroken && sameRate && between.length > 0 && only(STRESS_CHANGE);
    const time = before.end + (inSpeed ? gap * Math.min(1, Math.max(0, share)) : 0);
    return { transition: { before, after, time }, inSpeed, inStress };
  });
  const inSpeed = links.map((link) => (link.inSpeed ? link.transition : undefined));
  return {
    stages,
    steps: inSpeed.filter(
      (link) => link && link.before.velocity > 0 && link.after.velocity > 0,
    ) as Transition[],
    holds: inSpeed.flatMap((stop, k) => {
      const start = inSpeed[k + 1];
      return stop?.after.velocity === 0 && start
        ? [{ ...stop, hold: stop.after, after: start.after, end: start.time }]
        : [];
    }),
    stressSteps: links
      .filter(({ inStress, transition: { before, after } }) => inStress && stressDiffers(before, after))
      .map(({ transition }) => transition),
  };
}

/** A spike, or one cycle of an oscillation, comes back to where it began. */
function stressDiffers(before: RecordStage, after: RecordStage): boolean {
  return Math.abs(after.normalStress / before.normalStress - 1) > 0.005;
}
