import { rounded } from "@gouge/core/internal";
import {
  CELLS_PER_ZONE,
  type Cell,
  coarseGridWarning,
  type Grid,
  type LengthScales,
  type Medium,
  smallestScales,
} from "@gouge/dynamics";
import { effectiveModulus, MAX_CELLS } from "../elasticity/kernel.js";
import type { AnyFaultGeometry, FaultProperties } from "../options.js";
import { hasWaves } from "../waves/plan.js";

/** A front at speed v is narrower by √(1 − v²/cs²): by half at 0.87·cs, which a rupture with waves soon reaches. */
const CONTRACTION = 2;
/** A grid with more cells is sampled. */
const MOST_SAMPLES = 2000;

type Resolved = AnyFaultGeometry & Pick<FaultProperties, "inertia">;

/** The cells that the cohesive zone needs, as it is at rest. */
export function cellsPerZone(fault: Resolved): number {
  return hasWaves(fault) ? CONTRACTION * CELLS_PER_ZONE : CELLS_PER_ZONE;
}

/** Nucleation takes the larger of Rubin and Ampuero's two sizes for the aging law: fixed patch, and expanding crack. */
export function mediumOf(fault: AnyFaultGeometry): Medium {
  return {
    modulus: effectiveModulus(fault),
    nucleationZones: (ratio) => 2 * Math.max(1.3774, ratio ** 2 / Math.PI),
  };
}

export function samplesOf({ cells }: Grid, leastStride = 1): number[] {
  const every = Math.max(leastStride, Math.ceil(cells.length / MOST_SAMPLES));
  return Array.from({ length: Math.ceil(cells.length / every) }, (_, k) => k * every);
}

export const sampledCells = (grid: Grid, leastStride = 1): Cell[] =>
  samplesOf(grid, leastStride).map((i) => grid.cells[i]);

export interface Resolution extends LengthScales {
  cellsNeeded: number;
}

/** Of the cells that can slip. */
export function resolution(grid: Grid, fault: Resolved, barriers: ReadonlySet<Cell>): Resolution {
  const cells = sampledCells(grid).filter((cell) => !barriers.has(cell));
  const scales = smallestScales(cells, grid, mediumOf(fault));
  const cellsNeeded = Math.max(1, Math.ceil((cellsPerZone(fault) * fault.length) / scales.cohesiveZone));
  return { ...scales, cellsNeeded };
}

export function resolutionWarnings(sizes: Resolution, fault: Resolved): string[] {
  const { cellsNeeded } = sizes;
  if (fault.cells >= cellsNeeded) return [];
  const narrowing = hasWaves(fault) ? ", since with waves the front of a fast rupture is narrower" : "";
  return [
    coarseGridWarning(sizes, {
      cellSize: fault.length / fault.cells,
      shortfall: cellsNeeded / fault.cells,
      needs: `${cellsPerZone(fault)} cells across it${narrowing}`,
      refine:
        cellsNeeded <= MAX_CELLS
          ? `Use cells = ${cellsNeeded} or more.`
          : `That takes ${rounded(cellsNeeded)} cells, beyond the limit of ${MAX_CELLS}.`,
    }),
  ];
}
