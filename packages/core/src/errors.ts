import { LawError } from "@gouge/compiler";
import type { Place, PlanePoint } from "./place.js";

/** The input is wrong. Thrown before any work is done. */
export class InputError extends Error {
  override name = "InputError";
}

/** The equations cannot be solved any further. The message gives the cause and the remedy. */
export class SimulationError extends Error {
  override name = "SimulationError";
  /** When the run stopped, s. */
  readonly time?: number;
  /** Where along the fault, m. */
  readonly position?: number;
  /** Where on a plane. */
  readonly point?: PlanePoint;

  constructor(cause: string, where?: { time?: number; position?: number });
  constructor(cause: string, where: { time?: number; position?: Place });
  constructor(cause: string, where: { time?: number; position?: Place } = {}) {
    const { time, position } = where;
    const place = position === undefined ? "" : `, ${placeText(position)}`;
    super(time === undefined ? cause : `At time ${rounded(time, 8)} s${place}: ${cause}`);
    this.time = time;
    if (typeof position === "object") this.point = position;
    else this.position = position;
  }
}

/** Undefined if the work throws an error of one of these kinds. */
export function unless<T>(kinds: (new (...args: never[]) => Error)[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (kinds.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

/** Undefined where the law has no solution. */
export const unlessUnsolved = <T>(work: () => T): T | undefined => unless([SimulationError], work);

/** A number as it should read in a message. */
export function rounded(value: number, digits = 3): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-3 || size >= 1e6)
    ? short.toExponential().replace("e+", "e")
    : String(short);
}

/** A place as it should read in a message. */
export function placeText(place: Place): string {
  return typeof place === "number"
    ? `position ${rounded(place, 6)} m`
    : `x = ${rounded(place[0], 6)} m, z = ${rounded(place[1], 6)} m`;
}

/** Restates what the compiler refuses as an `InputError`, after `prefix`. */
export function compiling<T>(work: () => T, prefix = ""): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof LawError ? new InputError(prefix + error.message) : error;
  }
}

/** Names the place in any `InputError` of `build`. The one point of a slider, at 0, needs no naming. */
export function atPosition<T>(position: Place, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError && position !== 0)
      throw new InputError(`At ${placeText(position)}: ${error.message}`);
    throw error;
  }
}
