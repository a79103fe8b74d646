// The rows around one change of a record, in the bins that a model is compared with.

import { interpolate, logRange } from "@gouge/core/internal";
import type { Hold, Transition } from "../../protocol/protocol.js";
import type { FrictionRecord } from "../../records/record.js";
import type { Change, ChangeKind } from "../results.js";
import type { Drive, Start } from "../slider/slider.js";

/** One measured quantity in a window. */
export interface Channel {
  rows: Float64Array;
  /** Means over the bins. */
  binned: Float64Array;
}

/** Times in groups, each with its share of its group's mean. A group ends before the index in `ends`. */
export interface Samples {
  time: Float64Array;
  share: Float64Array;
  ends: Int32Array;
}

/** What happens in a window. */
export interface Episode extends Omit<Change, "warnings"> {
  kind: ChangeKind;
  number: number;
  /** It begins before the rows, at steady sliding or else at `firstFriction`. */
  drive: Drive;
  steady: Start["steady"];
  firstFriction?: number;
  /** For a change that `measureRecord` measures. */
  transition?: Transition | Hold;
  /** For stick-slip: when the stress is half-way down in each event, s. */
  events?: number[];
  /** When the load point's velocity changes, and how well that is known, s. */
  joints: { time: number; error: number }[];
  /** Load-point travel after the change, m. */
  slipAfter: number;
  /** Of friction from row to row, where the record is quiet. */
  noise: number;
}

/** Plain data, so that it can go to another thread. */
export interface Window extends Episode {
  /** Of the solver. */
  tolerance: number;
  rowTimes: Float64Array;
  rowStresses: Float64Array;
  /** Bins are single rows near a change, and grow away from it. */
  counts: Float64Array;
  binTimes: Float64Array;
  samples: Samples;
  /** Load-point displacement since the change, m. */
  travel: Float64Array;
  friction: Channel;
  thickness?: Channel;
}

const BINS = { before: 30, stage: 120 };
/** A model's mean over a bin is taken from so many times, which is enough for a bin that holds no corner of the drive. */
const SAMPLES_PER_BIN = 2;
/** The solver's error in a step is held to the error of the mean of the rows, within these tolerances. */
const TOLERANCES = { least: 1e-6, most: 1e-3 };

/** Corners that follow a wobble miss it by far more than the solver errs, even at this many times its tolerance. */
const ROUGH_DRIVE = 15;

/** Where bins begin among `count` rows: evenly before the first of `starts`, and ever more widely after each. */
export function growingBins(starts: number[], count: number): number[] {
  const even = Array.from({ length: BINS.before }, (_, j) => Math.round((starts[0] * j) / BINS.before));
  const growing = starts.flatMap((first, k) =>
    logRange(25, 25 + (starts[k + 1] ?? count) - first, BINS.stage).map(
      (edge) => first + Math.round(edge - 25),
    ),
  );
  return [...even, ...growing];
}

/** `binStarts` count along `rows`, in any order. */
export function windowOf(
  record: FrictionRecord,
  episode: Episode,
  rows: Int32Array,
  binStarts: number[],
): Window {
  const edges = [...new Set([0, ...binStarts.filter((edge) => edge < rows.length), rows.length])].sort(
    (a, b) => a - b,
  );
  const picked = (column: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => column[rows[i]]);
  const channel = (column: Float64Array): Channel => {
    const values = picked(column);
    return { rows: values, binned: meansOf(values, edges) };
  };
  const { rows: rowTimes, binned: binTimes } = channel(record.time);
  const counts = Float64Array.from(edges.slice(1), (end, j) => end - edges[j]);
  const parts = [0];
  const shares: number[] = [];
  const ends = Int32Array.from(counts, (count, j) => {
    const pieces = Math.min(count, SAMPLES_PER_BIN);
    for (let piece = 1; piece <= pieces; piece++) {
      parts.push(edges[j] + Math.round((count * piece) / pieces));
      shares.push((parts[parts.length - 1] - parts[parts.length - 2]) / count);
    }
    return shares.length;
  });
  const tolerance = episode.noise / Math.sqrt(rows.length) / 0.01;
  return {
    ...episode,
    tolerance:
      Math.min(TOLERANCES.most, Math.max(TOLERANCES.least, tolerance)) *
      (episode.drive.wobbles ? ROUGH_DRIVE : 1),
    rowTimes,
    rowStresses: picked(record.normalStress),
    counts,
    binTimes,
    samples: { time: meansOf(rowTimes, parts), share: Float64Array.from(shares), ends },
    travel: travelAt(episode, binTimes),
    friction: channel(record.friction),
    // A change of normal stress squeezes the layer and the machine elastically, which no law describes.
    thickness: record.thickness && episode.kind !== "stress-step" ? channel(record.thickness) : undefined,
  };
}

function meansOf(values: Float64Array, edges: number[]): Float64Array {
  return Float64Array.from(edges.slice(1), (end, j) => {
    let sum = 0;
    for (let i = edges[j]; i < end; i++) sum += values[i] - values[0];
    return sum / (end - edges[j]) + values[0];
  });
}

/** Of the load point since the change, m. */
export function travelAt({ drive, time, events, steady }: Episode, times: Float64Array): Float64Array {
  if (events) return times.map((at) => steady.slipRate * (at - time));
  const travels = [0];
  drive.velocity.forEach((velocity, k) => {
    travels.push(travels[k] + velocity * (drive.time[k + 1] - drive.time[k]));
  });
  const origin = interpolate(drive.time, travels, time);
  return times.map((at) => interpolate(drive.time, travels, at) - origin);
}

/** Each time as a group of its own. */
export function singly(time: Float64Array): Samples {
  return {
    time,
    share: new Float64Array(time.length).fill(1),
    ends: new Int32Array(time.length).map((_, i) => i + 1),
  };
}

/** For each joint of a window, a copy in which it comes late by its standard error. */
export function mistimed(window: Window): Window[] {
  const { joints, drive } = window;
  return joints.flatMap(({ time: at, error }, k) => {
    const last = drive.time[drive.time.length - 1];
    const [from, to] = [joints[k - 1]?.time ?? drive.time[0], joints[k + 1]?.time ?? last];
    // The corners about a joint move with it, and the delay fades towards its neighbours.
    const delay = Math.min(error, (to - at) / 2);
    const time = drive.time.map((corner) => corner + interpolate([from, at, to], [0, delay, 0], corner));
    return delay > 0 && from < at && !drive.wobbles ? [{ ...window, drive: { ...drive, time } }] : [];
  });
}

/** A copy in which only the first third of the slip after the change counts. */
export function firstThird(window: Window): Window {
  return {
    ...window,
    counts: window.counts.map((count, j) => (window.travel[j] <= window.slipAfter / 3 ? count : 0)),
  };
}
