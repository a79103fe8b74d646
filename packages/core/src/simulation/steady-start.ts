import type { Contact } from "../friction/contact.js";
import { type InitialCondition, startFrom, steadyCoordinates } from "../friction/initial.js";
import type { FrictionLaw } from "../friction/law.js";
import { ifSteadyStateExists } from "../friction/steady.js";
import type { Steadiness } from "./prospect.js";

/** With no initial condition, an unstable model starts in steady sliding this much slower than its loading. */
export const DISTURBANCE = 0.01;

/** A start this near to steady sliding is steady to the digits that people type. */
const EXACT = 1e-4;

/** Whether an initial condition, however it is put, is steady sliding at this rate. */
export function startsSteady(
  { law, contact, normalStress }: { law: FrictionLaw; contact: Contact; normalStress: number },
  initial: InitialCondition,
  slipRate: number,
): boolean {
  if (Math.abs((initial.slipRate ?? slipRate) / slipRate - 1) > EXACT) return false;
  const matches = ifSteadyStateExists(() => {
    const { y, response } = startFrom(law, contact, initial, normalStress);
    return (
      Math.abs(response.slipRate / slipRate - 1) <= EXACT &&
      steadyCoordinates(law, contact, slipRate, normalStress).every(
        (value, j) => Math.abs(y[j] - value) <= EXACT * contact.scale(value, j),
      )
    );
  });
  return matches ?? false;
}

const unstable = (steadiness: Steadiness): string =>
  `Steady sliding ${steadiness === "unstable" ? "is" : "may be"} unstable here`;

/** `start` says where it starts instead. */
export function disturbedWarning(steadiness: Steadiness, start: string): string {
  return `${unstable(steadiness)}, and no initial condition is given, so the run starts slightly disturbed: ${start}. Set initial.slipRate to choose the start.`;
}

export function balancedWarning(steadiness: Steadiness): string {
  return `${unstable(steadiness)}, and the run starts exactly in it. It stays balanced until numerical error upsets it, so neither creep nor the time of the first event means anything. Leave out the initial condition, or start at another slipRate.`;
}
