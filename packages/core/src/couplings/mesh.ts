import type { Place } from "../place.js";

/** The top is at z = 0, and the bottom at the greatest z. */
export type Edge = "top" | "bottom";

/** A side of a cell. */
export interface Face {
  /** The cell or the edge that lies beyond it. */
  readonly to: number | Edge;
  /** Its length, m. On a line it is 1: the length for a metre along strike. */
  readonly size: number;
  /** From the cell's centre to the other's, or to the edge, m. */
  readonly distance: number;
}

/** All that the dynamics and the couplings know of a fault's shape. */
export interface Mesh {
  readonly count: number;
  /** The length over which it repeats along its first coordinate, if its ends meet, m. */
  readonly period?: number;
  /** Its centre, as profiles and messages know it. */
  position(cell: number): Place;
  /** [z] on a line, and [x, z] on a plane, m. */
  centre(cell: number): readonly number[];
  /** m², or on a line m: the area for a metre along strike. */
  area(cell: number): number;
  neighbours(cell: number): number[];
  /** One for each neighbour, and one for the top or the bottom if the cell lies there. Other edges have none. */
  faces(cell: number): Face[];
}
