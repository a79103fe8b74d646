// The events of a catalogue, one figure of each against another.

import type { FaultEvent } from "@gouge/fault-1d";
import {
  AXES,
  type Axis,
  type Chart,
  COLORS,
  CYCLE,
  eventDots,
  extent,
  type Line,
  plot,
  wholeRun,
} from "../charts/chart.js";
import { idOf, multipleOf, noteOf, plural } from "../charts/format.js";
import { aftershockChart } from "./aftershock-chart.js";
import { bValue, bValueText, LEAST_FOR_B } from "./b-value.js";
import { magnitudesOf, withSize } from "./figures.js";
import { figureOf, type RunInfo, TALLIES } from "./run-info.js";

/** One run, or each of several that are compared. */
type Catalogue = Pick<RunInfo, "title" | "events" | "fault">;

/** Two dots always lie on a line, and ten span one decade of counts. */
const [LEAST_FOR_SCALING, LEAST_FOR_FREQUENCY] = [3, 10];
/** Beyond this rank, points are spaced evenly on the logarithmic axis. */
const EVERY_RANK = 200;
/** Of more dots than these, one is drawn in each cell of a grid that is finer than a dot. */
const [MOST_DOTS, GRID] = [5000, 150];
/** The figures that are drawn against each other, on logarithmic axes. */
const SCALED = {
  extent: { label: "Extent", measure: "length" },
  area: { label: "Area", unit: "m²" },
  seismicMoment: { label: "Moment", unit: "N·m" },
  timeAboveThreshold: { label: "Time above the threshold", unit: "s" },
  slip: AXES.slipped,
  breakdownWork: { label: "Breakdown work", unit: "J/m²" },
} as const;

/** The events, and the law if they follow it. */
function frequencyLines(magnitudes: number[], name: string, color: string, lawColor: string): Line[] {
  const sorted = magnitudes.toSorted((a, b) => b - a);
  const ranks: number[] = [];
  for (let rank = 1; rank < sorted.length; rank += Math.ceil(rank / EVERY_RANK)) ranks.push(rank);
  ranks.push(sorted.length);
  const dots: Line = { name, x: ranks.map((rank) => sorted[rank - 1]), y: ranks, style: "points", color };
  const fit = bValue(sorted);
  if (!fit) return [dots];
  const { b, completeness, count } = fit;
  const end = Math.min(sorted[0], completeness + Math.log10(count) / b);
  const law: Line = {
    name: `b = ${bValueText(fit)}, ${count} of Mw ≥ ${completeness.toFixed(1)}`,
    x: [completeness, end],
    y: [count, count * 10 ** (b * (completeness - end))],
    color: lawColor,
    style: "dashed",
  };
  return [dots, law];
}

/** How many earthquakes reach each magnitude. */
function frequencyChart(runs: Catalogue[]): Chart[] {
  const magnitudes = runs.map(({ events }) => magnitudesOf(events));
  const counts = magnitudes.map(({ length }) => length);
  if (Math.max(...counts) < LEAST_FOR_FREQUENCY || counts.includes(0)) return [];
  const parts = runs.map(({ title }, k) =>
    runs.length > 1
      ? frequencyLines(magnitudes[k], title, CYCLE[k], CYCLE[k])
      : frequencyLines(magnitudes[k], plural(counts[k], "earthquake"), CYCLE[k], COLORS.ink),
  );
  const unfitted = runs.filter((_, k) => parts[k].length === 1);
  const whose = unfitted.length < runs.length ? ` for ${unfitted[0]?.title}` : "";
  const note = noteOf(
    unfitted.length < runs.length && "b by maximum likelihood, ± one standard error of independent events.",
    unfitted.length > 0 &&
      `No b-value${whose}: it needs a power law over ${LEAST_FOR_B} events and a unit of Mw.`,
  );
  const [least, most] = extent(magnitudes.flat());
  const x: Axis = { label: "Moment magnitude", range: [least - 0.2, most + 0.2] };
  const y = { label: "Earthquakes at least this large", log: true };
  return plot("frequency-magnitude", "Frequency and magnitude", x, y, parts.flat(), { note });
}

interface Dot {
  x: number;
  y: number;
  event: number;
}

function distinct(dots: Dot[]): Dot[] {
  if (dots.length <= MOST_DOTS) return dots;
  const [across, up] = (["x", "y"] as const).map((axis) => {
    const places = dots.map((dot) => Math.log(dot[axis]));
    const [least, most] = extent(places);
    return places.map((place) => Math.floor((GRID * (place - least)) / (most - least || 1)));
  });
  const cells = new Map<number, Dot>();
  for (const [i, dot] of dots.entries()) {
    const cell = across[i] * (GRID + 1) + up[i];
    if (!cells.has(cell)) cells.set(cell, dot);
  }
  return [...cells.values()];
}

function scatter(runs: Catalogue[], id: string, title: string, ...figures: (keyof typeof SCALED)[]): Chart[] {
  const measured = runs.map(({ events }) =>
    (events as FaultEvent[]).flatMap((event, k): Dot[] => {
      const [x, y] = figures.map((name) => figureOf(withSize(event), name));
      return event.complete && x !== undefined && y !== undefined ? [{ x: Math.abs(x), y, event: k }] : [];
    }),
  );
  const positive = measured.map((dots) => dots.filter(({ x, y }) => x > 0 && y > 0));
  if (positive.some(({ length }) => length === 0) || positive.flat().length < LEAST_FOR_SCALING) return [];
  const lines = positive.map(distinct).map(
    (dots, k): Line => ({
      x: dots.map(({ x }) => x),
      y: dots.map(({ y }) => y),
      style: "points",
      ...(runs.length > 1 ? { name: runs[k].title } : { events: dots.map(({ event }) => event) }),
    }),
  );
  const left = measured.flat().length - positive.flat().length;
  const note =
    left > 0 ? `This leaves out ${plural(left, "event")} with a value of zero or less.` : undefined;
  const [x, y] = figures.map((name) => ({ ...SCALED[name], log: true }));
  return plot(id, title, x, y, lines, { note });
}

/** Through the median, over one event of each extent. At one stress drop, slip grows as the extent does, and so may the length along strike. */
function withSlope(chart: Chart, power: number): Chart {
  const [{ x, y }] = chart.lines;
  const byExtent = new Map(Array.from(x, (length, i) => [length, y[i] / length ** power]));
  const factors = [...byExtent.values()].sort((a, b) => a - b);
  const ends = extent(x);
  if (ends[1] < 2 * ends[0]) return chart;
  const slope: Line = {
    name: `Constant stress drop: slope ${power}`,
    x: ends,
    y: ends.map((length) => factors[factors.length >> 1] * length ** power),
    color: COLORS.gray,
    style: "dashed",
  };
  return { ...chart, lines: [...chart.lines, slope] };
}

export function scalingCharts(runs: Catalogue[]): Chart[] {
  const haveArea = runs.every(({ events }) => events.every((event) => "area" in event));
  const [title, figure] = haveArea ? (["area", "area"] as const) : (["size", "extent"] as const);
  const size = scatter(runs, "moment-size", `Moment against ${title}`, figure, "seismicMoment");
  const power = haveArea ? 1.5 : runs[0].fault?.strikeLength === undefined ? 3 : 2;
  return [
    ...frequencyChart(runs),
    ...aftershockChart(runs),
    ...(runs.length > 1 ? size : size.map((chart) => withSlope(chart, power))),
    ...scatter(runs, "moment-duration", "Moment against duration", "timeAboveThreshold", "seismicMoment"),
    ...scatter(runs, "breakdown-slip", "Breakdown work against slip", "slip", "breakdownWork"),
  ];
}

/** Whether events differ enough in size for scaling to be worth a look: tenfold in slip. */
export function differInSize(events: RunInfo["events"]): boolean {
  const [least, most] = extent(events.flatMap(({ complete, slip }) => (complete ? Math.abs(slip) : [])));
  return events.length >= LEAST_FOR_FREQUENCY && most > 10 * least;
}

/** What the couplings tally in each of the `marked` events. */
export function tallyCharts(events: RunInfo["events"], marked: number[], duration: number): Chart[] {
  return TALLIES.flatMap(({ name, label, brief, unit }): Chart[] => {
    const tallied = marked.filter((k) => figureOf(events[k], name) !== undefined);
    if (tallied.length === 0) return [];
    const tally = (k: number): number => figureOf(events[k], name) ?? 0;
    const [least, most] = extent([0, ...tallied.map(tally)]);
    const { name: shown, size } = multipleOf(unit, Math.max(-least, most));
    const y: Axis = { label: brief, unit: shown, range: [(1.1 * least) / size, (1.1 * most) / size || 1] };
    const dots = eventDots(tallied, (k) => [events[k].time, tally(k) / size], { color: COLORS.red });
    return plot(idOf(name), `${label} in each event`, wholeRun(duration), y, [dots]);
  });
}
