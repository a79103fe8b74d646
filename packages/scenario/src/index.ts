export { type Changes, changeScenario, type ScenarioInput } from "./changes.js";
export { type FileContent, type LoadedScenario, type LoadOptions, loadScenario } from "./load.js";
export { type AnySimulation, createSimulation, type ScenarioOutput } from "./models.js";
export { checkScenario, parseScenario } from "./parse.js";
export { runScenario, type ScenarioResult } from "./run.js";
export type { Scenario, ScenarioOf } from "./schema.js";
export { scenarioText } from "./text.js";
