import { interpolate } from "@gouge/core/internal";
import type {
  Change,
  ChangeFit,
  Curve,
  FrictionFit,
  LawFit,
  OedometerFit,
  Prediction,
  RankedLaw,
} from "@gouge/lab";
import { kindOf, listChanges } from "@gouge/lab/internal";
import { AXES, type Axis, type Chart, COLORS, CYCLE } from "../charts/chart.js";
import { formatNumber, plural } from "../charts/format.js";
import type { Report } from "../page/report.js";
import { rateDependenceCharts, recordCharts } from "./record.js";
import {
  changesOf,
  correlationTable,
  estimated,
  fitTables,
  labelOf,
  parameterTable,
  titleOf,
} from "./tables.js";
import { judgedLaws, standing, verdictCharts, verdictTables } from "./verdict.js";

/** Each change takes up to four figures and a table. */
const MOST_DRAWN = 60;

function fitVerdict(fit: LawFit, ranking: readonly RankedLaw[] = []): string {
  const others = fit.others ?? [];
  const found = [
    ...(fit.steps.length > 0 ? [plural(fit.steps.length, "velocity step")] : []),
    ...(fit.holds.length > 0 ? [plural(fit.holds.length, "hold")] : []),
    ...(others.length > 0 ? [listChanges(others)] : []),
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
  const everyChange = (of: LawFit): (ChangeFit | Prediction)[] => [
    ...changesOf(of),
    ...(of.predictions ?? []),
  ];
  const changes = changesOf(fit);
  // What was predicted is the sterner test, so it is drawn first.
  const drawable = [...(fit.predictions ?? []), ...changes];
  const drawn = drawable.slice(0, MOST_DRAWN).sort((a, b) => a.time - b.time);
  const rivals = judgedLaws(fit, ranking)
    .slice(1)
    .map((other) => ({ law: other.law, changes: everyChange(other) }));
  const charts = drawn.flatMap((change) => {
    const own = [{ law: fit.law, changes: [change] }, ...rivals].flatMap(({ law, changes: all }, k) =>
      (all.find(({ time }) => time === change.time)?.curves ?? []).map((curve) => ({
        law,
        curve,
        color: CYCLE[(k + 1) % CYCLE.length],
      })),
    );
    const predicted = !("parameters" in change);
    return (["friction", "thickness"] as const).flatMap((quantity) =>
      curveCharts(
        change,
        predicted,
        own.filter(({ curve }) => curve.quantity === quantity),
      ).map((chart) => ({
        ...chart,
        section: predicted ? "Changes that were predicted" : "Changes that were fitted",
        folded: !predicted && changes.length > 8,
      })),
    );
  });
  const { overall } = fit;
  const correlations = overall
    ? [correlationTable(overall, "Correlations")]
    : changes
        .slice(0, MOST_DRAWN)
        .map((change) => correlationTable(change, `Correlations in ${listChanges([change])}`));
  return {
    title,
    verdict: [
      fitVerdict(fit, ranking),
      ...judgedLaws(fit, ranking).flatMap((one, _, all) => standing(one, all.length > 1)),
    ].join(" "),
    facts: overall
      ? ["a", "b", "dc", "stiffness"]
          .filter((name) => name in overall.parameters)
          .map((name) => [labelOf(overall, name), estimated(overall, name)])
      : [],
    warnings: [
      ...fit.warnings,
      ...(drawable.length > MOST_DRAWN
        ? [`The pictures show ${MOST_DRAWN} of the ${drawable.length} changes.`]
        : []),
    ],
    charts: [
      ...recordCharts(fit),
      ...verdictCharts(judgedLaws(fit, ranking)),
      ...rateDependenceCharts(fit),
      ...charts.toSorted((a, b) => b.section.localeCompare(a.section)),
    ],
    tables: [...fitTables(fit, ranking), ...verdictTables(judgedLaws(fit, ranking)), ...correlations],
  };
}

function curveCharts(
  change: Change,
  predicted: boolean,
  fits: { law: string; curve: Curve; color: string }[],
): Chart[] {
  if (fits.length === 0) return [];
  const [{ curve, law }] = fits;
  const id = `${kindOf(change)}-${change.number}-${curve.quantity}`;
  const name = `${titleOf(change)}, ${curve.quantity}`;
  const hold = kindOf(change) === "hold";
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
    .map(({ law: own, curve: { model }, color }) => ({
      name: predicted ? `${own}, predicted` : own,
      x,
      y: shown(model),
      color,
    }))
    .reverse();
  const residuals = curve.measured.map((value, j) => value - curve.model[j]);
  return [
    {
      id,
      title: name,
      x: across,
      y: up,
      lines: [
        { name: "Data, in bins", x, y: shown(curve.measured), color: COLORS.gray, style: "points" },
        ...models,
      ],
    },
    {
      id: `${id}-residuals`,
      title: `${name} residuals`,
      x: across,
      y: { ...up, label: `Data less ${law} law` },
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
