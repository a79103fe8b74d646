// The plot area of a map, in which a length is the same along both axes.

import type { Line } from "./chart.js";
import { formatNumber } from "./format.js";
import type { Scale } from "./scale.js";

/** To scale, a strip that is longer than this for its depth would be too thin to read. So would one that is deeper. */
const MOST_ASPECT = { wide: 10, tall: 5 };
/** The height that a scale of colours needs for its label, in pixels. */
export const LEAST_KEY = 170;

function aspectOf(x: Scale, y: Scale): { real: number; drawn: number } {
  const [across, down] = [x, y].map(({ value, min, max }) => value(max) - value(min));
  const real = across / down;
  return { real, drawn: Math.min(MOST_ASPECT.wide, Math.max(1 / MOST_ASPECT.tall, real)) };
}

/** The largest that fits in the room, in pixels. */
export function mapArea(x: Scale, y: Scale, room: Record<"width" | "height", number>): typeof room {
  const { drawn } = aspectOf(x, y);
  const width = Math.min(room.width, drawn * room.height);
  return { width, height: width / drawn };
}

/** About the size of a label, in pixels. */
const LABEL = { width: 44, height: 22 };

/** Of points that are there only for their labels, as on contours, those that have room at this size. */
export function uncrowded(line: Line, x: Scale, y: Scale, area: Record<"width" | "height", number>): Line {
  const { labels, name } = line;
  if (!labels || name) return line;
  const gap = (scale: Scale, at: ArrayLike<number>, i: number, j: number): number =>
    Math.abs(scale.place(at[i]) - scale.place(at[j])) / (scale.max - scale.min);
  const collide = (i: number, j: number): boolean =>
    area.width * gap(x, line.x, i, j) < LABEL.width && area.height * gap(y, line.y, i, j) < LABEL.height;
  const kept: number[] = [];
  for (const i of labels.keys()) if (!kept.some((j) => collide(i, j))) kept.push(i);
  return {
    ...line,
    x: kept.map((i) => line.x[i]),
    y: kept.map((i) => line.y[i]),
    labels: kept.map((i) => labels[i]),
  };
}

export function stretchNote(x: Scale, y: Scale): string[] {
  const { real, drawn } = aspectOf(x, y);
  const stretch = Math.max(real / drawn, drawn / real);
  return stretch > 1.005
    ? [`Not to scale: ${real > drawn ? "z" : "x"} is stretched ${formatNumber(stretch)} times.`]
    : [];
}
