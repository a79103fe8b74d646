import type { Table } from "@gouge/core";
import type { Fields } from "@gouge/fault-1d";
import type { PlaneOutput } from "@gouge/fault-2d";
import {
  eventFacts,
  figuresOfRows,
  measureFacts,
  pointFacts,
  regimeOfRows,
  verdictText,
  WORDS,
} from "../catalogue/facts.js";
import { type RunInfo, SURROUNDINGS } from "../catalogue/run-info.js";
import { differInSize, scalingCharts, tallyCharts } from "../catalogue/scaling-charts.js";
import { catalogueTable, patchTable } from "../catalogue/tables.js";
import { tideCharts } from "../catalogue/tide-charts.js";
import { type Chart, COLORS, eventDots } from "../charts/chart.js";
import { noteOf } from "../charts/format.js";
import { evenRaster } from "../charts/raster-image.js";
import { EventDigest } from "../events/event-digest.js";
import { EventFigures, LISTED_EVENTS } from "../events/event-figures.js";
import { eventSpans, withFigures } from "../events/event-spans.js";
import { FieldDigest } from "../fields/field-digest.js";
import { fittedToPage } from "../page/html.js";
import { inOrder, inSection, type Report } from "../page/report.js";
import { planeThrough } from "../plane/lattice.js";
import { MapDigest } from "../plane/map-digest.js";
import { PlaneFigures } from "../plane/plane-figures.js";
import { sectionsOf } from "../plane/sections.js";
import { PointDigests, RowDigest } from "../rows/row-digest.js";
import { countOf, type Watched } from "../rows/rows.js";
import { within } from "../rows/thinning.js";
import { faultCharts, type RunRows } from "./fault-charts.js";
import { oedometerCharts, pointCharts } from "./point-charts.js";
import { stepMarks, stressingCharts } from "./stressing-charts.js";

/** What `take` gives for any model, or a whole result. */
export interface RunOutput {
  series?: Table;
  stations?: readonly (Table | undefined)[];
  surface?: readonly (Table | undefined)[];
  fields?: Fields;
  /** Of a plane. */
  maps?: PlaneOutput["maps"];
  sections?: Partial<PlaneOutput["sections"]>;
  eventProfiles?: Table;
  eventHistories?: Table;
}

// The most that a report holds. A page takes a share of each, if it has no room for all.
const SERIES_ROWS = 150_000;
const STATION_ROWS = 40_000;
const SURFACE_ROWS = 10_000;

const AT_STATIONS: Watched = {
  slipRate: "log",
  slip: "linear",
  shearStress: "linear",
  ...Object.fromEntries(
    Object.entries(SURROUNDINGS).map(([name, { log }]) => [name, log ? "log" : "linear"]),
  ),
};
const IN_SERIES: Watched = {
  ...AT_STATIONS,
  maxSlipRate: "log",
  minSlipRate: "log",
  friction: "linear",
  thickness: "linear",
  strain: "linear",
  predictedShearStress: "linear",
  predictedThickness: "linear",
};

/** Takes a run's output as it comes, in bounded memory, and makes its report. */
export class RunDigest {
  private readonly series = new RowDigest(IN_SERIES, SERIES_ROWS);
  private readonly stations = new PointDigests("stations", AT_STATIONS, STATION_ROWS);
  private readonly surface = new PointDigests(
    "surface points",
    { horizontal: "linear", vertical: "linear" },
    SURFACE_ROWS,
  );
  /** Of a line, or of a plane along strike. */
  private readonly fields = new FieldDigest();
  private readonly depth = new FieldDigest();
  private readonly maps = new MapDigest();
  private readonly events = new EventDigest();

  add({
    series,
    stations = [],
    surface = [],
    maps,
    sections,
    eventProfiles,
    eventHistories,
    ...rest
  }: RunOutput): this {
    const fields = rest.fields ?? sections?.strike;
    if (series) this.series.add(series);
    this.stations.add(stations);
    this.surface.add(surface);
    if (fields) this.fields.add(fields);
    if (sections?.depth) this.depth.add(sections.depth);
    if (maps) this.maps.add(maps);
    if (eventProfiles) this.events[eventProfiles.position ? "profiles" : "cells"].add(eventProfiles);
    if (eventHistories) this.events.histories.add(eventHistories);
    return this;
  }

  /** All that can be drawn of the run: its thinned rows, and any one event. */
  drawable(info: RunInfo): { rows: RunRows; figures: EventFigures } {
    const rows = {
      series: this.series.finish(),
      stations: this.stations.finish(),
      surface: this.surface.finish(),
    };
    const sections = sectionsOf(info, this.fields, this.depth);
    const plane = info.plane && new PlaneFigures(info, info.plane, this.maps);
    return { rows, figures: new EventFigures(info, rows.series, this.events.settled(), sections, plane) };
  }

  report(info: RunInfo): Report {
    const { rows, figures } = this.drawable(info);
    const { model, events } = info;
    const duration = info.duration ?? rows.series.columns.time?.at(-1) ?? 0;
    const words: Report = {
      title: info.title,
      verdict: verdictText(info, info.verdict?.regime ?? regimeOfRows(info, rows.series.columns), duration),
      facts: [
        ...(WORDS[model].noun ? eventFacts(info) : []),
        ...(!isFault(info, rows) && events.length === 0
          ? pointFacts(info.figures ?? figuresOfRows(rows.series.columns))
          : []),
        ...measureFacts(info),
      ],
      warnings: [
        ...(info.stopped ? [info.stopped] : []),
        ...(info.warnings ?? []),
        ...this.stations.warnings,
        ...this.surface.warnings,
      ],
      charts: [],
      tables: events.length > 0 ? [catalogueTable(info, LISTED_EVENTS), ...patchTable(info)] : [],
    };
    if (countOf(rows.series) === 0) return words;
    const spans = eventSpans(figures);
    return fittedToPage((share) => ({
      ...words,
      charts: this.charts(info, shareOf(rows, share), figures, duration),
      events: withFigures(spans, figures, share),
    }));
  }

  private charts(info: RunInfo, rows: RunRows, figures: EventFigures, duration: number): Chart[] {
    const { events } = info;
    const { marked } = figures;
    const peakOf = (k: number) => [events[k].time + (figures.course(k)?.peak ?? 0), events[k].peakSlipRate];
    const peaks = eventDots(marked, peakOf, { color: COLORS.red });
    const marks = [...(events.length > 0 ? [peaks] : []), ...stepMarks(info, rows.series.columns, duration)];
    const ofModel = isFault(info, rows)
      ? faultCharts(rows, figures, marks, duration)
      : rows.series.columns.strain
        ? oedometerCharts(rows.series.columns)
        : pointCharts(rows.series, info, marks);
    const ofRun = [
      ...ofModel,
      ...inSection("stressing", [
        ...stressingCharts(info, marked, duration),
        ...tideCharts(info, marked, duration),
      ]),
      ...inSection("surroundings", tallyCharts(events, marked, duration)),
    ].map((chart) =>
      chart.lines.some((line) => line.events)
        ? { ...chart, note: noteOf(chart.map && chart.note, figures.unmarkedNote) }
        : chart,
    );
    const featured = figures.featured();
    return inOrder([
      ...ofRun,
      ...(featured === undefined ? [] : figures.charts(featured)).map((chart) =>
        chart.raster ? { ...chart, raster: evenRaster(chart) } : chart,
      ),
      ...inSection("scaling", scalingCharts([info]), !differInSize(info.events)),
    ]);
  }
}

/** A program need not describe its fault, but only a fault has a largest slip rate. */
const isFault = ({ fault }: RunInfo, { series }: RunRows): boolean =>
  Boolean(fault ?? series.columns.maxSlipRate);

/** The rows, within a share of their budgets. */
function shareOf({ series, stations, surface }: RunRows, share: number): RunRows {
  return {
    series: within(series, share * SERIES_ROWS),
    stations: stations.map((rows) => within(rows, share * STATION_ROWS)),
    surface: surface.map((rows) => within(rows, share * SURFACE_ROWS)),
  };
}

/** The report of a whole result, such as `simulateSlider`, `simulateFault` or `simulatePlane` returns. */
export function runReport(
  result: RunOutput & Pick<RunInfo, "events" | "peakSlipRate" | "warnings">,
  info: Omit<RunInfo, "events" | "peakSlipRate" | "model"> & { model: RunInfo["model"] | "fault-2d" },
): Report;
export function runReport(
  result: RunOutput & Pick<RunInfo, "events" | "peakSlipRate" | "warnings">,
  info: Omit<RunInfo, "events" | "peakSlipRate">,
): Report;
export function runReport(
  result: RunOutput & Pick<RunInfo, "events" | "peakSlipRate" | "warnings">,
  info: Omit<RunInfo, "events" | "peakSlipRate" | "model"> & { model: string },
): Report {
  const { events, peakSlipRate, warnings, duration, verdict, figures, peaks, measures } =
    result as Partial<RunInfo> & typeof result;
  const { finalState } = result as { finalState?: Table };
  const all = {
    plane: finalState && planeThrough(finalState),
    events,
    peakSlipRate,
    warnings,
    duration,
    verdict,
    figures,
    peaks,
    measures,
    ...info,
  } as RunInfo;
  // A copy is packed anew, so a program may change it before it makes a page.
  return { ...new RunDigest().add(result).report(all) };
}
