import { linearRange } from "@gouge/core/internal";
import { type Axis, type Chart, COLORS, eventDots, plot, wholeRun } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import type { RunInfo } from "./run-info.js";

/** Each takes a column of the catalogue, and a figure. */
const MOST_TIDES = 4;
/** Schuster's p is an approximation for many events, which is fair from about ten. */
const LEAST_EVENTS = 10;
/** Of 30°, so that the ticks at each 90° lie on edges. */
const BINS = 12;
const PHASE: Axis = { label: "Phase from the crest", unit: "°", range: [-180, 180], step: 90 };

/** A name for each tide that a report shows, in the order of an event's phases. */
export function tideNames({ events, stressing = [] }: RunInfo): string[] {
  const periods = stressing.flatMap(({ period }) => period ?? []);
  const phases = events.find(({ tidePhases }) => tidePhases)?.tidePhases ?? [];
  return phases
    .slice(0, MOST_TIDES)
    .map(
      (_, k) =>
        `${phases.length > 1 ? `Tide ${k + 1}` : "Tide"}${k < periods.length ? ` (${formatMeasure(periods[k], "time", 4)})` : ""}`,
    );
}

/**
 * Schuster's test: each event is a unit step in the direction of its phase, and p = exp(−D²/N) is the chance that N
 * random steps go as far as their distance D. Phases are in degrees.
 */
export function schusterTest(phases: readonly number[]): { p: number; meanPhase: number } {
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    phases.reduce((sum, phase) => sum + part((phase * Math.PI) / 180), 0),
  );
  return { p: Math.exp(-(x * x + y * y) / phases.length), meanPhase: (180 * Math.atan2(y, x)) / Math.PI };
}

/** The phase of each tide at the `marked` events, and its histogram over all of them. */
export function tideCharts(info: RunInfo, marked: number[], duration: number): Chart[] {
  const names = tideNames(info);

  const phases = names.map((_, k) => info.events.map(({ tidePhases }) => tidePhases?.[k] ?? Number.NaN));
  const dots = names.map((name, k) =>
    eventDots(marked, (j) => [info.events[j].time, phases[k][j]], { name }),
  );
  return [
    ...plot("tide-phase", "Phase of the tide at each event", wholeRun(duration), PHASE, dots),
    ...(info.events.length < LEAST_EVENTS ? [] : names.flatMap((name, k) => histogram(name, k, phases[k]))),
  ];
}

function histogram(name: string, index: number, phases: number[]): Chart[] {
  const counts: number[] = Array(BINS).fill(0);
  for (const phase of phases) counts[Math.min(BINS - 1, Math.floor((BINS * (phase + 180)) / 360))]++;
  const edges = linearRange(-180, 180, BINS + 1);
  const { p, meanPhase } = schusterTest(phases);
  const chance = p < 1e-10 ? "< 1e-10" : `= ${formatNumber(p, 2)}`;
  const even = phases.length / BINS;
  const highest = Math.max(...counts);
  const title = `${name}: Schuster's p ${chance}${p < 0.05 ? `, mean phase ${Math.round(meanPhase)}°` : ""}`;
  const events: Axis = { label: "Events", range: [0, 1.1 * highest], ...(highest < 7 && { step: 1 }) };
  const x = counts.flatMap((_, k) => [edges[k], edges[k], edges[k + 1], edges[k + 1]]);
  return plot(`tide-histogram-${index + 1}`, title, PHASE, events, [
    { name: `${phases.length} events`, x, y: counts.flatMap((count) => [0, count, count, 0]) },
    { name: "If the tide did nothing", x: [-180, 180], y: [even, even], color: COLORS.gray, style: "dashed" },
  ]);
}
