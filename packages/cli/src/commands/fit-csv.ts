// The tables that `gouge fit` writes, in SI units. What is unknown is empty.

import type { ChangeFit, LawFit, Prediction, RankedLaw } from "@gouge/lab";
import { judgedLaws } from "@gouge/report/internal";
import { csvText } from "../store/csv.js";

type Cells = Record<string, string | number | null | undefined>;

/** As `gouge measure` calls it. */
const RENAMED = new Map([["a-b", "aMinusB"]]);

function table(rows: Cells[], least: string[]): string {
  const columns = [...new Set([...least, ...rows.flatMap(Object.keys)])];
  return csvText(
    columns,
    rows.map((row) => columns.map((name) => row[name])),
  );
}

function changeRow(fit: LawFit, change: ChangeFit | Prediction): Cells {
  const { time, normalStress, velocityBefore, velocityAfter, curves } = change;
  const own = "parameters" in change ? change : undefined;
  const row: Cells = {
    time,
    normalStress,
    velocityBefore,
    velocityAfter,
    use: own ? "fitted" : "predicted",
    rms: curves[0]?.rms,
  };
  for (const [name, value] of Object.entries(own?.parameters ?? {})) {
    // A law may call a parameter anything, even by the name of another column.
    const column = name in row ? `${name}Parameter` : (RENAMED.get(name) ?? name);
    const [low, high] = own?.ranges?.[name] ?? [];
    Object.assign(row, {
      [column]: value,
      [`${column}Error`]: own?.standardErrors[name],
      [`${column}Low`]: low,
      [`${column}High`]: high,
    });
  }
  for (const { quantity, basis, pairs } of fit.verdict ?? []) {
    const pair = quantity === "healingRate" ? undefined : pairs.find((one) => one.time === time);
    const alone = basis === "friction alone" && `${quantity}Predicted` in row;
    const sides = alone
      ? { FromFriction: pair?.predicted }
      : { Measured: pair?.measured, Predicted: pair?.predicted };
    for (const [side, figure] of Object.entries(sides))
      if (figure)
        Object.assign(row, { [quantity + side]: figure.value, [`${quantity}${side}Error`]: figure.error });
  }
  return row;
}

export function fitCsv(fit: LawFit, ranking?: readonly RankedLaw[]): Record<string, string> {
  const all = [...fit.steps, ...fit.holds, ...(fit.others ?? []), ...(fit.predictions ?? [])].sort(
    (a, b) => a.time - b.time,
  );
  const rows = (kept: (change: (typeof all)[number]) => Cells | false): Cells[] =>
    all.flatMap((change) => {
      const first = kept(change);
      return first ? [{ ...first, ...changeRow(fit, change) }] : [];
    });
  const holds = rows(
    ({ kind, number, holdDuration }) => kind === "hold" && { hold: number, duration: holdDuration },
  );
  const others = rows(
    ({ kind, number, normalStressAfter }) =>
      kind !== "step" && kind !== "hold" && { kind, number, normalStressAfter },
  );
  const verdict = judgedLaws(fit, ranking).flatMap(({ law, verdict: findings = [] }) =>
    findings.map(({ quantity, basis, pairs, measured, predicted, difference, outcome, sentence }) => ({
      ...{ law, quantity, basis, changes: pairs.length },
      ...Object.fromEntries(
        Object.entries({ measured, predicted, difference }).flatMap(([name, figure]) => [
          [name, figure?.value],
          [`${name}Error`, figure?.error],
        ]),
      ),
      ...{ outcome, sentence },
    })),
  );
  return {
    steps: table(
      rows(({ kind, number }) => kind === "step" && { step: number }),
      ["step", "time", "normalStress", "velocityBefore", "velocityAfter"],
    ),
    ...(holds.length > 0 && { holds: table(holds, []) }),
    ...(others.length > 0 && { "other-changes": table(others, []) }),
    verdict: table(verdict, ["law", "quantity"]),
  };
}
