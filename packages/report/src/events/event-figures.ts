import type { SlipEvent } from "@gouge/core";
import { headlineRuptures } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import type { RunInfo } from "../catalogue/run-info.js";
import type { Axis, Chart } from "../charts/chart.js";
import { layerAxes } from "../fields/field-charts.js";
import type { FieldDigest } from "../fields/field-digest.js";
import { Ground } from "../fields/ground-charts.js";
import { inSection } from "../page/report.js";
import { mapChart, type PlaneMap } from "../plane/map.js";
import type { PlaneFigures } from "../plane/plane-figures.js";
import type { Section } from "../plane/sections.js";
import { countOf, mapColumns, type Rows, rowsBetween } from "../rows/rows.js";
import { earthquakeChart } from "./earthquake-chart.js";
import type { EventDigest } from "./event-digest.js";
import { profilesAround, stretchOf } from "./profile-charts.js";
import { type Course, cellCharts, courseOf, fastLength, historyCharts } from "./source-charts.js";

/** So many are in the table of a page, and so many are marked in its figures and can be chosen. */
export const LISTED_EVENTS = 1000;
const MARKED_EVENTS = 5000;
/** Fewer frames or rows than these in an event do not show it. */
const [LEAST_FRAMES, LEAST_ROWS] = [8, 6];
/** A figure shows this much more than the fast part of its event. */
const SPARE = 1.2;
/** A section that never slips at this share of an event's peak rate has none of it. */
const GRAZED = 0.01;
/** What a reader needs first of an earthquake, in order. */
const FIRST = ["earthquake", "moment-rate", "stress-slip", "slip-profile", "stress-drop-profile"];
const FIRST_ON_PLANE = ["event-slip-map", "rupture", "moment-rate", "stress-slip"];

/** Draws any one event of a run, from all that the digests hold of it. */
export class EventFigures {
  /** Of the first section, which is all of a line. */
  readonly along: Axis;
  readonly fields: FieldDigest;
  readonly ground: Ground;
  /** Indices in order: of the listed events, and of the others by rank. */
  readonly marked: number[];
  private readonly events: readonly SlipEvent[];
  private readonly ruptures: boolean;
  /** For each event, when all that began before it had ended. */
  private readonly quietSince: number[] = [0];
  private readonly drawn = new Map<number, Chart[]>();

  constructor(
    readonly info: RunInfo,
    readonly series: Rows,
    private readonly tables: EventDigest,
    readonly sections: Section[],
    readonly plane?: PlaneFigures,
  ) {
    const [{ fields, along }] = sections;
    [this.fields, this.along] = [fields, along];
    this.ground = new Ground(info, fields);
    this.events = info.events;
    this.ruptures = info.events.some((event) => "hypocenter" in event);
    for (const [k, { time, duration }] of info.events.entries())
      this.quietSince.push(Math.max(this.quietSince[k], time + duration));
    const first = [...this.events.keys()].slice(0, LISTED_EVENTS);
    const featured = this.featured();
    const ranked = new Set([...first, ...(featured === undefined ? [] : [featured]), ...this.byRank()]);
    this.marked = [...ranked].slice(0, MARKED_EVENTS).sort((j, k) => j - k);
  }

  /** For a figure that marks events, if it leaves some out. */
  get unmarkedNote(): string | undefined {
    const others = this.ruptures ? "largest" : "latest";
    return this.marked.length < this.events.length
      ? `This marks ${MARKED_EVENTS} of ${this.events.length} events: the first ${LISTED_EVENTS}, and the ${others}.`
      : undefined;
  }

  /** The last of the events that the headline figures describe, if any has ended. */
  lastWhole(among: (index: number) => boolean = () => true): number | undefined {
    const whole = headlineRuptures(this.events);
    const index = this.events.findLastIndex(({ complete }, k) => complete && whole[k] && among(k));
    return index < 0 ? undefined : index;
  }

  /** The event that a page opens with: the last whole one, or else the largest. Those that the fields show come first. */
  featured(): number | undefined {
    for (const isHeld of [(k: number) => this.inFields(k), (k: number) => this.history(k) !== undefined]) {
      const index = this.lastWhole(isHeld) ?? this.byRank().find(isHeld);
      if (index !== undefined) return index;
    }
    return undefined;
  }

  /** Indices of the events, from the one most worth drawing: the largest on a fault, and the latest of a point. */
  byRank(): number[] {
    const size = (k: number): number => (this.events[k] as FaultEvent).moment ?? 0;
    return [...this.events.keys()].sort((j, k) => size(k) - size(j) || k - j);
  }

  /** From its onset. */
  course(index: number): Course | undefined {
    const own = this.tables.courses[index];
    const columns = own ? undefined : this.history(index)?.columns;
    return columns ? courseOf(columns.time, columns.maxSlipRate) : own;
  }

  /** Of its fast part, s. */
  length(index: number): number {
    return fastLength(this.events[index], this.course(index));
  }

  /** Whether the fields have frames and cells enough to show it. */
  inFields(index: number): boolean {
    return this.plane?.plays(index) ?? this.shows(this.sections[0], index);
  }

  shows({ fields, along, project, crosses }: Section, index: number): boolean {
    const event = this.events[index] as FaultEvent;
    const { time, duration, extent, peakSlipRate } = project(event);
    if (!(time >= fields.frames[0]?.time && crosses(event))) return false;
    const frames = fields.framesBetween(time, time + duration);
    return (
      extent * fields.position.length >= 2 * (along.range?.[1] ?? 0) &&
      frames.length >= LEAST_FRAMES &&
      // A rupture is no rectangle, so a section between its ends may yet miss it.
      (!this.plane || frames.some(({ maxSlipRate }) => maxSlipRate > GRAZED * peakSlipRate))
    );
  }

  /** Of an event on a plane. */
  maps(index: number): PlaneMap[] {
    const cells = this.tables.cells.get(index)?.columns;
    return this.plane?.ofEvent(index, cells, SPARE * this.length(index), this.overlaps(index)) ?? [];
  }

  /** `colors` are the ends of the scale of slip rate, where it is shared with another run. */
  charts(index: number, colors?: [number, number]): Chart[] {
    if (colors) return this.draw(index, colors);
    const charts = this.drawn.get(index) ?? this.draw(index);
    this.drawn.set(index, charts);
    return charts;
  }

  /** Why an event lacks some of its figures, if it does. */
  lack(index: number): string | undefined {
    const name = `event ${index + 1}`;
    if (!this.ruptures)
      return this.history(index) ? undefined : `The report holds too few rows of ${name} to draw it.`;
    const { courses, histories, profiles, cells } = this.tables;
    if (index in courses && !(histories.get(index) && (this.plane ? cells : profiles).get(index)))
      return `The report has no room for all the rows of ${name}. They are in event-histories.csv and event-profiles.csv.`;
    const { frames, holdsAll } = this.plane?.maps ?? this.fields;
    if (frames.length === 0 || this.inFields(index)) return undefined;
    if (this.plane && frames[0].speed.length === 0)
      return `The maps hold no slipRate, so ${name} cannot be played.`;
    if (this.plane && !holdsAll && this.events[index].time >= frames[0].time)
      return `The report has no room for every frame of the maps, and holds too few frames or cells of ${name} to play it.`;
    return this.events[index].time < frames[0].time
      ? `The report holds only the latest frames of the fields, so ${name} lacks the figures that come from them.`
      : `The fields hold too few frames or cells of ${name} for the figures that come from them. A lower output.fields.every or stride gives more.`;
  }

  /** Its own rows. A point's are those of the run, as are a fault's from a release that kept none. */
  private history(index: number): Rows | undefined {
    const { tables, series } = this;
    if (index in tables.courses) return tables.histories.get(index);
    const { time: onset, duration } = this.events[index];
    if (this.overlaps(index)) return undefined;
    const rows = rowsBetween(series, onset, onset + duration);
    if (countOf(rows) < LEAST_ROWS) return undefined;
    const renamed = (table: Rows["columns"]): Rows["columns"] => ({ maxSlipRate: table.slipRate, ...table });
    const columns = mapColumns(rows.columns, (values, name) =>
      name === "time" || name === "slip"
        ? values.map((value) => value - (name === "time" ? onset : values[0]))
        : values,
    );
    const watched = { ...rows.watched, maxSlipRate: "log" } as const;
    return { ...rows, watched, columns: renamed(columns), errors: renamed(rows.errors) };
  }

  private overlaps(index: number): boolean {
    const { time, duration } = this.events[index];
    return this.quietSince[index] > time || this.events[index + 1]?.time < time + duration;
  }

  private draw(index: number, colors?: [number, number]): Chart[] {
    const [event, name] = [this.events[index], `event ${index + 1}`];
    const history = this.history(index);
    const length = SPARE * this.length(index);
    const inTime = history ? historyCharts(event, name, history, length) : [];
    const charts = this.ruptures
      ? this.onFault(index, inTime, length, colors)
      : inSection("event", inTime.toReversed());
    const unfinished = event.complete ? undefined : "The run ended during this event.";
    return charts.map((chart) => ({ ...chart, event: index, note: chart.note ?? unfinished }));
  }

  private onFault(index: number, inTime: Chart[], length: number, colors?: [number, number]): Chart[] {
    const [event, name] = [this.events[index] as FaultEvent, `event ${index + 1}`];
    const cells = this.tables.profiles.get(index);
    const own = [
      ...this.maps(index).map(mapChart),
      ...inTime,
      ...(cells ? cellCharts(name, cells, stretchOf(event, this.along, this.fields.position)) : []),
    ];
    const fromFields = this.sections
      .flatMap((section) => this.onSection(section, index, length, colors))
      .filter(({ id }) => !own.some((chart) => chart.id === id));
    const ground =
      !this.plane && this.inFields(index)
        ? [
            ...this.ground.during(event, index).map((chart) => this.shared(index, chart)),
            ...this.ground.between(this.quietSince[index], event.time, name),
          ]
        : [];
    const all = this.plane ? own : [...own, ...fromFields];
    const first = (this.plane ? FIRST_ON_PLANE : FIRST).flatMap((id) =>
      all.filter((chart) => chart.id === id),
    );
    const others = all.filter((chart) => !first.includes(chart));
    return [
      ...inSection("earthquake", first),
      ...inSection("moreOfEarthquake", others),
      ...inSection("earthquakeInSection", this.plane ? fromFields : []),
      ...inSection("ground", ground),
    ];
  }

  private onSection(section: Section, index: number, length: number, colors?: [number, number]): Chart[] {
    if (!this.shows(section, index)) return [];
    const { fields, along } = section;
    const whole = this.events[index] as FaultEvent;
    const event = section.project(whole);
    const stretch = stretchOf(event, along, fields.position);
    const end = fields.frameAfter(event.time + Math.min(length, event.duration)).time;
    const look = {
      shearWaveSpeed: this.info.fault?.shearWaveSpeed,
      colors,
      distance: section.distance(whole),
    };
    const [since, layers] = [this.quietSince[index], layerAxes(fields, this.info)];
    const around = profilesAround(event, `event ${index + 1}`, since, fields, layers, stretch);
    return [
      ...earthquakeChart(event, index, fields.framesBetween(event.time, end), stretch, look),
      ...around.map((chart) => this.shared(index, chart)),
    ].map(section.named);
  }

  /** The fields do not tell ruptures apart. */
  private shared(index: number, chart: Chart): Chart {
    return this.overlaps(index)
      ? { ...chart, note: "This includes another event, which overlaps it in time." }
      : chart;
  }
}
