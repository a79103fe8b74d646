// Cuts a record into the windows that are fitted or predicted: one for each thing that happens in it.

import { intervalOf, linearRange } from "@gouge/core/internal";
import {
  type Hold,
  LEAST_LOG_STEP,
  type Protocol,
  protocolOf,
  SAME_STRESS,
  type Transition,
} from "../../protocol/protocol.js";
import { rowAt } from "../../protocol/rows.js";
import { RAMP, type RecordStage, STRESS_CHANGE } from "../../protocol/stages.js";
import type { FrictionRecord } from "../../records/record.js";
import { Line, median } from "../../statistics/line.js";
import type { ChangeKind } from "../results.js";
import { Loading, whiteNoise } from "./loading.js";
import { FEWEST_EVENTS, stickSlipWindow } from "./stick-slip.js";
import { type Episode, growingBins, type Window, windowOf } from "./window.js";

/** A model starts steady, at least this share of the window's slip before its first row, or so many changes back. */
const LEAD = { share: 1, changes: 3 };
/** Friction has not settled if it strays this many scatters from its later line. Beside other changes it must be plain to see. */
const UNSETTLED = { scatters: 6, friction: 0.02 };

const slides = ({ setAside, velocity }: RecordStage): boolean => !setAside && velocity > 0;
const slipOf = ({ velocity, start, end }: RecordStage): number => velocity * (end - start);

/** `events` are the times of stick-slip. With `whole`, each unbroken run of the record is one window. */
export function findWindows(
  record: FrictionRecord,
  stages: RecordStage[],
  events: number[],
  { maxSlip, whole }: { maxSlip: number; whole: boolean },
): Window[] {
  const counts = new Map<ChangeKind, number>();
  const next = (kind: ChangeKind): number => counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind) ?? 0;
  const [runs, protocol] = [runsOf(record, stages), protocolOf(stages)];
  const alone = stages.filter(slides).length === 1;
  return runs.flatMap((run) => {
    const cutter = new Cutter(rowsOf(record, run, stages), protocol, run, maxSlip, next);
    if (whole) return cutter.unsettled("whole", 0, run.length - 1, true);
    const slips = run.map(({ start, end }) => events.filter((time) => time > start && time < end));
    const sticks = (k: number): boolean => slips[k].length >= FEWEST_EVENTS;
    return run.flatMap((stage, k) => {
      if (!slides(stage)) return [];
      if (sticks(k)) return [stickSlipWindow(record, stage, slips[k], next("stick-slip"))];
      const before = cutter.previous(k);
      if (before < 0) return cutter.unsettled("loading", k, k, alone);
      return sticks(before) ? [] : cutter.change(k, sticks);
    });
  });
}

/** A stage ends at the first row of the next. Where the displacement jumps, that row is no part of the run. */
function rowsOf(record: FrictionRecord, run: RecordStage[], stages: RecordStage[]): FrictionRecord {
  const last = run[run.length - 1];
  if (last === stages[stages.length - 1]) return record;
  const end = rowAt(record.time, last.end);
  const { time, displacement, friction, normalStress, thickness } = record;
  const cut = (column: Float64Array): Float64Array => column.subarray(0, end);
  return {
    time: cut(time),
    displacement: cut(displacement),
    friction: cut(friction),
    normalStress: cut(normalStress),
    thickness: thickness && cut(thickness),
  };
}

/** Stages through which both the load point and the normal stress are known. */
function runsOf(record: FrictionRecord, stages: RecordStage[]): RecordStage[][] {
  const runs: RecordStage[][] = [[]];
  for (const stage of stages) {
    const stresses = record.normalStress.subarray(
      rowAt(record.time, stage.start),
      rowAt(record.time, stage.end),
    );
    const known =
      !stage.setAside ||
      ([RAMP, STRESS_CHANGE].includes(stage.setAside) && stresses.every((stress) => stress > 0));
    if (!known || stage.afterJump) runs.push([]);
    if (known) runs[runs.length - 1].push(stage);
  }
  return runs.filter(
    (run) =>
      run.some(({ velocity }) => velocity > 0) &&
      rowAt(record.time, run[run.length - 1].end) - rowAt(record.time, run[0].start) > 3,
  );
}

/** What is neither a plain step nor a plain hold is a step in stress if that changes, and otherwise a ramp. */
function kindOf(
  before: RecordStage,
  after: RecordStage,
  { step, hold, stressStep }: Record<string, Transition | undefined>,
  stopped: number,
): ChangeKind | undefined {
  if (step || hold) return step ? "step" : "hold";
  if (stressStep || Math.abs(after.normalStress / before.normalStress - 1) >= SAME_STRESS)
    return "stress-step";
  return stopped > 0 || Math.abs(Math.log(after.velocity / before.velocity)) >= LEAST_LOG_STEP
    ? "ramp"
    : undefined;
}

/** Makes the windows of one run of stages. */
class Cutter {
  private known?: Loading;
  /** Stages in which friction is still far from steady at first. */
  private readonly loadings = new Set<number>();

  constructor(
    private readonly record: FrictionRecord,
    private readonly protocol: Protocol,
    private readonly run: RecordStage[],
    private readonly maxSlip: number,
    private readonly next: (kind: ChangeKind) => number,
  ) {}

  /** The sliding stage before this one, or −1. */
  previous(k: number): number {
    return this.run.findLastIndex((stage, j) => j < k && slides(stage));
  }

  /** What leads to stage k from the sliding before it. */
  change(k: number, sticks: (k: number) => boolean): Window[] {
    const { run } = this;
    const first = this.previous(k);
    const [before, after] = [run[first], run[k]];
    const holdDuration = run
      .slice(first + 1, k)
      .reduce((sum, { velocity, start, end }) => sum + (velocity === 0 ? end - start : 0), 0);
    const { steps, holds, stressSteps } = this.protocol;
    const [step, hold, stressStep] = [steps, holds, stressSteps].map((all) =>
      all.find((one) => one.after === after),
    );
    const kind = kindOf(before, after, { step, hold, stressStep }, holdDuration);
    if (!kind) return [];
    const transition = step ?? hold ?? stressStep;
    const later = run.slice(first + 1, k + 1);

    // A change of normal stress begins too gently to be found at once.
    const slipAfter = Math.min(this.maxSlip, slipOf(after) * (run[k + 1]?.setAside ? 0.98 : 1));
    const disturbed =
      this.previous(first) >= 0 || this.loadings.has(first) || before.start > this.record.time[0];
    const from = before.end - Math.min(slipAfter, slipOf(before) * (disturbed ? 0.5 : 1)) / before.velocity;
    const to = after.start + slipAfter / after.velocity;
    // Sliding may not yet have been steady, so the model runs through the changes before.
    let [steady, origin, lead] = [first, from, before.velocity * (from - before.start)];
    for (let back = 0; back < LEAD.changes && lead < LEAD.share * slipAfter; back++) {
      const earlier = this.previous(steady);
      if (earlier < 0 || sticks(earlier)) break;
      steady = earlier;
      origin = (run[steady].start + run[steady].end) / 2;
      lead += slipOf(run[steady]) * (back === 0 ? 2 : 1);
    }
    const quiet = this.line(from, before.end);
    const { velocity: slipRate, normalStress, start, end } = run[steady];
    return this.cut(
      from,
      to,
      later.filter((stage, j) => j === 0 || (stage.setAside !== RAMP && later[j - 1].setAside !== RAMP)),
      {
        kind,
        number: step ? steps.indexOf(step) + 1 : this.next(kind),
        transition,
        time: transition?.time ?? before.end,
        velocityBefore: before.velocity,
        velocityAfter: after.velocity,
        holdDuration: hold ? (hold as Hold).end - hold.time : holdDuration,
        normalStress: before.normalStress,
        normalStressAfter: kind === "stress-step" ? after.normalStress : undefined,
        drive: this.loading.drive(origin, from, to),
        steady: {
          slipRate,
          normalStress,
          friction: steady === first ? quiet.meanY : this.line((start + end) / 2, end).meanY,
        },
        joints: this.jointsOf(later),
        slipAfter,
        noise: quiet.scatter,
      },
    );
  }

  /** Stages with no steady sliding before them, if friction does anything in them. `eager` takes the slightest sign. */
  unsettled(kind: "loading" | "whole", first: number, last: number, eager: boolean): Window[] {
    const { record, run } = this;
    const stages = run.slice(first, last + 1);
    const [from, end] = [stages[0].start, run[last].end];
    const slip = stages.reduce((sum, stage) => sum + slipOf(stage), 0);
    const to = kind === "whole" ? end : Math.min(end, from + this.maxSlip / run[first].velocity);
    const [time, friction] = [record.time, record.friction].map((column) =>
      column.subarray(rowAt(record.time, from), rowAt(record.time, to)),
    );
    const late = this.line((from + to) / 2, to);
    const noise = whiteNoise(time, friction);
    const strays = Math.max(
      UNSETTLED.scatters * (kind === "whole" ? noise : late.scatter),
      eager ? 1e-6 : UNSETTLED.friction,
    );
    if (friction.filter((value, i) => Math.abs(value - late.at(time[i])) > strays).length < 3) return [];
    this.loadings.add(first);
    const moving = stages.filter(({ velocity }) => velocity > 0);
    const normalStress = record.normalStress[rowAt(record.time, from)];
    return this.cut(from, to, stages, {
      kind,
      number: this.next(kind),
      time: from,
      velocityBefore: moving[0].velocity,
      velocityAfter: moving[moving.length - 1].velocity,
      holdDuration: 0,
      normalStress,
      drive: this.loading.drive(from, from, to, kind === "whole"),
      steady: {
        slipRate: moving[0].velocity,
        normalStress,
        friction: median(friction.subarray(Math.floor(0.9 * friction.length))),
      },
      firstFriction: friction[0],
      joints: [],
      slipAfter: kind === "whole" ? slip : Math.min(slip, this.maxSlip),
      noise,
    });
  }

  /** A ram that takes time, or a slow change of stress, is timed by many rows. A sudden one is known only to within a row. */
  private jointsOf(stages: RecordStage[]): Episode["joints"] {
    const { time } = this.record;
    return stages.flatMap(({ start, end, startError, setAside }, j) => {
      if (setAside === STRESS_CHANGE && rowAt(time, end) - rowAt(time, start) <= 2)
        return [{ time: (start + end) / 2, error: (end - start) / Math.sqrt(12) }];
      return startError > 0 && setAside !== RAMP && stages[j - 1]?.setAside !== RAMP
        ? [{ time: start, error: startError }]
        : [];
    });
  }

  private get loading(): Loading {
    const { record, run } = this;
    const { start, end } = run.reduce((best, stage) => (slipOf(stage) > slipOf(best) ? stage : best));
    this.known ??= new Loading(record, run, Math.sign(this.line(start, end, record.displacement).slope));
    return this.known;
  }

  private line(from: number, to: number, values = this.record.friction): Line {
    const { time } = this.record;
    const end = intervalOf(time, to) + 1;
    return Line.through(time, values, Math.min(end - 1, rowAt(time, from)), end);
  }

  private cut(from: number, to: number, stages: RecordStage[], episode: Episode): Window[] {
    const { time } = this.record;
    const first = rowAt(time, from);
    const rows = new Int32Array(Math.max(0, intervalOf(time, to) + 1 - first)).map((_, i) => first + i);
    const rowOf = (at: number): number => Math.max(0, rowAt(time, at) - first);
    const even = episode.firstFriction === undefined ? [] : linearRange(0, rows.length, 200).map(Math.round);
    const binStarts = [
      ...growingBins(
        stages.map(({ start }) => rowOf(start)),
        rows.length,
      ),
      ...even,
      // Two bins for each piece of the drive follow a wobble.
      ...episode.drive.time.flatMap((corner, k, all) =>
        [0, 0.5].map((share) => rowOf(corner + share * ((all[k + 1] ?? corner) - corner))),
      ),
    ];
    return [windowOf(this.record, episode, rows, binStarts)];
  }
}
