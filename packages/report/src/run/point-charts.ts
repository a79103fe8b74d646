import type { FrictionLaw, Table } from "@gouge/core";
import { logRange, steadyFriction } from "@gouge/core/internal";
import { AXES, type Axis, type Chart, COLORS, extent, type Line } from "../charts/chart.js";
import { curveOf, type Rows } from "../rows/rows.js";
import type { RunInfo } from "./run-facts.js";
import { inSection } from "./sections.js";
import { SURROUNDING_AXES, varies } from "./surroundings-charts.js";

/** The pictures of a slider or a shear test. `marks` go on the chart of slip rate. */
export function pointCharts(rows: Rows, { law, events }: RunInfo, marks: Line[]): Chart[] {
  const series = rows.columns;
  const { normalStress, predictedShearStress, predictedThickness } = series;
  const chart = (
    id: string,
    y: Axis,
    column: string,
    against: "time" | "slip",
    predicted?: Float64Array,
  ): Chart => {
    const curve = curveOf(rows, against, column);
    const lines: Line[] = predicted
      ? [
          { name: "Simulated", ...curve },
          { name: "Closed form", x: curve.x, y: predicted, style: "dashed" },
        ]
      : [curve];
    return { id: `${id}-${against}`, title: `${y.label} against ${against}`, x: AXES[against], y, lines };
  };
  // Stick-slip is read against time, and a laboratory test against slip. The other view is folded.
  const [main, other] = events.length > 0 ? (["time", "slip"] as const) : (["slip", "time"] as const);
  const pair = (id: string, y: Axis, column: string, predicted?: Float64Array): Chart[] =>
    series[column]
      ? [
          chart(id, y, column, main, predicted),
          ...inSection("more", [chart(id, y, column, other, predicted)]),
        ]
      : [];
  const predictedFriction = predictedShearStress?.map((stress, i) => stress / normalStress[i]);
  const clamped = varies(normalStress);
  return [
    chart("friction", AXES.friction, "friction", "time", predictedFriction),
    chart("friction", AXES.friction, "friction", "slip", predictedFriction),
    {
      id: "slip-rate",
      title: "Slip rate",
      x: AXES.time,
      y: AXES.slipRate,
      lines: [curveOf(rows, "time", "slipRate"), ...marks],
    },
    {
      id: "phase-plane",
      title: "Phase plane",
      x: AXES.slipRate,
      y: AXES.friction,
      lines: [
        { name: "Run", ...curveOf(rows, "slipRate", "friction") },
        ...(law ? steadyCurve(law, series) : []),
      ],
    },
    // Friction is over the effective stress, so it does not show what a change in that does to the strength.
    ...(series.porePressure || clamped ? pair("shear-stress", AXES.shearStress, "shearStress") : []),
    ...pair("thickness", AXES.thickness, "thickness", predictedThickness),
    ...(clamped ? [chart("normal-stress", SURROUNDING_AXES.normalStress, "normalStress", "time")] : []),
    ...pair("pore-pressure", SURROUNDING_AXES.porePressure, "porePressure"),
    ...pair("temperature", SURROUNDING_AXES.temperature, "temperature"),
  ];
}

function steadyCurve(
  law: FrictionLaw,
  { slipRate, normalStress, effectiveStress = normalStress }: Table,
): Line[] {
  const [slowest, fastest] = extent(slipRate.map(Math.abs).filter((speed) => speed > 0));
  if (!(fastest > 0)) return [];
  const stress = effectiveStress[effectiveStress.length - 1];
  const x = logRange(Math.max(slowest, 1e-12 * fastest) / 1.5, 1.5 * fastest, 80);
  const y = x.map((speed) => steadyFriction(law, speed, stress) ?? Number.NaN);
  return y.some(Number.isFinite) ? [{ name: "Steady state", x, y, color: COLORS.ink, style: "dashed" }] : [];
}

export function oedometerCharts({ time, normalStress, strain, thickness }: Table): Chart[] {
  const stress = SURROUNDING_AXES.normalStress;
  const compaction: Axis = { label: "Compaction", unit: "%" };
  const percent = strain.map((value) => 100 * value);
  return [
    {
      id: "stress-strain",
      title: "Stress against compaction",
      x: compaction,
      y: stress,
      lines: [{ x: percent, y: normalStress }],
    },
    {
      id: "thickness-time",
      title: "Layer thickness against time",
      x: AXES.time,
      y: AXES.thickness,
      lines: [{ x: time, y: thickness }],
    },
    {
      id: "stress-time",
      title: "Normal stress against time",
      x: AXES.time,
      y: stress,
      lines: [{ x: time, y: normalStress }],
    },
    {
      id: "compaction-time",
      title: "Compaction against time",
      x: AXES.time,
      y: compaction,
      lines: [{ x: time, y: percent }],
    },
  ];
}
