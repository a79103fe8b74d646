import { join } from "node:path";
import type { CycleStatistics, Measures, RunRegime, SolverStatistics } from "@gouge/core";
import { headlineRuptures, kindsIn } from "@gouge/core/internal";
import type { RunInfo } from "@gouge/report";
import type { LawInUse } from "@gouge/report/internal";
import { checkScenario, couplingsForReport, modelOf, type Scenario } from "@gouge/scenario/internal";
import { readStored } from "../store/files.js";

/** summary.json. It also holds the measures of its couplings. */
export interface Summary
  extends Pick<RunInfo, "title" | "peakSlipRate" | "events" | "verdict" | "figures">,
    CycleStatistics {
  /** `running` is what a run that was killed leaves. */
  status: "running" | "complete" | "interrupted" | "failed";
  /** Why it failed. */
  message?: string;
  /** How far it got, s. */
  time: number;
  regime: RunRegime | null;
  warnings: string[];
  statistics: SolverStatistics & { vector?: boolean };
  scenario: Scenario;
}

export function storedSummary(folder: string): Summary {
  const summary = readStored<Summary>(join(folder, "summary.json"));
  return { ...summary, scenario: checkScenario(summary.scenario) };
}

/** They stand among its other figures. */
function measuresOf(summary: Summary): Measures {
  const stored: Record<string, unknown> = { ...summary };
  const names = kindsIn(summary.scenario).flatMap(([{ measures = [] }]) => measures.map(({ name }) => name));
  return Object.fromEntries(names.flatMap((name) => (name in stored ? [[name, Number(stored[name])]] : [])));
}

/** What a report needs. */
export function reportInfo(summary: Summary): RunInfo {
  const { scenario, status, message, title, events, peakSlipRate, verdict, figures, warnings } = summary;
  const { sliding, forReport } = modelOf(scenario);
  const last = sliding?.lastLoading();
  const unfinished =
    status === "complete" ? undefined : "The run was interrupted. Run it again with --resume to go on.";
  return {
    ...{
      title,
      model: scenario.model as RunInfo["model"],
      events,
      peakSlipRate,
      duration: summary.time,
      verdict,
      figures,
    },
    // The rows of a run that ends in a hold show nothing that it has settled into.
    loading: last?.held ? undefined : last,
    warnings,
    stopped: message ?? unfinished,
    measures: measuresOf(summary),
    ...couplingsForReport(scenario),
    ...forReport?.(),
  };
}

/** For a run that is not loaded, m/s. */
const SOME_RATE = 1e-6;

/** As shares of the fault's sides, the middle of the last whole rupture. */
function ruptureCentre({ scenario, events }: Summary): number[][] {
  const whole = headlineRuptures(events);
  const last = events.findLast((_, k) => whole[k]);
  const { cells } = modelOf(scenario);
  return cells && last ? [cells.middleOf(last)] : [];
}

/** On faults, the laws are taken at one place: where the first to rupture does so, or else halfway along. */
export function lawsInUse(summaries: Summary[]): (LawInUse | undefined)[] {
  const [shares = []] = summaries.flatMap(ruptureCentre);
  return summaries.map(({ scenario }) => {
    const { sliding } = modelOf(scenario);
    return (
      sliding && { ...sliding.lawAt(shares), slipRate: Math.abs(sliding.lastLoading().slipRate) || SOME_RATE }
    );
  });
}
