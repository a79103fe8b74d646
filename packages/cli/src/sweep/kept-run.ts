// A run of a sweep that writes its whole folder.

import { join } from "node:path";
import { InputError } from "@gouge/core";
import { changeScenario, checkScenario, createSimulation, modelOf } from "@gouge/scenario/internal";
import { Failure } from "../errors.js";
import { executeRun, type Outcome, prepareRun } from "../run/runner.js";
import type { Summary } from "../run/summary.js";
import type { FolderOptions } from "../store/folder.js";
import { type Plan, type Swept, scenarioOfRun } from "./plan.js";
import { outputChanges } from "./rerun.js";
import { isDeath } from "./row.js";

/** Within the sweep's folder. */
export const keptFolder = (index: number): string => `sweep-folders/run-${index + 1}`;

const withFittingOutput = (scenario: Swept): Swept =>
  checkScenario(changeScenario(scenario, outputChanges(scenario))) as Swept;

/** Only kept runs heed `[output]`, and a mistake in it would fail them all. Any other failure is a row. */
export function checkOutput(plan: Plan): void {
  try {
    const scenario = withFittingOutput(scenarioOfRun(plan, 0));
    modelOf(scenario).outputs?.benchmarkFiles();
    createSimulation(scenario);
  } catch (error) {
    if (isDeath(error) || /\boutput\./.test((error as Error).message)) throw error;
  }
}

/** Goes on from the checkpoint of an earlier try, if that left a sound one. */
export async function keptRun(folder: string, index: number, title: string, swept: Swept): Promise<Summary> {
  const scenario = withFittingOutput(swept);
  const loaded = { name: title, title: `${title}, run ${index + 1}`, scenario, warnings: [] };
  const fresh = prepareRun(loaded);
  const execute = (options: FolderOptions): Promise<Outcome> =>
    executeRun(loaded, fresh, join(folder, keptFolder(index)), options);
  try {
    const { summary } = await execute({ resume: true }).catch((error) => {
      if (error instanceof InputError) return execute({ overwrite: true });
      throw error;
    });
    return summary;
  } catch (error) {
    // The scenario has passed its checks, so the trouble is with the folder, and another try may succeed.
    throw error instanceof InputError ? new Failure(error.message) : error;
  }
}
