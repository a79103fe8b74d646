import { ROOM_TEMPERATURE } from "@gouge/compiler";
import { nonNegative, positive } from "../checks.js";
import { atPosition, InputError } from "../errors.js";
import type { FrictionLaw } from "../friction/law.js";
import { atTemperature } from "../friction/temperature.js";
import type { Place } from "../place.js";
import { alongFault, type Profile } from "./profile.js";

/**
 * Shear heating and thermal pressurisation. Across the fault, with g a Gaussian of unit area:
 * ∂T/∂t = αth·∂²T/∂y² + τV·g(y)/C  and  ∂p/∂t = αhy·∂²p/∂y² + Λ·∂T/∂t. The law sees T and p at y = 0.
 */
export interface Heat<Value = number> {
  /** w, the standard deviation of g, m. */
  halfWidth: Value;
  /** C, for a unit of volume, J/m³/K. */
  heatCapacity: Value;
  /** αth, m²/s. */
  thermalDiffusivity: Value;
  /** αhy, m²/s. Needed with `pressurisation`. */
  hydraulicDiffusivity?: Value;
  /** Λ, Pa/K. Without it the pore pressure does not change. */
  pressurisation?: Value;
  /** At the start, K. Default 293.15. */
  temperature?: Value;
  /** Passing this draws a warning, K. Default 1300. */
  melting?: Value;
}

export type LocalHeat = Required<Heat>;

const MELTING = 1300;
/** A tenth of a nanometre, which is about one atom. */
const THINNEST = 1e-10;
/** m²/s */
const MOST_DIFFUSIVE = 1e4;

function bounded(name: string, value: number, least: number, most: number): number {
  if (nonNegative(name, value) >= least && value <= most) return value;
  throw new InputError(
    `${name} must be ${value < least ? `at least ${least}` : `at most ${most}`}, but is ${value}.`,
  );
}

/** The checked values at a position. */
export function heatAlong(heat: Heat<Profile>): (position: Place) => LocalHeat {
  if (heat.pressurisation !== undefined && heat.hydraulicDiffusivity === undefined)
    throw new InputError(
      "heat.pressurisation needs heat.hydraulicDiffusivity, which says how fast the pressure drains.",
    );
  const along = (key: keyof Heat, check: typeof positive, usual?: number): ((position: Place) => number) => {
    const at = alongFault(heat[key] ?? (usual as number), `heat.${key}`);
    return (position) => check(`heat.${key}`, at(position));
  };
  const diffusivity: typeof positive = (name, value) => bounded(name, value as number, 0, MOST_DIFFUSIVE);
  const keys = Object.entries({
    halfWidth: along("halfWidth", (name, value) => bounded(name, value as number, THINNEST, Infinity)),
    heatCapacity: along("heatCapacity", positive),
    thermalDiffusivity: along("thermalDiffusivity", diffusivity),
    hydraulicDiffusivity: along("hydraulicDiffusivity", diffusivity, 0),
    pressurisation: along("pressurisation", nonNegative, 0),
    temperature: along("temperature", positive, ROOM_TEMPERATURE),
    melting: along("melting", positive, MELTING),
  });
  return (position) =>
    atPosition(position, () => Object.fromEntries(keys.map(([key, at]) => [key, at(position)])) as LocalHeat);
}

/** Gives a law at the temperature that it starts from, so that its steady states and its stability are those there. */
export function atAmbient(
  heat: Heat<Profile> | undefined,
): (law: FrictionLaw, position: Place) => FrictionLaw {
  if (!heat) return (law) => law;
  const temperatureAt = alongFault(heat.temperature ?? ROOM_TEMPERATURE, "heat.temperature");
  return (law, position) => law && atTemperature(law, positive("heat.temperature", temperatureAt(position)));
}
