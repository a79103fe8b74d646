import type { Checkpoint } from "@gouge/core";
import {
  type Memories,
  makeCheckpoint,
  openCheckpoint,
  type Stepper,
  type StepperState,
} from "@gouge/core/internal";
import type { Stretch } from "./engine/stretch.js";
import type { FaultEquations } from "./equations.js";
import type { LeanSteps } from "./lean-steps.js";
import type { Catalogue, CatalogueState } from "./output/catalogue.js";
import type { Monitor, MonitorState } from "./output/monitor.js";
import type { FaultRecorder } from "./output/recorder.js";
import type { ScheduleState } from "./output/schedule.js";
import type { PeakApproach, PeakApproachState } from "./peak-approach.js";

/** The parts of a run that remember anything from one step to the next. */
export interface FaultParts {
  stepper: Stepper;
  equations: FaultEquations;
  lean?: LeanSteps;
  approach: PeakApproach;
  catalogue: Catalogue;
  monitor: Monitor;
  recorder: FaultRecorder;
}

/** Checkpoints may lack what is optional. */
interface Saved {
  stepper: StepperState;
  branch: number[];
  laggingPeak: number;
  catalogue: CatalogueState;
  schedules: ScheduleState[];
  monitor?: MonitorState;
  memories?: Memories;
  stretch?: Stretch;
  approach?: PeakApproachState;
}

export function saveFault({
  stepper,
  equations,
  lean,
  approach,
  catalogue,
  monitor,
  recorder,
}: FaultParts): Checkpoint {
  const saved: Saved = {
    stepper: stepper.save(),
    branch: Array.from(equations.friction.branch),
    laggingPeak: equations.laggingPeak,
    catalogue: catalogue.save(),
    schedules: recorder.save(),
    monitor: monitor.save(),
    stretch: lean?.stretch,
    approach: approach.state,
    memories: equations.actions.save(),
  };
  return makeCheckpoint("fault-1d", saved);
}

export function restoreFault(parts: FaultParts, checkpoint: Checkpoint): void {
  const { stepper, equations, lean, approach, catalogue, monitor, recorder } = parts;
  const saved = openCheckpoint<Saved>(checkpoint, "fault-1d", equations.size);
  stepper.restore(saved.stepper);
  equations.actions.restore(saved.memories);
  equations.actions.surround(stepper.clock, stepper.y, true);
  equations.friction.branch.set(saved.branch);
  equations.laggingPeak = saved.laggingPeak;
  if (lean) lean.stretch = saved.stretch;
  // Another engine saved it, and left the rates of stress out of date in idle cells.
  else if (saved.stretch) equations.stress(stepper.clock, stepper.rate);
  if (saved.approach) approach.state = saved.approach;
  catalogue.restore(saved.catalogue);
  recorder.restore(saved.schedules);
  monitor.restore(saved.monitor, stepper.clock.time);
}

/** Whether the run began from a disturbed steady state. It is needed before the checkpoint can be opened. */
export function wasDisturbed(checkpoint: Checkpoint): boolean {
  return Boolean((checkpoint.content as Saved)?.monitor?.disturbed);
}
