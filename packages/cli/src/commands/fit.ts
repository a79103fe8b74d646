import { join, parse } from "node:path";
import { InputError, type LawFactory } from "@gouge/core";
import {
  type FitOptions,
  fitOedometer,
  type LabRecord,
  type LawFit,
  type OedometerFit,
  type RankedLaw,
} from "@gouge/lab";
import { planFit, planRanking, rankedLaws } from "@gouge/lab/internal";
import type { Report } from "@gouge/report";
import {
  fitReport,
  fitTables,
  judgedLaws,
  oedometerReport,
  reportHtml,
  verdictTables,
} from "@gouge/report/internal";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { readStored, writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, inFolder, OWNED, refuseEarlierResults } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";
import { fitCsv } from "./fit-csv.js";
import { type FitFlags, fitOptions, lawToFit } from "./fit-flags.js";
import { oedometerScenario, scenarioWarnings, sliderScenario } from "./fit-scenario.js";
import { carryOut } from "./fit-threads.js";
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

  const stored = await inContext(source, () => fitRecord(parse(path).base, record, law, options, flags.jobs));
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
    if (stored.kind === "friction")
      for (const [name, text] of Object.entries(fitCsv(stored, stored.ranking)))
        writeAtomic(join(folder, `${name}.csv`), text);
    writeAtomic(join(folder, "report.html"), reportHtml(report));
  });
  answer(summaryOf(stored));
  for (const table of stored.kind === "friction"
    ? [...fitTables(stored, stored.ranking), ...verdictTables(judgedLaws(stored, stored.ranking))]
    : report.tables.slice(0, 1))
    sayTable(table);
  report.warnings.forEach(warn);
  if (stored.kind === "friction") scenarioWarnings(stored).forEach(warn);
  say(`\n${report.verdict}`);
  sayWhere(folder);
  return 0;
}

async function fitRecord(
  title: string,
  record: LabRecord,
  law: LawFactory | "all",
  options: Omit<FitOptions, "law">,
  jobs: number | undefined,
): Promise<StoredFit> {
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
  if (law !== "all")
    return { title, kind: "friction", ...(await carryOut(planFit(record, { ...options, law }), 1, jobs)) };
  const laws = rankedLaws().length + Number(Boolean(record.thickness));
  const { ranking, unranked } = await carryOut(planRanking(record, options, true), laws, jobs);
  const withoutOverviews = ranking.map((entry) => ({ ...entry, fit: { ...entry.fit, overview: undefined } }));
  return {
    title,
    kind: "friction",
    ...ranking[0].fit,
    ranking: withoutOverviews,
    unranked: unranked.map((fit) => ({ ...fit, overview: undefined })),
  };
}

/** Without its curves, which fit.json has. */
function summaryOf(stored: StoredFit): object {
  const bulky = ["curves", "overview", "rows", "curve"];
  const top = stored.kind === "friction" && stored.overall;
  return JSON.parse(
    JSON.stringify({ ...top, ...stored }, (key, value) => (bulky.includes(key) ? undefined : value)),
  );
}

function reportOf(stored: StoredFit): Report {
  return stored.kind === "friction"
    ? fitReport(stored.title, stored, stored.ranking)
    : oedometerReport(stored.title, stored);
}

export function storedFitReport(folder: string): Report {
  return reportOf(readStored<StoredFit>(join(folder, "fit.json")));
}
