import type { Checkpoint, SlipEvent, SolverOptions } from "@gouge/core";
import { checkStepsNeeded, type OfPlace, positive, solverSettings } from "@gouge/core/internal";
import { foreseen } from "../analysis/foresight.js";
import type { Outlook } from "../analysis/outlook.js";
import { HOPELESS } from "../analysis/scales.js";
import { chooseStart } from "../analysis/start.js";
import type { Grid } from "../cells/grid.js";
import { type FaultModel, FaultRun, type RunOptions } from "./run.js";

export const FAULT_TOLERANCE = 3e-4;

/** Every cell of a hopeless grid has earthquakes of its own, without end. This many steps take some seconds. */
const UNRESOLVED_STEPS = 50_000;
const UNRESOLVED = `the grid is far too coarse, so the run was ended after ${UNRESOLVED_STEPS} steps. Refine it as the warning says, or set solver.maxSteps to go on regardless.`;

/** What a geometry with a linear theory gives to a run. */
interface Geometry<Output, Event>
  extends Pick<FaultModel<Output, Event>, "name" | "meter" | "outputs" | "warnings"> {
  outlook: Outlook;
  /** How many times finer its grid must be. */
  shortfall: number;
  /** How far along each of its axes a position is, from 0 to 1. */
  shares: OfPlace<number[]>;
  /** Whether a jump at a fold must be told of before the run. */
  foretellsJumps?: boolean;
}

/** Checks the run, chooses its start, and says what can be foreseen. `describe` is called once the run is known to be sound. */
export function startRun<Output, Event extends SlipEvent, Axis extends string>(
  grid: Grid,
  options: RunOptions & { solver?: SolverOptions },
  checkpoint: Checkpoint | undefined,
  describe: () => Geometry<Output, Event>,
): FaultRun<Output, Event, Axis> {
  const duration = positive("duration", options.duration);
  const settings = solverSettings(options.solver, FAULT_TOLERANCE);
  checkStepsNeeded(grid.couplings, duration, settings.maxSteps);
  const { outlook, shortfall, shares, foretellsJumps, ...own } = describe();
  const { warnings, jumpAt } = foreseen(grid, duration);
  const unresolved = shortfall > HOPELESS && options.solver?.maxSteps === undefined;
  if (unresolved) settings.maxSteps = UNRESOLVED_STEPS;
  const start = chooseStart(grid, duration, outlook, shares, checkpoint);
  const model: FaultModel<Output, Event> = {
    ...own,
    grid,
    start,
    warnings: [...own.warnings, ...warnings],
    prospect: (time, { y, effectiveStress }) =>
      outlook.prospect(time, y, effectiveStress, start.balanced ?? false),
    jumpsAt: foretellsJumps ? jumpAt : undefined,
    tooManySteps: unresolved ? UNRESOLVED : undefined,
  };
  return new FaultRun(model, options, settings, checkpoint);
}
