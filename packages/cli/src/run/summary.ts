import { join } from "node:path";
import type { CycleStatistics, Peaks, RunRegime, SolverStatistics } from "@gouge/core";
import { ifSteadyStateExists } from "@gouge/core/internal";
import { analyzeFault } from "@gouge/fault-1d";
import { sectionOf } from "@gouge/fault-1d/internal";
import type { RunInfo } from "@gouge/report";
import {
  checkScenario,
  faultOptions,
  frictionTables,
  lastLoading,
  pointLaw,
  type Scenario,
  statesOf,
  stressingAtCells,
} from "@gouge/scenario/internal";
import { readStored } from "../store/files.js";

/** summary.json */
export interface Summary
  extends Pick<RunInfo, "title" | "peakSlipRate" | "events" | "verdict" | "figures">,
    Partial<Peaks>,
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

/** What the verdict needs. */
export function verdictInfo(summary: Summary): RunInfo {
  const { scenario, title, events, peakSlipRate, time, verdict, figures } = summary;
  const last = scenario.model === "oedometer" ? undefined : lastLoading(scenario);
  // The rows of a run that ends in a hold show nothing that it has settled into.
  const loading = last?.held ? undefined : last;
  return { title, model: scenario.model, events, peakSlipRate, duration: time, verdict, figures, loading };
}

function firstStates(scenario: Scenario): { name: string; unit: string }[] {
  const all = frictionTables(scenario).flatMap(([, friction]) => statesOf(friction).slice(0, 1));
  return all.filter(
    ({ name, unit }, k) => k === all.findIndex((other) => other.name === name && other.unit === unit),
  );
}

/** What the whole report needs. */
export function reportInfo(summary: Summary): RunInfo {
  const { scenario, status, message, warnings, peakTemperature, peakPorePressure = 0 } = summary;
  const unfinished =
    status === "complete" ? undefined : "The run was interrupted. Run it again with --resume to go on.";
  const info: RunInfo = {
    ...verdictInfo(summary),
    warnings,
    stopped: message ?? unfinished,
    peaks: peakTemperature === undefined ? undefined : { peakTemperature, peakPorePressure },
    stressing: stressingAtCells(scenario),
  };
  if (scenario.model === "oedometer") return info;
  if (scenario.model !== "fault-1d") return { ...info, law: pointLaw(scenario) };
  const { length, cells, plateRate, shearWaveSpeed } = scenario.fault;
  const section = sectionOf(scenario.fault);
  const fault: RunInfo["fault"] = {
    length,
    freeSurface: section !== undefined,
    ...section,
    plateRate,
    shearWaveSpeed,
    strikeLength: scenario.output.strikeLength,
    surface: scenario.output.surface,
    stations: scenario.output.stations ?? [],
    states: firstStates(scenario),
  };
  // With no steady sliding to describe, the report goes without the friction profile.
  fault.profile = ifSteadyStateExists(
    () => analyzeFault({ ...faultOptions(scenario), cells: Math.min(cells, 400) }).profile,
  );
  return { ...info, fault };
}
