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
import { formatPlace, idOf } from "../charts/format.js";
import type { EventFigures } from "../events/event-figures.js";
import { profilesOfRun } from "../events/profile-charts.js";
import { slipContours } from "../fields/contours.js";
import { layerAxes, layerCharts, surroundingMaps } from "../fields/field-charts.js";
import { frontCharts, timeMaps } from "../fields/spreading-charts.js";
import { inSection } from "../page/report.js";
import { mapChart, type PlaneMap } from "../plane/map.js";
import { cutLines, type Section } from "../plane/sections.js";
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

export function stationName({ fault, plane }: Pick<RunInfo, "fault" | "plane">, k: number): string {
  const place = (plane ?? fault)?.stations[k];
  return place === undefined ? `Station ${k + 1}` : formatPlace(place, 4, fault?.length);
}

function atStations(info: RunInfo, stations: Rows[], column: string): Chart[] {
  const y = STATION_AXES[column];
  const lines = stations.flatMap((rows, k) =>
    rows.columns[column]
      ? [
          {
            name: (info.plane?.stations[k] ? `${k + 1}: ` : "") + stationName(info, k),
            ...curveOf(rows, "time", column),
          },
        ]
      : [],
  );
  return plot(`stations-${idOf(column)}`, `${y.label} at the stations`, AXES.time, y, lines);
}

/** Those of a plane's whole run. */
export const runMaps = ({ plane, marked, sections }: EventFigures): PlaneMap[] =>
  plane?.ofRun(marked, cutLines(sections)) ?? [];

/** What is drawn along a line, or along one section of a plane. */
function sectionCharts(section: Section, figures: EventFigures, duration: number) {
  const { fields, along, project, crosses } = section;
  const { info, marked } = figures;
  const events = info.events as FaultEvent[];
  const featured = figures.featured();
  const showsEvent = featured !== undefined && figures.shows(section, featured);
  const layers = layerAxes(fields, info);
  const named = (charts: (Chart | undefined)[]): Chart[] =>
    charts.flatMap((chart) => (chart ? section.named(chart) : []));
  // On a plane, another event may cross a section that this one misses.
  const taken = featured === undefined ? [] : figures.charts(featured).map(({ id }) => id);
  const profiles = named(showsEvent ? [] : profilesOfRun(fields, layers, along)).map((chart) =>
    taken.includes(chart.id) || (figures.plane && events.length > 0)
      ? { ...chart, id: `run-${chart.id}` }
      : chart,
  );
  const isLayer = ({ id }: Chart): boolean => /^(run-)?(thickness|state)/.test(id);
  const crossing = marked.filter((k) => crosses(events[k]));
  // Their own colours would be lost on a map.
  const onTop = ruptures(events, crossing, section, duration)
    .flatMap(({ lines }) => lines)
    .map((line): Line => ({ ...line, name: undefined, color: COLORS.red }));
  const hypocenter =
    featured === undefined || !crosses(events[featured]) ? undefined : project(events[featured]).hypocenter;
  return {
    cycles: named([slipContours(fields, events, along), ...fields.slipRateMap(along)]),
    ruptures: ruptures(events, marked, section, duration),
    spreading: named(timeMaps(fields, info, along, duration, onTop)),
    profiles: profiles.filter((chart) => !isLayer(chart)),
    surroundings: named(surroundingMaps(fields, along)),
    layer: [...profiles.filter(isLayer), ...named(layerCharts(fields, layers, hypocenter, along))],
  };
}

/** `marks` go on the chart of slip rate. */
export function faultCharts(rows: RunRows, figures: EventFigures, marks: Line[], duration: number): Chart[] {
  const { series, stations, surface } = rows;
  const { info, fields, along, ground, plane } = figures;
  const { events } = info;
  const featured = figures.featured();
  const showsEvent = featured !== undefined && figures.inFields(featured);
  const bySection = figures.sections.map((section) => sectionCharts(section, figures, duration));
  const drawn = (kind: keyof (typeof bySection)[number]): Chart[] => bySection.flatMap((own) => own[kind]);
  const rates = [curveOf(series, "time", "maxSlipRate"), ...marks];
  const maps = runMaps(figures).map(mapChart);
  const endsRow = plane && (maps.length % 2 === 0 || maps[0].wide);
  const quiet = events.length === 0;
  const lastEnd = events.reduce((latest, { time, duration }) => Math.max(latest, time + duration), 0);
  return [
    ...inSection("run", [
      ...(plane ? maps : drawn("cycles")),
      ...plot(
        "max-slip-rate",
        "Largest slip rate on the fault",
        AXES.time,
        AXES.slipRate,
        rates,
        endsRow ? { wide: true } : {},
      ),
      ...(plane ? [] : drawn("ruptures")),
    ]),
    ...inSection("sections", plane ? [...drawn("cycles"), ...drawn("ruptures")] : []),
    ...inSection("spreading", [...drawn("spreading"), ...frontCharts(fields, info, duration)]),
    ...inSection(plane ? "sections" : "profiles", drawn("profiles")),
    ...inSection(
      "stations",
      ["slipRate", "shearStress", "slip"].flatMap((column) => atStations(info, stations, column)),
      !quiet,
    ),
    ...inSection("surroundings", [
      ...drawn("surroundings"),
      ...Object.keys(SURROUNDINGS).flatMap((name) =>
        stations.some(({ columns }) => varies(columns[name])) ? atStations(info, stations, name) : [],
      ),
    ]),
    ...inSection("ground", [
      ground.section(),
      ...(showsEvent ? [] : ground.between(lastEnd, fields.frames.at(-1)?.time ?? 0)),
      ...ground.histories(surface),
    ]),
    ...inSection("layer", drawn("layer")),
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

function ruptures(all: FaultEvent[], marked: number[], section: Section, duration: number): Chart[] {
  const { along, project, way, suffix } = section;
  const events = marked.map((k) => project(all[k]));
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
  return plot(
    `ruptures${suffix}`,
    way ? `How far each rupture reached ${way}` : "Ruptures",
    wholeRun(duration),
    along,
    [
      ...extents("Whole", COLORS.red, true),
      ...extents("Partial", COLORS.blue, false),
      eventDots(marked, (k) => [all[k].time, project(all[k]).hypocenter], {
        name: "Hypocentre",
        color: COLORS.ink,
      }),
    ],
  );
}
