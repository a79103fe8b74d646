import { wholeRuptures } from "@gouge/core";
import type { FaultEvent } from "@gouge/fault-1d";
import type { Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber, workUnit } from "../charts/format.js";
import type { TextTable } from "../pages/page.js";
import { withSize } from "./magnitude-chart.js";
import type { RunInfo } from "./run-facts.js";
import { tideNames } from "./tide-charts.js";

/** A heading, and an event's entry if it has one. */
type Column = [string, (event: FaultEvent, index: number) => string | undefined];

const shown = (value: number | undefined, measure: Measure): string | undefined =>
  value === undefined ? undefined : formatMeasure(value, measure);

function shownWork(work: number | undefined): string | undefined {
  if (work === undefined) return undefined;
  const { name, size } = workUnit(work);
  return `${formatNumber(work / size)} ${name}`;
}

const marked = ({ unresolvedFront }: FaultEvent, text: string | undefined): string | undefined =>
  text && unresolvedFront ? `${text} †` : text;

function faultColumns(whole: boolean[]): Column[] {
  return [
    ["Hypocentre", ({ hypocenter, to }) => formatMeasure(hypocenter, "length", 3, to)],
    ["Extent", ({ extent }) => shown(extent, "length")],
    ["Speed", (event) => marked(event, shown(event.ruptureSpeed, "velocity"))],
    ["Nucleation", (event) => marked(event, shown(event.nucleationWidth, "length"))],
    ["Moment", (event) => `${formatNumber(withSize(event).seismicMoment ?? 0)} N·m`],
    ["Mw", (event) => withSize(event).magnitude?.toFixed(2)],
    ["Rupture", ({ complete }, k) => (whole[k] ? "whole" : complete ? "partial" : "–")],
  ];
}

/** Columns that no event has are left out. */
export function catalogueTable(info: RunInfo, most: number): TextTable {
  const { events, fault } = info;
  const listed = events.slice(0, most) as FaultEvent[];
  const onFault = events.some((event) => "hypocenter" in event);
  const last = listed.at(-1)?.time;
  // Release 0.1 stored only the duration, which includes afterslip.
  const timed = events.some((event) => event.timeAboveThreshold !== undefined);
  const lengthOf = (event: FaultEvent): string | undefined => {
    const length = shown(timed ? event.timeAboveThreshold : event.duration, "time");
    return length && `${event.complete ? "" : "≥ "}${length}`;
  };
  const tides = tideNames(info);
  const all: Column[] = [
    ["Event", (_, k) => String(k + 1)],
    ["Onset", ({ time }) => formatMeasure(time, "time", 6, last)],
    [timed ? "Above threshold" : "Duration", lengthOf],
    ["Peak rate", ({ peakSlipRate }) => shown(peakSlipRate, "velocity")],
    ["Slip", ({ slip }) => shown(slip, "length")],
    ["Stress drop", ({ stressDrop }) => shown(stressDrop, "stress")],
    ["Work", ({ frictionalWork }) => shownWork(frictionalWork)],
    ...tides.map(
      (name, k): Column => [name, ({ tidePhases }) => tidePhases && `${Math.round(tidePhases[k]) || 0}°`],
    ),
    ...(onFault ? faultColumns(wholeRuptures(events)) : []),
  ];
  const columns = all.filter(([, entry]) => listed.some((event, k) => entry(event, k) !== undefined));
  const strike =
    fault?.strikeLength === undefined
      ? "each rupture to be as long along strike as its own extent. Set output.strikeLength for another length."
      : `every rupture to be ${formatMeasure(fault.strikeLength, "length")} long along strike.`;
  const notes = [
    ...(onFault ? [`Moment and magnitude take ${strike}`] : []),
    ...(listed.some(({ unresolvedFront }) => unresolvedFront)
      ? ["† belongs to the grid, and does not converge: see the warning."]
      : []),
    ...(tides.length > 0
      ? [
          "A tide's phase is 0° at its crest, when it adds the stresses as they are written, and negative while it rises.",
        ]
      : []),
  ];
  return {
    title: events.length > most ? `Catalogue (the first ${most} of ${events.length} events)` : "Catalogue",
    columns: columns.map(([heading]) => heading),
    rows: listed.map((event, k) => columns.map(([, entry]) => entry(event, k) ?? "–")),
    listsEvents: true,
    note: notes.join(" ") || undefined,
  };
}
