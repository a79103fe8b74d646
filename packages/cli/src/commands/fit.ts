import { join, parse } from "node:path";
import { InputError, type LawFactory } from "@gouge/core";
import {
  type FitOptions,
  fitFriction,
  fitOedometer,
  type LabRecord,
  type LawFit,
  type OedometerFit,
  type RankedLaw,
  rankLaws,
} from "@gouge/lab";
import type { Report } from "@gouge/report";
import { fitReport, fitTables, oedometerReport, reportHtml } from "@gouge/report/internal";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { readStored, writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, inFolder, OWNED, refuseEarlierResults } from "../store/folder.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";
import { type FitFlags, fitOptions, lawToFit } from "./fit-flags.js";
import { oedometerScenario, scenarioWarnings, sliderScenario } from "./fit-scenario.js";
import { loadRecord } from "./record-input.js";

/** fit.json. For a record with one step, or with --together, that fit's values also stand at the top. */
type StoredFit = { title: string } & (
  | ({ kind: "oedometer" } & OedometerFit)
  | ({ kind: "friction"; ranking?: RankedLaw[] } & LawFit)
);

export async function fit(source: string, flags: FitFlags): Promise<number> {
  const path = locateInput(source, ".csv");
  const law = lawToFit(flags.law);
  const options = fitOptions(flags, law);
  const folder = chooseFolder(`${parse(path).name}-fit`, flags);
  refuseEarlierResults(folder, OWNED.fit, flags);
  const record = await loadRecord(source, path, flags);

  const stored = await inContext(source, () => fitRecord(parse(path).base, record, law, options));
  const report = reportOf(stored);
  await inFolder(folder, OWNED.fit, flags, () => {
    writeStored(join(folder, "fit.json"), {
      ...(stored.kind === "friction" && stored.overall && { ...stored.overall, curves: undefined }),
      ...stored,
      columns: record.used,
    });
    writeAtomic(
      join(folder, "fitted.toml"),
      stored.kind === "friction" ? sliderScenario(stored) : oedometerScenario(stored),
    );
    writeAtomic(join(folder, "report.html"), reportHtml(report));
  });
  for (const table of stored.kind === "friction"
    ? fitTables(stored, stored.ranking)
    : report.tables.slice(0, 1))
    sayTable(table);
  report.warnings.forEach(warn);
  if (stored.kind === "friction") scenarioWarnings(stored).forEach(warn);
  say(`\n${report.verdict}`);
  sayWhere(folder);
  return 0;
}

function fitRecord(
  title: string,
  record: LabRecord,
  law: LawFactory | "all",
  options: Omit<FitOptions, "law">,
): StoredFit {
  if (record.kind === "oedometer") {
    if (law !== "all" && law.description.family !== "gouge")
      throw new InputError(
        `This is an oedometer record, which is fitted with the consolidation curve of the built-in gouge law, not with the ${law.description.name} law. Use --law gouge.`,
      );
    if (Object.keys({ ...options.fix, ...options.bounds, ...options.start }).length > 0)
      throw new InputError(
        "--start, --fix and --bound apply to friction records, and this is an oedometer record.",
      );
    return { title, kind: "oedometer", ...fitOedometer(record) };
  }
  if (law !== "all") return { title, kind: "friction", ...fitFriction(record, { ...options, law }) };
  const ranking = rankLaws(record, options);
  const withoutOverviews = ranking.map((entry) => ({ ...entry, fit: { ...entry.fit, overview: undefined } }));
  return { title, kind: "friction", ...ranking[0].fit, ranking: withoutOverviews };
}

function reportOf(stored: StoredFit): Report {
  return stored.kind === "friction"
    ? fitReport(stored.title, stored, stored.ranking)
    : oedometerReport(stored.title, stored);
}

export function storedFitReport(folder: string): Report {
  return reportOf(readStored<StoredFit>(join(folder, "fit.json")));
}
