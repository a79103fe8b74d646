import { nearestCell } from "@gouge/fault-1d/internal";
import type { Layout } from "../fault/layout.js";
import type { Fault } from "./schema.js";

export function lineLayout({ fault: { length, cells, geometry, symmetric }, segments = [] }: Fault): Layout {
  const cellSize = length / cells;
  return {
    sides: [{ length, cells }],
    // A mirrored fault meets only its own image, so it has no seam.
    period: geometry === "periodic" && !symmetric ? length : undefined,
    centres: () => Array.from({ length: cells }, (_, i) => (i + 0.5) * cellSize),
    nearestCentre: (position: number) => (nearestCell(position, cellSize, cells) + 0.5) * cellSize,
    segmentAt: (position: number) =>
      segments.findLastIndex(({ from, to }) => position >= from && position < to),
  };
}
