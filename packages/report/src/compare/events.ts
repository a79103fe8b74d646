// One event of each run, on the same axes or side by side.

import { AXES, type Axis, type Chart, CYCLE, extent, type Line, plot } from "../charts/chart.js";
import { noteOf } from "../charts/format.js";
import { spanAbove } from "../events/source-charts.js";
import { inSection } from "../page/report.js";
import { PLACE_OF_SECTION } from "../plane/sections.js";
import type { DrawnRun } from "./figures.js";
import { beside, pairedMaps } from "./maps.js";

/** The charts of a run's event, and its name in a legend. With no event, those of the whole run's profiles. */
interface Side {
  name: string;
  charts: Chart[];
}

/** An event is fast while it is above this share of its peak. */
const FAST = 1 / 30;

const OVERLAID = {
  first: ["moment-rate", "stress-slip", "slip-profile", "slip-profile-depth", "stress-drop-profile"],
  more: ["arrival-profile", "rise-time-profile", "breakdown-profile"],
};

/** The last whole event, or else the one that the run's own report opens with. */
function eventOf({ figures }: DrawnRun): number | undefined {
  return (
    figures.lastWhole((k) => figures.inFields(k)) ??
    figures.lastWhole((k) => figures.charts(k).length > 0) ??
    figures.featured()
  );
}

/** Nothing, unless both have it. */
function bothOf(sides: Side[], id: string): Chart[] {
  const charts = sides.flatMap(({ charts }) => charts.filter((chart) => chart.id === id));
  return charts.length === sides.length ? charts : [];
}

/** The least axis that holds both. */
function spanning(axes: Axis[]): Axis {
  const ranges = axes.flatMap(({ range }) => range ?? []);
  return { ...axes[0], range: ranges.length === 2 * axes.length ? extent(ranges) : undefined };
}

function overlaid(sides: Side[], id: string, linesOf = ({ lines }: Chart): Line[] => lines): Chart[] {
  const charts = bothOf(sides, id);
  if (charts.length === 0) return [];
  const [x, y] = [spanning(charts.map((chart) => chart.x)), spanning(charts.map((chart) => chart.y))];
  const lines = charts.flatMap((chart, k) =>
    linesOf(chart).map((line) => ({ ...line, name: sides[k].name, color: CYCLE[k] })),
  );
  // Two planes may have their sections in different places.
  const places = charts.map(({ title }) => title.match(PLACE_OF_SECTION)?.[0] ?? "");
  const apart = places.some((place) => place !== places[0]);
  const notes = charts.map(({ note }, k) =>
    noteOf(apart && places[k] && `The section is${places[k]}.`, note),
  );
  const note = noteOf(...notes.map((own, k) => own && `${sides[k].name}: ${own}`));
  const title = charts[0].title
    .replace(/ (in|of|around) event \d+(?=,|$)/, "")
    .replace(apart ? places[0] : "", "");
  return plot(id, id === "slip-profile" && !places[0] ? "Slip along the fault" : title, x, y, lines, {
    note,
  });
}

/** Time counts from when each turns fast, since nucleation can take far longer than the rest. */
function fastParts(sides: Side[]): Chart[] {
  return overlaid(sides, "event-slip-rate").map((chart) => {
    const parts = chart.lines.map((line) => {
      const [time, rate] = [line.x, line.y].map((values) => Float64Array.from(values, Math.abs));
      const peak = extent(rate)[1];
      const [from, to] = spanAbove(time, rate, FAST * peak);
      return { line: { ...line, x: time.map((at) => at - from) }, length: to - from, peak };
    });
    const [weakest, strongest] = extent(parts.map(({ peak }) => peak));
    const longest = Math.max(...parts.map(({ length }) => length));
    return {
      ...chart,
      id: "last-event",
      title: `${chart.title}, while it is fast`,
      x: { label: "Time since it reached 1/30 of its peak", unit: "s", range: [0, 1.05 * longest || 1] },
      y: { ...AXES.slipRate, range: [FAST * weakest, 1.3 * strongest] },
      lines: parts.map(({ line }) => line),
    };
  });
}

/** The earthquakes cannot be overlaid, so they stand side by side, in colours that span both. */
function earthquakes(runs: DrawnRun[], sides: Side[]): Chart[] {
  const own = bothOf(sides, "earthquake");
  const colors = extent(
    own.flatMap(({ raster }) =>
      raster && "from" in raster.scale ? [raster.scale.from, raster.scale.to] : [],
    ),
  );
  return own.flatMap(({ event = 0 }, k) =>
    runs[k].figures
      .charts(event, colors)
      .filter(({ id }) => id === "earthquake")
      .map((chart) => beside(chart, runs[k], k)),
  );
}

/** The fronts that leave the first well. */
export function frontCharts(runs: DrawnRun[]): Chart[] {
  const sides = runs.map(({ title, charts }) => ({ name: title, charts }));
  const charts = overlaid(sides, "fronts", ({ lines }) =>
    lines.map((line) => ({ ...line, style: line.name === "Slip front" ? "solid" : "dashed" })),
  );
  const title = "Fronts of slip (solid) and pressure (dashed) from the well";
  return inSection(
    "spreading",
    charts.map((chart) => ({ ...chart, title, note: bothOf(sides, "fronts")[0].note })),
  );
}

export function sourceCharts(runs: DrawnRun[]): Chart[] {
  const events = runs.map(eventOf);
  const sides = runs.map(({ title, figures, charts }, k): Side => {
    const event = events[k];
    if (event !== undefined) return { name: `${title}: event ${event + 1}`, charts: figures.charts(event) };
    const slip = charts.find(({ id }) => id === "slip-profile");
    return { name: `${title}: ${slip?.title.toLowerCase().replace(/,.*/, "")}`, charts };
  });
  const stress = ["stress-profile", "stress-profile-depth"]
    .flatMap((id) =>
      overlaid(sides, id, ({ lines }) =>
        lines.slice(-2).map((line, j) => ({ ...line, style: j === 0 ? "solid" : "dashed" })),
      ),
    )
    .map((chart) => {
      const where = chart.title.match(/ (along strike|in depth).*/)?.[0];
      return { ...chart, title: `Shear stress before (solid) and after (dashed)${where ? `,${where}` : ""}` };
    });
  const [first, more] = [OVERLAID.first, OVERLAID.more].map((ids) =>
    ids.flatMap((id) => overlaid(sides, id)),
  );
  if (events.includes(undefined)) return inSection("profiles", [...first, ...stress]);
  const maps = pairedMaps(
    runs,
    runs.map(({ figures }, k) => figures.maps(events[k] ?? 0)),
  );
  const leads = ({ id }: Chart): boolean => /^(event-slip-map|rupture)-/.test(id);
  const pictures = runs.some(({ plane }) => plane) ? maps.filter(leads) : earthquakes(runs, sides);
  return [
    ...inSection("eventOfEach", [...pictures, ...fastParts(sides), ...first, ...stress]),
    ...inSection("more", [...maps.filter((chart) => !leads(chart)), ...more]),
  ];
}
