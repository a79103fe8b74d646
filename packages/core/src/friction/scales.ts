// How large a change of state matters, for laws that do not say.
import { FRICTION_SCALE } from "../stepping/settings.js";
import { type Contact, Response } from "./contact.js";

export interface StateScale {
  floor: number;
  /** Whether the state spans decades, so that its own size adds to the scale. */
  relative: boolean;
}

export function scaleAt({ floor, relative }: StateScale, coordinate: number): number {
  return floor + (relative ? Math.abs(coordinate) : 0);
}

/** From the steady states at two rates a hundredfold apart: a contact age spans decades, a strain does not. */
export function steadyScales(slow: readonly number[], fast: readonly number[]): StateScale[] {
  return slow.map((value, j) =>
    value / fast[j] > 10
      ? { floor: 1e-6 * Math.abs(fast[j]), relative: true }
      : { floor: Math.abs(value - fast[j]) / Math.log(100) || Math.abs(value) || 1, relative: false },
  );
}

/** The least change from y, within a factor of 4, that moves friction by `FRICTION_SCALE`, or else by half of all it can. */
export function probedScales(
  contact: Pick<Contact, "drive">,
  y: Float64Array,
  normalStress: number,
): StateScale[] {
  const response = new Response(y.length);
  const frictionAt = (state: Float64Array): number => {
    contact.drive(1e-6, state, normalStress, response);
    return response.shearStress / normalStress;
  };
  const friction = frictionAt(y);
  return Array.from(y, (value, j) => {
    const tried: [change: number, effect: number][] = [];
    for (let change = 1e-12; change < 1e12; change *= 4) {
      const effect = Math.abs(frictionAt(y.with(j, value + change)) - friction);
      if (effect >= FRICTION_SCALE) return { floor: change / 2, relative: false };
      if (effect > 0) tried.push([change, effect]);
    }
    const most = Math.max(...tried.map(([, effect]) => effect));
    const found = tried.find(([, effect]) => effect >= most / 2);
    return found ? { floor: found[0], relative: false } : { floor: Math.abs(value) || 1, relative: true };
  });
}
