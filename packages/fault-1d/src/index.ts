export { alongFault, type Profile, type RandomField, randomField } from "@gouge/core/internal";
export type { FaultEvent } from "./events/measure.js";
export { createFault, type FaultResult, type FaultSimulation, simulateFault } from "./fault.js";
export type {
  AnyFaultGeometry,
  AnyFaultOptions,
  AnyFaultProperties,
  Dip,
  WithAnyGeometry,
} from "./geometry.js";
export type { FaultGeometry, FaultOptions, FaultProperties, FieldName, FieldOptions } from "./options.js";
export type { Fields } from "./output/fields.js";
export type { FaultOutput } from "./output/recorder.js";
export type { LengthScales, Resolution } from "./resolution.js";
export { analyzeFault, type FaultStability, type WeakeningPatch } from "./stability.js";
export { type AnyUpscaledFault, type Stretch, type UpscaledFault, upscaleOnto } from "./upscale.js";
export { verifyFault } from "./verify.js";
export { waveMemory } from "./waves/plan.js";
