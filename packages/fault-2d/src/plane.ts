import { InputError } from "@gouge/core";
import type { Face, Mesh, PlanePoint } from "@gouge/core/internal";
import { type CellProperties, cellsAround, Grid, type Share } from "@gouge/dynamics";
import { planeElasticity } from "./elasticity/elasticity.js";
import { checkedGeometry, type PlaneGeometry, type PlaneProperties } from "./options.js";

/** A rectangle of equal cells, numbered row by row from the top. */
export class PlaneMesh implements Mesh {
  readonly columns: number;
  readonly rows: number;
  readonly count: number;
  /** A cell's sides, m. */
  readonly dx: number;
  readonly dz: number;

  constructor({ length, width, cells }: Pick<PlaneGeometry, "length" | "width" | "cells">) {
    [this.columns, this.rows] = cells;
    this.count = this.columns * this.rows;
    this.dx = length / this.columns;
    this.dz = width / this.rows;
  }

  column(cell: number): number {
    return cell % this.columns;
  }

  row(cell: number): number {
    return Math.floor(cell / this.columns);
  }

  position(cell: number): PlanePoint {
    return [(this.column(cell) + 0.5) * this.dx, (this.row(cell) + 0.5) * this.dz];
  }

  centre(cell: number): PlanePoint {
    return this.position(cell);
  }

  area(): number {
    return this.dx * this.dz;
  }

  neighbours(cell: number): number[] {
    const { columns } = this;
    const found: number[] = [];
    if (cell >= columns) found.push(cell - columns);
    if (cell % columns > 0) found.push(cell - 1);
    if (cell % columns < columns - 1) found.push(cell + 1);
    if (cell + columns < this.count) found.push(cell + columns);
    return found;
  }

  faces(cell: number): Face[] {
    const { dx, dz } = this;
    const row = this.row(cell);
    const faces = this.neighbours(cell).map(
      (to): Face => (this.row(to) === row ? { to, size: dz, distance: dx } : { to, size: dx, distance: dz }),
    );
    if (row === 0) faces.push({ to: "top", size: dx, distance: dz / 2 });
    if (row === this.rows - 1) faces.push({ to: "bottom", size: dx, distance: dz / 2 });
    return faces;
  }

  /** The cells where these columns and rows cross, row by row. */
  crossing(columns: readonly number[], rows: readonly number[]): number[] {
    return rows.flatMap((row) => columns.map((column) => row * this.columns + column));
  }

  /** The least stride, both ways, that keeps at most so many cells of a block. */
  static strideFor(most: number, columns: number, rows: number): number {
    let stride = 1;
    while (Math.ceil(columns / stride) * Math.ceil(rows / stride) > most) stride++;
    return stride;
  }

  /** The four cell centres around a point, the nearest first. `name` is for the refusal of one that is off the plane. */
  around(point: PlanePoint, name: string): Share[] {
    const { dx, dz, columns, rows } = this;
    const along = point?.length === 2 && cellsAround(point[0], dx, columns);
    const down = along && cellsAround(point[1], dz, rows);
    if (!along || !down)
      throw new InputError(
        `${name} holds ${JSON.stringify(point)}, which is no point [x, z] on the fault: x runs from 0 to ${dx * columns} m, and z from 0 to ${dz * rows} m.`,
      );
    return down.flatMap((row) =>
      along.map(({ cell, share }) => ({ cell: row.cell * columns + cell, share: row.share * share })),
    );
  }
}

/** Couplings are declared with the profiles of a line, and take a plane's alike. */
export const forCells = (properties: PlaneProperties): CellProperties => properties as CellProperties;

/** The cells of a rectangle, under the elasticity of its geometry. */
export class Plane extends Grid {
  declare readonly mesh: PlaneMesh;
  readonly geometry: Required<PlaneGeometry>;

  constructor(properties: PlaneProperties) {
    const geometry = checkedGeometry(properties);
    const elasticity = planeElasticity({ ...geometry, plateRate: properties.plateRate });
    super(new PlaneMesh(geometry), elasticity, forCells(properties));
    this.geometry = geometry;
  }
}
