import { InputError, type Regime, SimulationError, type SolverStatistics } from "@gouge/core";
import { analyzeFault } from "@gouge/fault-1d";
import type { RunInfo } from "@gouge/report";
import type { CycleStatistics } from "@gouge/report/internal";
import { faultOptions, lastLoading, pointLaw } from "../scenario/models.js";
import type { Scenario } from "../scenario/schema.js";

/** summary.json */
export interface Summary extends Pick<RunInfo, "title" | "peakSlipRate" | "events">, CycleStatistics {
  /** `running` is what a run that was killed leaves. */
  status: "running" | "complete" | "interrupted" | "failed";
  /** Why it failed. */
  message?: string;
  /** How far it got, s. */
  time: number;
  regime: Regime | null;
  warnings: string[];
  statistics: SolverStatistics & { vector?: boolean };
  scenario: Scenario;
}

/** What the verdict needs. */
export function verdictInfo({
  scenario,
  title,
  events,
  peakSlipRate,
}: Pick<Summary, "scenario" | "title" | "events" | "peakSlipRate">): RunInfo {
  const loading = scenario.model === "oedometer" ? undefined : lastLoading(scenario);
  // A run that ends in a hold has not settled into anything.
  return { title, model: scenario.model, events, peakSlipRate, loading: loading?.held ? undefined : loading };
}

/** What the whole report needs. */
export function reportInfo(summary: Summary): RunInfo {
  const { scenario, status, message, warnings } = summary;
  const unfinished =
    status === "complete" ? undefined : "The run was interrupted. Run it again with --resume to go on.";
  const info = { ...verdictInfo(summary), warnings, stopped: message ?? unfinished };
  if (scenario.model === "oedometer") return info;
  if (scenario.model !== "fault-1d") return { ...info, law: pointLaw(scenario) };
  const { length, geometry, cells } = scenario.fault;
  const fault: RunInfo["fault"] = {
    length,
    freeSurface: geometry === "free-surface",
    stations: scenario.output.stations ?? [],
  };
  try {
    fault.profile = analyzeFault({ ...faultOptions(scenario), cells: Math.min(cells, 400) }).profile;
  } catch (error) {
    // With no steady sliding to describe, the report goes without the friction profile.
    if (!(error instanceof InputError || error instanceof SimulationError)) throw error;
  }
  return { ...info, fault };
}
