import { classifyRegime, type RunRegime, type SlipEvent, type Table } from "@gouge/core";
import { interpolate, intervalOf, NEVER_MOVED } from "@gouge/core/internal";
import type { Fields } from "@gouge/fault-1d";
import { COLORS, extent, type Line } from "../charts/chart.js";
import type { EventSpan, Report } from "../pages/page.js";
import { catalogueTable } from "./catalogue-table.js";
import { Decimator, PointDigests } from "./decimate.js";
import { faultCharts } from "./fault-charts.js";
import { FieldDigest, SURROUNDINGS } from "./field-digest.js";
import { oedometerCharts, pointCharts } from "./point-charts.js";
import { eventFacts, figuresOfRows, heatFacts, pointFacts, type RunInfo } from "./run-facts.js";
import { stepMarks, stressingCharts } from "./stressing-charts.js";
import { workChart } from "./surroundings-charts.js";
import { tideCharts } from "./tide-charts.js";
import { verdictText } from "./verdict-text.js";

/** What `take` gives for any model, or a whole result. */
export interface RunOutput {
  series?: Table;
  stations?: readonly (Table | undefined)[];
  surface?: readonly (Table | undefined)[];
  fields?: Fields;
  eventProfiles?: Table;
  eventHistories?: Table;
}

// These keep a page under 5 MB, however long the run.
const MOST_EVENTS = 1000;
const SERIES_ROWS = 6000;
const STATION_ROWS = 2000;
const SURFACE_ROWS = 1000;

/** Takes a run's output as it comes, in bounded memory, and makes its report. */
export class RunDigest {
  private readonly rows = new Decimator(
    ["slipRate", "maxSlipRate", "minSlipRate", "friction", "strain", ...SURROUNDINGS],
    SERIES_ROWS,
  );
  private readonly stations = new PointDigests(
    "stations",
    ["slipRate", "shearStress", ...SURROUNDINGS],
    STATION_ROWS,
  );
  private readonly surface = new PointDigests("surface points", ["horizontal"], SURFACE_ROWS);
  private readonly fields = new FieldDigest();

  add({ series, stations = [], surface = [], fields }: RunOutput): this {
    if (series) this.rows.add(series);
    this.stations.add(stations);
    this.surface.add(surface);
    if (fields) this.fields.add(fields);
    return this;
  }

  /** The rows, thinned with no peak lost. */
  series(): Table {
    return this.rows.finish();
  }

  /** The run's own verdict. One that has none is judged from its rows, unless it is a laboratory test or they are too few. */
  regime({ model, loading, events, peakSlipRate, verdict }: RunInfo): RunRegime | undefined {
    if (verdict) return verdict.regime;
    const { time, slipRate, maxSlipRate = slipRate, minSlipRate = slipRate } = this.series();
    if (!loading || !time?.length || model === "shear-test" || model === "oedometer") return undefined;
    if (peakSlipRate < NEVER_MOVED * Math.abs(loading.slipRate) && events.length === 0) return "locked";
    const regime = classifyRegime({ time, maxSlipRate, minSlipRate }, events, loading.slipRate, loading.from);
    const steady = [maxSlipRate, minSlipRate].every(
      (rates) => Math.abs(Math.abs(rates[rates.length - 1] / loading.slipRate) - 1) < 1e-3,
    );
    return regime === "stick-slip" || time.length >= 20 ? regime : steady ? "creep" : undefined;
  }

  report(info: RunInfo): Report {
    const series = this.series();
    const { time = [] } = series;
    const events = info.events.slice(0, MOST_EVENTS);
    const report: Report = {
      title: info.title,
      verdict: verdictText(info, this.regime(info), info.duration ?? time[time.length - 1] ?? 0),
      facts: [
        ...(info.model === "fault-1d" || info.model === "spring-slider" ? eventFacts(info) : []),
        ...(info.model !== "fault-1d" && events.length === 0
          ? pointFacts(info.figures ?? figuresOfRows(series))
          : []),
        ...heatFacts(info),
      ],
      warnings: [...(info.stopped ? [info.stopped] : []), ...(info.warnings ?? [])],
      charts: [],
      tables: events.length > 0 ? [catalogueTable(info, MOST_EVENTS)] : [],
    };
    if (time.length === 0) return report;
    const peaks: Line = {
      x: events.map((event) => fastPart(event, series).peak),
      y: events.map((event) => event.peakSlipRate),
      color: COLORS.red,
      style: "points",
      events: events.map((_, k) => k),
    };
    const duration = info.duration ?? time[time.length - 1];
    const marks = [...(events.length > 0 ? [peaks] : []), ...stepMarks(info, series, duration)];
    if (info.model === "fault-1d") {
      report.charts = faultCharts(
        info,
        series,
        { stations: this.stations.finish(), surface: this.surface.finish() },
        this.fields,
        marks,
      );
      report.warnings.push(...this.stations.warnings, ...this.surface.warnings);
    } else {
      report.charts =
        info.model === "oedometer" ? oedometerCharts(series) : pointCharts(series, info.law, marks);
    }
    report.charts.push(
      ...stressingCharts(info, events, duration),
      ...tideCharts(info, MOST_EVENTS, duration),
      ...workChart(events, duration),
    );
    report.events = events.map((event) => this.span(event, series));
    return report;
  }

  private span(event: SlipEvent, series: Table): EventSpan {
    const { time: onset, duration } = event;
    const { time, slip } = series;
    const length = fastPart(event, series).end - onset || Math.max(duration, 1e-3);
    const span: EventSpan = { onset, time: [onset - 0.1 * length, onset + 1.4 * length] };
    const frames = this.fields.frames.filter(
      (frame) => frame.time >= onset - length && frame.time <= onset + duration + length,
    );
    if (slip) span.slip = widened([onset, onset + duration].map((at) => interpolate(time, slip, at)));
    else if (frames.length > 1)
      span.slip = widened([Math.min(...frames[0].slip), Math.max(...frames[frames.length - 1].slip)]);
    if (!slip) span.step = widened(this.fields.stepsAround(onset, onset + duration));
    return span;
  }
}

/** When an event peaks, and when it has slowed a hundredfold. Its tail can last far longer than what one wants to see. */
function fastPart(
  { time: onset, duration, peakSlipRate }: SlipEvent,
  { time, slipRate, maxSlipRate = slipRate }: Table,
): { peak: number; end: number } {
  let [peak, end, fastest] = [onset, onset, 0];
  for (let i = intervalOf(time, onset); time[i] <= onset + duration; i++) {
    const speed = time[i] < onset ? 0 : Math.abs(maxSlipRate[i]);
    if (speed > fastest) [peak, fastest] = [time[i], speed];
    if (speed > peakSlipRate / 100) end = time[i];
  }
  return { peak, end };
}

function widened(values: number[]): [number, number] | undefined {
  const [least, most] = extent(values);
  return most > least ? [least - 0.05 * (most - least), most + 0.05 * (most - least)] : undefined;
}

/** The report of a whole result, such as `simulateSlider` or `simulateFault` returns. */
export function runReport(
  result: RunOutput & Pick<RunInfo, "events" | "peakSlipRate" | "warnings">,
  info: Omit<RunInfo, "events" | "peakSlipRate">,
): Report {
  const { events, peakSlipRate, warnings, duration, verdict, figures, peaks } = result as Partial<RunInfo> &
    typeof result;
  return new RunDigest()
    .add(result)
    .report({ events, peakSlipRate, warnings, duration, verdict, figures, peaks, ...info });
}
