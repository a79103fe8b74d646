export { shortfallOf } from "./analysis/resolution.js";
export { checkPlaneMemory } from "./memory.js";
export { MAX_PLANE_CELLS, NO_DIP, NO_WAVES } from "./options.js";
export { stepsPerFrame } from "./output/recorder.js";
export { PlaneMesh } from "./plane.js";
export { finestPlaneMemory } from "./verify.js";
