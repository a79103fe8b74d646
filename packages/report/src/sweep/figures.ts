// The figures of a sweep's runs that get a map, and the colours of each.

import { extent, levelOf, type Raster, spansDecades } from "../charts/chart.js";
import { type Measure, unitFor } from "../charts/format.js";
import type { SweepRun } from "./grid.js";

export interface SweptFigure {
  id: string;
  label: string;
  measure: Measure;
  /** Undefined where the run has none. */
  of(run: SweepRun): number | undefined;
}

/** Only a run that has settled into a cycle has its figures mapped. Surges have a period, but no stress drop. */
const ofCycle =
  (key: "recurrence" | "stressDrop") =>
  (run: SweepRun): number | undefined =>
    run.regime === "stick-slip" || (run.regime === "slow-slip" && key === "recurrence")
      ? (run[key] ?? undefined)
      : undefined;

export const CYCLE_FIGURES: SweptFigure[] = [
  { id: "recurrence-map", label: "Recurrence", measure: "time", of: ofCycle("recurrence") },
  { id: "stress-drop-map", label: "Stress drop", measure: "stress", of: ofCycle("stressDrop") },
];

export const PEAK_RATE: SweptFigure = {
  id: "peak-rate-map",
  label: "Peak slip rate",
  measure: "velocity",
  of: ({ peakSlipRate }) => peakSlipRate || undefined,
};

/** Of the ends of a scale, so that a locked run does not take all its colours. */
const MOST_RATIO = 1e14;

/** How a map colours each run. */
export interface Colouring {
  scale: Raster["scale"];
  level(run: SweepRun): number;
}

/** One scale for all the runs, so that the maps of a sweep can be compared. Undefined if none has the figure. */
export function colouring(
  { label, measure, of }: SweptFigure,
  runs: readonly SweepRun[],
): Colouring | undefined {
  const [least, most] = extent(runs.flatMap((run) => of(run) ?? []));
  if (!(least <= most)) return undefined;
  const linear = !spansDecades([least, most]);
  const { name, size } =
    !linear && measure === "velocity" ? { name: "m/s", size: 1 } : unitFor(measure, most);
  // Values that differ by rounding alone get one colour.
  const spare = most - least > 1e-3 * Math.abs(most) ? 0 : 0.05 * Math.abs(most) || size;
  const blank = runs.some((run) => of(run) === undefined) ? "none" : "";
  const from = linear ? least - spare : Math.max(least, most / MOST_RATIO);
  const scale = {
    label: `${label} (${name})`,
    from: from / size,
    to: (most + spare) / size,
    linear,
    blank,
  };
  return {
    scale,
    level(run) {
      const value = of(run);
      return value === undefined ? 0 : levelOf(value / size, scale);
    },
  };
}
