/** On a plane: along strike, and down, m. */
export type PlanePoint = readonly [x: number, z: number];

/** Where a point lies, m: 0 on a slider, a distance along a line, or [x, z] on a plane. */
export type Place = number | PlanePoint;

/** Declared as a method, so that a function of a line's places or of a plane's alone will do. */
export type OfPlace<Value> = { at(position: Place): Value }["at"];

/** A line runs down. */
export const depthOf = (place: Place): number => (typeof place === "number" ? place : place[1]);

/** As columns of a table: their names, and their values. */
export const axesOf = (place: Place): string[] => (typeof place === "number" ? ["position"] : ["x", "z"]);
export const coordinatesOf = (place: Place): readonly number[] =>
  typeof place === "number" ? [place] : place;
