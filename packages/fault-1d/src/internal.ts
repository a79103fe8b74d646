export {
  describeLimit,
  limitedAddressSpace,
  MAX_STATIONS,
  memoryText,
  NO_GUARD_FLAG,
  nearestCell,
} from "@gouge/dynamics";
export { leastStable } from "./analysis/stability.js";
export { LEAST_DIP } from "./elasticity/dip.js";
export { MAX_CELLS } from "./elasticity/kernel.js";
export { eventSize } from "./output/events.js";
export { groundMotion, groundWeights, type Section } from "./output/ground-motion.js";
export { sectionOf } from "./output/surface.js";
export { finestWaveMemory } from "./verify.js";
export { checkWaveMemory } from "./waves/plan.js";
