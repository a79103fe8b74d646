// What points and faults share: the law at a place, and the stress that it feels.

import {
  effectiveStress,
  type FrictionLaw,
  type GougeLaw,
  weakeningConfinement,
  weakeningRates,
} from "@gouge/core";
import { alongFault, type Place } from "@gouge/core/internal";
import { porePressureOf } from "../couplings/pore-pressure.js";
import type { CouplingTables } from "../couplings/tables.js";
import { type Friction, factoryOf, valuesAlong } from "../friction/laws.js";
import type { ProfileValue } from "../keys/profile.js";
import type { Weakening } from "./sheet.js";

/** Beyond so many, friction differs from cell to cell, and looking a law up only costs memory. */
const MOST_LAWS_KEPT = 10_000;

/** The law at a position and effective stress. Cells with the same values share one. */
export function lawAlong(
  friction: Friction,
): (position: Place, normalStress: number | undefined) => FrictionLaw {
  const [make, valuesAt] = [factoryOf(friction), valuesAlong(friction)];
  const known = new Map<string, FrictionLaw>();
  return (position, normalStress) => {
    const values = valuesAt(position);
    const key = JSON.stringify([values, normalStress]);
    const law = known.get(key) ?? make(values, normalStress);
    if (known.size >= MOST_LAWS_KEPT) known.clear();
    known.set(key, law);
    return law;
  };
}

/** The effective normal stress at a position and time. */
export function effectiveStressOf(
  scenario: CouplingTables & { normalStress: ProfileValue },
): (position: Place, time?: number) => number {
  const normalStress = alongFault(scenario.normalStress);
  const porePressure = porePressureOf(scenario);
  return (position, time = 0) => effectiveStress(normalStress(position), porePressure?.(position, time) ?? 0);
}

export function weakeningOf(law: FrictionLaw, slipRate: number, normalStress: number): Weakening {
  const { parameters } = law as Partial<GougeLaw>;
  return {
    weakeningRates: weakeningRates(law, normalStress),
    weakeningConfinement: parameters && weakeningConfinement(parameters, slipRate),
  };
}
