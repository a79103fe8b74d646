import { wholeNumber } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
import type { FaultOptions } from "../options.js";
import { loopNeeds } from "./cell-loops.js";
import { createEngine, type Engine } from "./engine.js";

/** A bound on the arrays of all variables that the stepper holds, besides one for each variable's slopes. */
const ARRAYS = 52;

/** An engine with room for a run on this grid. */
export function engineFor(grid: Grid, solver: FaultOptions["solver"]): Engine {
  const { variables, stride } = grid;
  const vector = solver?.vector ?? true;
  const rows = variables.names.length;
  const ownRows = [grid.elasticity, ...grid.couplings].reduce((sum, part) => sum + (part.rows ?? 0), 0);
  return createEngine({
    vector,
    threads: wholeNumber("solver.threads", solver?.threads ?? 1, 1, 2),
    doubles: (ARRAYS + rows) * (variables.size + 16) + ownRows * (stride + 16),
    stride,
    loops: vector ? loopNeeds(grid) : undefined,
  });
}
