import type { Checkpoint, SlipEvent } from "@gouge/core";
import { type DetectorState, makeCheckpoint, newSource, openCheckpoint } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Catalogue, CatalogueState } from "../events/catalogue.js";
import type { Profiles } from "../events/passage.js";
import type { RuptureState } from "../events/rupture.js";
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
  const saved = migrated(openCheckpoint<Saved>(checkpoint, name, solver.equations.size), catalogue);
  solver.restore(saved);
  catalogue.restore(saved.catalogue, solver.time);
  recorder.restore(saved.schedules);
  monitor.restore(saved.monitor, solver.time);
}

/** Whether the run began from a disturbed steady state. It is needed before the checkpoint can be opened. */
export function wasDisturbed(checkpoint: Checkpoint): boolean {
  return Boolean((checkpoint.content as Saved)?.monitor?.disturbed);
}

/** Brings a checkpoint of any release to today's format. */
function migrated(saved: Saved, { grid, meter }: Catalogue<SlipEvent>): Saved {
  const earlier: Partial<Saved["catalogue"]> & { detector?: DetectorState; rupture?: EarlierRupture } =
    saved.catalogue;
  const { waiting = [], ruptures = [], said = {}, detector, rupture } = earlier;
  return {
    ...saved,
    // The catalogue once set the pace.
    pace: detector ?? saved.pace,
    catalogue: {
      events: saved.catalogue.events.map((event) => meter.upgraded?.(event) ?? event),
      waiting,
      ruptures: rupture && detector ? [upgradedRupture(rupture, detector, grid)] : ruptures,
      said,
    },
  };
}

/** The one rupture that earlier releases followed. It has either the time at which each cell broke, with −1 for none, or its end cells and perhaps those between that are intact. */
interface EarlierRupture {
  /** m */
  hypocenter: number;
  onset: Profiles;
  arrival?: number[];
  untimed?: true;
  first?: number;
  last?: number;
  intact?: number[];
}

function upgradedRupture(
  { hypocenter, onset, arrival, untimed, first = 0, last = 0, intact }: EarlierRupture,
  detector: DetectorState,
  grid: Grid,
): RuptureState {
  const spared = new Set(intact);
  const arrivals = arrival ?? onset.slip.map((_, i) => (i < first || i > last || spared.has(i) ? -1 : 0));
  return {
    detector: { ...detector },
    hypocenter: grid.cells.findIndex(({ position }) => position === hypocenter),
    onset,
    cells: arrivals.flatMap((time, cell) =>
      time < 0
        ? []
        : [{ cell, arrival: time, resting: false, source: newSource(1, 0, 0), thickest: 0, nextLook: 0 }],
    ),
    history: { time: [], potencyRate: [], speed: [], slip: [], stress: [] },
    running: true,
    lacks: arrival && !untimed ? "sources" : "arrivals",
  };
}
