// Evenly spaced points of a plane, on which its maps are drawn.

import { PlaneMesh } from "@gouge/fault-2d/internal";
import type { RunInfo } from "../catalogue/run-info.js";

export type PlaneInfo = NonNullable<RunInfo["plane"]>;
export type Range = [number, number];

/** A rectangle of the plane, m. */
export interface Window {
  x: Range;
  z: Range;
}

/** The points `first + k·step`, for k below `count`, m. */
export interface Ticks {
  first: number;
  step: number;
  count: number;
}

/** Values on it go row by row from the top. */
export interface Lattice {
  x: Ticks;
  z: Ticks;
}

export const wholePlane = ({ length, width }: PlaneInfo): Window => ({ x: [0, length], z: [0, width] });

export const cellSizes = ({ length, width, cells }: PlaneInfo): Range => [
  length / cells[0],
  width / cells[1],
];

export const pointOf = ({ first, step }: Ticks, index: number): number => first + index * step;

/** Of increasing positions on an axis of this length. One alone stands for all of the axis. */
export function ticksOf(positions: ArrayLike<number>, length: number): Ticks {
  const count = positions.length;
  return count > 1
    ? { first: positions[0], step: (positions[count - 1] - positions[0]) / (count - 1), count }
    : { first: length / 2, step: length, count };
}

/** The points of `ticks`, continued or cut so that their blocks just cover a range. */
export function covering(ticks: Ticks, [from, to]: Range): Ticks {
  const blocks = (at: number): number => (at - ticks.first) / ticks.step + 0.5;
  // An end that lies on the edge of a block, but for rounding, takes no further one.
  const [start, end] = [Math.floor(blocks(from) + 1e-6), Math.ceil(blocks(to) - 1e-6)];
  return { first: pointOf(ticks, start), step: ticks.step, count: Math.max(1, end - start) };
}

/** For each point of `onto`, the index of the nearest of `ticks`. */
export function nearest(ticks: Ticks, onto: Ticks): number[] {
  return Array.from({ length: onto.count }, (_, k) =>
    Math.max(0, Math.min(ticks.count - 1, Math.round((pointOf(onto, k) - ticks.first) / ticks.step))),
  );
}

/** What a program's result tells of its plane, from the centres of its cells. The first is half a cell from the edge. */
export function planeThrough({ x, z }: Record<string, ArrayLike<number>>): PlaneInfo | undefined {
  if (!(x?.length > 0 && z?.length > 0)) return undefined;
  const [length, width] = [x, z].map((centres) => centres[0] + centres[centres.length - 1]);
  const cells = [Math.round(length / (2 * x[0])), Math.round(width / (2 * z[0]))] as const;
  return { length, width, cells, stations: [] };
}

/** Every so many of the columns and rows of a grid, so that at most `most` points are left. */
export function everySoMany(columns: number, rows: number, most: number): number[][] {
  const stride = PlaneMesh.strideFor(most, columns, rows);
  return [columns, rows].map((count) =>
    Array.from({ length: Math.ceil(count / stride) }, (_, k) => k * stride),
  );
}

/** The centres of at most so many cells. */
export function sampleCells(plane: PlaneInfo, most: number): { lattice: Lattice; places: Range[] } {
  const sizes = cellSizes(plane);
  const [x, z] = everySoMany(...plane.cells, most).map((kept, axis) =>
    kept.map((k) => (k + 0.5) * sizes[axis]),
  );
  return {
    lattice: { x: ticksOf(x, plane.length), z: ticksOf(z, plane.width) },
    places: z.flatMap((depth) => x.map((along): Range => [along, depth])),
  };
}
