// What to assume of a law that comes with no values and no experiment.
import type { LawDescription, LawKey, LawValues, Stability, State } from "@gouge/core";

/** By name and unit: what these usually are in a laboratory. */
const USUAL = new Map([
  ["a 1", 0.01],
  ["b 1", 0.015],
  ["c 1", 2],
  ["thickness m", 3e-3],
  ["h0 m", 3e-3],
]);
/** For a length with no value, and for a law that has none of its own, m. */
const SOME_LENGTH = 1e-5;
/** A change of friction, for a law with no a or b. */
const SOME_CHANGE = 0.1;

/** For a parameter with no default. Undefined where nothing can stand in. */
export function standIn(
  { name, unit, min, max }: LawKey,
  normalStress: number,
  slipRate: number,
): number | undefined {
  const byUnit: Record<string, number> = { m: SOME_LENGTH, Pa: normalStress, "m/s": slipRate };
  const value = USUAL.get(`${name} ${unit}`) ?? byUnit[unit];
  return value >= (min ?? value) && value <= (max ?? value) ? value : undefined;
}

/** Steady, or else 0, and 1 for a positive state. */
export function usualStates({ states }: LawDescription, steady: State | undefined): number[] {
  return states.map(({ positive }, j) => [steady].flat()[j] ?? Number(positive));
}

/** The slip over which friction evolves (m), and by how much. `own` is that slip, if the linear analysis gave it. */
export function lawScales(
  { parameters }: LawDescription,
  values: LawValues,
  linear: Stability | undefined,
): { own?: number; length: number; change: number } {
  const lengths = parameters.flatMap((key) =>
    key.unit === "m" ? Math.abs(Number(values[key.name] ?? key.default)) || [] : [],
  );
  const own = linear && linear.dc > 0 && Number.isFinite(linear.dc) ? linear.dc : undefined;
  return {
    own,
    length: own ?? (lengths.length > 0 ? Math.max(...lengths) : SOME_LENGTH),
    change: (linear && Math.max(Math.abs(linear.a), Math.abs(linear.b))) || SOME_CHANGE,
  };
}
