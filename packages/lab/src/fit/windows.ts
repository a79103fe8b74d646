import type { LoadingStage } from "@gouge/core";
import { intervalOf, logRange } from "@gouge/core/internal";
import type { RecordStage } from "../protocol/stages.js";
import type { FrictionRecord } from "../records/record.js";
import { median } from "../statistics/line.js";
import type { Change } from "./results.js";

/** One measured quantity in a window. */
export interface Channel {
  rows: Float64Array;
  /** Means over the bins. */
  binned: Float64Array;
}

/** The rows around one velocity step or hold, and the loading that reproduces them. */
export interface Window extends Omit<Change, "warnings"> {
  kind: "step" | "hold";
  /** From steady sliding at the first stage's velocity, which begins at `origin`. */
  loading: LoadingStage[];
  origin: number;
  /** For each stage of the loading, how well its start is known, s. */
  startErrors: number[];
  /** Load-point travel after the change, m. */
  slipAfter: number;
  rowTimes: Float64Array;
  /** The model is compared with means over bins, which are single rows near a change and grow away from it. */
  counts: Float64Array;
  binTimes: Float64Array;
  /** Load-point displacement since the change, m. */
  travel: Float64Array;
  friction: Channel;
  thickness?: Channel;
}

const BINS_PER_STAGE = 220;

export function findWindows(record: FrictionRecord, stages: RecordStage[], maxSlip: number): Window[] {
  const follows = (k: number): boolean => {
    const [previous, stage] = [stages[k - 1], stages[k]];
    return (
      Boolean(previous && stage && !previous.setAside && !stage.setAside && !stage.afterJump) &&
      Math.abs(stage.normalStress / previous.normalStress - 1) < 0.03
    );
  };
  return stages.flatMap((stage, k) => {
    if (!follows(k) || stages[k - 1].velocity === 0) return [];
    const hold = stage.velocity === 0;
    if (
      hold
        ? !follows(k + 1) || stages[k + 1].velocity === 0
        : Math.abs(Math.log(stage.velocity / stages[k - 1].velocity)) < 0.2
    )
      return [];
    // The stage before may not have reached steady state, so the model runs through the change that began it too.
    let first = follows(k - 1) ? k - 2 : k - 1;
    if (stages[first].velocity === 0) first += follows(first) && stages[first - 1].velocity > 0 ? -1 : 1;
    return [windowOf(record, stages.slice(first, k), stages.slice(k, k + (hold ? 2 : 1)), k > 1, maxSlip)];
  });
}

function windowOf(
  record: FrictionRecord,
  earlier: RecordStage[],
  later: RecordStage[],
  disturbed: boolean,
  maxSlip: number,
): Window {
  const before = earlier[earlier.length - 1];
  const after = later[later.length - 1];
  const slipAfter = Math.min(maxSlip, after.velocity * (after.end - after.start));
  const from =
    before.end - Math.min(slipAfter / before.velocity, (before.end - before.start) * (disturbed ? 0.5 : 1));
  const to = after.start + slipAfter / after.velocity;
  const firstRow = record.time.findIndex((time) => time >= from);
  const rows = (column: Float64Array): Float64Array =>
    column.subarray(firstRow, intervalOf(record.time, to) + 1);
  const rowTimes = rows(record.time);
  const starts = [0, ...later.map(({ start }) => intervalOf(rowTimes, start) + 1), rowTimes.length];
  const edges = [...new Set(starts.slice(1).flatMap((end, k) => binEdges(starts[k], end, k === 0)))];
  const binned = (values: Float64Array): Float64Array =>
    Float64Array.from(
      edges.slice(1),
      (end, j) =>
        values.subarray(edges[j], end).reduce((sum, value) => sum + value - values[0], 0) / (end - edges[j]) +
        values[0],
    );
  const channel = (column: Float64Array): Channel => ({ rows: rows(column), binned: binned(rows(column)) });
  const binTimes = binned(rowTimes);
  const origin = earlier.length > 1 ? earlier[0].end - 1 : from;
  return {
    kind: later.length > 1 ? "hold" : "step",
    time: before.end,
    velocityBefore: before.velocity,
    velocityAfter: after.velocity,
    holdDuration: after.start - before.end,
    normalStress: median(rows(record.normalStress)),
    loading: [...earlier, ...later].map(({ velocity, start, end }, k) => ({
      velocity,
      duration: Math.min(end, to) - (k === 0 ? origin : start),
    })),
    origin,
    startErrors: [...earlier.map(() => 0), ...later.map(({ startError }) => startError)],
    slipAfter,
    rowTimes,
    counts: Float64Array.from(edges.slice(1), (end, j) => end - edges[j]),
    binTimes,
    travel: binTimes.map(
      (time) =>
        before.velocity * Math.min(0, time - before.end) + after.velocity * Math.max(0, time - after.start),
    ),
    friction: channel(record.friction),
    thickness: record.thickness && channel(record.thickness),
  };
}

/** For each change in a window, a copy in which it comes late by its standard error. */
export function mistimed(window: Window): Window[] {
  return window.startErrors.flatMap((error, late) => {
    const delay = Math.min(error, (window.loading[late].duration ?? 0) / 2);
    const loading = window.loading.map(({ velocity, duration = 0 }, k) => ({
      velocity,
      duration: duration + (k === late - 1 ? delay : k === late ? -delay : 0),
    }));
    return delay > 0 ? [{ ...window, loading }] : [];
  });
}

/** A copy in which only the first third of the slip after the change counts. */
export function firstThird(window: Window): Window {
  return {
    ...window,
    counts: window.counts.map((count, j) => (window.travel[j] <= window.slipAfter / 3 ? count : 0)),
  };
}

function binEdges(first: number, end: number, even: boolean): number[] {
  const count = end - first;
  if (even) return Array.from({ length: 41 }, (_, j) => first + Math.round((count * j) / 40));
  return logRange(40, 40 + count, BINS_PER_STAGE).map((edge) => first + Math.round(edge - 40));
}
