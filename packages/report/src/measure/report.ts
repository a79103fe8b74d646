import type { FrictionRecord, Measurement } from "@gouge/lab";
import type { Chart } from "../charts/chart.js";
import type { Report, TextTable } from "../page/report.js";
import { eventCharts, holdCharts, stepCharts, stressStepCharts } from "./summary-charts.js";
import { detailTables, findings, setAsideTable, slidingTable, summaryTables } from "./tables.js";
import { eventTrace, holdTrace, stepTrace, stressStepTrace, wholeCharts } from "./trace-charts.js";
import { MOST_TRACES, type Traces, tracesOf } from "./traces.js";

/** All that the page of a measurement needs. */
export interface Measured extends Measurement {
  title: string;
  /** The number of the first of `steps` in the whole record. */
  firstStep: number;
  traces: Traces;
}

export function measured(title: string, record: FrictionRecord, measurement: Measurement): Measured {
  return {
    title,
    firstStep: 1 + (record.earlierSteps ?? 0),
    ...measurement,
    traces: tracesOf(record, measurement),
  };
}

/** The page of what `measureRecord` found in a record. */
export function measurementReport(title: string, record: FrictionRecord, measurement: Measurement): Report {
  return measuredReport(measured(title, record, measurement));
}

export function measuredReport(all: Measured): Report {
  const { traces, steps, holds, stressSteps, firstStep } = all;
  const under = (section: string, charts: Chart[], folded = false): Chart[] =>
    charts.map((chart) => ({ ...chart, section, folded }));
  const each = (noun: string, count: number): string =>
    count > MOST_TRACES ? `The first ${MOST_TRACES} ${noun}s` : `Each ${noun}`;
  return {
    title: all.title,
    verdict: findings(all),
    facts: [],
    warnings: all.warnings,
    charts: [
      ...wholeCharts(all, traces),
      ...under("Velocity steps, ± one standard error", stepCharts(all)),
      ...under("Holds", holdCharts(all)),
      ...under("Steps in normal stress", stressStepCharts(all)),
      ...under(traces.events ? "Stick-slip and stiffness" : "Stiffness", [
        ...(traces.events ? [eventTrace(all, traces.events)] : []),
        ...eventCharts(all),
      ]),
      ...under(
        each("velocity step", steps.length),
        traces.steps.flatMap((trace, k) => stepTrace(steps[k], trace, firstStep + k)),
        steps.length > 2,
      ),
      ...under(
        each("hold", holds.length),
        traces.holds.map((trace, k) => holdTrace(holds[k], trace, k + 1)),
        true,
      ),
      ...under(
        each("normal-stress step", stressSteps.length),
        traces.stressSteps.map((trace, k) => stressStepTrace(stressSteps[k], trace, k + 1)),
        true,
      ),
    ],
    tables: [
      ...summaryTables(all).map((table) => ({ ...table, leads: true })),
      ...detailTables(all, firstStep),
      ...slidingTable(all),
      ...setAsideTable(all),
    ],
  };
}

/** For a terminal, which shows the end of what it is given. */
export function measuredTables(all: Measured): TextTable[] {
  const details = detailTables(all, all.firstStep);
  return [
    ...(details.length > 0 ? details : [...slidingTable(all), ...setAsideTable(all)]),
    ...summaryTables(all),
  ];
}
