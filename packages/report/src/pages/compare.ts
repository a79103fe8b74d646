import { cycleStatistics, type RunRegime, type Table } from "@gouge/core";
import { AXES, type Axis, type Chart, type Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import type { RunInfo } from "../run/run-facts.js";
import { verdictText } from "../run/verdict-text.js";
import type { Report } from "./page.js";

export interface ComparedRun
  extends Pick<RunInfo, "title" | "model" | "events" | "peakSlipRate" | "stopped" | "verdict"> {
  regime?: RunRegime;
  /** How far it got, s. */
  time: number;
  series: Table;
}

function contrast([first, second]: string[]): string {
  if (first === "–" || second === "–") return "The two runs side by side.";
  if (first === "undecided" || second === "undecided") return "The regimes cannot be compared yet.";
  if (first !== second) return `The runs differ: ${first} against ${second}.`;
  return (
    { locked: "Both runs stay locked.", failed: "Both runs failed." }[first] ?? `Both runs end in ${first}.`
  );
}

export function compareReport(first: ComparedRun, second: ComparedRun): Report {
  const runs = [first, second];
  const statistics = runs.map((run) => ({ ...cycleStatistics(run.events), peakSlipRate: run.peakSlipRate }));
  const row = (label: string, key: keyof (typeof statistics)[0], measure: Measure): string[] => {
    const [a, b] = statistics.map((values) => values[key]);
    return [
      label,
      ...[a, b].map((value) => (value === null ? "–" : formatMeasure(value, measure, 4))),
      a && b ? formatNumber(b / a) : "–",
    ];
  };
  const regimes = runs.map(({ regime, stopped }) => (stopped ? "failed" : (regime ?? "–")));
  const mixed = statistics.some(({ partialEvents }) => partialEvents > 0);
  const kind = mixed ? ", whole" : "";
  const rows = [
    ["Regime", ...regimes, ""],
    ["Events", ...runs.map(({ events }) => String(events.length)), ""],
    row(`Recurrence${kind}`, "recurrence", "time"),
    row(`Stress drop${kind}`, "stressDrop", "stress"),
    row(`Slip per event${kind}`, "slip", "length"),
    ...(mixed
      ? [
          ["Partial ruptures", ...statistics.map(({ partialEvents }) => String(partialEvents)), ""],
          row("Recurrence, partial", "partialRecurrence", "time"),
          row("Stress drop, partial", "partialStressDrop", "stress"),
          row("Slip per event, partial", "partialSlip", "length"),
        ]
      : []),
    row("Peak slip rate", "peakSlipRate", "velocity"),
  ];
  const overlay = (id: string, title: string, x: "time" | "slip", y: Axis, names: string[]): Chart[] => {
    const lines = runs.flatMap(({ title: name, series }) => {
      const column = names.find((candidate) => series[candidate]);
      return column && series[x] ? [{ name, x: series[x], y: series[column] }] : [];
    });
    return lines.length === 2 ? [{ id, title, x: AXES[x], y, lines, wide: x === "time" }] : [];
  };
  const open = runs.filter(({ regime }) => regime === "undecided" || regime === "locked");
  return {
    title: `${first.title} and ${second.title}`,
    verdict: [
      contrast(regimes),
      ...open.map((run) => `${run.title}: ${verdictText(run, run.regime, run.time)}`),
    ].join(" "),
    facts: rows
      .slice(2)
      .flatMap(([label, a, b]): [string, string][] =>
        a === "–" && b === "–" ? [] : [[label, `${a} | ${b}`]],
      ),
    warnings: runs.flatMap(({ title, stopped }) => (stopped ? [`${title}: ${stopped}`] : [])),
    charts: [
      ...overlay("slip-rate", "Slip rate", "time", AXES.slipRate, ["slipRate", "maxSlipRate"]),
      ...overlay("friction-time", "Friction against time", "time", AXES.friction, ["friction"]),
      ...overlay("friction-slip", "Friction against slip", "slip", AXES.friction, ["friction"]),
    ],
    tables: [{ title: "Comparison", columns: ["", first.title, second.title, "Ratio"], rows }],
  };
}
