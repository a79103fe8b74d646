// Normal stress, pore pressure and temperature, and the work that heats a fault.
import { AXES, type Axis, type Chart, COLORS, extent, levelOf } from "../charts/chart.js";
import { formatNumber, unitFor, workUnit } from "../charts/format.js";
import type { FieldDigest, Surrounding } from "./field-digest.js";
import type { RunInfo } from "./run-facts.js";

export const SURROUNDING_AXES: Record<Surrounding, Axis> = {
  normalStress: { label: "Normal stress", measure: "stress" },
  porePressure: { label: "Pore pressure", measure: "stress" },
  temperature: { label: "Temperature", unit: "K" },
};

/** The share of a map of normal stress that may lie beyond its scale. The trace of a dipping fault does. */
const CLIPPED = 0.02;

/** Whether more than rounding moves a column. */
export function varies(values: ArrayLike<number> | undefined): boolean {
  const [least, most] = extent(values ?? []);
  return most - least > 1e-9 * Math.abs(most);
}

/** Each of the surroundings that changes, against step number and position. */
export function surroundingMaps({ maps }: FieldDigest, along: Axis): Chart[] {
  return Object.entries(maps).flatMap(([name, map]): Chart[] => {
    const values = map.values();
    if (!varies(values)) return [];
    const axis = SURROUNDING_AXES[name as Surrounding];
    const isChange = name === "normalStress";
    const [least, most] = extent(values);
    // A change that is the same everywhere is the outside stress, which has its own chart.
    if (isChange && map.spread() < 0.01 * (most - least)) return [];
    const [from, to] = isChange ? evenAboutZero(values) : [least, most];
    const { name: unit, size } = axis.measure
      ? unitFor(axis.measure, Math.max(-from, to))
      : { name: axis.unit, size: 1 };
    const label = isChange ? "Change of normal stress" : axis.label;
    const scale = { label: `${label} (${unit})`, from: from / size, to: to / size, linear: true };
    const span = isChange
      ? `: from ${formatNumber(least / size)} to ${formatNumber(most / size)} ${unit} in all`
      : "";
    const picture = map.picture(scale, (value) => levelOf(value / size, scale));
    if (!picture) return [];
    return [
      {
        id: `${idOf(axis)}-map`,
        title: `${label} along the fault, step by step${span}`,
        x: { label: "Step number", range: [0, picture.steps], follows: "step" },
        y: along,
        lines: [],
        raster: picture.raster,
        wide: true,
      },
    ];
  });
}

function evenAboutZero(values: Float32Array): number[] {
  const sizes = values.map(Math.abs).sort();
  const reach = sizes[Math.floor((1 - CLIPPED) * (sizes.length - 1))] || sizes[sizes.length - 1];
  return [-reach, reach];
}

export function idOf({ label }: Axis): string {
  return label.toLowerCase().replaceAll(" ", "-");
}

export function workChart(events: RunInfo["events"], marked: number[], duration: number): Chart[] {
  const worked = marked.flatMap((k) => {
    const { time, frictionalWork: work } = events[k];
    return work === undefined ? [] : [{ time, work, k }];
  });
  if (worked.length === 0) return [];
  const most = extent(worked.map(({ work }) => work))[1];
  const { name, size } = workUnit(most);
  return [
    {
      id: "frictional-work",
      title: "Work done against friction in each event",
      x: { label: AXES.time.label, measure: "time", range: [0, duration] },
      y: { label: "Work", unit: name, range: [0, (1.1 * most) / size || 1] },
      lines: [
        {
          x: worked.map(({ time }) => time),
          y: worked.map(({ work }) => work / size),
          color: COLORS.red,
          style: "points",
          events: worked.map(({ k }) => k),
        },
      ],
    },
  ];
}
