// Shear stress along strike from slip along strike, in a whole space or on a vertical plane under a free surface.

/** In SI units. x is along strike and z down, both from 0. Cells are numbered row by row, from the top. */
export interface PlaneRock {
  geometry: "finite" | "free-surface";
  length: number;
  width: number;
  cells: readonly [alongStrike: number, inDepth: number];
  shearModulus: number;
  poissonRatio: number;
}

/**
 * Stress in row i from unit slip in row j, d columns away, Pa/m: direct[|i − j|][d] + Σ (i + ½)ᵖ·image[p][i + j][d].
 * The first is a convolution, and the others are convolutions with the mirrored slip.
 */
export interface PlaneKernel {
  columns: number;
  rows: number;
  direct: Float64Array[];
  /** Empty in a whole space. */
  image: Float64Array[][];
}

/** Of a corner at x along strike and w in depth from the point, or from its mirror image. R = √(x² + w²). */
type Corner = (x: number, w: number, R: number) => number;

/** A rectangle of unit slip gives −μ/4π times the alternating sum of these over its corners. From Mindlin's point force. */
function cornersOf({ poissonRatio: nu, geometry }: PlaneRock): { direct: Corner; image: Corner[] } {
  const linear: Corner = (x, _, R) => (2 * x) / ((1 - nu) * R * R * R);
  // By the power of the point's depth that multiplies them.
  const image: Corner[] = [
    (x, w, R) =>
      ((3 - 4 * nu) * w) / ((1 - nu) * x * R) + x / (w * R) + (2 * (1 - 2 * nu) * x) / ((R + w) * (R + w)),
    linear,
    (x, w, R) => (-linear(x, w, R) * (2 * R + w)) / ((R + w) * (R + w)),
  ];
  return {
    direct: (x, w, R) => w / ((1 - nu) * x * R) + x / (w * R),
    image: geometry === "free-surface" ? image : [],
  };
}

/** For cells whose top edges are `top`, `top` + 1, … cells below the point. */
function tabulate(rock: PlaneRock, corner: Corner, top: number, count: number, factor = 1): Float64Array[] {
  const [columns, rows] = rock.cells;
  const [dx, dz] = [rock.length / columns, rock.width / rows];
  const scale = (-factor * rock.shearModulus) / (4 * Math.PI);
  const edges = Array.from({ length: count + 1 }, (_, k) => {
    const w = (top + k) * dz;
    const at = (x: number): number => corner(x, w, Math.sqrt(x * x + w * w));
    const edge = new Float64Array(columns);
    for (let d = 0, left = at(-dx / 2); d < columns; d++) {
      const right = at((d + 0.5) * dx);
      edge[d] = right - left;
      left = right;
    }
    return edge;
  });
  return edges.slice(1).map((lower, k) => lower.map((value, d) => scale * (value - edges[k][d])));
}

export function planeKernel(rock: PlaneRock): PlaneKernel {
  const [columns, rows] = rock.cells;
  const { direct, image } = cornersOf(rock);
  return {
    columns,
    rows,
    direct: tabulate(rock, direct, -0.5, rows),
    image: image.map((term, power) => tabulate(rock, term, 0.5, 2 * rows - 1, (rock.width / rows) ** power)),
  };
}

/** Cells this far away add under 1e-4 to an alternating sum, in which the last counts half. */
const REACH = 24;

/** Pa/m: of a cell against its own slip, of the shortest wave, and a bound below every pattern. */
export function stiffnessesOf(rock: PlaneRock): Record<"ownStiffness" | "stiffest" | "softest", number> {
  const [columns, rows] = rock.cells;
  const [length, width] = [(REACH * rock.length) / columns, (REACH * rock.width) / rows];
  const near = planeKernel({ ...rock, geometry: "finite", length, width, cells: [REACH, REACH] }).direct;
  const weight = (d: number): number => (d % 2 ? -1 : 1) * (d === 0 || d === REACH - 1 ? 1 : 2);
  let stiffest = 0;
  for (const [i, row] of near.entries())
    for (const [d, value] of row.entries()) stiffest -= weight(i) * weight(d) * value;

  // Slip elsewhere only loads a cell, so by Gershgorin's theorem no pattern is softer than uniform slip is at its softest cell.
  const { direct, image } = cornersOf(rock);
  const x = rock.length / 2;
  const side = (corner: Corner, w: number): number =>
    corner(x, w + rock.width, Math.hypot(x, w + rock.width)) - corner(x, w, Math.hypot(x, w));
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < rows; i++) {
    const z = ((i + 0.5) * rock.width) / rows;
    const sum = image.reduce((sum, term, power) => sum + z ** power * side(term, z), side(direct, -z));
    least = Math.min(least, sum);
  }
  return { ownStiffness: -near[0][0], stiffest, softest: (least * rock.shearModulus) / (2 * Math.PI) };
}
