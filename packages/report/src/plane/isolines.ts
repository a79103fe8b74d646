// Contours by marching squares. Where a value is missing they end, and do not close around the gap.

import { type Lattice, pointOf } from "./lattice.js";

export type Path = [x: number, z: number][];

/** Whether the level passes through the square whose first corner is `i`. */
function straddles(values: ArrayLike<number>, i: number, width: number, level: number): boolean {
  const high = values[i] >= level;
  return (
    values[i + 1] >= level !== high ||
    values[i + width] >= level !== high ||
    values[i + width + 1] >= level !== high
  );
}

/** The curves on which the values, linear between points, equal `level`. */
export function isolines({ x, z }: Lattice, values: ArrayLike<number>, level: number): Path[] {
  const width = x.count;
  // An edge is twice the index of its first point, plus 1 if it runs down. Curves keep higher values on one side.
  const next = new Map<number, number>();
  for (let row = 0; row < z.count - 1; row++)
    for (let i = row * width, end = i + width - 1; i < end; i++) {
      const sum = values[i] + values[i + 1] + values[i + width] + values[i + width + 1];
      if (Number.isNaN(sum) || !straddles(values, i, width, level)) continue;
      const above = [i, i + 1, i + width + 1, i + width].map((corner) => values[corner] >= level);
      const edges = [2 * i, 2 * (i + 1) + 1, 2 * (i + width), 2 * i + 1];
      // At a saddle, the mean says whether the higher corners are joined.
      const turn = sum >= 4 * level ? 1 : 3;
      for (let side = 0; side < 4; side++) {
        if (!above[side] || above[(side + 1) % 4]) continue;
        let out = side;
        do out = (out + turn) % 4;
        while (above[out] || !above[(out + 1) % 4]);
        next.set(edges[side], edges[out]);
      }
    }
  const crossing = (edge: number): Path[number] => {
    const [i, down] = [edge >> 1, edge & 1];
    const share = (level - values[i]) / (values[i + (down ? width : 1)] - values[i]);
    return [pointOf(x, (i % width) + (1 - down) * share), pointOf(z, Math.floor(i / width) + down * share)];
  };
  const entered = new Set(next.values());
  const paths: Path[] = [];
  // Open curves first, from their starts. What is left is loops.
  for (const start of [...[...next.keys()].filter((edge) => !entered.has(edge)), ...entered]) {
    const path: Path = [];
    for (let edge = next.has(start) ? start : undefined; edge !== undefined; ) {
      path.push(crossing(edge));
      const after = next.get(edge);
      next.delete(edge);
      edge = after;
    }
    if (path.length > 0) paths.push(path);
  }
  return paths;
}
