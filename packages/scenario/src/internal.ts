// What the command line and the explorer share. None of it is public.

export * from "./changes.js";
export * from "./data-files.js";
export * from "./files.js";
export * from "./law-files.js";
export { resolveScenario } from "./load.js";
export * from "./models.js";
export * from "./parse.js";
export * from "./paths.js";
export * from "./plausibility.js";
export { probesOf, stressingAtCells } from "./profiles/formulas.js";
export { importQdyn } from "./qdyn/qdyn.js";
export * from "./schema.js";
export * from "./seas-layout.js";
export * from "./segments.js";
export * from "./stability.js";
export * from "./states.js";
export * from "./text.js";
export * from "./values.js";
