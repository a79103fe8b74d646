import type { Checkpoint, SlipEvent } from "@gouge/core";
import { makeCheckpoint, openCheckpoint } from "@gouge/core/internal";
import type { Catalogue, CatalogueState } from "../events/catalogue.js";
import type { FaultSolver, SolverState } from "../stepping/solver.js";
import type { Monitor, MonitorState } from "./monitor.js";
import type { FaultRecorder, ScheduleState } from "./recorder.js";

/** The parts of a run that remember anything from one step to the next. */
export interface FaultParts {
  /** Of the model, which its checkpoints carry. */
  name: string;
  solver: FaultSolver;
  catalogue: Catalogue<SlipEvent>;
  monitor: Monitor;
  recorder: FaultRecorder<unknown>;
}

interface Saved extends SolverState {
  catalogue: CatalogueState<SlipEvent>;
  schedules: ScheduleState[];
  monitor?: MonitorState;
}

export function saveFault({ name, solver, catalogue, monitor, recorder }: FaultParts): Checkpoint {
  const saved: Saved = {
    ...solver.save(),
    catalogue: catalogue.save(),
    schedules: recorder.save(),
    monitor: monitor.save(),
  };
  return makeCheckpoint(name, saved);
}

export function restoreFault(
  { name, solver, catalogue, monitor, recorder }: FaultParts,
  checkpoint: Checkpoint,
): void {
  const saved = openCheckpoint<Saved>(checkpoint, name, solver.equations.size);
  // In earlier releases the catalogue set the pace.
  solver.restore({ ...saved, pace: saved.catalogue.detector ?? saved.pace });
  catalogue.restore(saved.catalogue, solver.time);
  recorder.restore(saved.schedules);
  monitor.restore(saved.monitor, solver.time);
}

/** Whether the run began from a disturbed steady state. It is needed before the checkpoint can be opened. */
export function wasDisturbed(checkpoint: Checkpoint): boolean {
  return Boolean((checkpoint.content as Saved)?.monitor?.disturbed);
}
