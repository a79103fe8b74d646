// Slip, stress, thickness and state along a fault, from the frames of its fields.
import type { FaultEvent } from "@gouge/fault-1d";
import { AXES, type Axis, type Chart, COLORS, type Line } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import type { FieldDigest, Sampled } from "../run/field-digest.js";
import type { SlipFrame } from "../run/frame-window.js";
import type { Stretch } from "./stretch.js";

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
  const slip: Chart = {
    id: "slip-profile",
    title: slipTitle,
    x: { label: AXES.slip.label, measure: "length" },
    y: where.axis,
    lines: [{ x: where.rows.map((row) => after[row] - before[row]), y: where.positions, color: COLORS.red }],
  };
  const others = Object.entries({ shearStress: AXES.shearStress, ...axes }).flatMap(([name, x]): Chart[] => {
    const lines = moments.flatMap(({ frame, ...look }) => {
      const values = frame.sampled[name as Sampled];
      return values ? [{ ...look, ...profileLine(values, where) }] : [];
    });
    const id = `${name === "shearStress" ? "stress" : name}-profile`;
    return lines.length > 0 ? [{ id, title: `${x.label} ${when}`, x, y: where.axis, lines }] : [];
  });
  return [slip, ...others];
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
  return profileCharts(
    moments,
    axes,
    where,
    `Slip since ${formatMeasure(frames[0].time, "time")}`,
    "along the fault",
  );
}
