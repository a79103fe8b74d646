// How the recurrence of a repeating earthquake grows with its moment.

import { type Chart, CYCLE, extent, type Line, plot } from "../charts/chart.js";
import { formatNumber } from "../charts/format.js";
import { inWords } from "./axis.js";
import { leading, type SweepAxis, type SweepRun, sweptValues } from "./grid.js";

/** Over a smaller range of moments, a slope says nothing. */
const LEAST_RANGE = 2;

/** Of the least-squares line through the logarithms. */
function exponentOf(x: number[], y: number[]): number {
  const [u, v] = [x, y].map((values) => {
    const mean = values.reduce((sum, value) => sum + Math.log(value), 0) / values.length;
    return values.map((value) => Math.log(value) - mean);
  });
  return u.reduce((sum, own, k) => sum + own * v[k], 0) / u.reduce((sum, own) => sum + own * own, 0);
}

/** A curve along the last axis of numbers, for each combination of the others, if they are few enough to tell apart. */
export function recurrenceAgainstMoment(axes: readonly SweepAxis[], runs: readonly SweepRun[]): Chart[] {
  const along = leading(axes).findLast(({ values }) => typeof values[0] === "number");
  const others = leading(axes).filter((axis) => axis !== along && axis.values.length > 1);
  const curves = new Map<string, { x: number[]; y: number[] }>();
  runs.forEach(({ regime, recurrence, seismicMoment }, index) => {
    if (regime !== "stick-slip" || !recurrence || !seismicMoment) return;
    const values = sweptValues(axes, index);
    const name = others.map((axis) => inWords(axis, values[axes.indexOf(axis)])).join(", ");
    const curve = curves.get(name) ?? { x: [], y: [] };
    curves.set(name, { x: [...curve.x, seismicMoment], y: [...curve.y, recurrence] });
  });
  const wide = [...curves].filter(([, { x }]) => extent(x)[1] > LEAST_RANGE * extent(x)[0]);
  if (wide.length > CYCLE.length) return [];
  const lines = wide.flatMap(([name, curve], k): Line[] => [
    { ...curve, color: CYCLE[k], style: "thin" },
    {
      ...curve,
      name: `${name ? `${name}: ` : ""}slope ${formatNumber(exponentOf(curve.x, curve.y), 2)}`,
      color: CYCLE[k],
      style: "points",
    },
  ]);
  return plot(
    "recurrence-moment",
    "Recurrence against moment",
    { label: "Seismic moment", unit: "N·m", log: true },
    { label: "Recurrence", measure: "time", log: true },
    lines,
    {
      note: "Slopes are of the logarithms. Cracks of one stress drop that slip only in earthquakes have 1/3.",
    },
  );
}
