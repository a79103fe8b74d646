import type { Clock } from "@gouge/core/internal";

/** The fault at an accepted step. Arrays are laid out as `Grid` describes. */
export interface Snapshot {
  readonly clock: Clock;
  readonly y: Float64Array;
  readonly rate: Float64Array;
}
