// Values on a plane as a chart: one picture, or a film of several.

import { AXES, type Axis, type Chart, extent, type Line, levelOf, toBase64 } from "../charts/chart.js";
import { scaleOf } from "../fields/field-charts.js";
import { covering, type Lattice, nearest, pointOf, type Range, type Ticks, type Window } from "./lattice.js";

export const ALONG_STRIKE: Axis = { label: "Along strike, x", measure: "length" };
export const IN_DEPTH: Axis = { label: "Depth, z", measure: "length", reverse: true };

/** A map before it has its colours, which two runs may share. */
export interface PlaneMap extends Pick<Chart, "id" | "title" | "note" | "wide"> {
  quantity: Axis;
  /** The values at the ends of its scale. */
  range: Range;
  window: Window;
  lattice: Lattice;
  /** One or more. NaN is blank. */
  frames: ArrayLike<number>[];
  /** What a blank is. */
  blank?: string;
  /** Of several frames: when each is, and the one that stands for all. */
  film?: { captions: string[]; still: number };
  lines: Line[];
}

/** The least and the largest of all frames. */
export const rangeOf = (frames: ArrayLike<number>[]): Range => extent(frames.flatMap(extent));

/** From zero, so that values look as far apart as they are. With both signs it is even about zero, which shows the sign. */
export function fromZero([least, most]: number[]): Range {
  const reach = Math.max(-least, most);
  if (!(reach > 0)) return [0, 1];
  // Less than this would not show in the colours of a sign.
  const slight = 0.01 * reach;
  return least >= -slight ? [0, most] : [-reach, reach];
}

/** A strip this many times longer than deep needs a whole row of the page. */
const WIDE = 1.8;
export const isWide = ({ x, z }: Window): boolean => x[1] - x[0] > WIDE * (z[1] - z[0]);

const edgesOf = (ticks: Ticks): Range => [pointOf(ticks, -0.5), pointOf(ticks, ticks.count - 0.5)];

export function mapChart({
  quantity,
  range,
  window,
  lattice,
  frames,
  blank,
  film,
  ...rest
}: PlaneMap): Chart {
  const [x, z] = [covering(lattice.x, window.x), covering(lattice.z, window.z)];
  const [columns, rows] = [nearest(lattice.x, x), nearest(lattice.z, z)];
  const { scale: ramp, size } = scaleOf(quantity, range);
  const scale = { ...ramp, blank: blank ?? (quantity === AXES.slipRate && !ramp.linear ? undefined : "") };
  const area = x.count * z.count;
  const levels = new Uint8Array(area * frames.length);
  let k = 0;
  for (const values of frames)
    for (const row of rows)
      for (let j = 0, start = row * lattice.x.count; j < columns.length; j++)
        levels[k++] = levelOf(values[start + columns[j]] / size, scale) || 0;
  const still = film?.still ?? 0;
  return {
    ...rest,
    x: { ...ALONG_STRIKE, range: window.x },
    y: { ...IN_DEPTH, range: window.z },
    map: true,
    raster: {
      columns: x.count,
      rows: z.count,
      levels: toBase64(levels.subarray(still * area, (still + 1) * area)),
      covers: { x: edgesOf(x), y: edgesOf(z) },
      scale,
    },
    ...(film && { film: { captions: film.captions, shown: still, levels: toBase64(levels) } }),
  };
}
