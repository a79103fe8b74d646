// Two runs on the same axes. The first is always blue, and the second red.

import type { FaultEvent } from "@gouge/fault-1d";
import { wholeEvents } from "../catalogue/figures.js";
import { COUPLED_COLUMNS } from "../catalogue/run-info.js";
import { differInSize, scalingCharts } from "../catalogue/scaling-charts.js";
import { AXES, type Axis, type Chart, CYCLE, extent, type Line, plot, wholeRun } from "../charts/chart.js";
import { idOf, noteOf } from "../charts/format.js";
import { inOrder, inSection } from "../page/report.js";
import { curveOf, type Rows, rowsBetween } from "../rows/rows.js";
import { within } from "../rows/thinning.js";
import { runMaps, STATION_AXES, stationName } from "../run/fault-charts.js";
import { frontCharts, sourceCharts } from "./events.js";
import type { DrawnRun } from "./figures.js";
import { lawCharts } from "./laws.js";
import { pairedMaps } from "./maps.js";

/** The most rows of a run, or of its station, that a comparison holds. */
const [SERIES_ROWS, STATION_ROWS] = [100_000, 30_000];

/** Each run's curve, or none unless both have it. */
function both(runs: DrawnRun[], lineOf: (k: number) => Line | undefined): Line[] {
  const lines = runs.flatMap(({ title }, k) => {
    const line = lineOf(k);
    return line?.x?.length && line.y ? [{ ...line, name: title, color: CYCLE[k] }] : [];
  });
  return lines.length === runs.length ? lines : [];
}

const rateOf = ({ columns }: Rows): string => (columns.slipRate ? "slipRate" : "maxSlipRate");

function seriesCharts(runs: DrawnRun[], share: number): Chart[] {
  const series = runs.map(({ rows }) => within(rows.series, share * SERIES_ROWS));
  const against = (id: string, title: string, x: "time" | "slip", y: Axis, column?: string): Chart[] => {
    const lines = both(runs, (k) => curveOf(series[k], x, column ?? rateOf(series[k])));
    return plot(id, title, AXES[x], y, lines, { wide: x === "time" });
  };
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
  const rates = both(runs, (k) => cycles[k] && curveOf(cycles[k], "time", rateOf(cycles[k])));
  const loops = both(runs, (k) => cycles[k] && curveOf(cycles[k], "slipRate", "friction"));
  return [
    ...plot("cycle-slip-rate", "The last cycle", since, AXES.slipRate, rates),
    ...plot("cycle-friction", "Friction around the last cycle", AXES.slipRate, AXES.friction, loops),
  ];
}

const OF_EVENTS = [
  ["event-slip", "slip", AXES.slipped],
  ["event-stress-drop", "stressDrop", { label: "Stress drop", measure: "stress" }],
  ["event-speed", "ruptureSpeed", { label: "Rupture speed", measure: "velocity" }],
] as const;

function catalogueCharts(runs: DrawnRun[]): Chart[] {
  const x: Axis = wholeRun(Math.max(...runs.map((run) => run.time)));
  const note = noteOf(
    ...runs.map(({ title, figures }) => figures.unmarkedNote && `${title}: ${figures.unmarkedNote}`),
  );
  return OF_EVENTS.flatMap(([id, key, axis]) => {
    const lines = both(runs, (k) => {
      const listed = runs[k].figures.marked
        .map((j) => runs[k].events[j] as FaultEvent)
        .filter((event) => event.complete && event[key] !== undefined);
      return {
        x: listed.map(({ time }) => time),
        y: listed.map((event) => event[key] ?? 0),
        style: "points",
      };
    });
    // From zero, so that two values look as far apart as they are.
    const [least, most] = extent(lines.flatMap(({ y }) => Array.from(y)));
    const y: Axis = least >= 0 && most > 0 ? { ...axis, range: [0, 1.1 * most] } : axis;
    return plot(id, `${y.label} of each event`, x, y, lines, { note });
  });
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
    const lines = both(runs, (k) => curveOf(stations[k], "time", column));
    return plot(`stations-${idOf(column)}`, `${y.label} at ${name}`, AXES.time, y, lines);
  });
}

/** `share` is that of the budgets for rows. */
export function compareCharts(runs: DrawnRun[], share: number): Chart[] {
  const varied = runs.some(({ events }) => differInSize(events));
  return inOrder([
    ...seriesCharts(runs, share),
    ...pairedMaps(
      runs,
      runs.map(({ figures }) => runMaps(figures)),
    ),
    ...lawCharts(runs),
    ...cycleCharts(runs, share),
    ...frontCharts(runs),
    ...sourceCharts(runs),
    ...inSection("scaling", [...scalingCharts(runs), ...catalogueCharts(runs)], !varied),
    ...inSection(
      "stations",
      stationCharts(runs, share),
      runs.some(({ events }) => events.length > 0),
    ),
  ]);
}
