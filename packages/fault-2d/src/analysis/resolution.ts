import {
  CELLS_PER_ZONE,
  type Cell,
  coarseGridWarning,
  type LengthScales,
  type Medium,
  smallestScales,
} from "@gouge/dynamics";
import { MAX_PLANE_CELLS } from "../options.js";
import type { Plane } from "../plane.js";
import type { Samples } from "./samples.js";

/**
 * The cohesive zone is that of a front that runs in depth, which is the narrower. The nucleation size is the diameter
 * (π/2)·G·b·dc/((b − a)²σ) of Chen and Lapusta (2009), which the SEAS benchmarks use.
 */
export function mediumOf({ geometry: { shearModulus, poissonRatio } }: Plane): Medium {
  return {
    modulus: shearModulus / (1 - Math.min(0, poissonRatio)),
    nucleationZones: (ratio) => (Math.PI / 2) * ratio ** 2,
  };
}

export interface PlaneResolution extends LengthScales {
  cellsNeeded: [alongStrike: number, inDepth: number];
}

/** Of the cells that can slip. */
export function resolution(plane: Plane, samples: Samples, barriers: ReadonlySet<Cell>): PlaneResolution {
  const cells = samples.cells.filter((cell) => !barriers.has(cell));
  const scales = smallestScales(cells, plane, mediumOf(plane));
  const across = (side: number): number =>
    Math.max(1, Math.ceil((CELLS_PER_ZONE * side) / scales.cohesiveZone));
  return { ...scales, cellsNeeded: [across(plane.geometry.length), across(plane.geometry.width)] };
}

/** How many times finer the grid must be. A side of one cell has no front to resolve. */
export function shortfallOf({ cellsNeeded }: PlaneResolution, cells: readonly number[]): number {
  const sides = [0, 1].filter((k) => cells[k] > 1 || cells[1 - k] === 1);
  return Math.max(...sides.map((k) => cellsNeeded[k] / cells[k]));
}

export function resolutionWarnings(sizes: PlaneResolution, { geometry: { cells }, mesh }: Plane): string[] {
  const shortfall = shortfallOf(sizes, cells);
  if (shortfall <= 1) return [];
  const [columns, rows] = cells.map((count, k) => Math.max(count, sizes.cellsNeeded[k]));
  return [
    coarseGridWarning(sizes, {
      cellSize: shortfall === sizes.cellsNeeded[0] / cells[0] ? mesh.dx : mesh.dz,
      shortfall,
      needs: `${CELLS_PER_ZONE} cells across it`,
      refine:
        columns * rows <= MAX_PLANE_CELLS
          ? `Use cells = [${columns}, ${rows}] or more.`
          : `That takes ${columns} by ${rows} cells, beyond the limit of ${MAX_PLANE_CELLS} in all.`,
    }),
  ];
}
