export { type Changes, changeScenario, type ScenarioInput } from "./load/changes.js";
export {
  type FileContent,
  type LoadedScenario,
  type LoadOptions,
  loadScenario,
  runScenario,
  type ScenarioResult,
} from "./load/load.js";
export { checkScenario, parseScenario, scenarioText } from "./load/parse.js";
export { createSimulation, type Scenario, type ScenarioOf } from "./models/list.js";
export type { AnySimulation, ScenarioOutput } from "./models/model.js";
