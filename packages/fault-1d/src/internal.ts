export { LEAST_DIP } from "./elasticity/dip.js";
export { MAX_CELLS } from "./elasticity/kernel.js";
export { describeLimit, limitedAddressSpace, NO_GUARD_FLAG } from "./engine/address-space.js";
export { eventSize } from "./events/magnitude.js";
export { groundMotion, groundWeights, type Section } from "./output/ground-motion.js";
export { MAX_STATIONS, nearestCell } from "./output/station.js";
export { sectionOf } from "./output/surface.js";
export { finestWaveMemory } from "./verify.js";
export { checkWaveMemory, memoryText } from "./waves/plan.js";
