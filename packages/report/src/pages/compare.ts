import type { Regime, Table } from "@gouge/core";
import { AXES, type Axis, type Chart, type Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import { cycleStatistics, type RunInfo } from "../run/run-facts.js";
import type { Report } from "./page.js";

export interface ComparedRun extends Pick<RunInfo, "title" | "events" | "peakSlipRate" | "stopped"> {
  regime?: Regime;
  series: Table;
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
  const verdict =
    regimes[0] === regimes[1]
      ? `Both runs end in ${regimes[0]}.`
      : `The runs differ: ${regimes[0]} against ${regimes[1]}.`;
  const rows = [
    ["Regime", ...regimes, ""],
    ["Events", ...runs.map(({ events }) => String(events.length)), ""],
    row("Recurrence", "recurrence", "time"),
    row("Stress drop", "stressDrop", "stress"),
    row("Slip per event", "slip", "length"),
    row("Peak slip rate", "peakSlipRate", "velocity"),
  ];
  const overlay = (id: string, title: string, x: "time" | "slip", y: Axis, names: string[]): Chart[] => {
    const lines = runs.flatMap(({ title: name, series }) => {
      const column = names.find((candidate) => series[candidate]);
      return column && series[x] ? [{ name, x: series[x], y: series[column] }] : [];
    });
    return lines.length === 2 ? [{ id, title, x: AXES[x], y, lines, wide: x === "time" }] : [];
  };
  return {
    title: `${first.title} and ${second.title}`,
    verdict: regimes.includes("–") ? "The two runs side by side." : verdict,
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
