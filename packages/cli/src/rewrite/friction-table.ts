import { parseUnit, QUANTITIES } from "@gouge/core/internal";
import { type Friction, factoryOf } from "@gouge/scenario/internal";
import type { Draft } from "./draft.js";
import { spelt, unitAmong } from "./units.js";

/** A `[friction]` table for a draft, in the units of `old`, a table as it was written, or else in the draft's own. */
export function frictionAsWritten(friction: Friction, old: unknown, draft: Draft): Record<string, unknown> {
  const { parameters } = factoryOf(friction).description;
  const elsewhere = [draft.written("normalStress"), draft.written("loading", "velocity")];
  const unitOf = (name: string): string | undefined => {
    const unit = parameters.find((key) => key.name === name && key.unit !== "1")?.unit;
    const dimension = unit && parseUnit(unit)?.dimension;
    return dimension ? unitAmong([(old as Friction)[name], old, elsewhere], dimension) : undefined;
  };
  return Object.fromEntries(
    Object.entries(friction).map(([name, value]) => [name, spelt(value, unitOf(name), positionUnit(draft))]),
  );
}

export function positionUnit(draft: Draft): string | undefined {
  return unitAmong(draft.written("fault", "length"), QUANTITIES.length.dimension);
}
