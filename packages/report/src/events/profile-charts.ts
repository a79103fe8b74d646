// Slip, stress, thickness and state along a fault, from the frames of its fields.

import type { FaultEvent } from "@gouge/fault-1d";
import { AXES, type Axis, type Chart, COLORS, type Line, plot } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import type { FieldDigest, Sampled } from "../fields/field-digest.js";
import type { SlipFrame } from "../fields/frame-window.js";

interface Moment {
  name: string;
  color: string;
  frame: SlipFrame;
}

type Axes = Partial<Record<Sampled, Axis>>;
type Where = Omit<Stretch, "place">;

/** Against position, with a gap where a cell's law lacks the quantity. */
function profileLine(all: ArrayLike<number>, { rows, positions }: Where): Pick<Line, "x" | "y"> {
  const values = rows.map((row) => all[row]);
  if (values.every(Number.isFinite)) return { x: values, y: positions };
  const known = values.find(Number.isFinite) ?? 0;
  return {
    x: values.map((value) => (Number.isFinite(value) ? value : known)),
    y: positions.map((at, i) => (Number.isFinite(values[i]) ? at : Number.NaN)),
  };
}

function profileCharts(
  moments: Moment[],
  axes: Axes,
  where: Where,
  slipTitle: string,
  when: string,
): Chart[] {
  const [before, after] = moments.slice(-2).map(({ frame }) => frame.slip);
  const slip = {
    x: where.rows.map((row) => after[row] - before[row]),
    y: where.positions,
    color: COLORS.red,
  };
  const others = Object.entries({ shearStress: AXES.shearStress, ...axes }).flatMap(([name, x]): Chart[] => {
    const lines = moments.flatMap(({ frame, ...look }) => {
      const values = frame.sampled[name as Sampled];
      return values ? [{ ...look, ...profileLine(values, where) }] : [];
    });
    const id = `${name === "shearStress" ? "stress" : name}-profile`;
    return plot(id, `${x.label} ${when}`, x, where.axis, lines);
  });
  return [...plot("slip-profile", slipTitle, AXES.slipped, where.axis, [slip]), ...others];
}

/** Midway through the wait for an event, which began at `since`, at its onset and at its end. */
export function profilesAround(
  { time: onset, duration, complete }: FaultEvent,
  name: string,
  since: number,
  fields: FieldDigest,
  axes: Axes,
  stretch: Stretch,
): Chart[] {
  const before = fields.frameBefore(onset);
  const middle = (since + onset) / 2;
  const [early, late] = [fields.frameBefore(middle), fields.frameAfter(middle)];
  const midway = middle - early.time <= late.time - middle ? early : late;
  const earlier = {
    name: `${formatMeasure(onset - midway.time, "time", 2)} before`,
    color: COLORS.gray,
    frame: midway,
  };
  const moments = [
    ...(midway.time > since && midway.time < before.time ? [earlier] : []),
    { name: "At its onset", color: COLORS.blue, frame: before },
    {
      name: complete ? "At its end" : "At the end of the run",
      color: COLORS.red,
      frame: fields.frameAfter(onset + duration),
    },
  ];
  return profileCharts(moments, axes, stretch, `Slip in ${name}`, `around ${name}`);
}

/** The first and last frames, for a run whose fields show no earthquake. */
export function profilesOfRun({ frames, position }: FieldDigest, axes: Axes, along: Axis): Chart[] {
  if (frames.length < 2) return [];
  const moments = [frames[0], frames[frames.length - 1]].map((frame, k) => ({
    name: `At ${formatMeasure(frame.time, "time")}`,
    color: [COLORS.blue, COLORS.red][k],
    frame,
  }));
  const where = { axis: along, rows: [...position.keys()], positions: position };
  const title = `Slip since ${formatMeasure(frames[0].time, "time")}`;
  return profileCharts(moments, axes, where, title, "along the fault");
}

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
