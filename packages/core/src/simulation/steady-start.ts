import type { Contact } from "../friction/contact.js";
import { type InitialCondition, startFrom, steadyCoordinates } from "../friction/initial.js";
import type { FrictionLaw } from "../friction/law.js";
import { linearRange } from "../numerics/interpolate.js";
import { ifSteadyStateExists, type Steadiness } from "./prospect.js";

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

/** Uneven, so that no period can hide between them. */
export function sampleTimes(start: number, end: number, breaks: readonly number[]): number[] {
  const samples = linearRange(0, 1, 33).map((share) => start + (end - start) * share ** Math.SQRT2);
  return [...samples, ...breaks.filter((time) => time > start && time < end)];
}

/** Whether a function of time keeps its first value, as far as samples and its known breaks show. */
export function staysConstant(
  valueAt: (time: number) => number,
  start: number,
  end: number,
  breaks: readonly number[] = [],
): boolean {
  const first = valueAt(start);
  return sampleTimes(start, end, breaks).every(
    (time) => Math.abs(valueAt(time) - first) <= 1e-9 * Math.abs(first),
  );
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
