// A swept key as the axis of a chart, in a unit that suits its values.

import { linearRange } from "@gouge/core/internal";
import type { Axis } from "../charts/chart.js";
import { measureOf, multipleOf } from "../charts/format.js";
import { type SweepAxis, show } from "./grid.js";

function shownUnit({ values, unit = "" }: SweepAxis): { name: string; size: number } {
  const most = values.reduce<number>((largest, value) => Math.max(largest, Math.abs(Number(value)) || 0), 0);
  if (measureOf(unit)) return multipleOf(unit, most);
  if (unit === "Pa/m") return most >= 1e8 ? { name: "MPa/mm", size: 1e9 } : { name: "MPa/m", size: 1e6 };
  const name = unit.replaceAll("*", "·").replace("^2", "²").replace("^3", "³");
  return /^Pa·/.test(name) && most >= 1e5 ? { name: `M${name}`, size: 1e6 } : { name, size: 1 };
}

export const nameOf = ({ name, key }: SweepAxis): string => name ?? key;

/** Each value of an axis, in the one unit that suits them all. */
export function valuesInWords(axis: SweepAxis): Map<number | string, string> {
  const unit = shownUnit(axis);
  return new Map(axis.values.map((value) => [value, inUnit(unit, [value])]));
}

/** "0.5 to 10 MPa/mm", of one value or several. */
export const inWords = (axis: SweepAxis, ...values: (number | string)[]): string =>
  inUnit(shownUnit(axis), values);

function inUnit({ name, size }: ReturnType<typeof shownUnit>, values: (number | string)[]): string {
  const texts = values.map((value) => show(typeof value === "number" ? value / size : value));
  return `${texts.join(" to ")} ${name}`.trim();
}

/** With the place of each value along the axis: its logarithm, itself, or its index. */
export interface Placed {
  axis: Axis;
  places: number[];
  edges: [number, number];
  value(place: number): number;
}

export function place(swept: SweepAxis): Placed {
  const { values } = swept;
  const { name: unit, size } = shownUnit(swept);
  const numbers = values.filter((value) => typeof value === "number").map((value) => value / size);
  // A key that is linked to another may repeat a value, and each run needs a place of its own.
  const numeric =
    numbers.length === values.length && values.length > 1 && new Set(values).size === values.length;
  const unevenness = (places: number[]): number => {
    const gaps = places.slice(1).map((at, i) => Math.abs(at - places[i]));
    return Math.max(...gaps) / Math.min(...gaps);
  };
  const log =
    numeric &&
    numbers.every((value) => value > 0) &&
    unevenness(numbers.map(Math.log)) < unevenness(numbers) / 1.001;
  const places = log ? numbers.map(Math.log) : numeric ? numbers : values.map((_, i) => i);
  const sorted = places.toSorted((a, b) => a - b);
  const outside = (edge: number, next = edge + 1): number => edge - (next - edge) / 2;
  const edges: [number, number] = [
    outside(sorted[0], sorted[1]),
    outside(sorted[sorted.length - 1], sorted[sorted.length - 2] ?? -1),
  ];
  const value = log ? Math.exp : (at: number): number => at;
  return {
    axis: {
      label: nameOf(swept),
      unit,
      log,
      range: [value(edges[0]), value(edges[1])],
      names: numeric ? undefined : values.map((each) => show(typeof each === "number" ? each / size : each)),
    },
    places,
    edges,
    value,
  };
}

/** For each pixel, the index of the nearest value. */
export function nearest({ places, edges }: Placed, pixels: number): number[] {
  return linearRange(...edges, pixels).map((at) =>
    places.reduce((best, value, i) => (Math.abs(value - at) < Math.abs(places[best] - at) ? i : best), 0),
  );
}
