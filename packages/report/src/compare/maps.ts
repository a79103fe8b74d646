// The maps of two planes cannot be overlaid, so they stand side by side, in colours that span both.

import { type Chart, extent } from "../charts/chart.js";
import { fromZero, mapChart, type PlaneMap } from "../plane/map.js";
import type { DrawnRun } from "./figures.js";

/** One chart of each run, as a half of a row. */
export const beside = (chart: Chart, { title }: DrawnRun, side: number): Chart => ({
  ...chart,
  id: `${chart.id}-${"ab"[side]}`,
  title: `${title}: ${chart.title}`,
  wide: false,
  event: undefined,
  // A comparison has no catalogue in which to choose.
  lines: chart.lines.map(({ events: _events, ...line }) => line),
});

/** `maps` holds those of each run. Only what both have is drawn. */
export function pairedMaps(runs: DrawnRun[], maps: PlaneMap[][]): Chart[] {
  // On planes of one size they also show the same part, so that a small event looks small.
  const alike = new Set(runs.map(({ plane }) => `${plane?.length} ${plane?.width}`)).size === 1;
  return maps[0].flatMap(({ id, quantity }) => {
    const pair = maps.flatMap((own) =>
      own.filter((map) => map.id === id && map.quantity.label === quantity.label),
    );
    if (pair.length < runs.length) return [];
    const both = extent(pair.flatMap(({ range }) => range));
    const range = both[0] < 0 ? fromZero(both) : both;
    const [x, z] = (["x", "z"] as const).map((axis) => extent(pair.flatMap(({ window }) => window[axis])));
    const shared = alike ? { range, window: { x, z } } : { range };
    return pair.map((map, k) => beside(mapChart({ ...map, ...shared }), runs[k], k));
  });
}
