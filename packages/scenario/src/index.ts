export { checkScenario } from "./parse.js";
export type { Scenario } from "./schema.js";
