import { barrierCells, type Cell, type Transect, thinnedCells } from "@gouge/dynamics";
import { type Plane, PlaneMesh } from "../plane.js";

/** A plane with more cells is sampled. */
const MOST_SAMPLES = 5000;

/** The cells at which a plane is analysed. */
export class Samples {
  readonly stride: number;
  readonly columns: number[];
  readonly rows: number[];
  readonly indices: number[];
  readonly cells: Cell[];

  constructor(private readonly plane: Plane) {
    const { mesh } = plane;
    this.stride = PlaneMesh.strideFor(MOST_SAMPLES, mesh.columns, mesh.rows);
    // In the middle of the block that each stands for.
    const along = (count: number): number[] =>
      thinnedCells(count, Math.min(count, this.stride)).map(
        (first) => first + ((Math.min(this.stride, count - first) - 1) >> 1),
      );
    [this.columns, this.rows] = [along(mesh.columns), along(mesh.rows)];
    this.indices = mesh.crossing(this.columns, this.rows);
    this.cells = this.indices.map((index) => plane.cells[index]);
  }

  /** The sample that stands for a cell: the nearest with the same law, if one around it has that. */
  standIn(cell: number): number {
    const { stride, columns, rows, cells, plane } = this;
    const [column, row] = [
      Math.floor(plane.mesh.column(cell) / stride),
      Math.floor(plane.mesh.row(cell) / stride),
    ];
    const own = row * columns.length + column;
    const { law } = plane.cells[cell];
    if (cells[own].law === law) return own;
    for (let j = Math.max(0, row - 1); j <= row + 1 && j < rows.length; j++)
      for (let i = Math.max(0, column - 1); i <= column + 1 && i < columns.length; i++)
        if (cells[j * columns.length + i].law === law) return j * columns.length + i;
    return own;
  }

  /** Those too strong for anything in the run to break. */
  barriers(duration?: number): Set<Cell> {
    const { plane, columns, rows } = this;
    const { geometry, length, width, shearModulus, poissonRatio } = plane.geometry;
    const sample = (column: number, row: number): number => row * columns.length + column;
    const transects: Transect[] = [
      ...rows.map((_, row) => ({
        members: columns.map((_, column) => sample(column, row)),
        length,
        cellSize: plane.mesh.dx,
        pull: shearModulus / (1 - poissonRatio),
      })),
      ...columns.map((_, column) => ({
        members: rows.map((_, row) => sample(column, row)),
        length: width,
        cellSize: plane.mesh.dz,
        pull: shearModulus,
        hasSurface: geometry === "free-surface",
      })),
    ];
    return barrierCells(plane, this.indices, transects, duration);
  }
}
