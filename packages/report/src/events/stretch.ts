import type { FaultEvent } from "@gouge/fault-1d";
import type { Axis } from "../charts/chart.js";

/** The part of a fault that the figures of one event show. Across the seam of a periodic fault, it starts below 0. */
export interface Stretch {
  axis: Axis;
  /** The rows of the fields that lie in it, in order, and where each is on the axis. */
  rows: number[];
  positions: number[];
  /** Where a position of the rupture is on the axis. */
  place(position: number): number;
}

/** `along` spans the fault, and `sampled` are the positions of the fields' rows. */
export function stretchOf({ from, to, extent }: FaultEvent, along: Axis, sampled: number[]): Stretch {
  const length = along.range?.[1] ?? to;
  const count = sampled.length;
  const height = count > 0 ? length / count : 0;
  const crosses = to <= from;
  const margin = Math.min(0.25 * extent + height, crosses ? (length - extent) / 2 : length);
  const ends = crosses
    ? [from - length - margin, to + margin]
    : [Math.max(0, from - margin), Math.min(length, to + margin)];
  const [first, end] =
    count > 0 ? [Math.floor(ends[0] / height), Math.min(count, Math.ceil(ends[1] / height))] : [0, 0];
  const unwrapped = Array.from({ length: end - first }, (_, k) => first + k);
  return {
    axis: {
      ...along,
      label: crosses ? `${along.label} from the seam` : along.label,
      range: count > 0 ? [first * height, end * height] : [ends[0], ends[1]],
    },
    rows: unwrapped.map((row) => (row + count) % count),
    positions: unwrapped.map((row) => (row < 0 ? sampled[row + count] - length : sampled[row])),
    place: (position) => (crosses && position >= from ? position - length : position),
  };
}
