import {
  AXES,
  type Chart,
  COLORS,
  extent,
  type Line,
  plot,
  spansDecades,
  toBase64,
} from "../charts/chart.js";
import { inWords, nameOf, nearest, type Placed, place } from "./axis.js";
import { type Colouring, CYCLE_FIGURES, colouring, PEAK_RATE, type SweptFigure } from "./figures.js";
import { combinations, leading, type SweepAxis, type SweepRun, sweptValues } from "./grid.js";

export const CLASSES = [
  { name: "locked", color: COLORS.green },
  { name: "creep", color: "#a6d3ee" },
  { name: "slow-slip", color: "#f0e442" },
  { name: "stick-slip", color: COLORS.red },
  { name: "undecided", color: COLORS.purple },
  { name: "failed", color: COLORS.gray },
];
/** Of each kind, which keeps the page small. */
const MOST_MAPS = 12;
const BOUNDARY = "Linear stability boundary";

/** Where the runs lie on a chart: `first + i · y.length + j` is at the ith of `x` and the jth of `y`. */
export interface RunPlaces {
  first: number;
  x: number[];
  /** Missing where the chart shows a figure against one key. */
  y?: number[];
}

export interface SweepChart {
  chart: Chart;
  places: RunPlaces;
}

const variedOf = (axes: readonly SweepAxis[]): SweepAxis[] =>
  leading(axes).filter(({ values }) => values.length > 1);
const positions = ({ places, value }: Placed): number[] => places.map(value);

/** What to tell the reader, if some maps are left out. */
export function missingMaps(axes: readonly SweepAxis[]): string | undefined {
  const others = variedOf(axes).slice(0, -2);
  const count = combinations(others);
  return count > MOST_MAPS
    ? `Only the first ${MOST_MAPS} of the ${count} combinations of ${others.map(({ key }) => key).join(" and ")} are mapped. sweep.csv has every run.`
    : undefined;
}

export function sweepCharts(axes: readonly SweepAxis[], runs: readonly SweepRun[]): SweepChart[] {
  const varied = variedOf(axes);
  const drawn = varied.length > 0 ? varied.slice(-2) : axes.slice(0, 1);
  // A saved figure must say by itself that more changes along an axis than its label.
  const linked = axes.filter(({ follows }) => drawn.some(({ key }) => key === follows)).map(({ key }) => key);
  const links = linked.length > 0 ? ` (linked: ${linked.join(", ")})` : "";
  const sliced = varied
    .slice(0, -2)
    .flatMap(({ key }) => axes.filter((axis) => (axis.follows ?? axis.key) === key));
  const charts = drawn.length > 1 ? maps(drawn, sliced, runs) : curves(place(drawn[0]), runs);
  return charts.map(({ chart, places }) => ({
    chart: { ...chart, title: chart.title + links },
    places,
  }));
}

function curves(placed: Placed, runs: readonly SweepRun[]): SweepChart[] {
  const charts = [passage(placed, runs), ...CYCLE_FIGURES.flatMap((figure) => trend(placed, figure, runs))];
  return charts.map((chart) => ({ chart, places: { first: 0, x: positions(placed) } }));
}

/** Over two axes, for each combination of the others. */
function maps(drawn: SweepAxis[], others: SweepAxis[], runs: readonly SweepRun[]): SweepChart[] {
  const [across, up] = drawn.map(place);
  const alone = others.length === 0;
  const size = across.places.length * up.places.length;
  const count = Math.min(MOST_MAPS, runs.length / size);
  // Many maps are coarser, to keep the page small.
  const [columns, rows] =
    count > 3 ? [nearest(across, 270), nearest(up, 180)] : [nearest(across, 600), nearest(up, 400)];
  const classes = CLASSES.filter(({ name }) => runs.some(({ regime }) => regime === name));
  const regimes: Colouring = {
    scale: { classes },
    level: ({ regime }) => classes.findIndex(({ name }) => name === regime),
  };
  const kinds = [
    { id: "regime-map", label: "Regimes", colours: regimes },
    ...[...CYCLE_FIGURES, PEAK_RATE].map((figure) => ({ ...figure, colours: colouring(figure, runs) })),
  ];
  return kinds.flatMap(({ id, label, colours }) =>
    Array.from({ length: count }).flatMap((_, map): SweepChart[] => {
      if (!colours) return [];
      const where = sweptValues(others, map).map(
        (value, k) => `${nameOf(others[k])} = ${inWords(others[k], value)}`,
      );
      const at = (i: number, j: number): SweepRun => runs[map * size + i * up.places.length + j];
      const levels = Uint8Array.from(rows.flatMap((j) => columns.map((i) => colours.level(at(i, j)))));
      const chart: Chart = {
        id: `${id}${map > 0 ? `-${map + 1}` : ""}`,
        title: alone ? label : `${label}: ${where.join("; ")}`,
        x: across.axis,
        y: up.axis,
        // Black would be lost on the dark end of a scale.
        lines: boundary(across, up, at, colours === regimes ? COLORS.ink : COLORS.red),
        raster: {
          columns: columns.length,
          rows: rows.length,
          levels: toBase64(levels),
          scale: colours.scale,
        },
        wide: alone && (colours === regimes || id === PEAK_RATE.id),
      };
      return [{ chart, places: { first: map * size, x: positions(across), y: positions(up) } }];
    }),
  );
}

/** Where the linear instability crosses zero between two runs, as a share of the way. */
function crossing({ instability: from }: SweepRun, { instability: to }: SweepRun): number | undefined {
  return from !== null && to !== null && from > 0 !== to > 0 ? from / (from - to) : undefined;
}

/** By marching squares. */
function boundary(across: Placed, up: Placed, at: (i: number, j: number) => SweepRun, color: string): Line[] {
  const [x, y]: number[][] = [[], []];
  const between = ({ places, value }: Placed, from: number, to: number, share: number): number =>
    value(places[from] + share * (places[to] - places[from]));
  for (let i = 0; i + 1 < across.places.length; i++) {
    for (let j = 0; j + 1 < up.places.length; j++) {
      const corners = [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
        [i, j + 1],
      ];
      const points = corners.flatMap(([p, q], k) => {
        const [r, s] = corners[(k + 1) % 4];
        const share = crossing(at(p, q), at(r, s));
        return share === undefined ? [] : [[between(across, p, r, share), between(up, q, s, share)]];
      });
      for (let k = 0; k + 1 < points.length; k += 2) {
        x.push(points[k][0], points[k + 1][0], points[k][0]);
        y.push(points[k][1], points[k + 1][1], Number.NaN);
      }
    }
  }
  return x.length > 0 ? [{ name: BOUNDARY, x, y, color }] : [];
}

/** A figure of each run along one key, in the colour of its regime. */
function pointsOf({ places, value }: Placed, runs: readonly SweepRun[], of: SweptFigure["of"]): Line[] {
  return CLASSES.flatMap(({ name, color }): Line[] => {
    const own = runs.flatMap((run, i) => {
      const figure = run.regime === name ? of(run) : undefined;
      return figure === undefined ? [] : [[value(places[i]), figure]];
    });
    const strong = { creep: COLORS.blue, "slow-slip": COLORS.orange }[name] ?? color;
    return own.length > 0
      ? [{ name, color: strong, style: "points", x: own.map(([x]) => x), y: own.map(([, y]) => y) }]
      : [];
  });
}

function trend(placed: Placed, { id, label, measure, of }: SweptFigure, runs: readonly SweepRun[]): Chart[] {
  const lines = pointsOf(placed, runs, of);
  const log = spansDecades(extent(runs.flatMap((run) => of(run) ?? [])));
  return plot(id, label, placed.axis, { label, measure, log }, lines);
}

/** One key: the peak slip rate along it. */
function passage(placed: Placed, runs: readonly SweepRun[]): Chart {
  const { axis, places, value } = placed;
  const rates = runs.flatMap(({ peakSlipRate }) => peakSlipRate || []);
  const points = pointsOf(placed, runs, ({ peakSlipRate }) => peakSlipRate ?? undefined);
  const boundaries = runs.slice(1).flatMap((run, i): Line[] => {
    const share = crossing(runs[i], run);
    if (share === undefined || rates.length === 0) return [];
    const x = value(places[i] + share * (places[i + 1] - places[i]));
    return [{ name: BOUNDARY, x: [x, x], y: extent(rates), color: COLORS.ink, style: "dashed" }];
  });
  return {
    id: "regime-map",
    title: "Regimes",
    x: axis,
    y: { ...AXES.slipRate, label: "Peak slip rate after start-up" },
    lines: [...points, ...boundaries],
    wide: true,
  };
}
