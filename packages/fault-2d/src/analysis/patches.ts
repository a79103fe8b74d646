import type { Table } from "@gouge/core";
import { localStability, Outlook, type Zone } from "@gouge/dynamics";
import { type Bounds, boundsOf, groupsOf, meanOf } from "../outline.js";
import type { Plane } from "../plane.js";
import { mediumOf } from "./resolution.js";
import type { Samples } from "./samples.js";

/** A connected part of the plane on which steady sliding can be unstable. Lengths are in m. */
export interface PlanePatch extends Bounds {
  /** m² */
  area: number;
  /** Its narrower side. One that reaches a free surface counts with its image. */
  width: number;
  /** A patch of its shape is linearly unstable if it is wider than this. */
  criticalLength: number;
  /** With the aging law and these a, b and dc, a wider patch can reach seismic rates. Other laws can need far less. */
  nucleationSize: number;
}

/** A pinned strip of width W has the stiffness 1.158·G/W in its softest mode (Uenishi and Rice, 2003). */
const STRIP = 1.158;
/** Two strips join as this power's norm, which gives a square's softest mode to 1% and a disc's to 6%, for ν = 0. */
const POWER = 1.5;

/** Of the softest mode of a pinned rectangle, Pa/m. Slip along x works against G/(1 − ν) at its ends, and G at its sides. */
export function softestMode(
  { geometry: { shearModulus, poissonRatio } }: Plane,
  length: number,
  width: number,
): number {
  const sum = (1 / ((1 - poissonRatio) * length)) ** POWER + (1 / width) ** POWER;
  return STRIP * shearModulus * sum ** (1 / POWER);
}

/** `profile` has a row for each sample. */
export function zonesOf(
  plane: Plane,
  samples: Samples,
  { criticalStiffness, nucleationSize }: Table,
): Zone<PlanePatch>[] {
  const { mesh } = plane;
  const sample = Int32Array.from({ length: mesh.count }, (_, cell) => samples.standIn(cell));
  return groupsOf(mesh, (cell) => criticalStiffness[sample[cell]] > 0).map((cells) => {
    const bounds = boundsOf(mesh, cells);
    const mirrored = plane.geometry.geometry === "free-surface" && bounds.top === 0;
    const [x, z] = [
      (cell: number): number => mesh.column(cell) + 0.5,
      (cell: number): number => mesh.row(cell) + 0.5,
    ];
    const [meanX, meanZ] = [meanOf(cells, x), meanOf(cells, z)];
    // The sides of the rectangle with the same second moments, in cells.
    const side = (at: typeof x, middle: number): number =>
      Math.sqrt(1 + 12 * meanOf(cells, (cell) => (at(cell) - middle) ** 2));
    const stiffness = softestMode(plane, mesh.dx * side(x, meanX), mesh.dz * side(z, mirrored ? 0 : meanZ));
    const width = Math.min(bounds.to - bounds.from, (bounds.bottom - bounds.top) * (mirrored ? 2 : 1));
    const offCentre = (cell: number): number => (x(cell) - meanX) ** 2 + (z(cell) - meanZ) ** 2;
    return {
      ...bounds,
      area: cells.length * mesh.area(),
      width,
      criticalLength: (width * stiffness) / meanOf(cells, (cell) => criticalStiffness[sample[cell]]),
      nucleationSize: cells.reduce((least, cell) => Math.min(least, nucleationSize[sample[cell]]), Infinity),
      cells,
      middle: cells.reduce((best, cell) => (offCentre(cell) < offCentre(best) ? cell : best)),
    };
  });
}

export function outlookOf(plane: Plane, samples: Samples): Outlook<PlanePatch> {
  const { geometry, length, width } = plane.geometry;
  return new Outlook(plane, {
    zones: () => zonesOf(plane, samples, localStability(plane, samples.cells, mediumOf(plane))),
    loadingStiffness: () => softestMode(plane, length, geometry === "free-surface" ? 2 * width : width),
    sampled: () => samples.cells,
  });
}
