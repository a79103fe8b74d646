import { join } from "node:path";
import { InputError } from "@gouge/core";
import type { Report } from "@gouge/report";
import {
  comparedFigures,
  compareReport,
  MEASURES,
  reportHtml,
  SOURCE_FIGURES,
  TALLIES,
} from "@gouge/report/internal";
import { type AnySimulation, isTable, modelOf } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { executeRun, type Outcome, prepareRun } from "../run/runner.js";
import { lawsInUse, reportInfo, type Summary } from "../run/summary.js";
import { type Loaded, openChecked, openScenario } from "../scenario/load.js";
import { type SetOptions, settingsFor } from "../scenario/settings.js";
import { csvText } from "../store/csv.js";
import { writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say, sayError, sayTable, sayWhere } from "../terminal/messages.js";
import { inputDifferences } from "./compare-inputs.js";

export const COMPARED = ["run-a", "run-b"];
const namesIn = (figures: { name: string }[]) => figures.map(({ name }) => name);
/** Every comparison has these, in this order. Other figures of couplings follow, where a run has them. */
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
  "firstOnset",
  "timeAboveThreshold",
  "ruptureSpeed",
  "extent",
  "magnitude",
  "frictionalWork",
  "peakTemperature",
  "peakPorePressure",
  "inertia",
  ...namesIn(SOURCE_FIGURES),
  "nucleationWidth",
  "bValue",
  "bValueError",
  "completeness",
];

export interface CompareOptions extends FolderOptions, SetOptions {
  waves?: boolean;
}

/** A finished run, as it has just ended or as it was stored. */
export type Finished = Pick<Outcome, "summary" | "digest" | "report">;

const inertiaOf = ({ scenario }: Summary): string | null => modelOf(scenario).waves?.inertia ?? null;

/** Two runs of one title are told apart by their laws or their waves, or else by a letter. */
function titlesOf([first, second]: Summary[]): { titles: string[]; heading?: string } {
  if (first.title !== second.title) return { titles: [first.title, second.title] };
  const laws = [first, second].map(({ scenario }) => scenario.friction.law);
  if (laws[0] !== laws[1]) return { titles: laws.map((law) => `${first.title} (${law})`) };
  const waves = [first, second].map((summary) => inertiaOf(summary) === "full");
  if (waves[0] === waves[1]) return { titles: [`${first.title} (A)`, `${first.title} (B)`] };
  const titles = waves.map((has) => (has ? "With waves" : "Without waves"));
  return { titles, heading: `${first.title}, with and without waves` };
}

export function comparisonOf(runs: Finished[]): Report {
  const { titles, heading } = titlesOf(runs.map(({ summary }) => summary));
  const laws = lawsInUse(runs.map(({ summary }) => summary));
  const [first, second] = runs.map(({ summary, digest, report }, k) => ({
    ...reportInfo(summary),
    title: titles[k],
    time: summary.time,
    regime: summary.regime ?? undefined,
    stopped: summary.message,
    digest,
    charts: report.charts,
    lawInUse: laws[k],
  }));
  const report = compareReport(first, second, inputDifferences(runs.map(({ summary }) => summary.scenario)));
  return { ...report, title: heading ?? report.title };
}

/** With --waves, the first side is quasi-dynamic and the second has waves, whichever the scenario says. */
async function loadSide(source: string, side: "a" | "b", options: CompareOptions): Promise<Loaded> {
  const settings = settingsFor(side, options);
  if (!options.waves) return openChecked(source, settings);
  const { raw } = await openScenario(source, settings);
  if (!isTable(raw.fault))
    throw new InputError(`--waves needs a fault-1d scenario, such as bp1, but ${source} has no [fault].`);
  const inertia = side === "a" ? "quasi-dynamic" : "full";
  return openChecked(source, { set: { ...settings.set, "fault.inertia": inertia } });
}

export async function compare(
  first: string,
  second: string | undefined,
  options: CompareOptions,
): Promise<number> {
  if ((second === undefined) !== Boolean(options.waves))
    throw new InputError("Give two scenarios to compare, or one with --waves.");
  const prepared: { loaded: Loaded; simulation: AnySimulation }[] = [];
  for (const [side, source] of [
    ["a", first],
    ["b", second ?? first],
  ] as const) {
    const loaded = await loadSide(source, side, options);
    prepared.push({ loaded, simulation: await inContext(source, () => prepareRun(loaded)) });
  }
  const names = prepared.map(({ loaded }) => loaded.name);
  const folder = chooseFolder(options.waves ? `${names[0]}-waves` : names.join("-vs-"), options);
  return inFolder(folder, OWNED.compare, options, async () => {
    const outcomes: Outcome[] = [];
    for (const [k, { loaded, simulation }] of prepared.entries()) {
      outcomes.push(await executeRun(loaded, simulation, join(folder, COMPARED[k]), {}));
      if (outcomes[k].summary.status === "interrupted") return outcomes[k].exitCode;
    }
    const figured = outcomes.map(
      ({ summary }): Record<string, unknown> => ({
        ...summary,
        ...comparedFigures(reportInfo(summary)),
        events: summary.events.length,
        inertia: inertiaOf(summary),
      }),
    );
    const coupled = namesIn([...TALLIES, ...MEASURES]).filter((name) =>
      figured.some((values) => values[name] !== null),
    );
    const columns = [...new Set([...COLUMNS, ...coupled])];
    const rows = figured.map((values) => columns.map((name) => values[name] as string | number | null));
    const runs = rows.map((row) => Object.fromEntries(columns.map((name, j) => [name, row[j]])));
    writeStored(join(folder, "compare.json"), { runs });
    answer({ runs });
    writeAtomic(join(folder, "compare.csv"), csvText(columns, rows));
    const report = comparisonOf(outcomes);
    writeAtomic(join(folder, "report.html"), reportHtml(report));
    say(report.verdict);
    const [figures, inputs, ...others] = report.tables;
    for (const table of [inputs, figures, ...others]) sayTable(table);
    sayWhere(folder);
    // The other warnings were given as they arose.
    const { titles } = titlesOf(outcomes.map(({ summary }) => summary));
    for (const [k, { summary }] of outcomes.entries())
      if (summary.message) sayError(`${titles[k]}: ${summary.message}`);
    return Math.max(...outcomes.map(({ exitCode }) => exitCode));
  });
}
