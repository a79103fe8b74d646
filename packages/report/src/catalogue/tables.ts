import { cycleStatistics, wholeRuptures } from "@gouge/core";
import type { FaultEvent } from "@gouge/fault-1d";
import { formatKnown, formatMeasure, formatNumber, noteOf } from "../charts/format.js";
import type { TextTable } from "../page/report.js";
import { patchName, SOURCE_FIGURES, withSize } from "./figures.js";
import { figureOf, type RunInfo, TALLIES } from "./run-info.js";
import { tideNames } from "./tide-charts.js";

/** A heading, and an event's entry if it has one. */
type Column = [string, (event: FaultEvent, index: number) => string | undefined];

const column = (heading: string, name: string, unit: string): Column => [
  heading,
  (event) => formatKnown(figureOf(event, name), unit),
];

const marked = ({ unresolvedFront }: FaultEvent, text: string | undefined): string | undefined =>
  text && unresolvedFront ? `${text} †` : text;

function placeColumns(onPlane: boolean): Column[] {
  const along: Column[1] = ({ hypocenter, from, to }) =>
    formatMeasure(hypocenter, "length", 3, Math.max(from, to));
  if (!onPlane) return [["Hypocentre", along], column("Extent", "extent", "m")];
  return [
    ["Hypocentre x", along],
    column("Hypocentre z", "hypocenterDepth", "m"),
    column("Along strike", "extent", "m"),
    column("Area", "area", "m²"),
  ];
}

function faultColumns(whole: boolean[], onPlane: boolean): Column[] {
  return [
    ...placeColumns(onPlane),
    ["Speed", (event) => marked(event, formatKnown(event.ruptureSpeed, "m/s"))],
    ["Nucleation", (event) => marked(event, formatKnown(event.nucleationWidth, "m"))],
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
  const onPlane = events.some((event) => "area" in event);
  const last = listed.at(-1)?.time;
  // Release 0.1 stored only the duration, which includes afterslip.
  const timed = events.some((event) => event.timeAboveThreshold !== undefined);
  const lengthOf = (event: FaultEvent): string | undefined => {
    const length = formatKnown(timed ? event.timeAboveThreshold : event.duration, "s");
    return length && `${event.complete ? "" : "≥ "}${length}`;
  };
  const tides = tideNames(info);
  const onsets = listed.map(({ time }) => formatMeasure(time, "time", 6, last));
  // Aftershocks come too close together for their onsets to tell them apart.
  const clustered = new Set(onsets).size < onsets.length;
  const all: Column[] = [
    ["Event", (_, k) => String(k + 1)],
    ["Onset", (_, k) => onsets[k]],
    [
      "Since the last",
      ({ time }, k) => (clustered && k > 0 ? formatKnown(time - listed[k - 1].time, "s") : undefined),
    ],
    [timed ? "Above threshold" : "Duration", lengthOf],
    column("Peak rate", "peakSlipRate", "m/s"),
    column("Slip", "slip", "m"),
    column("Stress drop", "stressDrop", "Pa"),
    ...TALLIES.map(({ brief, name, unit }) => column(brief, name, unit)),
    ...tides.map(
      (name, k): Column => [name, ({ tidePhases }) => tidePhases && `${Math.round(tidePhases[k]) || 0}°`],
    ),
    ...(onFault ? faultColumns(wholeRuptures(events), onPlane) : []),
    ...SOURCE_FIGURES.map(({ label, name, unit }) => column(label, name, unit)),
  ];
  const columns = all.filter(([, entry]) => listed.some((event, k) => entry(event, k) !== undefined));
  const strike =
    fault?.strikeLength === undefined
      ? "each rupture to be as long along strike as its own extent. Set output.strikeLength for another length."
      : `every rupture to be ${formatMeasure(fault.strikeLength, "length")} long along strike.`;
  const note = noteOf(
    onFault && !onPlane && `Moment and magnitude take ${strike}`,
    cycleStatistics(events).patches && "A rupture is whole if it breaks the patch that holds most of it.",
    listed.some(({ unresolvedFront }) => unresolvedFront) &&
      "† belongs to the grid, and does not converge: see the warning.",
    tides.length > 0 &&
      "A tide's phase is 0° at its crest, when it adds the stresses as they are written, and negative while it rises.",
  );
  return {
    title: events.length > most ? `Catalogue (the first ${most} of ${events.length} events)` : "Catalogue",
    columns: columns.map(([heading]) => heading),
    rows: listed.map((event, k) => columns.map(([, entry]) => entry(event, k) ?? "–")),
    listsEvents: true,
    note,
  };
}

/** Nothing, unless several patches have whole ruptures of their own. */
export function patchTable({ events }: RunInfo): TextTable[] {
  const { patches } = cycleStatistics(events);
  if (!patches) return [];
  return [
    {
      title: "Patches",
      columns: ["Patch", "Whole ruptures", "Recurrence", "Stress drop", "Slip per event"],
      rows: patches.map((patch) => [
        patchName(patch),
        String(patch.events),
        formatKnown(patch.recurrence, "s", 4) ?? "–",
        formatKnown(patch.stressDrop, "Pa") ?? "–",
        formatKnown(patch.slip, "m") ?? "–",
      ]),
      note: "Medians over the later half of the events that break the whole patch, alone or with others.",
    },
  ];
}
