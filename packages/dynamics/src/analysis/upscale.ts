// A material from the laboratory, in the weakening part of a fault.

import {
  equivalentParameters,
  type FrictionLaw,
  InputError,
  type Kept,
  type LawValues,
  type MeasuredMaterial,
  upscaleLaw,
  valuesAtDepth,
} from "@gouge/core";
import { ambientLaws, hasSteadyState, rounded, roundedUp } from "@gouge/core/internal";
import type { Cell, Grid } from "../cells/grid.js";
import { onceForEachKind } from "./kinds.js";
import { slidingRate } from "./local.js";
import { type Medium, smallestScales } from "./scales.js";

export interface PlacedMaterial {
  /** For each cell: its law, and whether that is now the material's. */
  laws: FrictionLaw[];
  weakening: boolean[];
  /** In place of a start from a stress or a state, which belongs to the old law. */
  restart?: { slipRate: number };
  factor: number;
  values: LawValues;
  slipRate: number;
}

/** Replaces the law wherever b > a, upscaled by the least factor that leaves no cohesive zone shorter than `leastZone`, m. */
export function materialOnto(
  grid: Grid,
  medium: Medium,
  leastZone: number,
  material: MeasuredMaterial,
  keep?: Kept,
): PlacedMaterial {
  const { law, normalStress } = material;
  if (!hasSteadyState(law(material.values, normalStress), normalStress))
    throw new InputError(
      `The law ${law.description.name} has no steady state, from which a fault of it could start. Upscale it by a factor, and give it a segment with an initial state.`,
    );
  const { plateRate, properties } = grid;
  const slipRate = slidingRate(grid);
  if (slipRate === 0)
    throw new InputError(
      "The fault needs a plateRate, or a uniform initial.slipRate, at which to find its weakening part.",
    );
  const weakens = onceForEachKind((cell) => weakensAt(cell, slipRate));
  const weakening = grid.cells.map((cell) => weakens(cell));
  if (!weakening.includes(true))
    throw new InputError(
      `The fault has no weakening part to put the material into: at ${rounded(slipRate)} m/s, b is nowhere above a.`,
    );
  const ambient = ambientLaws(properties);
  const filled = (values: LawValues): Cell[] => {
    const byStress = new Map<number, FrictionLaw>();
    return grid.cells.map((cell, i) => {
      if (!weakening[i]) return cell;
      const shared = byStress.get(cell.initialStress) ?? law(values, cell.initialStress);
      byStress.set(cell.initialStress, shared);
      return { ...cell, law: ambient(shared, cell.position), initialState: undefined };
    });
  };

  const atDepth = valuesAtDepth(material, keep);
  const own = filled(atDepth).filter((_, i) => weakening[i]);
  // The cohesive zone goes as dc, and so as λ.
  const least = leastZone / smallestScales(own, { plateRate }, medium).cohesiveZone;
  const factor = least <= 1 ? 1 : roundedUp(least * (1 + 1e-6), 3);
  const { values } = upscaleLaw({ ...material, values: atDepth }, factor);
  const { shearStress, state, slipRate: startRate } = properties.initial ?? {};
  const portable = shearStress === undefined && state === undefined;
  const restart = portable ? undefined : { slipRate: plateRate / 2 || (startRate as number) };
  return { laws: filled(values).map((cell) => cell.law), weakening, restart, factor, values, slipRate };
}

function weakensAt({ law, initialStress }: Cell, slipRate: number): boolean {
  if (!hasSteadyState(law, initialStress))
    throw new InputError("The fault's own law has no steady state, so its weakening part cannot be found.");
  const { a, b } = equivalentParameters(law, slipRate, initialStress);
  // The margin keeps rounding from counting as weakening.
  return b - a > 1e-10;
}
