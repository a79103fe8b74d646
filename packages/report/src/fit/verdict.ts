// Measured beside predicted, for each law.

import type { Change, Figure, Finding, LawFit, Observable, Pair, RankedLaw } from "@gouge/lab";
import { type Axis, type Chart, COLORS, CYCLE } from "../charts/chart.js";
import { formatNumber, idOf, type Measure, unitFor } from "../charts/format.js";
import { scatter } from "../measure/summary-charts.js";
import { withError } from "../measure/tables.js";
import type { TextTable } from "../page/report.js";
import { changesOf, titleOf } from "./tables.js";

const QUANTITIES: Record<Observable, { label: string; per?: string; measure?: Measure }> = {
  directEffect: { label: "direct effect", per: "factor e" },
  aMinusB: { label: "a − b" },
  dilation: { label: "dilation", per: "factor e", measure: "length" },
  healing: { label: "healing" },
  healingRate: { label: "healing rate", per: "decade" },
  relaxation: { label: "relaxation" },
  compaction: { label: "compaction", measure: "length" },
  instantShare: { label: "share of a stress step at once" },
  frictionChange: { label: "friction after a stress step" },
  recovery: { label: "recovery from a stress step", measure: "length" },
  firstLoading: { label: "first loading", measure: "length" },
  stressDrop: { label: "stress drop", measure: "stress" },
  interval: { label: "time between events", measure: "time" },
};

const BASES = { fitted: "fitted", "friction alone": "from friction alone", "other changes": "predicted" };
const OUTCOMES = { holds: "holds", fails: "FAILS", noisy: "untested", loose: "untested", silent: "silent" };

const capital = (text: string): string => text.replace(/^(?!a −)./, (first) => first.toUpperCase());

/** The fit, and then any other law that was tried on its record. */
export function judgedLaws(fit: LawFit, ranking: readonly RankedLaw[] = []): LawFit[] {
  return [
    fit,
    ...ranking.map((entry) => entry.fit).filter(({ law }) => law !== fit.law),
    ...(fit.unranked ?? []),
  ];
}

/** Where a law holds and fails, in a sentence. Among several laws, only their failures are named. */
export function standing({ law, verdict = [] }: LawFit, several: boolean): string[] {
  const named = (...outcomes: Finding["outcome"][]): string => {
    const labels = verdict
      .filter(({ outcome }) => outcomes.includes(outcome))
      .map(({ quantity, basis, outcome }) => {
        const mixed = verdict.some((other) => other.quantity === quantity && other.outcome !== outcome);
        return `${QUANTITIES[quantity].label}${mixed ? ` (${BASES[basis]})` : ""}`;
      });
    return new Intl.ListFormat("en-GB").format(new Set(labels));
  };
  const [holds, fails, untested] = [named("holds"), named("fails"), named("noisy", "loose")];
  if (several) return fails ? [`The ${law} law fails in ${fails}.`] : [];
  return [
    holds && `It holds in ${holds}.`,
    fails && `It fails in ${fails}.`,
    untested && `The record does not test its ${untested}.`,
  ].filter(Boolean);
}

export function verdictTables(fits: LawFit[]): TextTable[] {
  const judged = fits.filter(({ verdict }) => verdict?.length);
  return [
    ...predictionTable(fits[0]),
    ...judged.map(({ law, verdict = [] }, k) => ({
      title: `Verdict on the ${law} law`,
      leads: true,
      columns: ["Quantity", "Law's value is", "Changes", "Measured", "Law", "Outcome", "In words"],
      rows: verdict.map(({ quantity, basis, pairs, measured, predicted, outcome, sentence }) => {
        const { label, per, measure } = QUANTITIES[quantity];
        const { name, size } = measure ? unitFor(measure, measured.value) : { name: "", size: 1 };
        const shown = (figure: Figure | undefined): string =>
          figure ? `${withError(figure, size)} ${name}`.trim() : "–";
        const what = `${capital(label)}${per ? `, per ${per}` : ""}`;
        return [
          what,
          predicted ? BASES[basis] : "–",
          String(pairs.length),
          shown(measured),
          shown(predicted),
          OUTCOMES[outcome],
          sentence,
        ];
      }),
      note:
        k === judged.length - 1
          ? "Means over the changes, ± one standard error. The record and the law's version of it are measured in the same way."
          : undefined,
    })),
  ];
}

function predictionTable({ law, predictions = [] }: LawFit): TextTable[] {
  const rows = predictions.map((change) => {
    const [curve] = change.curves;
    const figures = curve
      ? [curve.rms, curve.noise].map((value) => formatNumber(value))
      : [String(change.failure), ""];
    return [titleOf(change), change.from ?? "the joint fit", ...figures];
  });
  const title = `Changes that the ${law} law predicts, and was not fitted to`;
  return rows.length > 0
    ? [{ title, columns: ["Change", "With the values of", "RMS of friction", "Noise"], rows }]
    : [];
}

type Row = { change: Change; figure: Figure | undefined };

const VELOCITY: [Axis, (row: Row) => number] = [
  { label: "Velocity, geometric mean of the step", measure: "velocity", log: true },
  ({ change }) => Math.sqrt(change.velocityBefore * change.velocityAfter),
];
const HOLD: typeof VELOCITY = [
  { label: "Hold time", unit: "s", log: true },
  ({ change }) => change.holdDuration,
];
const STRESS: typeof VELOCITY = [
  { label: "Normal stress before", measure: "stress" },
  ({ change }) => change.normalStress,
];
const AGAINST: Partial<Record<Observable, typeof VELOCITY>> = {
  directEffect: VELOCITY,
  aMinusB: VELOCITY,
  dilation: VELOCITY,
  healing: HOLD,
  relaxation: HOLD,
  compaction: HOLD,
  instantShare: STRESS,
  recovery: STRESS,
};
/** Series are moved apart by this share, so that their bars do not hide each other. */
const APART = 0.05;

/** For each quantity that was measured in several changes. Of the laws, it shows the first, the gouge law and any unranked. */
export function verdictCharts(fits: LawFit[]): Chart[] {
  const shown = fits.filter((fit, k) => k === 0 || fit.law === "gouge" || fits[0].unranked?.includes(fit));
  const changes = [...changesOf(fits[0]), ...(fits[0].predictions ?? [])];
  const rowsOf = (pairs: Pair[], side: "measured" | "predicted"): Row[] =>
    pairs.flatMap((pair) =>
      changes.filter(({ time }) => time === pair.time).map((change) => ({ change, figure: pair[side] })),
    );
  return Object.entries(AGAINST).flatMap(([quantity, [x, place]]) => {
    const findings = shown.flatMap(({ law, verdict = [] }) =>
      verdict.filter((one) => one.quantity === quantity).map((one) => ({ ...one, law })),
    );
    const pairs = [
      ...new Map(findings.flatMap((one) => one.pairs.map((pair) => [pair.time, pair]))).values(),
    ];
    const laws = findings.filter(({ predicted }) => predicted).slice(0, CYCLE.length - 1);
    if (pairs.length < 2 || laws.length === 0) return [];
    const series = [
      { name: "Measured", rows: rowsOf(pairs, "measured") },
      ...laws.map(({ law, basis, pairs: own }) => ({
        name: `${law}, ${BASES[basis]}`,
        rows: rowsOf(own, "predicted"),
      })),
    ].map(({ name, rows }, k) => ({
      name,
      rows: rows.map((row) => ({ ...row, shift: 1 + APART * k * (x.log ? 1.6 : 0.3) })),
    }));
    const { label, per, measure } = QUANTITIES[quantity as Observable];
    return scatter(
      `verdict-${idOf(quantity)}`,
      `${capital(label)}: measured and the law's`,
      series,
      [x, (row) => row.shift * place(row)],
      [{ label: `${capital(label)}${per ? `, per ${per}` : ""}`, measure }, ({ figure }) => figure],
      (range) => [{ x: range, y: [0, 0], color: COLORS.gray, style: "dashed" }],
    );
  });
}
