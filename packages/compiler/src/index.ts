// What the other packages use. `gouge/core` makes it public.

export { closedForm } from "./balance/closed-form.js";
export { tangent } from "./balance/quicken.js";
export { dimensionOf } from "./check-units.js";
export { differentiate } from "./differentiate.js";
export { LawError, suggestion } from "./errors.js";
export { exportSource, LANGUAGES } from "./export/export.js";
export { Level, schedule, type Term } from "./graph.js";
export { type LawFile, type LawState, readLawFile, withRock } from "./law-file.js";
export {
  buildModel,
  type Model,
  type ModelOptions,
  RESTING,
  ROOM_TEMPERATURE,
  STRESS_UNIT,
  usualRoot,
} from "./model.js";
export { type LawParameter, outOfBounds } from "./parameters.js";
export { evaluate } from "./parse.js";
export { positionExpression } from "./position-expression.js";
export { LAW_LIMITS } from "./tables.js";
export { Interpreter, LATER } from "./targets/interpreter.js";
export { type CellLoopCode, cellLoop, JOB_WORDS } from "./targets/wasm.js";
export * from "./units.js";
export { allChoices, type LawOption, MOST_REPEATS, numbered, type Variant, variantText } from "./variants.js";
