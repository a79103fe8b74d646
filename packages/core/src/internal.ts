// What the other packages share. None of it is public.
export {
  asDecimal,
  type CellLoopCode,
  type Dimension,
  dimensionOf,
  inSI,
  JOB_WORDS,
  LAW_LIMITS,
  numbered,
  parseUnit,
  QUANTITIES,
  type Quantity,
  quantityOf,
  ROOM_TEMPERATURE,
  sameDimension,
  suggestion,
  unitText,
  YEAR,
} from "@gouge/compiler";
export * from "./checks.js";
export { representable } from "./checks.js";
export * from "./couplings/actions.js";
export * from "./couplings/coupled-point.js";
export * from "./couplings/coupling.js";
export { atAmbient } from "./couplings/heat-options.js";
export { injectionFlux } from "./couplings/injection.js";
export * from "./couplings/kind.js";
export type { Edge, Face, Mesh } from "./couplings/mesh.js";
export type { AnyPorePressure } from "./couplings/pore-pressure.js";
export * from "./couplings/profile.js";
export * from "./couplings/registry.js";
export { History, Sinusoid } from "./couplings/signals.js";
export { lastingNormalStress, stressingTerms, type Term } from "./couplings/stressing-terms.js";
export * from "./couplings/variables.js";
export { atPosition, placeText, rounded, unless, unlessUnsolved } from "./errors.js";
export * from "./friction/contact.js";
export * from "./friction/contact-of.js";
export * from "./friction/initial.js";
export * from "./friction/law.js";
export * from "./friction/steady.js";
export * from "./friction/temperature.js";
export * from "./laws/gouge-material.js";
export * from "./numerics/interpolate.js";
export * from "./numerics/newton.js";
export * from "./numerics/roots.js";
export * from "./place.js";
export * from "./profiles/random-field.js";
export { headlineRuptures, laterMedian, patchKey } from "./simulation/cycles.js";
export * from "./simulation/event-detector.js";
export * from "./simulation/loading.js";
export * from "./simulation/motion-log.js";
export * from "./simulation/point-figures.js";
export * from "./simulation/point-run.js";
export * from "./simulation/point-source.js";
export * from "./simulation/point-writer.js";
export * from "./simulation/prospect.js";
export * from "./simulation/simulation.js";
export * from "./simulation/table.js";
export * from "./simulation/verdict.js";
export { SEARCHED_RATES } from "./stability/analyze.js";
export * from "./stability/foresight.js";
export * from "./stepping/additive.js";
export * from "./stepping/clock.js";
export * from "./stepping/runge-kutta.js";
export * from "./stepping/settings.js";
export * from "./stepping/small-system.js";
export * from "./stepping/stepper.js";
export * from "./stepping/system.js";
export * from "./stepping/tableaus.js";
export * from "./stepping/vectors.js";
export * from "./unknown-options.js";
export { IRREGULAR, irregularWarnings, isIrregular } from "./verification/chaos.js";
export * from "./verification/refinement.js";
export * from "./verification/verify.js";
