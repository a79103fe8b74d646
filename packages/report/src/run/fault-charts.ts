// The figures of a fault's whole run.

import { wholeRuptures } from "@gouge/core";
import type { FaultEvent } from "@gouge/fault-1d";
import { type RunInfo, SURROUNDINGS } from "../catalogue/run-info.js";
import {
  AXES,
  type Axis,
  type Chart,
  COLORS,
  eventDots,
  type Line,
  plot,
  varies,
  wholeRun,
} from "../charts/chart.js";
import { formatMeasure, idOf } from "../charts/format.js";
import type { EventFigures } from "../events/event-figures.js";
import { profilesOfRun } from "../events/profile-charts.js";
import { slipContours } from "../fields/contours.js";
import { layerCharts, surroundingMaps } from "../fields/field-charts.js";
import { frontCharts, timeMaps } from "../fields/spreading-charts.js";
import { inSection } from "../page/report.js";
import { curveOf, type Rows } from "../rows/rows.js";

/** A run's rows, as they are drawn. */
export interface RunRows {
  series: Rows;
  stations: Rows[];
  surface: Rows[];
}

export const STATION_AXES: Record<string, Axis> = {
  slipRate: AXES.slipRate,
  shearStress: AXES.shearStress,
  slip: AXES.slipped,
  ...SURROUNDINGS,
};

export function stationName({ fault }: Pick<RunInfo, "fault">, k: number): string {
  const position = fault?.stations[k];
  return position === undefined ? `Station ${k + 1}` : formatMeasure(position, "length", 4, fault?.length);
}

function atStations(info: RunInfo, stations: Rows[], column: string): Chart[] {
  const y = STATION_AXES[column];
  const lines = stations.flatMap((rows, k) =>
    rows.columns[column] ? [{ name: stationName(info, k), ...curveOf(rows, "time", column) }] : [],
  );
  return plot(`stations-${idOf(column)}`, `${y.label} at the stations`, AXES.time, y, lines);
}

/** `marks` go on the chart of slip rate. */
export function faultCharts(rows: RunRows, figures: EventFigures, marks: Line[], duration: number): Chart[] {
  const { series, stations, surface } = rows;
  const { info, fields, along, layers, ground } = figures;
  const events = info.events as FaultEvent[];
  const featured = figures.featured();
  const showsEvent = featured !== undefined && figures.inFields(featured);
  const taken = featured === undefined ? [] : figures.charts(featured).map(({ id }) => id);
  const profiles = (showsEvent ? [] : profilesOfRun(fields, layers, along)).map((chart) =>
    taken.includes(chart.id) ? { ...chart, id: `run-${chart.id}` } : chart,
  );
  const isLayer = ({ id }: Chart): boolean => /^(thickness|state)/.test(id);
  const rates = [curveOf(series, "time", "maxSlipRate"), ...marks];
  const ruptured = ruptures(events, figures.marked, along, duration);
  // Their own colours would be lost on a map.
  const onTop = ruptured
    .flatMap(({ lines }) => lines)
    .map((line): Line => ({ ...line, name: undefined, color: COLORS.red }));
  const quiet = events.length === 0;
  const lastEnd = events.reduce((latest, { time, duration }) => Math.max(latest, time + duration), 0);
  return [
    ...inSection("run", [
      slipContours(fields, events, along),
      ...fields.slipRateMap(along),
      ...plot("max-slip-rate", "Largest slip rate on the fault", AXES.time, AXES.slipRate, rates),
      ...ruptured,
    ]),
    ...inSection("spreading", [
      ...timeMaps(fields, info, along, duration, onTop),
      ...frontCharts(fields, info, duration),
    ]),
    ...inSection(
      "profiles",
      profiles.filter((chart) => !isLayer(chart)),
    ),
    ...inSection(
      "stations",
      ["slipRate", "shearStress", "slip"].flatMap((column) => atStations(info, stations, column)),
      !quiet,
    ),
    ...inSection("surroundings", [
      ...surroundingMaps(fields, along),
      ...Object.keys(SURROUNDINGS).flatMap((name) =>
        stations.some(({ columns }) => varies(columns[name])) ? atStations(info, stations, name) : [],
      ),
    ]),
    ...inSection("ground", [
      ground.section(),
      ...(showsEvent ? [] : ground.between(lastEnd, fields.frames.at(-1)?.time ?? 0)),
      ...ground.histories(surface),
    ]),
    ...inSection("layer", [
      ...profiles.filter(isLayer),
      ...layerCharts(fields, layers, featured === undefined ? undefined : events[featured].hypocenter, along),
    ]),
    ...inSection("more", frictionProfile(info, along)),
  ];
}

function frictionProfile({ fault }: RunInfo, along: Axis): Chart[] {
  if (!fault?.profile) return [];
  const { a, b, position } = fault.profile;
  const x = { label: "Equivalent rate-and-state parameter" };
  return plot("friction-profile", "Friction parameters at the plate rate", x, along, [
    { name: "a", x: a, y: position },
    { name: "b", x: b, y: position },
    { name: "a − b", x: a.map((value, i) => value - b[i]), y: position, color: COLORS.ink },
    { x: [0, 0], y: [0, fault.length], color: COLORS.gray, style: "dashed" },
  ]);
}

function ruptures(all: FaultEvent[], marked: number[], along: Axis, duration: number): Chart[] {
  const events = marked.map((k) => all[k]);
  if (events.length === 0) return [];
  const whole = wholeRuptures(all);
  const length = along.range?.[1] ?? 0;
  const extents = (name: string, color: string, kind: boolean): Line[] => {
    // A rupture across the seam of a periodic fault lies at both ends of it.
    const bars = events
      .filter((_, k) => whole[marked[k]] === kind)
      .flatMap(({ time, from, to }) =>
        to > from
          ? [{ time, from, to }]
          : [
              { time, from, to: length },
              { time, from: 0, to },
            ],
      );
    const x = bars.flatMap(({ time }) => [time, time, time]);
    return bars.length > 0
      ? [{ name, x, y: bars.flatMap(({ from, to }) => [from, to, Number.NaN]), color }]
      : [];
  };
  return plot("ruptures", "Ruptures", wholeRun(duration), along, [
    ...extents("Whole", COLORS.red, true),
    ...extents("Partial", COLORS.blue, false),
    eventDots(marked, (k) => [all[k].time, all[k].hypocenter], { name: "Hypocentre", color: COLORS.ink }),
  ]);
}
