// What a line and a plane have in common, and what each must say of its own shape.

import type { Place } from "@gouge/core/internal";
import type { CouplingTables } from "../../couplings/tables.js";
import type { Friction } from "../../friction/laws.js";
import type { ProfileValue } from "../../keys/profile.js";

export interface FaultTables extends CouplingTables {
  title?: string;
  normalStress: ProfileValue;
  duration: number;
  friction: Friction;
  segments?: { friction: Friction }[];
  fault: { length: number; plateRate: number };
}

export interface Layout {
  /** For each axis, the last being depth: its length in m, and its cells. */
  sides: { length: number; cells: number }[];
  /** If its ends meet, m. */
  period?: number;
  centres(): Place[];
  /** The centre of the cell that holds a place. */
  nearestCentre(place: Place): Place;
  /** The index of the segment that lies on top there, or −1. */
  segmentAt(place: Place): number;
}

/** As the value of `fault.cells`. */
export const cellsText = (counts: number[]): string =>
  counts.length === 1 ? String(counts[0]) : `[${counts.join(", ")}]`;

export const largestCell = ({ sides }: Layout): number =>
  Math.max(...sides.map(({ length, cells }) => length / cells));
