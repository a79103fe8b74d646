/** A line with corners. */
export interface Polyline {
  time: number[];
  value: number[];
}

/** What wander and scatter a corner must stand out from. */
export interface Roughness {
  variance: number;
  /** How many rows are worth one independent one. */
  inflation: number;
}

/** A corner stays if it lowers the misfit by this many variances: five standard errors, as there are many to choose from. */
const SIGNIFICANT = 25;

/**
 * The least-squares line through the rows with as few of the candidate corners as the noise allows. It starts with all,
 * and drops the slightest in rounds, so it keeps an oscillation, which no single split would reveal.
 */
export function simplify(
  time: Float64Array,
  values: Float64Array,
  candidates: number[],
  kept: ReadonlySet<number>,
  roughnessAt: (time: number) => Roughness,
): Polyline {
  for (let corners = candidates; ; ) {
    const { heights, rows } = fitCorners(time, values, corners);
    const worth = corners.map((at, k) => {
      if (k === 0 || k === corners.length - 1 || kept.has(at)) return Number.POSITIVE_INFINITY;
      const share = (at - corners[k - 1]) / (corners[k + 1] - corners[k - 1]);
      const height = heights[k] - heights[k - 1] - share * (heights[k + 1] - heights[k - 1]);
      const count = rows[k - 1] + rows[k];
      const { variance, inflation } = roughnessAt(at);
      // A triangle about its own mean has the mean square height²/12.
      return (height ** 2 * Math.max(4, count)) / 12 / (variance * Math.min(inflation, 1 + count / 2));
    });
    let dropped = false;
    const left = corners.filter((_, k) => {
      dropped = !dropped && worth[k] < SIGNIFICANT && worth[k] <= worth[k + 1];
      return !dropped;
    });
    if (left.length === corners.length) return { time: corners, value: Array.from(heights) };
    corners = left;
  }
}

/** The normal equations are tridiagonal. `rows` counts those after each corner. */
function fitCorners(
  time: Float64Array,
  values: Float64Array,
  corners: number[],
): { heights: Float64Array; rows: Float64Array } {
  const [diagonal, beside, heights, rows] = [0, 0, 0, 0].map(() => new Float64Array(corners.length));
  for (let i = 0, k = 0; i < time.length; i++) {
    while (k < corners.length - 2 && time[i] >= corners[k + 1]) k++;
    const x = (time[i] - corners[k]) / (corners[k + 1] - corners[k]);
    diagonal[k] += (1 - x) ** 2;
    diagonal[k + 1] += x * x;
    beside[k] += x * (1 - x);
    heights[k] += (1 - x) * (values[i] - values[0]);
    heights[k + 1] += x * (values[i] - values[0]);
    rows[k]++;
  }
  for (let k = 1; k < corners.length; k++) {
    // A corner with no rows of its own leans on its neighbour.
    const tie = 1e-9;
    diagonal[k - 1] += tie;
    diagonal[k] += tie;
    beside[k - 1] -= tie;
    const ratio = beside[k - 1] / diagonal[k - 1];
    diagonal[k] -= ratio * beside[k - 1];
    heights[k] -= ratio * heights[k - 1];
  }
  for (let k = corners.length - 1; k >= 0; k--)
    heights[k] = (heights[k] - beside[k] * (heights[k + 1] ?? 0)) / diagonal[k];
  return { heights: heights.map((height) => height + values[0]), rows };
}
