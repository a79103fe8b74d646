// A fit's pictures of the record as a whole.

import { intervalOf } from "@gouge/core/internal";
import type { Change, ChangeFit, LawFit, Prediction } from "@gouge/lab";
import { kindOf } from "@gouge/lab/internal";
import { AXES, type Axis, type Chart, COLORS, CYCLE, extent, type Line } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import { changesOf, describe } from "./tables.js";

/** Against time, which shows holds, and against travel, which shows fast steps. The first release stored no overview. */
export function recordCharts(fit: LawFit): Chart[] {
  if (!fit.overview) return [];
  const { time, friction } = fit.overview;
  const changes = changesOf(fit);
  const stretches = (name: string, color: string, spans: number[][]): Line => {
    const rows = spans.flatMap(([from, to]) => {
      const [first, last] = [intervalOf(time, from), Math.min(time.length - 1, intervalOf(time, to) + 1)];
      return [...Array.from({ length: last - first + 1 }, (_, k) => first + k), -1];
    });
    return {
      name,
      color,
      x: rows.map((i, k) => time[i < 0 ? rows[k - 1] : i]),
      y: rows.map((i) => friction[i] ?? Number.NaN),
    };
  };
  const setAside = fit.stages.filter((stage) => stage.setAside).map(({ start, end }) => [start, end]);
  // Neighbouring windows overlap, so each law's curve is drawn from its own change on.
  const modelled = (name: string, color: string, all: readonly (ChangeFit | Prediction)[]): Line => {
    const points = all.flatMap(({ time: from, curves: [curve] }) => {
      const kept = Array.from(curve?.time ?? [], (at, j) => [at, curve.model[j]]).filter(
        ([at]) => at >= from,
      );
      return kept.length > 0 ? [...kept, [kept[kept.length - 1][0], Number.NaN]] : [];
    });
    return { name, color, x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  };
  const fitted = modelled("Fitted law", COLORS.blue, changes);
  const numbered = [...changes, ...(fit.predictions ?? [])].sort((a, b) => a.time - b.time);
  const ofKind = (kind: string): Change[] => numbered.filter((change) => kindOf(change) === kind);
  // Friction is a ratio, so it runs wild where there is hardly any normal stress. That must not flatten the rest.
  const [low, high] = extent([
    ...friction.filter((value) => value >= 0 && value <= 1.5),
    ...Array.from(fitted.y),
  ]);
  const above = (share: number): number => high + share * (high - low);
  const marks = (name: string, color: string, at: readonly { time: number; number?: number }[]): Line[] => [
    {
      x: at.flatMap((change) => Array(3).fill(change.time)),
      y: at.flatMap((change) => [friction[intervalOf(time, change.time)], above(0.06), Number.NaN]),
      color,
      style: "thin",
    },
    {
      name,
      color,
      style: "points",
      x: at.map((change) => change.time),
      y: at.map(() => above(0.06)),
      labels: at.map((change) =>
        String(at.length > 24 && Number(change.number) % 5 ? "" : (change.number ?? "")),
      ),
    },
  ];
  const lines = [
    { name: "Record", x: time, y: friction, color: COLORS.gray },
    ...marks("Velocity step", COLORS.ink, ofKind("step")),
    ...marks("Hold", COLORS.green, ofKind("hold")),
    ...marks("Stress step", COLORS.sky, ofKind("stress-step")),
    ...marks("Change left out", COLORS.orange, fit.leftOut ?? []),
    fitted,
    modelled("Predicted", COLORS.purple, fit.predictions ?? []),
    stretches("Set aside", COLORS.red, setAside),
  ].filter(({ x }) => x.length > 0);
  const y: Axis = { ...AXES.friction, range: [low - 0.05 * (high - low), above(0.18)] };
  // From the stages, since the measured displacement jumps wherever a transducer is reset.
  const travelAt = (at: number): number =>
    fit.stages.reduce(
      (sum, { start, end, velocity }) => sum + Math.abs(velocity) * Math.max(0, Math.min(at, end) - start),
      0,
    );
  return [
    {
      id: "record-travel",
      title: "The whole record, against travel",
      x: { label: "Load-point travel", measure: "length" },
      y,
      lines: lines.map((line) => ({ ...line, x: Array.from(line.x, travelAt) })),
      wide: true,
    },
    {
      id: "record-time",
      title: "The whole record, against time",
      x: { label: "Time", unit: "s" },
      y,
      // Fast steps crowd together here, and their numbers would too.
      lines: lines.map((line) => ({ ...line, labels: undefined })),
      wide: true,
    },
  ];
}

/** a − b against velocity and against normal stress. A value that is undetermined or was given has no point. */
export function rateDependenceCharts(fit: LawFit): Chart[] {
  const all = changesOf(fit);
  // A joint fit has one value, which is that at its first change.
  const fitted = fit.overall ? all.slice(0, 1) : all;
  const changes = fitted.filter(({ standardErrors }) => standardErrors["a-b"]);
  if (changes.length === 0) return [];
  const missing = fitted.length - changes.length;
  const note =
    fitted.length < all.length
      ? ", one fit to all"
      : missing > 0
        ? ` (${missing} undetermined, not drawn)`
        : "";
  const stressOf = ({ normalStress }: ChangeFit): string => {
    const like = changes.find((other) => Math.abs(other.normalStress / normalStress - 1) < 0.03);
    return formatMeasure(like?.normalStress ?? normalStress, "stress");
  };
  const chart = (
    id: string,
    against: string,
    x: Axis,
    place: (change: ChangeFit) => number,
    groupOf: (change: ChangeFit) => string,
  ): Chart => {
    const names = [...new Set(changes.map(groupOf))];
    const groups =
      names.length > CYCLE.length || fitted.length < all.length
        ? [{ name: undefined, members: changes }]
        : names.map((name) => ({ name, members: changes.filter((change) => groupOf(change) === name) }));
    const [least, most] = extent(changes.map(place));
    // Whole decades, so that the axis has at least two ticks.
    const range: [number, number] = x.log
      ? [10 ** Math.floor(Math.log10(least / 1.5)), 10 ** Math.ceil(Math.log10(most * 1.5))]
      : [0, 1.15 * most];
    return {
      id,
      title: `a − b against ${against}${note}`,
      x: { ...x, range },
      y: { label: "a − b, ± one standard error" },
      lines: [
        { x: range, y: [0, 0], color: COLORS.gray, style: "dashed" },
        ...groups.flatMap(({ name, members }, k): Line[] => [
          {
            x: members.flatMap((change) => Array(3).fill(place(change))),
            y: members.flatMap(({ parameters, standardErrors }) =>
              [-1, 1, Number.NaN].map((side) => parameters["a-b"] + side * Number(standardErrors["a-b"])),
            ),
            color: CYCLE[k],
          },
          {
            name,
            x: members.map(place),
            y: members.map(({ parameters }) => parameters["a-b"]),
            color: CYCLE[k],
            style: "points",
          },
        ]),
      ],
    };
  };
  return [
    chart(
      "a-b-velocity",
      "velocity",
      { label: "Velocity, geometric mean of the step", measure: "velocity", log: true },
      ({ velocityBefore, velocityAfter }) => Math.sqrt(velocityBefore * velocityAfter),
      (change) => `${change.holdDuration > 0 ? "holds, " : ""}${stressOf(change)}`,
    ),
    chart(
      "a-b-normal-stress",
      "normal stress",
      { label: "Normal stress", measure: "stress" },
      ({ normalStress }) => normalStress,
      (change) => (kindOf(change) === "step" ? describe(alike(change, changes)) : kindOf(change)),
    ),
  ];
}

/** The first step between much the same velocities. */
function alike(change: ChangeFit, changes: ChangeFit[]): ChangeFit {
  const near = (a: number, b: number): boolean => Math.abs(a / b - 1) < 0.1;
  return (
    changes.find(
      ({ velocityBefore, velocityAfter }) =>
        near(velocityBefore, change.velocityBefore) && near(velocityAfter, change.velocityAfter),
    ) ?? change
  );
}
