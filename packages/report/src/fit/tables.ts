import { parseUnit } from "@gouge/core/internal";
import type { Change, ChangeFit, Estimate, LawFit, RankedLaw } from "@gouge/lab";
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

/** A value with its error, and never a number for what the data leave open. */
export function estimated({ parameters, standardErrors, units = UNSTATED }: Estimate, name: string): string {
  const stated = standardErrors[name];
  if (stated === null) return "undetermined";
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

export function describe({ velocityBefore, velocityAfter, holdDuration }: Change): string {
  const [before, after] = [velocityBefore, velocityAfter].map((velocity) =>
    formatMeasure(velocity, "velocity", 3, Math.min(velocityBefore, velocityAfter)),
  );
  return holdDuration > 0
    ? `hold of ${formatMeasure(holdDuration, "time")}`
    : `${before.split(" ")[0]} → ${after}`;
}

export function parameterTable(estimate: Estimate, title: string): TextTable {
  return {
    title,
    columns: ["Parameter", "Value", "Why undetermined"],
    rows: Object.keys(estimate.parameters).map((name) => [
      labelOf(estimate, name),
      estimated(estimate, name),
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
      columns: ["Change", ...own.map((name) => labelOf(changes[0], name)), ...(first === 0 ? ["RMS"] : [])],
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

export function changesOf({ steps, holds }: LawFit): ChangeFit[] {
  return [...steps, ...holds].sort((a, b) => a.time - b.time);
}
