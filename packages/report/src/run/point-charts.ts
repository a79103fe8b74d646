import type { FrictionLaw, Table } from "@gouge/core";
import { logRange, steadyFriction } from "@gouge/core/internal";
import { COUPLED_COLUMNS, type RunInfo, SURROUNDINGS } from "../catalogue/run-info.js";
import { AXES, type Axis, type Chart, COLORS, extent, type Line, plot, varies } from "../charts/chart.js";
import { idOf } from "../charts/format.js";
import { inSection } from "../page/report.js";
import { curveOf, type Rows } from "../rows/rows.js";

/** The pictures of a slider or a shear test. `marks` go on the chart of slip rate. */
export function pointCharts(rows: Rows, { law, events }: RunInfo, marks: Line[]): Chart[] {
  const series = rows.columns;
  const { normalStress, predictedShearStress, predictedThickness } = series;
  const chart = (y: Axis, column: string, against: "time" | "slip", predicted?: Float64Array): Chart[] => {
    const curve = curveOf(rows, against, column);
    const lines: Line[] = predicted
      ? [
          { name: "Simulated", ...curve },
          { name: "Closed form", x: curve.x, y: predicted, style: "dashed" },
        ]
      : [curve];
    return plot(`${idOf(column)}-${against}`, `${y.label} against ${against}`, AXES[against], y, lines);
  };
  // Stick-slip is read against time, and a laboratory test against slip. The other view is folded.
  const [main, other] = events.length > 0 ? (["time", "slip"] as const) : (["slip", "time"] as const);
  const pair = (y: Axis, column: string, predicted?: Float64Array): Chart[] =>
    series[column]
      ? [...chart(y, column, main, predicted), ...inSection("more", chart(y, column, other, predicted))]
      : [];
  const predictedFriction = predictedShearStress?.map((stress, i) => stress / normalStress[i]);
  const clamped = varies(normalStress);
  const pressed = COUPLED_COLUMNS.some(({ name, unit }) => unit === "Pa" && series[name]);
  return [
    ...chart(AXES.friction, "friction", "time", predictedFriction),
    ...chart(AXES.friction, "friction", "slip", predictedFriction),
    ...plot("slip-rate", "Slip rate", AXES.time, AXES.slipRate, [
      curveOf(rows, "time", "slipRate"),
      ...marks,
    ]),
    ...plot("phase-plane", "Phase plane", AXES.slipRate, AXES.friction, [
      { name: "Run", ...curveOf(rows, "slipRate", "friction") },
      ...(law ? steadyCurve(law, series) : []),
    ]),
    // Friction is over the effective stress, so it does not show what a change in that does to the strength.
    ...(pressed || clamped ? pair(AXES.shearStress, "shearStress") : []),
    ...pair(AXES.thickness, "thickness", predictedThickness),
    ...(clamped ? chart(SURROUNDINGS.normalStress, "normalStress", "time") : []),
    ...COUPLED_COLUMNS.flatMap(({ name }) => pair(SURROUNDINGS[name], name)),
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
  const stress = SURROUNDINGS.normalStress;
  const compaction: Axis = { label: "Compaction", unit: "%" };
  const percent = strain.map((value) => 100 * value);
  const inTime = (name: string, y: Axis, values: Float64Array): Chart[] =>
    plot(`${name}-time`, `${y.label} against time`, AXES.time, y, [{ x: time, y: values }]);
  return [
    ...plot("stress-strain", "Stress against compaction", compaction, stress, [
      { x: percent, y: normalStress },
    ]),
    ...inTime("thickness", AXES.thickness, thickness),
    ...inTime("stress", stress, normalStress),
    ...inTime("compaction", compaction, percent),
  ];
}
