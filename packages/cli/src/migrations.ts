// What earlier releases stored, as today's code expects it.

import { join } from "node:path";
import type { RunRegime } from "@gouge/core";
import { type Judged, judgeRows } from "@gouge/core/internal";
import type { SweepAxis, SweepRun } from "@gouge/report/internal";
import { joinTables } from "@gouge/report/internal";
import type { Scenario } from "@gouge/scenario";
import { covers, frictionTables, isLawKey, modelOf, pathText } from "@gouge/scenario/internal";
import { isOutOfMemory } from "./errors.js";
import { numberTables } from "./store/csv.js";

/** How runs that died read in journals from before rows had `died`. */
const UNMARKED_DEATH = /^(Its worker died: |The solver's second thread failed|WebAssembly\.\w+\(\): )/;

/** A row of a sweep's journal. Earlier releases kept no source figures, and took the events of a start-up for a cycle. */
export function currentRow<Stored extends SweepRun & { died?: boolean }>(row: Stored): Stored {
  const { regime, message = "" } = row;
  if (regime === "failed") return { died: UNMARKED_DEATH.test(message) || isOutOfMemory(message), ...row };
  if (row.breakdownWork !== undefined) return row;
  const noCycle = { recurrence: null, stressDrop: null, partialEvents: 0, partialRecurrence: null };
  return { ...row, lacksFigures: true, ...((regime === "creep" || regime === "slow-slip") && noCycle) };
}

/** sweep.json. Release 0.1 stored no tables for an axis of laws, and changed only the name. */
export function currentPlan<Stored extends { scenario: object; axes: SweepAxis[]; laws?: object }>(
  plan: Stored,
): Stored {
  const renamed = (key: string, law: unknown): object =>
    Object.fromEntries(
      frictionTables(plan.scenario)
        .filter(([path]) => covers(key, pathText([...path, "law"])))
        .map(([path, table]) => [pathText(path), { ...table, law }]),
    );
  if (plan.laws) return plan;
  const laws = plan.axes
    .filter(({ key }) => isLawKey(key))
    .map(({ key, values }) => [key, Object.fromEntries(values.map((law) => [law, renamed(key, law)]))]);
  return { ...plan, laws: Object.fromEntries(laws) };
}

/** A checkpoint of release 0.1 has no log for a verdict, so a run that went on from one is judged by its series.csv. */
export function regimeOfRows(folder: string, run: Judged & { scenario: Scenario }): RunRegime | undefined {
  const { cycles, sliding } = modelOf(run.scenario);
  const loading = cycles && sliding?.lastLoading();
  if (!loading || loading.held) return undefined;
  const pieces = Array.from(
    numberTables(join(folder, "series.csv")),
    ({ time, slipRate, maxSlipRate = slipRate, minSlipRate = slipRate }) => ({
      time,
      maxSlipRate,
      minSlipRate,
    }),
  );
  return judgeRows(joinTables(pieces), run, loading);
}
