// Where a set of cells lies.

import type { PlaneMesh } from "./plane.js";

/** Along strike and in depth, m. */
export interface Bounds {
  from: number;
  to: number;
  top: number;
  bottom: number;
}

/** The first column and row of the cells, and those after their last. */
export function blockOf(mesh: PlaneMesh, cells: readonly number[]): Bounds {
  const block = { from: Infinity, to: 0, top: Infinity, bottom: 0 };
  for (const cell of cells) {
    block.from = Math.min(block.from, mesh.column(cell));
    block.to = Math.max(block.to, mesh.column(cell) + 1);
    block.top = Math.min(block.top, mesh.row(cell));
    block.bottom = Math.max(block.bottom, mesh.row(cell) + 1);
  }
  return block;
}

export function inMetres({ dx, dz }: PlaneMesh, { from, to, top, bottom }: Bounds): Bounds {
  return { from: from * dx, to: to * dx, top: top * dz, bottom: bottom * dz };
}

export const boundsOf = (mesh: PlaneMesh, cells: readonly number[]): Bounds =>
  inMetres(mesh, blockOf(mesh, cells));

export const meanOf = (cells: readonly number[], value: (cell: number) => number): number =>
  cells.reduce((sum, cell) => sum + value(cell), 0) / cells.length;

/** The connected groups of cells that are `inside`, each in the order of its cells. */
export function groupsOf(mesh: PlaneMesh, inside: (cell: number) => boolean): number[][] {
  const seen = new Uint8Array(mesh.count);
  const groups: number[][] = [];
  for (let first = 0; first < mesh.count; first++) {
    if (seen[first] || !inside(first)) continue;
    const group = [first];
    seen[first] = 1;
    for (const member of group)
      for (const cell of mesh.neighbours(member)) {
        if (!seen[cell] && inside(cell)) group.push(cell);
        seen[cell] = 1;
      }
    groups.push(group.sort((p, q) => p - q));
  }
  return groups;
}
