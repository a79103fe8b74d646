import { InputError } from "@gouge/core";
import type { PlanePoint } from "@gouge/core/internal";
import { PlaneMesh } from "@gouge/fault-2d/internal";
import type { Layout } from "../fault/layout.js";
import type { Plane } from "./schema.js";

type Segment = NonNullable<Plane["segments"]>[number];

function holds({ from, to, centre, radius = 0 }: Segment, [x, z]: PlanePoint): boolean {
  if (centre) return (x - centre[0]) ** 2 + (z - centre[1]) ** 2 < radius ** 2;
  return !!from && !!to && x >= from[0] && x < to[0] && z >= from[1] && z < to[1];
}

export function planeLayout({ fault, segments = [] }: Plane): Layout {
  const mesh = new PlaneMesh(fault);
  let centres: PlanePoint[] | undefined;
  return {
    sides: [fault.length, fault.width].map((length, k) => ({ length, cells: fault.cells[k] })),
    centres: () => (centres ??= Array.from({ length: mesh.count }, (_, cell) => mesh.position(cell))),
    nearestCentre: (point: PlanePoint) => mesh.position(mesh.around(point, "output.stations")[0].cell),
    segmentAt: (point: PlanePoint) => segments.findLastIndex((segment) => holds(segment, point)),
  };
}

export function checkSegments({ fault: { length, width }, segments = [] }: Plane): void {
  segments.forEach(({ from, to, centre, radius }, k) => {
    const name = `segments[${k + 1}]`;
    const given = Object.entries({ from, to, centre, radius }).flatMap(([key, value]) => (value ? key : []));
    if (!["from,to", "centre,radius"].includes(String(given)))
      throw new InputError(
        `${name} needs from and to, for a rectangle, or centre and radius, for a disc, but has ${given.join(" and ") || "none"}.`,
      );
    const plane = `x runs from 0 to ${length} m, and z from 0 to ${width} m`;
    const outside = (value: number, side: number): number => Math.max(0, -value, value - side);
    if (centre && radius && Math.hypot(outside(centre[0], length), outside(centre[1], width)) >= radius)
      throw new InputError(`${name} lies off the fault, on which ${plane}.`);
    if (from && to && ![length, width].every((side, j) => from[j] < to[j] && from[j] < side && to[j] > 0))
      throw new InputError(
        `${name} must run forwards both ways and lie on the fault, but goes from [${from.join(", ")}] to [${to.join(", ")}] m. On the fault, ${plane}.`,
      );
  });
}

/** A segment holds the cells whose centres lie in it, so a small one may hold none. */
export function emptySegments({ segments = [] }: Plane, layout: Layout): string[] {
  const centres = segments.length > 0 ? (layout.centres() as PlanePoint[]) : [];
  return segments.flatMap((segment, k) =>
    centres.some((centre) => holds(segment, centre))
      ? []
      : `segments[${k + 1}] holds no cell's centre, so it has no effect. Bare positions are in metres: write "15 km" for kilometres, or use more cells.`,
  );
}
