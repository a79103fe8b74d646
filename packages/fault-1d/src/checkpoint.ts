import type { Checkpoint } from "@gouge/core";
import { makeCheckpoint, openCheckpoint } from "@gouge/core/internal";
import type { Catalogue, CatalogueState } from "./events/catalogue.js";
import type { Monitor, MonitorState } from "./output/monitor.js";
import type { FaultRecorder } from "./output/recorder.js";
import type { ScheduleState } from "./output/schedule.js";
import type { FaultSolver, SolverState } from "./solver.js";

/** The parts of a run that remember anything from one step to the next. */
export interface FaultParts {
  solver: FaultSolver;
  catalogue: Catalogue;
  monitor: Monitor;
  recorder: FaultRecorder;
}

interface Saved extends SolverState {
  catalogue: CatalogueState;
  schedules: ScheduleState[];
  monitor?: MonitorState;
}

export function saveFault({ solver, catalogue, monitor, recorder }: FaultParts): Checkpoint {
  const saved: Saved = {
    ...solver.save(),
    catalogue: catalogue.save(),
    schedules: recorder.save(),
    monitor: monitor.save(),
  };
  return makeCheckpoint("fault-1d", saved);
}

export function restoreFault(
  { solver, catalogue, monitor, recorder }: FaultParts,
  checkpoint: Checkpoint,
): void {
  const saved = openCheckpoint<Saved>(checkpoint, "fault-1d", solver.equations.size);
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
