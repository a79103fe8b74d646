import { interpolate } from "@gouge/core/internal";
import type { Change, Curve, FrictionFit, LawFit, OedometerFit, RankedLaw } from "@gouge/lab";
import { AXES, type Axis, type Chart, COLORS, CYCLE } from "../charts/chart.js";
import { formatNumber, plural } from "../charts/format.js";
import type { Report } from "../page/report.js";
import { rateDependenceCharts, recordCharts } from "./record.js";
import {
  changesOf,
  correlationTable,
  describe,
  estimated,
  fitTables,
  labelOf,
  parameterTable,
} from "./tables.js";

/** Each change takes up to four figures and a table. */
const MOST_DRAWN = 24;

function fitVerdict(fit: LawFit, ranking: readonly RankedLaw[] = []): string {
  const found = [
    plural(fit.steps.length, "velocity step"),
    ...(fit.holds.length > 0 ? [plural(fit.holds.length, "hold")] : []),
  ].join(" and ");
  const verdict = `The ${fit.law} law fits ${found} with an RMS misfit of ${formatNumber(fit.rms)} in friction.`;
  const gouge = ranking.find(({ law }) => law === "gouge");
  if (!gouge) return verdict;
  if (gouge === ranking[0])
    return `${verdict} It is the best of the laws${ranking[1]?.aic < 2 ? `, but ties with ${ranking[1].law}` : ""}.`;
  const standing =
    gouge.rms <= 1.005 * fit.rms
      ? "fits as closely, but with more parameters"
      : gouge.aic < 2
        ? "ties with it"
        : "fits worse";
  return `${verdict} The gouge law ${standing}: RMS ${formatNumber(gouge.rms)}, ΔAIC ${gouge.aic.toFixed(1)}.`;
}

/** Data, fit and residuals. With a ranking, the other laws are drawn too. */
export function fitReport(title: string, fit: LawFit, ranking?: readonly RankedLaw[]): Report;
export function fitReport(title: string, fit: FrictionFit, ranking?: readonly RankedLaw[]): Report;
export function fitReport(title: string, fit: LawFit, ranking: readonly RankedLaw[] = []): Report {
  const changes = changesOf(fit);
  const charts = changes.slice(0, MOST_DRAWN).flatMap((change, k) =>
    change.curves.flatMap((curve) => {
      const rivals = ranking
        .slice(1)
        .flatMap(({ law, fit: other }) =>
          changesOf(other).flatMap(({ time, curves }) =>
            time === change.time ? [{ law, curve: curves[0] }] : [],
          ),
        );
      return curveCharts(
        `${change.holdDuration > 0 ? "hold" : "step"}-${k + 1}-${curve.quantity}`,
        `${k + 1}: ${describe(change)}`,
        change,
        [{ law: fit.law, curve }, ...rivals],
      );
    }),
  );
  const { overall } = fit;
  const correlations = overall
    ? [correlationTable(overall, "Correlations")]
    : changes
        .slice(0, MOST_DRAWN)
        .map((change, k) => correlationTable(change, `Correlations in change ${k + 1}`));
  return {
    title,
    verdict: fitVerdict(fit, ranking),
    facts: overall
      ? ["a", "b", "dc", "stiffness"]
          .filter((name) => name in overall.parameters)
          .map((name) => [labelOf(overall, name), estimated(overall, name)])
      : [],
    warnings: [
      ...fit.warnings,
      ...(changes.length > MOST_DRAWN ? [`The pictures show the first ${MOST_DRAWN} changes.`] : []),
    ],
    charts: [...recordCharts(fit), ...rateDependenceCharts(fit), ...charts],
    tables: [...fitTables(fit, ranking), ...correlations],
  };
}

function curveCharts(
  id: string,
  name: string,
  change: Change,
  fits: { law: string; curve: Curve }[],
): Chart[] {
  const [{ curve }] = fits;
  const hold = change.holdDuration > 0;
  const x = hold ? curve.time.map((time) => time - change.time) : curve.travel;
  const across: Axis = hold
    ? { label: "Time since the hold began", measure: "time" }
    : { label: "Load-point displacement", measure: "length" };
  // Geometric thinning would hide the dilation, so thickness is drawn without it.
  const up: Axis =
    curve.quantity === "friction" ? AXES.friction : { label: "Dilation, less thinning", measure: "length" };
  const shown = (values: Float64Array): Float64Array =>
    curve.quantity === "friction"
      ? values
      : values.map((value, j) => value - curve.level - curve.trend * curve.travel[j]);
  const models = fits
    .map(({ law, curve: { model } }, k) => ({
      name: law,
      x,
      y: shown(model),
      color: CYCLE[(k + 1) % CYCLE.length],
    }))
    .reverse();
  const residuals = curve.measured.map((value, j) => value - curve.model[j]);
  return [
    {
      id,
      title: `${name}, ${curve.quantity}`,
      x: across,
      y: up,
      lines: [
        { name: "Data, in bins", x, y: shown(curve.measured), color: COLORS.gray, style: "points" },
        ...models,
      ],
    },
    {
      id: `${id}-residuals`,
      title: `${name}, residuals`,
      x: across,
      y: { ...up, label: "Data less fit" },
      lines: [
        { x, y: residuals, color: COLORS.blue, style: "points" },
        { x: [x[0], x[x.length - 1]], y: [0, 0], color: COLORS.ink, style: "dashed" },
      ],
    },
  ];
}

export function oedometerReport(title: string, fit: OedometerFit): Report {
  const { rows, curve } = fit;
  const every = Math.ceil(rows.state.length / 3000);
  const kept = (values: Float64Array, first = false): Float64Array =>
    values.filter((_, i) => i % every === 0 && (!first || rows.firstLoading[i]));
  const stress: Axis = { label: "Normal stress", measure: "stress", log: true };
  const fresh = kept(rows.normalStress, true);
  const residuals = kept(rows.state, true).map(
    (state, i) => state - interpolate(curve.normalStress.map(Math.log), curve.state, Math.log(fresh[i])),
  );
  return {
    title,
    verdict: `The gouge law's consolidation curve fits first loading with an RMS misfit of ${formatNumber(fit.rms)} in volumetric strain.`,
    facts: Object.keys(fit.parameters).map((name) => [name, estimated(fit, name)]),
    warnings: fit.warnings,
    charts: [
      {
        id: "consolidation",
        title: "Consolidation",
        x: stress,
        y: { label: "Volumetric strain θp" },
        lines: [
          { name: "All loading", x: kept(rows.normalStress), y: kept(rows.state), color: COLORS.gray },
          { name: "First loading", x: fresh, y: kept(rows.state, true), color: COLORS.blue, style: "points" },
          { name: "Fit", x: curve.normalStress, y: curve.state, color: COLORS.red },
        ],
      },
      {
        id: "residuals",
        title: "Residuals",
        x: stress,
        y: { label: "Data less fit" },
        lines: [{ x: fresh, y: residuals, style: "points" }],
      },
    ],
    tables: [parameterTable(fit, "Parameters"), correlationTable(fit, "Correlations")],
  };
}
