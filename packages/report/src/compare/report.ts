import { verdictText } from "../catalogue/facts.js";
import { fittedToPage } from "../page/html.js";
import type { Report, TextTable } from "../page/report.js";
import { compareCharts } from "./charts.js";
import { type ComparedRun, figureRows, hasValue, patchRows } from "./figures.js";

/** A key of the scenarios, and what each has there, in words. */
export interface InputDifference {
  key: string;
  values: string[];
}

/** Two long lists can differ in every entry. */
const MOST_INPUTS = 200;

function inputTable(runs: ComparedRun[], differences: InputDifference[]): TextTable {
  const cut = differences.length > MOST_INPUTS ? ` (the first ${MOST_INPUTS} of ${differences.length})` : "";
  return {
    title: `Inputs that differ${cut}`,
    columns: ["Key", ...runs.map(({ title }) => title)],
    rows: differences.slice(0, MOST_INPUTS).map(({ key, values }) => [key, ...values]),
    note: differences.length === 0 ? "None: the two scenarios are the same." : undefined,
    leads: true,
  };
}

function contrast([first, second]: string[]): string {
  if (first === "–" || second === "–") return "The two runs side by side.";
  if (first === "undecided" || second === "undecided") return "The regimes cannot be compared yet.";
  if (first !== second) return `The runs differ: ${first} against ${second}.`;
  return (
    { locked: "Both runs stay locked.", failed: "Both runs failed." }[first] ?? `Both runs end in ${first}.`
  );
}

export function compareReport(first: ComparedRun, second: ComparedRun, inputs: InputDifference[]): Report {
  const runs = [first, second];
  const { headline, further } = figureRows(runs);
  const regimes = runs.map(({ regime, stopped }) => (stopped ? "failed" : (regime ?? "–")));
  const rows = [
    ["Regime", ...regimes, ""],
    ["Events", ...runs.map(({ events }) => String(events.length)), ""],
    ...headline.filter((row) => hasValue(row) || !row[0].includes("partial")),
    ...further,
  ];
  const open = runs.filter(({ regime }) => regime === "undecided" || regime === "locked");
  const columns = [first.title, second.title, "Ratio"];
  const patches = {
    title: "Recurrence of each patch",
    columns: ["Patch", ...columns],
    rows: patchRows(runs),
  };
  const drawn = runs.map((run) => ({ ...run, ...run.digest.drawable(run) }));
  return fittedToPage((share) => ({
    title: `${first.title} and ${second.title}`,
    verdict: [
      contrast(regimes),
      ...open.map((run) => `${run.title}: ${verdictText(run, run.regime, run.time)}`),
    ].join(" "),
    facts: headline.filter(hasValue).map(([label, a, b]) => [label, `${a} | ${b}`]),
    warnings: runs.flatMap(({ title, stopped, warnings = [] }) =>
      [...(stopped ? [stopped] : []), ...warnings].map((text) => `${title}: ${text}`),
    ),
    charts: compareCharts(drawn, share),
    tables: [
      { title: "Comparison", columns: ["", ...columns], rows },
      inputTable(runs, inputs),
      ...(patches.rows.length > 0 ? [patches] : []),
    ],
  }));
}
