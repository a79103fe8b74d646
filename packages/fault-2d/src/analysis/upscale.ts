// A material from the laboratory, in the weakening part of a plane.

import type { FrictionLaw, Kept, LawValues, MeasuredMaterial } from "@gouge/core";
import type { PlanePoint } from "@gouge/core/internal";
import { CELLS_PER_ZONE, materialOnto, runsOf } from "@gouge/dynamics";
import type { PlaneProperties } from "../options.js";
import { type Bounds, blockOf, groupsOf, inMetres, meanOf } from "../outline.js";
import { Plane, type PlaneMesh } from "../plane.js";
import { mediumOf } from "./resolution.js";

/** A rectangle by two corners, or a disc, m. It holds the cells whose centres lie in it. */
export type Region = { from: PlanePoint; to: PlanePoint } | { centre: PlanePoint; radius: number };

export interface UpscaledPlane<Properties extends PlaneProperties> {
  /** With the material in place. A start from a given stress or state gives way to steady sliding at half the plate rate. */
  fault: Properties;
  /** The least λ that the grid resolves, rounded up to three digits. It is 1 if the material needs none. */
  factor: number;
  /** The material's, upscaled. */
  values: LawValues;
  /** Together, exactly the cells that weakened, where the material now lies. */
  regions: Region[];
  /** The plate rate, or the initial slip rate if the plate is at rest, m/s. */
  slipRate: number;
}

/** Replaces the law wherever b > a at the plate rate. `keep` is for gouge, and is `confinement` by default. */
export function upscaleOntoPlane<Properties extends PlaneProperties>(
  fault: Properties,
  material: MeasuredMaterial,
  { keep }: { keep?: Kept } = {},
): UpscaledPlane<Properties> {
  const plane = new Plane(fault);
  const { mesh } = plane;
  const leastZone = CELLS_PER_ZONE * Math.max(mesh.dx, mesh.dz);
  const { laws, weakening, restart, ...placed } = materialOnto(
    plane,
    mediumOf(plane),
    leastZone,
    material,
    keep,
  );
  const within = (position: number, size: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(position / size)));
  const law = ([x, z]: PlanePoint): FrictionLaw =>
    laws[within(z, mesh.dz, mesh.rows) * mesh.columns + within(x, mesh.dx, mesh.columns)];
  const regions = groupsOf(mesh, (cell) => weakening[cell]).flatMap((cells): Region[] => {
    const rectangles = rectanglesOf(mesh, cells);
    return (rectangles.length > 1 && discOf(mesh, cells)) || rectangles;
  });
  return { fault: { ...fault, law, initial: restart ?? fault.initial }, ...placed, regions };
}

/** The runs of cells in each row, joined to those above them that have the same ends. */
function rectanglesOf(mesh: PlaneMesh, cells: number[]): Region[] {
  const [inside, block] = [new Set(cells), blockOf(mesh, cells)];
  const found: Bounds[] = [];
  for (let row = block.top; row < block.bottom; row++) {
    const flags = Array.from({ length: block.to }, (_, column) => inside.has(row * mesh.columns + column));
    for (const [from, to] of runsOf(flags)) {
      const above = found.findLast((other) => other.bottom === row && other.from === from && other.to === to);
      if (above) above.bottom++;
      else found.push({ from, to, top: row, bottom: row + 1 });
    }
  }
  return found
    .map((rectangle) => inMetres(mesh, rectangle))
    .map(({ from, to, top, bottom }) => ({ from: [from, top], to: [to, bottom] }));
}

/** The disc about their middle, if one holds just these cells. */
function discOf(mesh: PlaneMesh, cells: number[]): [Region] | undefined {
  const [x, z] = [0, 1].map((axis) =>
    Number(meanOf(cells, (cell) => mesh.position(cell)[axis]).toPrecision(9)),
  );
  const inside = new Set(cells);
  let [farthest, nearestOutside] = [0, Infinity];
  for (let cell = 0; cell < mesh.count; cell++) {
    const position = mesh.position(cell);
    const distance = Math.hypot(position[0] - x, position[1] - z);
    if (inside.has(cell)) farthest = Math.max(farthest, distance);
    else nearestOutside = Math.min(nearestOutside, distance);
  }
  const radius = Number(((farthest + nearestOutside) / 2).toPrecision(5));
  return farthest < radius && radius < nearestOutside ? [{ centre: [x, z], radius }] : undefined;
}
