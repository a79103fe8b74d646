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
  return maps[0].flatMap(({ id, quantity }) => {
    const pair = maps.flatMap((own) =>
      own.filter((map) => map.id === id && map.quantity.label === quantity.label),
    );
    if (pair.length < runs.length) return [];
    const both = extent(pair.flatMap(({ range }) => range));
    const range = both[0] < 0 ? fromZero(both) : both;
    return pair.map((map, k) => beside(mapChart({ ...map, range }), runs[k], k));
  });
}
