import type { Verification, VerifyOptions } from "@gouge/core";
import { type Refinement, tighterSteps } from "@gouge/core/internal";
import { FAULT_TOLERANCE, verifyRun } from "@gouge/dynamics";
import { checkPlaneMemory, planeMemory } from "./memory.js";
import { MAX_PLANE_CELLS, type PlaneOptions } from "./options.js";
import { createPlane } from "./simulate.js";

const halfTheCellSize: Refinement<PlaneOptions> = {
  source: "grid",
  gain: 4,
  refine({ cells: [columns, rows], ...options }) {
    return 4 * columns * rows > MAX_PLANE_CELLS ? undefined : { ...options, cells: [2 * columns, 2 * rows] };
  },
  settings: ({ cells }) => ({ "fault.cells[1]": cells[0], "fault.cells[2]": cells[1] }),
};

/** Of the largest run that `verifyPlane` makes, in bytes. */
export function finestPlaneMemory(options: PlaneOptions): number {
  return planeMemory(halfTheCellSize.refine(options) ?? options);
}

/** Runs a plane as it is given, with tighter steps, and with twice the cells each way too, and says whether its results have converged. */
export function verifyPlane(options: PlaneOptions, verifyOptions?: VerifyOptions): Verification {
  checkPlaneMemory(planeMemory(options));
  checkPlaneMemory(finestPlaneMemory(options), " in the finest run, with four times the cells");
  return verifyRun(createPlane, [tighterSteps(FAULT_TOLERANCE), halfTheCellSize], options, verifyOptions);
}
