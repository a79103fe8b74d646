import { join } from "node:path";
import type { Table } from "@gouge/core";
import type { Report } from "@gouge/report";
import { compareReport, reportHtml } from "@gouge/report/internal";
import type { AnySimulation } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { executeRun, type Outcome, prepareRun } from "../run/runner.js";
import type { Summary } from "../run/summary.js";
import { type Loaded, loadScenario } from "../scenario/load.js";
import { type SetOptions, settingsFor } from "../scenario/settings.js";
import { csvText } from "../store/csv.js";
import { writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED } from "../store/folder.js";
import { note, say, sayTable, sayWhere } from "../terminal/messages.js";

export const COMPARED = ["run-a", "run-b"];
const COLUMNS = [
  "title",
  "status",
  "regime",
  "events",
  "recurrence",
  "stressDrop",
  "slip",
  "peakSlipRate",
  "partialEvents",
  "partialRecurrence",
  "partialStressDrop",
  "partialSlip",
] as const;

export function comparisonOf(runs: { summary: Summary; series: Table }[]): Report {
  const alike = runs[0].summary.title === runs[1].summary.title;
  const [first, second] = runs.map(({ summary, series }, k) => ({
    ...summary,
    model: summary.scenario.model,
    title: alike ? `${summary.title} (${"AB"[k]})` : summary.title,
    regime: summary.regime ?? undefined,
    stopped: summary.message,
    series,
  }));
  return compareReport(first, second);
}

export async function compare(
  first: string,
  second: string,
  options: FolderOptions & SetOptions,
): Promise<number> {
  const prepared: { loaded: Loaded; simulation: AnySimulation }[] = [];
  for (const [side, source] of [
    ["a", first],
    ["b", second],
  ] as const) {
    const loaded = await loadScenario(source, settingsFor(side, options));
    prepared.push({ loaded, simulation: await inContext(source, () => prepareRun(loaded)) });
  }
  const folder = chooseFolder(prepared.map(({ loaded }) => loaded.name).join("-vs-"), options);
  return inFolder(folder, OWNED.compare, options, async () => {
    const outcomes: Outcome[] = [];
    for (const [k, { loaded, simulation }] of prepared.entries()) {
      outcomes.push(await executeRun(loaded, simulation, join(folder, COMPARED[k]), {}));
      if (outcomes[k].summary.status === "interrupted") return outcomes[k].exitCode;
    }
    const rows = outcomes.map(({ summary }) =>
      COLUMNS.map((name) => (name === "events" ? summary.events.length : summary[name])),
    );
    writeStored(join(folder, "compare.json"), {
      runs: rows.map((row) => Object.fromEntries(COLUMNS.map((name, j) => [name, row[j]]))),
    });
    writeAtomic(join(folder, "compare.csv"), csvText(COLUMNS, rows));
    const report = comparisonOf(
      outcomes.map(({ summary, digest }) => ({ summary, series: digest.series() })),
    );
    writeAtomic(join(folder, "report.html"), reportHtml(report));
    say(report.verdict);
    sayTable(report.tables[0]);
    sayWhere(folder);
    for (const warning of report.warnings) note(`Error: ${warning}`);
    return Math.max(...outcomes.map(({ exitCode }) => exitCode));
  });
}
