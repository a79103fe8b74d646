import { ROOM_TEMPERATURE } from "@gouge/compiler";
import { positive } from "../checks.js";
import { OWN_CONTACT } from "./contact.js";
import type { FrictionLaw, State, ThermalFrictionLaw } from "./law.js";

/** How many arguments come before the temperature. */
const BEFORE = { shearStress: 3, stateRate: 3, steadyState: 2, slipRate: 4 };
const FUNCTIONS = Object.keys(BEFORE) as (keyof typeof BEFORE)[];

/** `length` does not count an argument with a default, nor a rest. Where the source leaves a doubt, there may be one. */
const UNCOUNTED = /^[^)]*(=(?!>)|\.\.\.|\/[/*])|\barguments\b|\[native code\]/;

const makers = new WeakMap<FrictionLaw, (kelvin: number) => FrictionLaw>();
const made = new WeakMap<FrictionLaw, Map<number, FrictionLaw>>();
const judged = new WeakMap<FrictionLaw, boolean>();
const MOST_KEPT = 16;

/** For a compiled law that uses T: how to make it again with another default. */
export function withTemperatures(law: FrictionLaw, make: (kelvin: number) => FrictionLaw): void {
  makers.set(law, make);
}

function needsTemperature(law: FrictionLaw): boolean {
  return FUNCTIONS.some((name) => (law[name]?.length ?? 0) > BEFORE[name]);
}

export function usesTemperature(law: FrictionLaw): boolean {
  if (Object.hasOwn(law, OWN_CONTACT)) return makers.has(law);
  if (!judged.has(law))
    judged.set(law, needsTemperature(law) || FUNCTIONS.some((name) => UNCOUNTED.test(String(law[name]))));
  return judged.get(law) as boolean;
}

/** The law, safe to call with no temperature: at room temperature, if its functions have no default of their own. */
export function atDefaultTemperature(law: FrictionLaw): ThermalFrictionLaw {
  return needsTemperature(law) ? atTemperature(law, ROOM_TEMPERATURE) : law;
}

/**
 * The law with this temperature, in K, as its default: for steady states, stability, and runs without `heat`.
 * A law that does not use the temperature is returned as it is.
 */
export function atTemperature<S extends State>(
  law: ThermalFrictionLaw<S>,
  kelvin: number,
): ThermalFrictionLaw<S> {
  positive("temperature", kelvin);
  if (!usesTemperature(law)) return law;
  const known = made.get(law) ?? new Map<number, FrictionLaw>();
  made.set(law, known);
  if (!known.has(kelvin)) {
    if (known.size >= MOST_KEPT) known.clear();
    known.set(kelvin, makers.get(law)?.(kelvin) ?? withDefault(law, kelvin));
  }
  return known.get(kelvin) as ThermalFrictionLaw<S>;
}

function withDefault(law: ThermalFrictionLaw, kelvin: number): ThermalFrictionLaw {
  const solve = law.slipRate?.bind(law);
  return {
    ...law,
    shearStress: (slipRate, state, normalStress, temperature = kelvin) =>
      law.shearStress(slipRate, state, normalStress, temperature),
    stateRate: (slipRate, state, normalStress, temperature = kelvin) =>
      law.stateRate(slipRate, state, normalStress, temperature),
    steadyState: (slipRate, normalStress, temperature = kelvin) =>
      law.steadyState?.(slipRate, normalStress, temperature) ?? Number.NaN,
    ...(solve && {
      slipRate: (load, state, normalStress, damping, temperature = kelvin) =>
        solve(load, state, normalStress, damping, temperature),
    }),
    ...(law.thickness && { thickness: law.thickness.bind(law) }),
    ...(law.dilationRate && { dilationRate: law.dilationRate.bind(law) }),
  };
}
