import { InputError } from "@gouge/core";
import { increasing, interpolate, intervalOf } from "@gouge/core/internal";
import { Line, median } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";
import { FEWEST_FRICTION_ROWS, type FrictionRecord, senseOf } from "./friction-record.js";
import { onRamps } from "./ramps.js";
import { refined } from "./refine.js";
import { straightPieces } from "./segments.js";
import { RAMP, type RecordStage, STRESS_CHANGE } from "./stage.js";
import { type StressChange, stressChanges } from "./stress-changes.js";

export { RAMP, type RecordStage, STRESS_CHANGE };

const NEAR_ROWS = 40;
/** The normal stress counts as constant within this share of its value. */
const STEADY_STRESS = 0.02;

/** Finds the load-point velocities, the holds, and the stretches that cannot be used. */
export function findStages(record: FrictionRecord): RecordStage[] {
  const { time, normalStress } = record;
  if (time.length < FEWEST_FRICTION_ROWS)
    throw new InputError(`A record needs at least ${FEWEST_FRICTION_ROWS} rows, but has ${time.length}.`);
  increasing("The record's time", time);
  const displacement =
    senseOf(record.displacement) > 0 ? record.displacement : record.displacement.map((value) => -value);
  const lines = straightPieces(time, displacement);
  const noise = median(lines.map((line) => line.scatter));
  const joints = lines.slice(1).map((right, k) => joint(time, displacement, lines[k], right, noise));

  const ramps = onRamps(time, displacement, lines);
  const changes = stressChanges(time, normalStress);

  const stages = lines.flatMap((line, k): RecordStage[] => {
    const [start, end] = [joints[k - 1]?.time ?? time[0], joints[k]?.time ?? time[time.length - 1]];
    const neighbour = Math.min(
      ...[lines[k - 1], lines[k + 1]].map((other) => Math.abs(other?.slope ?? Number.POSITIVE_INFINITY)),
    );
    const travel = Math.abs(line.slope) * (end - start);
    const held = travel <= 4 * line.scatter || (Math.abs(line.slope) < 1e-3 * neighbour && travel < 1e-5);
    const frozen =
      held &&
      displacement[line.first + (line.count >> 2)] === displacement[line.end - 1 - (line.count >> 2)] &&
      isFrozen(displacement, line, noise);
    const reason = frozen
      ? "the displacement is frozen, as in a transducer reset"
      : !held && line.slope < 0
        ? "the load point moves backwards"
        : ramps[k] && !held
          ? RAMP
          : undefined;
    // Lines can cross well inside a piece, and so leave the stretches at its ends to its neighbours.
    const stretches = stretchesOf(normalStress, line, changes).filter(
      ({ first, last }) =>
        (first === line.first || time[first] < end) && (last === line.end || time[last] > start),
    );
    return stretches.map(({ first, last, steady }, piece, pieces) => ({
      start: piece === 0 ? start : time[first],
      end: piece === pieces.length - 1 ? end : time[last],
      velocity: held ? 0 : line.slope,
      easesAt: piece === pieces.length - 1 && joints[k]?.easing ? end - joints[k].easing : undefined,
      normalStress: median(normalStress.subarray(first, last)),
      setAside: reason ?? (steady ? undefined : STRESS_CHANGE),
      startError: piece === 0 ? (joints[k - 1]?.error ?? 0) : 0,
      afterJump: piece === 0 && (joints[k - 1]?.jump ?? false),
    }));
  });
  return refined(stages, time, displacement);
}

/** A real hold keeps the transducer's noise. */
function isFrozen(displacement: Float64Array, { first, count }: Line, noise: number): boolean {
  const middle = displacement.subarray(first + (count >> 2), first + count - (count >> 2));
  return (
    noise > 1e-9 &&
    middle.every((value) => value === middle[0]) &&
    displacement.some((value, i) => value < displacement[i - 1])
  );
}

/** When one piece gives way to the next: where they cross, judged from the rows nearby, since a drive wanders. */
function joint(
  time: Float64Array,
  displacement: Float64Array,
  left: Line,
  right: Line,
  noise: number,
): { time: number; error: number; jump: boolean; easing: number } {
  const edge = time[right.first];
  const reach = (30 * Math.max(left.scatter, right.scatter)) / Math.abs(left.slope - right.slope);
  const near = [
    Line.through(
      time,
      displacement,
      Math.max(left.first, Math.min(left.end - NEAR_ROWS, intervalOf(time, edge - reach))),
      left.end,
    ),
    Line.through(
      time,
      displacement,
      right.first,
      Math.min(right.end, Math.max(right.first + NEAR_ROWS, intervalOf(time, edge + reach))),
    ),
  ];
  const [before, after] = [left, right].map(({ slope }, k) => near[k].meanY + slope * (edge - near[k].meanX));
  const crossing = edge + (after - before) / (left.slope - right.slope);
  const spacing = edge - time[left.end - 1];
  const close =
    Math.abs(after - before) <=
    15 * Math.max(noise, left.scatter, right.scatter) + 2 * spacing * Math.abs(left.slope - right.slope);
  const variances = near.map((line) => {
    const { rms, inflation } = estimateNoise(
      displacement.subarray(line.first, line.end).map((value, i) => value - line.at(time[line.first + i])),
    );
    return (rms ** 2 * inflation) / line.count;
  });
  const error = Math.sqrt(variances[0] + variances[1]) / Math.abs(left.slope - right.slope);
  const at = close && crossing > left.meanX && crossing < right.meanX ? crossing : edge;
  // A ram that takes a time T to change speed cuts the corner by T/8 times the change, and starts T/2 before it.
  const cut = (interpolate(time, displacement, at) - left.at(at)) / (right.slope - left.slope);
  const easing = 4 * cut > spacing && close ? Math.min(5 * cut, (at - time[left.first]) / 4) : 0;
  return {
    error,
    easing,
    time: at,
    jump: !close,
  };
}

/** `last` is one past the last row. */
interface Stretch {
  first: number;
  last: number;
  steady: boolean;
}

/** Splits a piece at each step in normal stress. */
function stretchesOf(normalStress: Float64Array, line: Line, changes: StressChange[]): Stretch[] {
  const stretches: Stretch[] = [];
  let row = line.first;
  for (const change of changes) {
    const [first, last] = [Math.max(row, change.first), Math.min(line.end, change.end)];
    if (first >= last) continue;
    stretches.push(...steadyStretches(normalStress, row, first), { first, last, steady: false });
    row = last;
  }
  return [...stretches, ...steadyStretches(normalStress, row, line.end)];
}

/** Splits rows where their normal stress drifts or swings. */
function steadyStretches(normalStress: Float64Array, first: number, end: number): Stretch[] {
  const size = Math.max(10, Math.ceil((end - first) / 200));
  const runs: { first: number; last: number; level: number }[] = [];
  for (let i = first; i < end; i += size) {
    const last = Math.min(end, i + size);
    const level = median(normalStress.subarray(i, last));
    const run = runs[runs.length - 1];
    if (run && Math.abs(level - run.level) <= STEADY_STRESS * run.level) run.last = last;
    else runs.push({ first: i, last, level });
  }
  return runs.map((run) => ({
    ...run,
    steady: run.level > 0 && (runs.length === 1 || run.last - run.first >= (end - first) / 8),
  }));
}
