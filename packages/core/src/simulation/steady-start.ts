import type { Point } from "../couplings/coupling.js";
import { type InitialCondition, startFrom, steadyCoordinates } from "../friction/initial.js";
import { ifSteadyStateExists } from "../friction/steady.js";
import type { Steadiness } from "./prospect.js";
import type { Checkpoint } from "./simulation.js";

/** With no initial condition, an unstable model starts in steady sliding this much slower than its loading. */
export const DISTURBANCE = 0.01;

/** A start this near to steady sliding is steady to the digits that people type. */
const EXACT = 1e-4;

/** Whether an initial condition, however it is put, is steady sliding at this rate. */
export function startsSteady(
  { law, contact, initialStress: normalStress }: Point,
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

/** How a model starts. */
export interface ModelStart<Initial> {
  initial: Initial;
  disturbed?: boolean;
  /** On an equilibrium that is or may be unstable, and that nothing in the loading upsets. */
  balanced?: boolean;
  warning?: string;
}

/** A run that is resumed starts as it did at first. This is needed before its checkpoint can be opened. */
export function mayDisturb(checkpoint?: Checkpoint): boolean {
  return (
    !checkpoint || Boolean((checkpoint.content as { monitor?: { disturbed: boolean } })?.monitor?.disturbed)
  );
}

const unstable = (steadiness: Steadiness): string =>
  `Steady sliding ${steadiness === "unstable" ? "is" : "may be"} unstable here`;

/** `start` says in words what `initial` is. */
export function disturbedStart<T>(initial: T, steadiness: Steadiness, start: string): ModelStart<T> {
  const warning = `${unstable(steadiness)}, and no initial condition is given, so the run starts slightly disturbed: ${start}. Set initial.slipRate to choose the start.`;
  return { initial, disturbed: true, warning };
}

export function balancedStart<T>(initial: T, steadiness: Steadiness): ModelStart<T> {
  const warning = `${unstable(steadiness)}, and the run starts exactly in it. It stays balanced until numerical error upsets it, so neither creep nor the time of the first event means anything. Leave out the initial condition, or start at another slipRate.`;
  return { initial, balanced: true, warning };
}
