// Two runs on the same axes. The first is always blue, and the second red.

import type { FaultEvent } from "@gouge/fault-1d";
import { wholeEvents } from "../catalogue/figures.js";
import { COUPLED_COLUMNS } from "../catalogue/run-info.js";
import { differInSize, scalingCharts } from "../catalogue/scaling-charts.js";
import { AXES, type Axis, type Chart, CYCLE, extent, type Line, wholeRun } from "../charts/chart.js";
import { idOf } from "../charts/format.js";
import { inOrder, inSection } from "../page/report.js";
import { curveOf, type Rows, rowsBetween } from "../rows/rows.js";
import { within } from "../rows/thinning.js";
import { STATION_AXES, stationName } from "../run/fault-charts.js";
import { sourceCharts } from "./events.js";
import type { DrawnRun } from "./figures.js";
import { lawCharts } from "./laws.js";

type Frame = Omit<Chart, "lines">;

/** The most rows of a run, or of its station, that a comparison holds. */
const [SERIES_ROWS, STATION_ROWS] = [100_000, 30_000];

/** Nothing, unless both runs have the curve. */
function overlay(
  runs: DrawnRun[],
  frame: Frame,
  lineOf: (run: DrawnRun, k: number) => Line | undefined,
): Chart[] {
  const lines = runs.flatMap((run, k) => {
    const line = lineOf(run, k);
    return line?.x?.length && line.y ? [{ ...line, name: run.title, color: CYCLE[k] }] : [];
  });
  return lines.length === runs.length ? [{ ...frame, lines }] : [];
}

const rateOf = ({ columns }: Rows): string => (columns.slipRate ? "slipRate" : "maxSlipRate");

function seriesCharts(runs: DrawnRun[], share: number): Chart[] {
  const series = runs.map(({ rows }) => within(rows.series, share * SERIES_ROWS));
  const against = (id: string, title: string, x: "time" | "slip", y: Axis, column?: string): Chart[] =>
    overlay(runs, { id, title, x: AXES[x], y, wide: x === "time" }, (_, k) =>
      curveOf(series[k], x, column ?? rateOf(series[k])),
    );
  return [
    ...against("slip-rate", "Slip rate", "time", AXES.slipRate),
    ...against("friction-time", "Friction against time", "time", AXES.friction, "friction"),
    ...against("friction-slip", "Friction against slip", "slip", AXES.friction, "friction"),
  ];
}

/** From the end of one whole event to the end of the next, which is the last. */
function cycleCharts(runs: DrawnRun[], share: number): Chart[] {
  const cycles = runs.map(({ events, rows: { series } }) => {
    const [from, to] = wholeEvents(events)
      .slice(-2)
      .map(({ time, duration }) => time + duration);
    if (to === undefined || !series.columns.time) return undefined;
    const rows = within(rowsBetween(series, from, to), share * STATION_ROWS);
    return { ...rows, columns: { ...rows.columns, time: rows.columns.time.map((at) => at - from) } };
  });
  const since: Axis = { label: "Time since the whole event before", measure: "time" };
  return [
    ...overlay(
      runs,
      { id: "cycle-slip-rate", title: "The last cycle", x: since, y: AXES.slipRate },
      (_, k) => {
        const rows = cycles[k];
        return rows && curveOf(rows, "time", rateOf(rows));
      },
    ),
    ...overlay(
      runs,
      { id: "cycle-friction", title: "Friction around the last cycle", x: AXES.slipRate, y: AXES.friction },
      (_, k) => cycles[k] && curveOf(cycles[k], "slipRate", "friction"),
    ),
  ];
}

const OF_EVENTS = [
  ["event-slip", "slip", AXES.slipped],
  ["event-stress-drop", "stressDrop", { label: "Stress drop", measure: "stress" }],
  ["event-speed", "ruptureSpeed", { label: "Rupture speed", measure: "velocity" }],
] as const;

function catalogueCharts(runs: DrawnRun[]): Chart[] {
  const x: Axis = wholeRun(Math.max(...runs.map((run) => run.time)));
  const note =
    runs
      .flatMap(({ title, figures }) => (figures.unmarkedNote ? `${title}: ${figures.unmarkedNote}` : []))
      .join(" ") || undefined;
  return OF_EVENTS.flatMap(([id, key, y]) =>
    overlay(runs, { id, title: `${y.label} of each event`, x, y, note }, ({ events, figures }) => {
      const listed = figures.marked
        .map((k) => events[k] as FaultEvent)
        .filter((event) => event.complete && event[key] !== undefined);
      return {
        x: listed.map((event) => event.time),
        y: listed.map((event) => event[key] ?? 0),
        style: "points",
      };
    }),
  ).map(fromZero);
}

/** So that two values look as far apart as they are. */
function fromZero(chart: Chart): Chart {
  const [least, most] = extent(chart.lines.flatMap(({ y }) => Array.from(y)));
  return least >= 0 && most > 0 ? { ...chart, y: { ...chart.y, range: [0, 1.1 * most] } } : chart;
}

/** At the station that both have whose stress changes most. */
function stationCharts(runs: DrawnRun[], share: number): Chart[] {
  const [first, second] = runs.map(
    (run) => new Map(run.rows.stations.map((rows, k) => [stationName(run, k), rows])),
  );
  const swing = ({ columns }: Rows): number =>
    extent(columns.shearStress ?? []).reduce((least, most) => most - least);
  const [shared] = [...first]
    .filter(([name]) => second.has(name))
    .sort(([, p], [, q]) => swing(q) - swing(p));
  if (!shared) return [];
  const [name] = shared;
  const stations = [first, second].map((all) => within(all.get(name) as Rows, share * STATION_ROWS));
  return ["shearStress", "slip", ...COUPLED_COLUMNS.map(({ name }) => name)].flatMap((column) => {
    const y = STATION_AXES[column];
    const frame = { id: `stations-${idOf(column)}`, title: `${y.label} at ${name}`, x: AXES.time, y };
    return overlay(runs, frame, (_, k) => curveOf(stations[k], "time", column));
  });
}

/** `share` is that of the budgets for rows. */
export function compareCharts(runs: DrawnRun[], share: number): Chart[] {
  const varied = runs.some(({ events }) => differInSize(events));
  return inOrder([
    ...seriesCharts(runs, share),
    ...lawCharts(runs),
    ...cycleCharts(runs, share),
    ...sourceCharts(runs),
    ...inSection("scaling", [...scalingCharts(runs), ...catalogueCharts(runs)], !varied),
    ...inSection(
      "stations",
      stationCharts(runs, share),
      runs.some(({ events }) => events.length > 0),
    ),
  ]);
}
