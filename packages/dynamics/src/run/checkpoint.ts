import type { SlipEvent } from "@gouge/core";
import { type DetectorState, type MotionState, newSource } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Catalogue, CatalogueState } from "../events/catalogue.js";
import type { Profiles } from "../events/passage.js";
import type { RuptureState } from "../events/rupture.js";
import type { SolverState } from "../stepping/solver.js";
import type { HeadwayState } from "./headway.js";
import type { ScheduleState } from "./recorder.js";

export interface Saved extends SolverState {
  catalogue: CatalogueState<SlipEvent>;
  schedules: ScheduleState[];
  headway: HeadwayState;
  /** Release 0.1 had none. */
  monitor?: { disturbed: boolean; motion: MotionState };
}

/** Brings a checkpoint of any release to today's format. */
export function migrated(saved: Saved, { grid, meter }: Catalogue<SlipEvent>): Saved {
  const earlier: Partial<Saved["catalogue"]> & { detector?: DetectorState; rupture?: EarlierRupture } =
    saved.catalogue;
  const { waiting = [], ruptures = [], said = {}, detector, rupture } = earlier;
  return {
    ...saved,
    headway: saved.headway ?? { since: saved.stepper.time[0], idle: 0 },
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
        : [
            {
              cell,
              area: grid.mesh.area(cell),
              arrival: time,
              resting: false,
              source: newSource(1, 0, 0),
              thickest: 0,
              nextLook: 0,
            },
          ],
    ),
    history: { time: [], potencyRate: [], speed: [], slip: [], stress: [] },
    running: true,
    lacks: arrival && !untimed ? "sources" : "arrivals",
  };
}
