// What the command line and the explorer share. None of it is public.

export * from "./couplings/couplings.js";
export { startingTemperature } from "./couplings/heat.js";
export { tablePaths } from "./couplings/tables.js";
export * from "./data/files.js";

export * from "./friction/segments.js";
export * from "./friction/states.js";
export * from "./keys/paths.js";
export { SCENARIO_VERSION } from "./keys/shared.js";
export * from "./load/changes.js";
export * from "./load/inline.js";
export * from "./load/law-axes.js";
export { draftScenario, resolveScenario, type ScenarioDraft } from "./load/load.js";
export * from "./load/parse.js";
export { readScenario } from "./load/parse.js";
export { withCellSize, writtenCellSize } from "./models/fault/cell-size.js";
export { faultOptions } from "./models/fault-1d.js";
export { planeOptions } from "./models/fault-2d.js";
export type { Fault } from "./models/line/schema.js";
export { lineVerdict } from "./models/line/sheet.js";
export * from "./models/list.js";
export * from "./models/model.js";
export type { Plane } from "./models/plane/schema.js";
export { planeVerdict } from "./models/plane/sheet.js";
export { loadingOf, pointLaw } from "./models/point.js";
export { rangesText, ratesText } from "./models/sheet.js";
export { effectiveStressOf, lawAlong } from "./models/sliding.js";
export { sliderOptions } from "./models/spring-slider.js";
export { importQdyn } from "./qdyn/qdyn.js";
export * from "./values.js";
