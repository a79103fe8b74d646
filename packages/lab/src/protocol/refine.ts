// From the stages of straight pieces to those of the experiment.
import { Line, median } from "../statistics/line.js";
import { briefHolds } from "./brief-holds.js";
import { rowAt } from "./rows.js";
import { RAMP, type RecordStage } from "./stage.js";

/** A stopped ram wanders by less than this at a time, m, at less than this share of its last velocity. */
const DRIFT = { travel: 5e-6, share: 0.01 };

export function refined(
  stages: RecordStage[],
  time: Float64Array,
  displacement: Float64Array,
): RecordStage[] {
  return withoutFinalDrift(withWholeRamps(withBriefHolds(stages, time, displacement))).reduce<RecordStage[]>(
    (merged, stage) => {
      const last = merged[merged.length - 1];
      if (last?.setAside && last.setAside === stage.setAside) {
        const share = (stage.end - stage.start) / (stage.end - last.start);
        last.velocity += share * (stage.velocity - last.velocity);
        last.end = stage.end;
      } else merged.push(stage);
      return merged;
    },
    [],
  );
}

/** A hold that is too brief for a piece lies inside a stage, or makes a jump between two of one velocity. */
function withBriefHolds(
  stages: RecordStage[],
  time: Float64Array,
  displacement: Float64Array,
): RecordStage[] {
  const slides = (stage: RecordStage): boolean => !stage.setAside && stage.velocity > 0;
  const runs: RecordStage[][] = [];
  for (const [k, stage] of stages.entries()) {
    const last = stages[k - 1];
    if (last && slides(last) && slides(stage) && Math.abs(stage.velocity / last.velocity - 1) < 0.1)
      runs[runs.length - 1].push(stage);
    else runs.push([stage]);
  }
  const split = runs.flatMap((run) => {
    const holds = slides(run[0]) ? briefHolds(time, displacement, run[0].start, run[run.length - 1].end) : [];
    if (holds.length === 0) return run;
    // A break near a hold was that hold's.
    const near = (at: number): boolean =>
      holds.some(([start, end]) => Math.abs(2 * at - start - end) < 4 * (end - start));
    const kept = run.filter(({ start }, k) => k === 0 || !near(start));
    const starts = [...kept.map(({ start }) => start), ...holds.flat()].sort((a, b) => a - b);
    return starts.map((start, k) => {
      const end = starts[k + 1] ?? run[run.length - 1].end;
      const own = kept.find((stage) => stage.start === start);
      const held = holds.some((hold) => hold[0] === start);
      const { normalStress, easesAt } = run.findLast((stage) => stage.start < end) as RecordStage;
      return {
        start,
        end,
        velocity: held ? 0 : Line.through(time, displacement, rowAt(time, start), rowAt(time, end)).slope,
        easesAt: k === starts.length - 1 ? easesAt : undefined,
        normalStress,
        startError: own?.startError ?? 0,
        afterJump: own?.afterJump ?? false,
      };
    });
  });
  // A brief hold had tilted its stage's line, and so moved the ends of any longer hold beside it.
  for (const [k, hold] of split.entries()) {
    if (hold.velocity !== 0 || !stages.includes(hold)) continue;
    const level = median(displacement.subarray(rowAt(time, hold.start), rowAt(time, hold.end)));
    for (const [stage, edge, other] of [
      [split[k - 1], "start", "end"],
      [split[k + 1], "end", "start"],
    ] as const) {
      if (!stage || stages.includes(stage)) continue;
      const { meanX, meanY, slope } = Line.through(
        time,
        displacement,
        rowAt(time, stage.start),
        rowAt(time, stage.end),
      );
      const meeting = meanX + (level - meanY) / slope;
      if (Math.abs(meeting - hold[edge]) < (hold.end - hold.start) / 4) hold[edge] = stage[other] = meeting;
    }
  }
  return split;
}

/** A ramp starts and ends too gently to be told from its neighbours, so it takes a little of each. */
function withWholeRamps(stages: RecordStage[]): RecordStage[] {
  const nearRamp = (k: number, stage: RecordStage): number =>
    stages[k]?.setAside === RAMP && !stage.setAside
      ? Math.min(stages[k].end - stages[k].start, (stage.end - stage.start) / 4) / 2
      : 0;
  return stages.flatMap((stage, k) => {
    const [start, end] = [stage.start + nearRamp(k - 1, stage), stage.end - nearRamp(k + 1, stage)];
    // Lines through a curve need not meet, which is no jump.
    const afterJump = stage.afterJump && stage.setAside !== RAMP && stages[k - 1]?.setAside !== RAMP;
    const ramp = { ...stage, setAside: RAMP, afterJump: false };
    return [
      ...(start > stage.start ? [{ ...ramp, end: start }] : []),
      { ...stage, start, end, afterJump },
      ...(end < stage.end ? [{ ...ramp, start: end }] : []),
    ];
  });
}

/** After a run, the wandering of the stopped ram looks like many tiny steps. */
function withoutFinalDrift(stages: RecordStage[]): RecordStage[] {
  const driven = stages.findLastIndex(
    ({ velocity, start, end, setAside }) => !setAside && velocity * (end - start) >= DRIFT.travel,
  );
  const drifts = (stage: RecordStage, k: number): boolean =>
    k > driven && !stage.setAside && stage.velocity < DRIFT.share * stages[driven].velocity;
  const resumes = (stage: RecordStage, k: number): boolean =>
    k > driven && !stage.setAside && !drifts(stage, k);
  if (
    driven < 0 ||
    stages.some(resumes) ||
    stages.slice(driven).filter(({ setAside }) => setAside !== RAMP).length <= 3
  )
    return stages;
  return stages.map((stage, k) =>
    drifts(stage, k) ? { ...stage, setAside: "the ram has stopped, and only drifts" } : stage,
  );
}
