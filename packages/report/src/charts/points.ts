// The points of a line where they are drawn, with no more of them than can be seen.
import type { Line } from "./chart.js";
import type { Scale } from "./scale.js";

/** Points that lie closer than this along x, in pixels, are drawn by their outline. */
const GRAIN = 1 / 3;
/** Of more points than these, those that only cover others are left out. */
const MANY = 3000;
/** A stretch of an outline that is wider than this share of the view would pass for a curve. */
const WIDEST_OUTLINE = 0.02;

/** Points far outside the view are pulled in, since renderers misdraw lines millions of pixels long. */
export function near({ min, max, place }: Scale, value: number): number {
  return Math.max(min - 1e3 * (max - min), Math.min(max + 1e3 * (max - min), place(value)));
}

function cornersOf(line: Line, x: Scale, y: Scale, width: number): number[][] {
  const { foot = 0 } = y;
  const [across, up]: number[][] = [[], []];
  for (let i = 0; i < line.x.length; i++) {
    const [before, here] = [Math.abs(line.y[i - 1]), Math.abs(line.y[i])];
    if (line.errors?.y?.[i - 1] === Number.POSITIVE_INFINITY) {
      const span = Math.abs(x.place(line.x[i]) - x.place(line.x[i - 1]));
      // Against a logarithmic x, which is no time, it outlines nothing.
      if (x.foot !== undefined || span > WIDEST_OUTLINE * (x.max - x.min)) {
        across.push(near(x, line.x[i]));
        up.push(Number.NaN);
      }
    } else if (before > 0 && here > 0 && before < foot !== here < foot) {
      // A line that passes below the foot of its axis bends where it meets it.
      const share = Math.log(foot / before) / Math.log(here / before);
      across.push(near(x, x.value((1 - share) * x.place(line.x[i - 1]) + share * x.place(line.x[i]))));
      up.push(y.place(foot));
    }
    across.push(near(x, line.x[i]));
    up.push(near(y, line.y[i]));
  }
  const count = width / GRAIN;
  const slots = across.map((at, i) =>
    Number.isNaN(up[i])
      ? Number.NaN
      : Math.max(-1, Math.min(count + 1, Math.floor((count * (at - x.min)) / (x.max - x.min)))),
  );
  return outline(slots, [up]).map((i) => [across[i], up[i]]);
}

export function pointsOf(
  line: Line,
  x: Scale,
  y: Scale,
  size: { width: number; height: number },
): number[][] {
  const dotted = line.style === "points";
  const points = dotted
    ? Array.from(line.x, (value, i) => [near(x, value), near(y, line.y[i])])
    : cornersOf(line, x, y, size.width);
  if (points.length <= MANY || line.labels) return points;
  const pixel = (scale: Scale, at: number, length: number): number =>
    Math.round((length * (at - scale.min)) / (scale.max - scale.min));
  const pixels = points.map(([across, up]) => `${pixel(x, across, size.width)} ${pixel(y, up, size.height)}`);
  const drawn = new Set<string>();
  const isNew = (mark: string): boolean => drawn.size < drawn.add(mark).size;
  if (dotted) return points.filter((_, i) => isNew(pixels[i]));
  // Cycles that repeat go over the same strokes, for which the pen is lifted.
  const strokes = pixels.map((to, i) => i > 0 && isNew(`${pixels[i - 1]} ${to}`));
  return points.flatMap((point, i) => {
    if (strokes[i]) return [point];
    return strokes[i + 1] ? [[point[0], Number.NaN], point] : [];
  });
}

/**
 * Of each run of points that share a slot, the first, the last, and the extremes of every column. Where a slot is
 * narrower than a pixel, a line through these looks like one through all. A slot of NaN is shared with no other.
 */
export function outline(slots: ArrayLike<number>, columns: readonly ArrayLike<number>[]): number[] {
  const kept: number[] = [];
  for (let first = 0, end = 1; first < slots.length; first = end++) {
    while (end < slots.length && slots[end] === slots[first]) end++;
    if (end - first <= 2) {
      for (let i = first; i < end; i++) kept.push(i);
      continue;
    }
    const own = new Set([first, end - 1]);
    for (const values of columns) {
      let [least, most] = [first, first];
      for (let i = first + 1; i < end; i++) {
        if (values[i] < values[least]) least = i;
        if (values[i] > values[most]) most = i;
      }
      own.add(least).add(most);
    }
    kept.push(...[...own].sort((a, b) => a - b));
  }
  return kept;
}
