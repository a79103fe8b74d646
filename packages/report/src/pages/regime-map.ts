import { linearRange } from "@gouge/core/internal";
import { AXES, type Axis, type Chart, COLORS, type Line, toBase64 } from "../charts/chart.js";
import { type SweepAxis, type SweepRun, show, sweptValues } from "./sweep-grid.js";

export const CLASSES = [
  { name: "locked", color: COLORS.green },
  { name: "creep", color: "#a6d3ee" },
  { name: "slow-slip", color: "#f0e442" },
  { name: "stick-slip", color: COLORS.red },
  { name: "undecided", color: COLORS.purple },
  { name: "failed", color: COLORS.gray },
];
const MOST_MAPS = 12;

/** A swept key as a chart's axis, with the place of each value along it: its logarithm, itself, or its index. */
interface Placed {
  axis: Axis;
  places: number[];
  edges: [number, number];
  value(place: number): number;
}

function place({ key, values, unit }: SweepAxis): Placed {
  const numbers = values.filter((value) => typeof value === "number");
  const numeric = numbers.length === values.length && values.length > 1;
  const unevenness = (places: number[]): number => {
    const gaps = places.slice(1).map((at, i) => Math.abs(at - places[i]));
    return Math.max(...gaps) / Math.min(...gaps);
  };
  const log =
    numeric &&
    numbers.every((value) => value > 0) &&
    unevenness(numbers.map(Math.log)) < unevenness(numbers) / 1.001;
  const places = log ? numbers.map(Math.log) : numeric ? numbers : values.map((_, i) => i);
  const sorted = places.toSorted((a, b) => a - b);
  const outside = (edge: number, next = edge + 1): number => edge - (next - edge) / 2;
  const edges: [number, number] = [
    outside(sorted[0], sorted[1]),
    outside(sorted[sorted.length - 1], sorted[sorted.length - 2] ?? -1),
  ];
  const value = log ? Math.exp : (at: number): number => at;
  return {
    axis: {
      label: key,
      unit,
      log,
      range: [value(edges[0]), value(edges[1])],
      names: numeric ? undefined : values.map(show),
    },
    places,
    edges,
    value,
  };
}

export function sweepCharts(axes: readonly SweepAxis[], runs: readonly SweepRun[]): Chart[] {
  const varied = axes.filter(({ values }) => values.length > 1);
  if (varied.length < 2) return [passage(varied[0] ?? axes[0], runs)];
  const [across, up] = varied.slice(-2).map(place);
  const size = across.places.length * up.places.length;
  return Array.from({ length: Math.min(MOST_MAPS, runs.length / size) }, (_, map) => {
    const others = varied.slice(0, -2);
    const where = sweptValues(others, map).map((value, k) => `, ${others[k].key} = ${show(value)}`);
    const at = (i: number, j: number): SweepRun => runs[map * size + i * up.places.length + j];
    const present = CLASSES.filter(({ name }) => runs.some(({ regime }) => regime === name));
    const [columns, rows] = [nearest(across, 600), nearest(up, 400)];
    const levels = Uint8Array.from(
      rows.flatMap((j) => columns.map((i) => present.findIndex(({ name }) => name === at(i, j).regime))),
    );
    const raster = {
      columns: columns.length,
      rows: rows.length,
      levels: toBase64(levels),
      scale: { classes: present },
    };
    return {
      id: `regime-map${map > 0 ? `-${map + 1}` : ""}`,
      title: `Regimes${where.join("")}`,
      x: across.axis,
      y: up.axis,
      lines: boundary(across, up, at),
      raster,
      wide: others.length === 0,
    };
  });
}

/** For each pixel, the index of the nearest value. */
function nearest({ places, edges }: Placed, pixels: number): number[] {
  return linearRange(...edges, pixels).map((at) =>
    places.reduce((best, value, i) => (Math.abs(value - at) < Math.abs(places[best] - at) ? i : best), 0),
  );
}

/** Where the linear instability crosses zero between two runs, as a share of the way. */
function crossing({ instability: from }: SweepRun, { instability: to }: SweepRun): number | undefined {
  return from !== null && to !== null && from > 0 !== to > 0 ? from / (from - to) : undefined;
}

/** By marching squares. */
function boundary(across: Placed, up: Placed, at: (i: number, j: number) => SweepRun): Line[] {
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
  return x.length > 0 ? [{ name: "Linear stability boundary", x, y, color: COLORS.ink }] : [];
}

/** One key: the peak slip rate along it. */
function passage(swept: SweepAxis, runs: readonly SweepRun[]): Chart {
  const { axis, places, value } = place(swept);
  const rates = runs.flatMap(({ peakSlipRate }) => peakSlipRate || []);
  const points = CLASSES.flatMap(({ name, color }): Line[] => {
    const own = runs.flatMap((run, i) =>
      run.regime === name && run.peakSlipRate !== null ? [[value(places[i]), run.peakSlipRate]] : [],
    );
    const strong = { creep: COLORS.blue, "slow-slip": COLORS.orange }[name] ?? color;
    return own.length > 0
      ? [{ name, color: strong, style: "points", x: own.map(([x]) => x), y: own.map(([, y]) => y) }]
      : [];
  });
  const boundaries = runs.slice(1).flatMap((run, i): Line[] => {
    const share = crossing(runs[i], run);
    if (share === undefined || rates.length === 0) return [];
    const x = value(places[i] + share * (places[i + 1] - places[i]));
    return [
      {
        name: "Linear stability boundary",
        x: [x, x],
        y: [Math.min(...rates), Math.max(...rates)],
        color: COLORS.ink,
        style: "dashed",
      },
    ];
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
