// What the command line and the explorer share. None of it is public.

export * from "./data/files.js";
export * from "./data/inline.js";
export * from "./friction/segments.js";
export * from "./friction/states.js";
export * from "./keys/paths.js";
export { SCENARIO_VERSION } from "./keys/shared.js";
export * from "./load/changes.js";
export { draftScenario, resolveScenario, type ScenarioDraft } from "./load/load.js";
export * from "./load/parse.js";
export { faultOptions } from "./models/fault-1d.js";
export { withCellSize, writtenCellSize } from "./models/line/cell-size.js";
export { statesAt } from "./models/line/cells.js";
export { type SeasLayout, seasLayoutOf } from "./models/line/seas.js";
export * from "./models/list.js";
export * from "./models/model.js";
export { loadingOf, pointLaw } from "./models/point.js";
export { effectiveStressOf, lawAlong, weakeningOf } from "./models/sliding.js";
export { sliderOptions } from "./models/spring-slider.js";
export { importQdyn } from "./qdyn/qdyn.js";
export * from "./values.js";
