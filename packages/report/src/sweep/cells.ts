// What a sweep's page says of each run: in its table, and for a cell of a map.

import { durationText } from "../catalogue/facts.js";
import { formatKnown } from "../charts/format.js";
import type { TextTable } from "../page/report.js";
import { nameOf, valuesInWords } from "./axis.js";
import { type SweepAxis, type SweepRun, sweptValues } from "./grid.js";
import type { RunPlaces, SweepChart } from "./regime-map.js";

/** All of a 20 by 20 map. Larger sweeps are read from their maps. */
const MOST_ROWS = 400;

/** Runs share most of their texts, so each is stored once and named by its place in `texts`. */
export interface SweepCells {
  /** Of the swept keys, and then of the figures. */
  labels: string[];
  /** How many of those are in the table, and are read out under the pointer. */
  brief: number;
  texts: string[];
  /** For each run: a text for each label, its message, 1 if it has a folder, and the parts of its command. */
  runs: number[][];
  /** By the id of each chart. */
  places: Record<string, RunPlaces>;
}

interface Figure {
  label: string;
  text(run: SweepRun): string | undefined;
}

const surging = ({ regime }: SweepRun): boolean => regime === "slow-slip";

const FIGURES: Figure[] = [
  { label: "Regime", text: ({ regime }) => regime },
  { label: "Peak rate", text: (run) => formatKnown(run.peakSlipRate, "m/s") },
  { label: "Recurrence", text: (run) => (surging(run) ? "" : formatKnown(run.recurrence, "s")) },
  { label: "Period of surges", text: (run) => (surging(run) ? formatKnown(run.recurrence, "s") : "") },
  { label: "Stress drop", text: (run) => formatKnown(run.stressDrop, "Pa") },
  { label: "Duration needed", text: (run) => (run.durationNeeded ? durationText(run.durationNeeded) : "") },
];

/** Too many for the table. */
const DETAILS: Figure[] = [
  { label: "Events", text: ({ events }) => String(events ?? "") },
  { label: "Breakdown work", text: (run) => formatKnown(run.breakdownWork, "J/m²") },
  { label: "Rise time", text: (run) => formatKnown(run.riseTime, "s") },
  { label: "Radiated energy", text: (run) => formatKnown(run.radiatedEnergy, "J/m²") },
  { label: "Dilation", text: (run) => formatKnown(run.dilation, "m") },
];

function textsOf(axes: readonly SweepAxis[], figures: Figure[]): (run: SweepRun, index: number) => string[] {
  const words = axes.map(valuesInWords);
  return (run, index) => [
    ...sweptValues(axes, index).map((value, k) => words[k].get(value) ?? ""),
    ...figures.map(({ text }) => text(run) ?? ""),
  ];
}

export function runTable(axes: readonly SweepAxis[], runs: readonly SweepRun[]): TextTable {
  const textsOfRun = textsOf(axes, FIGURES);
  const cut = runs.length > MOST_ROWS;
  return {
    title: cut ? `The first ${MOST_ROWS} of ${runs.length} runs` : "Runs",
    columns: ["Run", ...axes.map(({ key }) => key), ...FIGURES.map(({ label }) => label)],
    rows: runs.slice(0, MOST_ROWS).map((run, index) => [String(index + 1), ...textsOfRun(run, index)]),
    note: cut
      ? `This table stops at ${MOST_ROWS} rows. sweep.csv, beside this page, has all ${runs.length}.`
      : undefined,
  };
}

export function cellsOf(
  axes: readonly SweepAxis[],
  runs: readonly SweepRun[],
  charts: SweepChart[],
): SweepCells {
  const figures = [...FIGURES, ...DETAILS];
  const textsOfRun = textsOf(axes, figures);
  const places = new Map([["", 0]]);
  const placeOf = (text: string): number => places.get(text) ?? places.set(text, places.size).size - 1;
  const coded = runs.map((run, index) => [
    ...[...textsOfRun(run, index), run.message ?? ""].map(placeOf),
    run.hasFolder ? 1 : 0,
    ...(run.command ?? []).map(placeOf),
  ]);
  return {
    labels: [...axes.map(nameOf), ...figures.map(({ label }) => label)],
    brief: axes.length + FIGURES.length,
    texts: [...places.keys()],
    runs: coded,
    places: Object.fromEntries(charts.map(({ chart, places }) => [chart.id, places])),
  };
}
