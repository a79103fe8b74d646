import { parseUnit } from "@gouge/core/internal";
import type { Change, ChangeFit, Estimate, LawFit, RankedLaw } from "@gouge/lab";
import { kindOf, listChanges } from "@gouge/lab/internal";
import { formatMeasure, formatNumber, unitFor } from "../charts/format.js";
import type { TextTable } from "../page/report.js";

/** For results that do not state their units: an oedometer's, and those that the first release stored. */
const UNSTATED: Record<string, string> = {
  dc: "m",
  dc2: "m",
  thickness: "m",
  "thickness*referenceStrain": "m",
  preconsolidation: "Pa",
  stiffness: "Pa/m",
  referenceRate: "1/s",
};

function shownUnit(unit: string | undefined, value: number): { name: string; size: number } {
  const quantity = unit && parseUnit(unit)?.quantity;
  if (quantity === "stiffness") return { name: "MPa/mm", size: 1e9 };
  return quantity === "length" || quantity === "stress" || quantity === "velocity" || quantity === "time"
    ? unitFor(quantity, value)
    : { name: unit ?? "", size: 1 };
}

/** Empty if the data set no limit, or the value was given. */
function rangeText({ ranges, units = UNSTATED }: Estimate, name: string): string {
  const [low, high] = ranges?.[name] ?? [null, null];
  if (low === null && high === null) return "";
  const unit = shownUnit(units[name], low ?? high ?? 0);
  // Enough digits to tell the ends apart.
  const width = low === null || high === null ? 1 : (high - low) / Math.max(Math.abs(low), Math.abs(high));
  const [from, to] = [low, high].map((end) =>
    formatNumber(Number(end) / unit.size, Math.min(8, 2 + Math.floor(Math.max(0, -Math.log10(width) + 0.5)))),
  );
  return `${low === null ? `below ${to}` : high === null ? `above ${from}` : `${from} to ${to}`} ${unit.name}`.trim();
}

/** A value with its error. What the data leave open has only its range. */
export function estimated(estimate: Estimate, name: string): string {
  const { parameters, standardErrors, units = UNSTATED } = estimate;
  const stated = standardErrors[name];
  if (stated === null) return rangeText(estimate, name) || "undetermined";
  const unit = shownUnit(units[name], parameters[name]);
  const [value, error] = [parameters[name] / unit.size, stated / unit.size];
  if (error === 0) return `${formatNumber(value, 4)} ${unit.name} (given)`.replace("  ", " ");
  // Both to the second digit of the error. What is very large or very small shares a power of ten.
  const power = Math.floor(Math.log10(Math.max(Math.abs(value), error)));
  const shift = Math.abs(power) > 6 ? power : 0;
  const decimals = Math.min(12, Math.max(0, 1 + shift - Math.floor(Math.log10(error))));
  const both = [value, error].map((number) => (number / 10 ** shift).toFixed(decimals)).join(" ± ");
  return `${shift === 0 ? both : `(${both})e${shift}`} ${unit.name}`.trim();
}

/** Beside a law's own parameters, those of its rate-and-state equivalent are marked as such. */
export function labelOf({ equivalents }: Estimate, name: string): string {
  return equivalents?.includes(name) ? `${name} (equivalent)` : name;
}

export function describe(change: Change): string {
  const {
    velocityBefore,
    velocityAfter,
    holdDuration,
    normalStress,
    normalStressAfter = normalStress,
  } = change;
  const arrow = (from: number, to: number, measure: "velocity" | "stress"): string => {
    const [before, after] = [from, to].map((value) => formatMeasure(value, measure, 3, Math.min(from, to)));
    return from === to ? after : `${before.split(" ")[0]} → ${after}`;
  };
  const kind = kindOf(change);
  if (kind === "stress-step") return arrow(normalStress, normalStressAfter, "stress");
  return kind === "hold"
    ? formatMeasure(holdDuration, "time")
    : arrow(velocityBefore, velocityAfter, "velocity");
}

/** Such as "Step 3: 1 → 10 µm/s". */
export function titleOf(change: Change): string {
  return `${listChanges([change]).replace(/^./, (first) => first.toUpperCase())}: ${describe(change)}`;
}

export function parameterTable(estimate: Estimate, title: string): TextTable {
  return {
    title,
    columns: ["Parameter", "Value", "95% range", "Why undetermined"],
    rows: Object.keys(estimate.parameters).map((name) => [
      labelOf(estimate, name),
      estimate.standardErrors[name] === null ? "undetermined" : estimated(estimate, name),
      rangeText(estimate, name),
      estimate.undetermined[name] ?? "",
    ]),
  };
}

export function correlationTable({ correlations: { names, matrix } }: Estimate, title: string): TextTable {
  return {
    title,
    columns: ["", ...names],
    rows: matrix.map((row, i) => [names[i], ...row.map((value) => value.toFixed(2))]),
  };
}

/** What a fit found, as tables: stages first, then parameters. The command line prints the same. */
export function fitTables(fit: LawFit, ranking: readonly RankedLaw[] = []): TextTable[] {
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
  if (fit.shared) tables.push(parameterTable(fit.shared, "Shared by all changes"));
  const names = [...new Set(changes.flatMap(({ parameters }) => Object.keys(parameters)))].filter(
    (name) => !fit.shared?.ranges?.[name],
  );
  for (let first = 0; first < names.length; first += 5) {
    const own = names.slice(first, first + 5);
    const rows = changes.map((change) => [
      titleOf(change),
      ...own.map((name) => (name in change.parameters ? estimated(change, name) : "")),
      ...(first === 0 ? [formatNumber(change.rms)] : []),
    ]);
    tables.push({
      title: `Parameters of the ${fit.law} law${first > 0 ? ", continued" : ""}`,
      columns: ["Change", ...own.map((name) => labelOf(changes[0], name)), ...(first === 0 ? ["RMS"] : [])],
      rows,
      note:
        first === 0 && changes[0].ranges
          ? "Each ± is one standard error. A value that the data leave open has its 95% range instead."
          : undefined,
    });
  }
  const reasons = new Map<string, Change[]>();
  for (const change of changes) {
    for (const [name, why] of Object.entries(change.undetermined))
      reasons.set(`${name}\n${why}`, [...(reasons.get(`${name}\n${why}`) ?? []), change]);
  }
  const rows = [...reasons]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([key, where]) =>
      key.split("\n").toSpliced(1, 0, where.length === changes.length ? "all" : listChanges(where)),
    );
  return rows.length > 0
    ? [...tables, { title: "What the data do not determine", columns: ["Parameter", "Changes", "Why"], rows }]
    : tables;
}

/** Those that were fitted, in order of time. The first releases did not number them. */
export function changesOf({ steps, holds, others = [] }: LawFit): ChangeFit[] {
  return [steps, holds, others]
    .flatMap((changes) => changes.map((change, k) => ({ ...change, number: change.number ?? k + 1 })))
    .sort((a, b) => a.time - b.time);
}
