import { durationText } from "../catalogue/facts.js";
import { plural } from "../charts/format.js";
import type { Report } from "../page/report.js";
import { inWords, nameOf } from "./axis.js";
import { cellsOf, runTable, type SweepCells } from "./cells.js";
import { type SweepAxis, type SweepRun, show, sweptValues } from "./grid.js";
import { recurrenceAgainstMoment } from "./recurrence-moment.js";
import { CLASSES, missingMaps, sweepCharts } from "./regime-map.js";

export interface SweepReport extends Report {
  cells: SweepCells;
}

/** `durations` increase. Beside a boundary they grow without bound, so the median is given too. */
function longerRuns(durations: number[]): string {
  const [half, all] = [durations[(durations.length - 1) >> 1], durations[durations.length - 1]].map(
    durationText,
  );
  const subject = `${durations.length} ${durations.length === 1 ? "needs" : "need"} a longer run to tell`;
  return half === all
    ? `${subject}: about ${all}.`
    : `${subject}: about ${half} for half of them, and ${all} for all.`;
}

/** `runs` holds one for each combination, the last axis fastest. Moments are drawn only if their ruptures have areas. */
export function sweepReport(
  title: string,
  axes: readonly SweepAxis[],
  runs: readonly SweepRun[],
  hasAreas = false,
): SweepReport {
  const counts = CLASSES.map(({ name }) => ({
    name,
    count: runs.filter(({ regime }) => regime === name).length,
  })).filter(({ count }) => count > 0);
  const valuesOf = (index: number): string[] => sweptValues(axes, index).map(show);
  const failure = runs.findIndex(({ regime }) => regime === "failed");
  const durations = runs.flatMap(({ durationNeeded }) => durationNeeded ?? []).sort((a, b) => a - b);
  const needed = durations.length;
  const charts = sweepCharts(axes, runs);
  return {
    title,
    verdict: `${plural(runs.length, "run")}: ${counts.map(({ name, count }) => `${count} ${name}`).join(", ")}.${needed > 0 ? ` ${longerRuns(durations)}` : ""}`,
    facts: axes.map((axis) => {
      const leader = axes.find(({ key }) => key === axis.follows);
      return [
        leader ? `${nameOf(axis)}, linked to ${nameOf(leader)}` : nameOf(axis),
        inWords(axis, ...new Set([axis.values[0], axis.values[axis.values.length - 1]])),
      ];
    }),
    warnings: [
      failure >= 0 &&
        `The first run that failed, at ${valuesOf(failure).join(", ")}: ${runs[failure].message}`,
      missingMaps(axes),
    ].filter((warning) => typeof warning === "string"),
    charts: [...charts.map(({ chart }) => chart), ...(hasAreas ? recurrenceAgainstMoment(axes, runs) : [])],
    tables: [runTable(axes, runs)],
    cells: cellsOf(axes, runs, charts),
  };
}
