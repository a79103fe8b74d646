// The tables, maps and page of a finished sweep.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@gouge/core";
import type { Report } from "@gouge/report";
import { plural, reportHtml, sweepReport, sweptValues } from "@gouge/report/internal";
import { modelOf } from "@gouge/scenario/internal";
import { catalogueCsv } from "../run/outputs.js";
import { csvText } from "../store/csv.js";
import { writeAtomic } from "../store/files.js";
import { answer } from "../terminal/answer.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";
import { namedAxes } from "./axis-name.js";
import { type RecordedRow, recordedCatalogue, recordedRows } from "./journal.js";
import { keptFolder } from "./kept-run.js";
import { type Plan, runCount, storedPlan } from "./plan.js";
import { rerunsOf } from "./rerun.js";
import { failIfAnyDied, SOURCE_FIGURES } from "./row.js";

const EVENTS_FILE = "sweep-events.csv";
const RESULTS = [
  "regime",
  "events",
  "recurrence",
  "stressDrop",
  "peakSlipRate",
  "instability",
  "message",
  "durationNeeded",
  "partialEvents",
  "partialRecurrence",
  "run",
  ...SOURCE_FIGURES,
] as const;

function finishedRows(folder: string, plan: Plan): RecordedRow[] {
  const rows = recordedRows(folder, plan).filter((row) => row !== undefined);
  if (rows.length < runCount(plan))
    throw new InputError(
      `The sweep in ${folder} has ${rows.length} of its ${runCount(plan)} runs. Finish it with --resume or --slurm.`,
    );
  return rows;
}

/** Also writes the scenario files that its commands name. */
function reportOf(folder: string, plan: Plan, rows: RecordedRow[]): Report {
  const { files, commands } = rerunsOf(plan);
  for (const [name, text] of files) writeAtomic(join(folder, name), text);
  const runs = rows.map((row) => ({
    ...row,
    command: commands[row.index],
    hasFolder: row.kept && existsSync(join(folder, keptFolder(row.index), "report.html")),
  }));
  const report = sweepReport(
    plan.title,
    namedAxes(plan),
    runs,
    modelOf(plan.scenario).eventColumns[0].includes("area"),
  );
  const lacking = rows.filter((row) => row.lacksFigures && (row.events || row.regime === "slow-slip")).length;
  if (lacking > 0)
    report.warnings.push(
      `An earlier release kept no catalogue, source figures or period of surges, so ${plural(lacking, "run")} that it made ${lacking === 1 ? "lacks" : "lack"} them, here and in ${EVENTS_FILE}. To get them, sweep again with --overwrite.`,
    );
  return report;
}

export function storedSweepReport(folder: string): Report {
  const plan = storedPlan(folder);
  return reportOf(folder, plan, finishedRows(folder, plan));
}

export async function writeResults(folder: string, plan: Plan): Promise<void> {
  const rows = finishedRows(folder, plan);
  const cells = rows.map((row) => [
    ...sweptValues(plan.axes, row.index),
    ...RESULTS.map((name) => (name === "run" ? row.index + 1 : row[name])),
  ]);
  const columns = [...plan.axes.map(({ key }) => key), ...RESULTS];
  writeAtomic(join(folder, "sweep.csv"), csvText(columns, cells));
  const runs = cells.map((row) => Object.fromEntries(columns.map((name, j) => [name, row[j] ?? null])));
  answer({ status: "complete", runs });
  writeEventsTable(folder, plan, rows);
  const report = reportOf(folder, plan, rows);
  writeAtomic(join(folder, "report.html"), reportHtml(report));
  const { renderSvg } = await import("@gouge/report");
  for (const chart of report.charts) writeAtomic(join(folder, `${chart.id}.svg`), renderSvg(chart));
  report.warnings.forEach(warn);
  const doubtful = rows.find(({ regime, message }) => regime !== "failed" && message);
  if (doubtful) warn(`At ${sweptValues(plan.axes, doubtful.index).join(", ")}: ${doubtful.message}`);
  say(report.verdict);
  if (rows.length <= 30) sayTable(report.tables[0]);
  sayWhere(folder);
  failIfAnyDied(rows);
}

/** A catalogue holds only numbers, so no cell is quoted. */
const cellsOf = (csv: string): string[][] =>
  csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

/** The catalogues of all the runs in one table, a run at a time. Columns are matched by name, since another version may have begun the sweep. */
function writeEventsTable(folder: string, { scenario }: Plan, rows: readonly RecordedRow[]): void {
  const [columns] = cellsOf(catalogueCsv(scenario, []));
  writeAtomic(join(folder, EVENTS_FILE), function* () {
    yield `run,${columns}\n`;
    for (const row of rows) {
      const [own, ...events] = cellsOf(recordedCatalogue(row) ?? "");
      const places = columns.map((name) => own.indexOf(name));
      yield events.map((cells) => `${row.index + 1},${places.map((j) => cells[j] ?? "")}\n`).join("");
    }
  });
}
