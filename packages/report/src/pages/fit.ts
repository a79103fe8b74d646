import { interpolate } from "@gouge/core/internal";
import type { Change, ChangeFit, Curve, Estimate, FrictionFit, OedometerFit, RankedLaw } from "@gouge/lab";
import { AXES, type Axis, type Chart, COLORS, CYCLE, type Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber, plural, unitFor } from "../charts/format.js";
import type { Report, TextTable } from "./page.js";

const MEASURES: Record<string, Measure> = {
  dc: "length",
  dc2: "length",
  thickness: "length",
  "thickness*referenceStrain": "length",
  preconsolidation: "stress",
};
const FIXED_UNITS: Record<string, { name: string; size: number }> = {
  stiffness: { name: "MPa/mm", size: 1e9 },
  referenceRate: { name: "1/s", size: 1 },
};
const MOST_DRAWN = 24;

/** A value with its error, and never a number for what the data leave open. */
function estimated({ parameters, standardErrors }: Estimate, name: string): string {
  const [value, error] = [parameters[name], standardErrors[name]];
  if (error === null) return "undetermined";
  const unit = FIXED_UNITS[name] ?? (MEASURES[name] ? unitFor(MEASURES[name], value) : { name: "", size: 1 });
  if (error === 0) return `${formatNumber(value / unit.size, 4)} ${unit.name} (given)`.replace("  ", " ");
  // Both to the second digit of the error.
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(error / unit.size))));
  return `${(value / unit.size).toFixed(decimals)} ± ${(error / unit.size).toFixed(decimals)} ${unit.name}`.trim();
}

function describe({ velocityBefore, velocityAfter, holdDuration }: Change): string {
  const [before, after] = [velocityBefore, velocityAfter].map((velocity) =>
    formatMeasure(velocity, "velocity", 3, Math.min(velocityBefore, velocityAfter)),
  );
  return holdDuration > 0
    ? `hold of ${formatMeasure(holdDuration, "time")}`
    : `${before.split(" ")[0]} → ${after}`;
}

function parameterTable(estimate: Estimate, title: string): TextTable {
  return {
    title,
    columns: ["Parameter", "Value", "Why undetermined"],
    rows: Object.keys(estimate.parameters).map((name) => [
      name,
      estimated(estimate, name),
      estimate.undetermined[name] ?? "",
    ]),
  };
}

function correlationTable({ correlations: { names, matrix } }: Estimate, title: string): TextTable {
  return {
    title,
    columns: ["", ...names],
    rows: matrix.map((row, i) => [names[i], ...row.map((value) => value.toFixed(2))]),
  };
}

/** What a fit found, as tables: stages first, then parameters. The command line prints the same. */
export function fitTables(fit: FrictionFit, ranking: readonly RankedLaw[] = []): TextTable[] {
  const changes = changesOf(fit);
  const stages = fit.stages.map(({ start, end, velocity, normalStress, setAside }) => [
    `${formatNumber(start, 7)} s`,
    `${formatNumber(end, 7)} s`,
    setAside ? "–" : velocity === 0 ? "hold" : formatMeasure(velocity, "velocity"),
    setAside ? "–" : formatMeasure(normalStress, "stress"),
    setAside ?? "",
  ]);
  const tables: TextTable[] = [
    {
      title: "Stages",
      columns: ["From", "To", "Velocity", "Normal stress", "Set aside because"],
      rows: stages,
    },
  ];
  if (ranking.length > 0) {
    const rows = ranking.map(({ law, rms, parameterCount, aic }) => [
      law,
      formatNumber(rms, 4),
      String(parameterCount),
      aic.toFixed(1),
    ]);
    tables.push({
      title: "Laws, the best first",
      columns: ["Law", "RMS of friction", "Parameters", "ΔAIC"],
      rows,
    });
  }
  if (fit.overall) return [...tables, parameterTable(fit.overall, `Parameters of the ${fit.law} law`)];
  const names = Object.keys(changes[0].parameters);
  for (let first = 0; first < names.length; first += 5) {
    const own = names.slice(first, first + 5);
    const rows = changes.map((change, k) => [
      `${k + 1}: ${describe(change)}`,
      ...own.map((name) => estimated(change, name)),
      ...(first === 0 ? [formatNumber(change.rms)] : []),
    ]);
    tables.push({
      title: `Parameters of the ${fit.law} law${first > 0 ? ", continued" : ""}`,
      columns: ["Change", ...own, ...(first === 0 ? ["RMS"] : [])],
      rows,
    });
  }
  const reasons = new Map<string, number[]>();
  changes.forEach(({ undetermined }, k) => {
    for (const [name, why] of Object.entries(undetermined))
      reasons.set(`${name}\n${why}`, [...(reasons.get(`${name}\n${why}`) ?? []), k + 1]);
  });
  const rows = [...reasons].map(([key, where]) =>
    key.split("\n").toSpliced(1, 0, where.length === changes.length ? "all" : where.join(", ")),
  );
  return rows.length > 0
    ? [...tables, { title: "What the data do not determine", columns: ["Parameter", "Changes", "Why"], rows }]
    : tables;
}

function changesOf({ steps, holds }: FrictionFit): ChangeFit[] {
  return [...steps, ...holds].sort((a, b) => a.time - b.time);
}

export function fitVerdict(fit: FrictionFit, ranking: readonly RankedLaw[] = []): string {
  const found = [
    plural(fit.steps.length, "velocity step"),
    ...(fit.holds.length > 0 ? [plural(fit.holds.length, "hold")] : []),
  ].join(" and ");
  const verdict = `The ${fit.law} law fits ${found} with an RMS misfit of ${formatNumber(fit.rms)} in friction.`;
  const gouge = ranking.find(({ law }) => law === "gouge");
  if (!gouge) return verdict;
  if (gouge === ranking[0])
    return `${verdict} It is the best of the laws${ranking[1].aic < 2 ? `, but ties with ${ranking[1].law}` : ""}.`;
  const standing =
    gouge.rms <= 1.005 * fit.rms
      ? "fits as closely, but with more parameters"
      : gouge.aic < 2
        ? "ties with it"
        : "fits worse";
  return `${verdict} The gouge law ${standing}: RMS ${formatNumber(gouge.rms)}, ΔAIC ${gouge.aic.toFixed(1)}.`;
}

/** Data, fit and residuals. With a ranking, the other laws are drawn too. */
export function fitReport(title: string, fit: FrictionFit, ranking: readonly RankedLaw[] = []): Report {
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
    facts: overall ? ["a", "b", "dc", "stiffness"].map((name) => [name, estimated(overall, name)]) : [],
    warnings: [
      ...fit.warnings,
      ...(changes.length > MOST_DRAWN ? [`The pictures show the first ${MOST_DRAWN} changes.`] : []),
    ],
    charts,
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
