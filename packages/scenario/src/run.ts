import type { Result, SlipEvent } from "@gouge/core";
import { runToEnd } from "@gouge/core/internal";
import { type LoadOptions, loadScenario } from "./load.js";
import { createSimulation, type ScenarioOutput } from "./models.js";
import type { Scenario } from "./schema.js";

export type ScenarioResult = Result<ScenarioOutput, SlipEvent> & { scenario: Scenario };

/** Loads a scenario, and runs it to its end. */
export async function runScenario(source: string | object, options?: LoadOptions): Promise<ScenarioResult> {
  const { scenario, warnings } = await loadScenario(source, options);
  if ("sweep" in scenario && scenario.sweep)
    warnings.push("A run leaves the [sweep] table aside. `gouge sweep` runs it.");
  const result = runToEnd(createSimulation(scenario));
  return { ...result, warnings: [...warnings, ...result.warnings], scenario };
}
