import type { Checkpoint, Result, ResumableSimulation } from "@gouge/core";
import { checkStepsNeeded, positive, runToEnd, solverSettings } from "@gouge/core/internal";
import { type FaultModel, FaultRun } from "@gouge/dynamics";
import { barrierCells, withoutBarriers } from "./analysis/barriers.js";
import { foreseen } from "./analysis/foresight.js";
import { Outlook } from "./analysis/outlook.js";
import { HOPELESS, resolution, resolutionWarnings } from "./analysis/resolution.js";
import { chooseStart } from "./analysis/start.js";
import { wedgeWarnings } from "./elasticity/dip.js";
import { Line } from "./line.js";
import { type AnyFaultOptions, FAULT_TOLERANCE, type FaultOptions, optionWarnings } from "./options.js";
import { type FaultEvent, LineMeter } from "./output/events.js";
import { type FaultOutput, LineOutputs } from "./output/recorder.js";
import { surfaceWarnings } from "./output/surface.js";
import { hasWaves } from "./waves/plan.js";

export type FaultResult = Result<FaultOutput, FaultEvent>;

export interface FaultSimulation extends ResumableSimulation<FaultOutput, FaultEvent> {
  /** Whether it runs in WebAssembly SIMD. Cells whose law is a plain object run in TypeScript either way. */
  readonly vector: boolean;
}

/** Every cell of a hopeless grid has earthquakes of its own, without end. This many steps take some seconds. */
const UNRESOLVED_STEPS = 50_000;
const UNRESOLVED = `the grid is far too coarse, so the run was ended after ${UNRESOLVED_STEPS} steps. Refine it as the warning says, or set solver.maxSteps to go on regardless.`;

/** A fault that is stepped by the caller: from the start, or from a checkpoint made with the same options. */
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: FaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation {
  const duration = positive("duration", options.duration);
  const settings = solverSettings(options.solver, FAULT_TOLERANCE);
  const line = new Line(options);
  checkStepsNeeded(line.couplings, duration, settings.maxSteps);
  const sizes = resolution(withoutBarriers(line, barrierCells(line, options)), options);
  const { warnings, jumpAt } = foreseen(line, options);
  const unresolved = sizes.cellsNeeded > HOPELESS * options.cells && options.solver?.maxSteps === undefined;
  if (unresolved) settings.maxSteps = UNRESOLVED_STEPS;
  const outlook = new Outlook(line, options);
  const start = chooseStart(line, options, outlook, checkpoint);
  const model: FaultModel<Omit<FaultOutput, "series">, FaultEvent> = {
    name: "fault-1d",
    grid: line,
    start,
    meter: new LineMeter(line, outlook, options),
    outputs: new LineOutputs(line, options),
    warnings: [
      ...optionWarnings(options, line),
      ...resolutionWarnings(sizes, options),
      ...wedgeWarnings(options),
      ...warnings,
      ...surfaceWarnings(options),
    ],
    prospect: (time, { y, effectiveStress }) =>
      outlook.prospect(time, y, effectiveStress, start.balanced ?? false),
    jumpsAt: hasWaves(options) ? jumpAt : undefined,
    tooManySteps: unresolved ? UNRESOLVED : undefined,
  };
  return new FaultRun<Omit<FaultOutput, "series">, FaultEvent, "position">(
    model,
    options,
    settings,
    checkpoint,
  );
}

/** Runs a fault for its whole duration. */
export function simulateFault(options: AnyFaultOptions): FaultResult;
export function simulateFault(options: FaultOptions): FaultResult;
export function simulateFault(options: AnyFaultOptions): FaultResult {
  return runToEnd(createFault(options));
}
