// The record itself, with what was measured drawn on it.
import { interpolate } from "@gouge/core/internal";
import type { MeasuredHold, MeasuredStep, MeasuredStressStep, Measurement } from "@gouge/lab";
import { AXES, type Axis, type Chart, COLORS, extent, type Line } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import { speed } from "./tables.js";
import type { Trace, Traces } from "./traces.js";

const DISPLACEMENT: Axis = { label: "Load-point displacement", measure: "length" };
const TIME: Axis = { label: "Time", unit: "s" };
const SINCE: Axis = { label: "Travel since the step", measure: "length" };
/** More marks than this would hide the curve. */
const MOST_MARKS = 300;

const recorded = (x: ArrayLike<number>, y: ArrayLike<number>): Line => ({
  name: "Record",
  x,
  y,
  color: COLORS.gray,
  style: "thin",
});

export function wholeCharts(measurement: Measurement, { whole }: Traces): Chart[] {
  const { time, displacement, friction, normalStress, thickness } = whole;
  // Friction is a ratio, so it runs wild where there is hardly any normal stress. That must not flatten the rest.
  const [low, high] = extent(Array.from(friction).filter((value) => Math.abs(value) <= 1.5));
  const range: Axis["range"] =
    high > low ? [low - 0.05 * (high - low), high + 0.14 * (high - low)] : undefined;
  const marks = (along: "time" | "displacement"): Line[] =>
    (
      [
        ["Velocity step", COLORS.ink, measurement.steps],
        ["Hold", COLORS.green, measurement.holds],
        ["Normal-stress step", COLORS.purple, measurement.stressSteps],
        ["Event", COLORS.red, measurement.events],
      ] as const
    )
      .filter(([, , rows]) => rows.length > 0 && rows.length <= MOST_MARKS)
      .map(([name, color, rows], k) => ({
        name,
        color,
        style: "points",
        x: rows.map((row) => row[along]),
        y: rows.map(() => high + (0.04 + 0.025 * k) * (high - low)),
      }));
  const curve = (x: ArrayLike<number>, y: ArrayLike<number>): Line => ({
    x,
    y,
    color: COLORS.blue,
    style: "thin",
  });
  const [least, most] = extent(normalStress);
  const other = (id: string, y: Axis, values: ArrayLike<number>): Chart => ({
    id,
    title: y.label,
    x: DISPLACEMENT,
    y,
    lines: [curve(displacement, values)],
  });
  return [
    {
      id: "record-displacement",
      title: "The whole record",
      x: DISPLACEMENT,
      y: { ...AXES.friction, range },
      lines: [curve(displacement, friction), ...marks("displacement")],
      wide: true,
    },
    {
      id: "record-time",
      title: "The whole record, against time",
      x: TIME,
      y: { ...AXES.friction, range },
      lines: [curve(time, friction), ...marks("time")],
      wide: true,
    },
    ...(thickness ? [other("record-thickness", AXES.thickness, thickness)] : []),
    ...(most - least > 0.02 * most
      ? [other("record-normal-stress", { label: "Normal stress", measure: "stress" }, normalStress)]
      : []),
  ];
}

export function stepTrace(step: MeasuredStep, trace: Trace, number: number): Chart[] {
  const travel = (time: number): number =>
    (time - step.time) * (time < step.time ? step.velocityBefore : step.velocityAfter);
  const x = Array.from(trace.time, travel);
  const name = `Step ${number}: ${speed(step.velocityBefore)} → ${speed(step.velocityAfter)} µm/s at ${formatMeasure(step.normalStress, "stress")}`;
  const steady = (lines: MeasuredStep["steady"]["friction"] = [], less = (_: number): number => 0): Line[] =>
    lines.flatMap(({ time, value }, k): Line[] => {
      const ends = time.map(travel);
      const atStep = value[0] - (ends[0] * (value[1] - value[0])) / (ends[1] - ends[0]);
      return [
        {
          name: k === 0 ? "Steady" : undefined,
          x: ends,
          y: ends.map((at, j) => value[j] - less(at)),
          color: COLORS.blue,
        },
        ...(k === 0
          ? []
          : [
              {
                x: [0, ends[0]],
                y: [atStep - less(0), value[0] - less(ends[0])],
                color: COLORS.blue,
                style: "dashed" as const,
              },
            ]),
      ];
    });
  const { friction, directEffect } = step;
  const peak =
    friction &&
    directEffect &&
    friction.value + directEffect.value * Math.log(step.velocityAfter / step.velocityBefore);
  const charts: Chart[] = [
    {
      id: `step-${number}`,
      title: name,
      x: SINCE,
      y: AXES.friction,
      lines: [
        recorded(x, trace.friction),
        ...steady(step.steady.friction),
        ...(peak === undefined
          ? []
          : [{ name: "Peak", x: [0], y: [peak], color: COLORS.red, style: "points" as const }]),
      ],
    },
  ];
  const [before] = step.steady.thickness ?? [];
  if (!before || !trace.thickness) return charts;
  const [from, to] = before.time.map(travel);
  const trend = (at: number): number =>
    before.value[0] + ((at - from) * (before.value[1] - before.value[0])) / (to - from);
  const left = Array.from(trace.thickness, (value, i) => value - trend(x[i]));
  return [
    ...charts,
    {
      id: `step-${number}-thickness`,
      title: `${name}, thickness`,
      x: SINCE,
      y: { label: "Thickness, less its trend", measure: "length" },
      lines: [recorded(x, left), ...steady(step.steady.thickness, trend)],
    },
  ];
}

export function holdTrace(hold: MeasuredHold, trace: Trace, number: number): Chart {
  const { time, duration, friction, healing, relaxation } = hold;
  const x = Array.from(trace.time, (now) => now - time);
  const levels = friction
    ? [0, healing?.value, relaxation?.value].flatMap((rise) =>
        rise === undefined ? [] : friction.value + rise,
      )
    : [];
  return {
    id: `hold-${number}`,
    title: `Hold ${number}: ${formatMeasure(duration, "time")} at ${formatMeasure(hold.normalStress, "stress")}`,
    x: { ...TIME, label: "Time since the hold began" },
    y: AXES.friction,
    lines: [
      recorded(x, trace.friction),
      {
        name: "Before, peak and end",
        x: levels.flatMap(() => [x[0], x[x.length - 1], x[0]]),
        y: levels.flatMap((value) => [value, value, Number.NaN]),
        color: COLORS.blue,
        style: "dashed",
      },
    ],
  };
}

const shearStressOf = ({ friction, normalStress }: Trace): number[] =>
  Array.from(friction, (value, i) => value * normalStress[i]);

export function stressStepTrace(step: MeasuredStressStep, trace: Trace, number: number): Chart {
  const [before, after] = [step.normalStress, step.normalStressAfter].map((stress) =>
    formatMeasure(stress, "stress"),
  );
  const x = Array.from(trace.time, (time) => (time - step.time) * (step.velocity || 1));
  const friction = step.velocity > 0 && interpolate(trace.time, trace.friction, step.time);
  const coulomb = friction
    ? [
        {
          name: "Coulomb",
          x,
          y: Array.from(trace.normalStress, (stress) => friction * stress),
          color: COLORS.blue,
          style: "dashed" as const,
        },
      ]
    : [];
  return {
    id: `normal-stress-step-${number}`,
    title: `Normal-stress step ${number}: ${before} → ${after}`,
    x: step.velocity > 0 ? SINCE : { ...TIME, label: "Time since the step" },
    y: AXES.shearStress,
    lines: [...coulomb, recorded(x, shearStressOf(trace))],
  };
}

export function eventTrace({ events }: Measurement, trace: Trace): Chart {
  const shown = events
    .filter(({ time }) => time >= trace.time[0] && time <= trace.time[trace.time.length - 1])
    .slice(0, MOST_MARKS);
  return {
    id: "stick-slip",
    title: "Stick-slip",
    x: TIME,
    y: AXES.shearStress,
    lines: [
      recorded(trace.time, shearStressOf(trace)),
      {
        name: "Stress drop",
        x: shown.flatMap(({ time }) => [time, time, time]),
        y: shown.flatMap(({ peakFriction, normalStress, stressDrop }) =>
          [0, stressDrop.value, Number.NaN].map((drop) => peakFriction.value * normalStress - drop),
        ),
        color: COLORS.red,
      },
    ],
  };
}
