// The fields of a fault in time: the thickness and state of its law, and its surroundings.

import { type RunInfo, SURROUNDINGS } from "../catalogue/run-info.js";
import { AXES, type Axis, type Chart, extent, type Ramp, spansDecades, varies } from "../charts/chart.js";
import { formatMeasure, formatNumber, idOf, multipleOf, unitFor } from "../charts/format.js";
import { RowDigest } from "../rows/row-digest.js";
import { curveOf } from "../rows/rows.js";
import { type FieldDigest, LAYER, type Layer } from "./field-digest.js";
import type { StepMap } from "./step-map.js";

/** Several for each pixel of a figure. */
const HISTORY_ROWS = 4000;

/** Of those that the fields hold. States of laws that mean different things by them share no axis. */
export function layerAxes({ layers }: FieldDigest, { fault }: RunInfo): Partial<Record<Layer, Axis>> {
  const states = fault?.states ?? [];
  const state = states.at(0);
  return {
    ...(layers.thickness && { thickness: AXES.thickness }),
    ...(states.length < 2 &&
      layers.state && {
        state: {
          label: state ? `State ${state.name}` : "State",
          unit: state?.unit === "1" ? undefined : state?.unit,
          log: spansDecades(extent(layers.state.values())),
        },
      }),
  };
}

/** The thickness as its change since the start, since that is a small part of it. */
function layerMap(name: Layer, map: StepMap, axis: Axis, along: Axis): Chart[] {
  const values = map.values();
  if (!varies(values)) return [];
  const [least, most] = extent(values);
  const reach = Math.max(-least, most);
  const { name: unit, size } = name === "thickness" ? unitFor("length", reach) : { name: axis.unit, size: 1 };
  const [label, from, to] =
    name === "thickness" ? ["Change of thickness", -reach / size, reach / size] : [axis.label, least, most];
  const blank = values.some(Number.isNaN) ? "none" : "";
  const scale = { label: unit ? `${label} (${unit})` : label, from, to, linear: !axis.log, blank };
  return map.chart(`${name}-map`, label, along, scale, size);
}

/** At the hypocentre, or else where it changes most. */
function history(
  name: Layer,
  { frames, position }: FieldDigest,
  axis: Axis,
  hypocenter: number | undefined,
): Chart[] {
  if (frames.length < 2) return [];
  const at = (row: number): Float64Array =>
    Float64Array.from(frames, ({ sampled }) => sampled[name]?.[row] ?? 0);
  const [first, last] = [frames[0], frames[frames.length - 1]].map(({ sampled }) => sampled[name] ?? []);
  const rows = position.flatMap((_, row) => (Number.isFinite(first[row]) ? [row] : []));
  if (rows.length === 0) return [];
  const merit = (row: number): number =>
    hypocenter === undefined ? Math.abs(last[row] - first[row]) : -Math.abs(position[row] - hypocenter);
  const row = rows.reduce((best, next) => (merit(next) > merit(best) ? next : best));
  const thinned = new RowDigest({ value: axis.log ? "log" : "linear" }, HISTORY_ROWS)
    .add({ time: Float64Array.from(frames, ({ time }) => time), value: at(row) })
    .finish();
  return [
    {
      id: `${name}-history`,
      title: `${axis.label} at ${formatMeasure(position[row], "length")}`,
      x: AXES.time,
      y: axis,
      lines: [curveOf(thinned, "time", "value")],
      note: "Drawn through the frames of the fields.",
    },
  ];
}

export function layerCharts(
  fields: FieldDigest,
  axes: Partial<Record<Layer, Axis>>,
  hypocenter: number | undefined,
  along: Axis,
): Chart[] {
  const held = LAYER.flatMap((name) => {
    const [axis, map] = [axes[name], fields.layers[name]];
    return axis && map ? [{ name, axis, map }] : [];
  });
  return [
    ...held.flatMap(({ name, axis }) => history(name, fields, axis, hypocenter)),
    ...held.flatMap(({ name, axis, map }) => layerMap(name, map, axis, along)),
  ];
}

/** The share of a map of normal stress that may lie beyond its scale. The trace of a dipping fault does. */
const CLIPPED = 0.02;

/** The colours for a range of values, with the unit that they are shown in. */
export function scaleOf(
  { label, measure, log, ...axis }: Axis,
  [from, to]: number[],
): { scale: Ramp; size: number; unit?: string } {
  const reach = Math.max(-from, to);
  const fixed = log || !axis.unit ? { name: axis.unit, size: 1 } : multipleOf(axis.unit, reach);
  const { name: unit, size } = measure ? unitFor(measure, reach) : fixed;
  return {
    scale: {
      label: unit ? `${label} (${unit})` : label,
      from: from / size,
      to: to / size,
      linear: !(log && spansDecades([from, to])),
      blank: "",
    },
    size,
    unit,
  };
}

/** Each of the surroundings that changes, against step number and position. */
export function surroundingMaps({ maps }: FieldDigest, along: Axis): Chart[] {
  return Object.entries(maps).flatMap(([name, map]): Chart[] => {
    const values = map.values();
    if (!varies(values)) return [];
    const axis = SURROUNDINGS[name];
    const isChange = name === "normalStress";
    const [least, most] = extent(values);
    // A change that is the same everywhere is the outside stress, which has its own chart.
    if (isChange && map.spread() < 0.01 * (most - least)) return [];
    const label = isChange ? "Change of normal stress" : axis.label;
    const { scale, size, unit } = scaleOf(
      { ...axis, label },
      isChange ? evenAboutZero(values) : [least, most],
    );
    const span = isChange
      ? `: from ${formatNumber(least / size)} to ${formatNumber(most / size)} ${unit} in all`
      : "";
    const charts = map.chart(`${idOf(name)}-map`, label, along, scale, size);
    return charts.map((chart) => ({ ...chart, title: chart.title + span }));
  });
}

function evenAboutZero(values: Float32Array): number[] {
  const sizes = values.map(Math.abs).sort();
  const reach = sizes[Math.floor((1 - CLIPPED) * (sizes.length - 1))] || sizes[sizes.length - 1];
  return [-reach, reach];
}
