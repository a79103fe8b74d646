import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@gouge/core";
import type { Report } from "@gouge/report";
import { reportHtml } from "@gouge/report/internal";
import { type Drawing, drawnReport } from "../laws/drawing.js";
import { digestStored } from "../run/outputs.js";
import { reportInfo, storedSummary } from "../run/summary.js";
import { storedVerificationReport, VERIFY_FILE, withErrors } from "../run/verified.js";
import { makeFolder, readStored, toPng, writeAtomic } from "../store/files.js";
import { storedSweepReport } from "../sweep/results.js";
import { answer } from "../terminal/answer.js";
import { say } from "../terminal/messages.js";
import { COMPARED, comparisonOf, type Finished } from "./compare.js";
import { storedFitReport } from "./fit.js";
import { storedMeasureReport } from "./measure.js";

function storedRun(folder: string): Finished {
  const [summary, digest] = [storedSummary(folder), digestStored(folder)];
  return { summary, digest, report: digest.report(reportInfo(summary)) };
}

/** By the file that marks each kind of result. */
const BUILDERS: Record<string, (folder: string) => Report> = {
  "summary.json": (folder) => {
    const { summary, report } = storedRun(folder);
    return withErrors(report, summary, folder);
  },
  "sweep.json": storedSweepReport,
  "law.json": (folder) => drawnReport(readStored<Drawing>(join(folder, "law.json"))),
  "fit.json": storedFitReport,
  "measure.json": storedMeasureReport,
  "compare.json": (folder) => comparisonOf(COMPARED.map((side) => storedRun(join(folder, side)))),
  [VERIFY_FILE]: storedVerificationReport,
};

export function storedReport(folder: string): Report {
  const marker = Object.keys(BUILDERS).find((name) => existsSync(join(folder, name)));
  if (marker) return BUILDERS[marker](folder);
  throw new InputError(`${folder} holds no results: there is no ${Object.keys(BUILDERS).join(", ")} in it.`);
}

export async function report(
  folder: string,
  { svg, png }: { svg?: boolean; png?: boolean },
): Promise<number> {
  const content = storedReport(folder);
  writeAtomic(join(folder, "report.html"), reportHtml(content));
  answer({ folder, verdict: content.verdict, charts: content.charts.map(({ id }) => id) });
  say(`Wrote ${join(folder, "report.html")}.`);
  if (!svg && !png) return 0;
  const { renderSvg } = await import("@gouge/report");
  const figures = join(folder, "figures");
  makeFolder(figures);
  for (const chart of content.charts) {
    const drawing = renderSvg(chart);
    if (svg) writeAtomic(join(figures, `${chart.id}.svg`), drawing);
    if (png) writeAtomic(join(figures, `${chart.id}.png`), await toPng(drawing));
  }
  say(`Wrote ${content.charts.map(({ id }) => id).join(", ")} to ${figures}.`);
  return 0;
}
