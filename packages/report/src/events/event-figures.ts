import type { SlipEvent } from "@gouge/core";
import { headlineRuptures } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import type { RunInfo } from "../catalogue/run-info.js";
import type { Axis, Chart } from "../charts/chart.js";
import { layerAxes } from "../fields/field-charts.js";
import type { FieldDigest } from "../fields/field-digest.js";
import { Ground } from "../fields/ground-charts.js";
import { inSection } from "../page/report.js";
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
/** What a reader needs first of an earthquake, in order. */
const FIRST = ["earthquake", "moment-rate", "stress-slip", "slip-profile", "stress-drop-profile"];

/** Draws any one event of a run, from all that the digests hold of it. */
export class EventFigures {
  readonly along: Axis;
  readonly layers: ReturnType<typeof layerAxes>;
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
    readonly fields: FieldDigest,
  ) {
    const { length = fields.position.at(-1) ?? 1, freeSurface = false, dip } = info.fault ?? {};
    this.along = {
      label: dip !== undefined ? "Distance down the dip" : freeSurface ? "Depth" : "Position",
      measure: "length",
      reverse: freeSurface,
      range: [0, length],
    };
    this.layers = layerAxes(fields, info);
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

  /** Whether the fields have frames and rows enough to show it. */
  inFields(index: number): boolean {
    const { fields } = this;
    const { time, duration, extent } = this.events[index] as FaultEvent;
    return (
      time >= fields.frames[0]?.time &&
      extent * fields.position.length >= 2 * (this.along.range?.[1] ?? 0) &&
      fields.framesBetween(time, time + duration).length >= LEAST_FRAMES
    );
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
    const { courses, histories, profiles } = this.tables;
    if (index in courses && !(histories.get(index) && profiles.get(index)))
      return `The report has no room for all the rows of ${name}. They are in event-histories.csv and event-profiles.csv.`;
    if (this.fields.frames.length === 0 || this.inFields(index)) return undefined;
    return this.events[index].time < this.fields.frames[0].time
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
    const { fields, info } = this;
    const [event, name] = [this.events[index] as FaultEvent, `event ${index + 1}`];
    const stretch = stretchOf(event, this.along, fields.position);
    const cells = this.tables.profiles.get(index);
    const own = [...inTime, ...(cells ? cellCharts(name, cells, stretch) : [])];
    const since = this.quietSince[index];
    const ground: Chart[] = [];
    if (this.inFields(index)) {
      const end = fields.frameAfter(event.time + Math.min(length, event.duration)).time;
      const frames = fields.framesBetween(event.time, end);
      const shearWaveSpeed = info.fault?.shearWaveSpeed;
      // The fields do not tell ruptures apart.
      const shared = (chart: Chart): Chart =>
        this.overlaps(index)
          ? { ...chart, note: "This includes another event, which overlaps it in time." }
          : chart;
      const around = profilesAround(event, name, since, fields, this.layers, stretch);
      own.push(
        ...earthquakeChart(event, index, frames, stretch, { shearWaveSpeed, colors }),
        ...around.filter(({ id }) => !own.some((chart) => chart.id === id)).map(shared),
      );
      ground.push(
        ...this.ground.during(event, index).map(shared),
        ...this.ground.between(since, event.time, name),
      );
    }
    const first = FIRST.flatMap((id) => own.filter((chart) => chart.id === id));
    const others = own.filter((chart) => !first.includes(chart));
    return [
      ...inSection("earthquake", first),
      ...inSection("moreOfEarthquake", others),
      ...inSection("ground", ground),
    ];
  }
}
