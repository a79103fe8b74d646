// The one rupture that a checkpoint of an earlier release may hold.
import { type DetectorState, newSource } from "@gouge/core/internal";
import type { Profiles } from "./passage.js";
import type { RuptureState } from "./rupture.js";

/** It has either the time at which each cell broke, with −1 for none, or its end cells and perhaps those between that are intact. */
export interface EarlierRupture {
  /** m */
  hypocenter: number;
  onset: Profiles;
  arrival?: number[];
  untimed?: true;
  first?: number;
  last?: number;
  intact?: number[];
}

export function upgradedRupture(
  { hypocenter, onset, arrival, untimed, first = 0, last = 0, intact }: EarlierRupture,
  detector: DetectorState,
  cellSize: number,
): RuptureState {
  const spared = new Set(intact);
  const arrivals = arrival ?? onset.slip.map((_, i) => (i < first || i > last || spared.has(i) ? -1 : 0));
  return {
    detector: { ...detector },
    hypocenter: Math.floor(hypocenter / cellSize),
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
