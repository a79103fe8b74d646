export { alongFault, type Profile, type RandomField, randomField } from "@gouge/core/internal";
export type { Fields, LengthScales } from "@gouge/dynamics";
export type { Resolution } from "./analysis/resolution.js";
export { analyzeFault, type FaultStability, type WeakeningPatch } from "./analysis/stability.js";
export { type AnyUpscaledFault, type Stretch, type UpscaledFault, upscaleOnto } from "./analysis/upscale.js";
export { createFault, type FaultResult, type FaultSimulation, simulateFault } from "./fault.js";
export type {
  AnyFaultGeometry,
  AnyFaultOptions,
  AnyFaultProperties,
  Dip,
  FaultGeometry,
  FaultOptions,
  FaultProperties,
  FieldName,
  FieldOptions,
  WithAnyGeometry,
} from "./options.js";
export type { FaultEvent } from "./output/events.js";
export type { FaultOutput } from "./output/recorder.js";
export { verifyFault } from "./verify.js";
export { waveMemory } from "./waves/plan.js";
