// Slips of unit in heat, outside stress and the fault's setting. These span many decades, so only bare numbers are doubted.

import { rounded } from "@gouge/core/internal";
import { parsePath, valueAt } from "../keys/paths.js";
import { bareHint, hasUnits, largest, suitedTo } from "./sizes.js";

/** A key, its SI unit, and what to say of its largest value if that is odd. */
export type Doubt = [key: string, unit: string, remark: (value: number) => string | false];

export const small = (hint: string): string => `small.${hint}`;
export const below = (least: number, meant: string) => (value: number) =>
  Math.abs(value) < least && small(bareHint(value, meant));
const above = (most: number, meant: string) => (value: number) =>
  value > most && `large.${bareHint(value, meant)}`;

/** A loading slower than this is a plate's, m/s. */
export const TECTONIC = 1e-8;

const inCelsius = (value: number): string | false =>
  value < 250 && small(` It is in kelvin: for ${value} °C, write "${rounded(value + 273.15, 6)} K".`);

function heatDoubts(widest: number): Doubt[] {
  const perMass = " It is for a cubic metre: multiply a value in J/kg/K by the density.";
  const permeability = " It is not the permeability: divide that by the fluid's viscosity and the storage.";
  return [
    ["heat.temperature", "K", inCelsius],
    ["heat.halfWidth", "m", above(widest, "mm")],
    [
      "heat.heatCapacity",
      "J/m³/K",
      (value) => below(100, "MJ/m^3/K")(value) || (value < 1e5 && small(perMass)),
    ],
    ["heat.thermalDiffusivity", "m²/s", above(0.01, "mm^2/s")],
    ["heat.hydraulicDiffusivity", "m²/s", (value) => value < 1e-12 && small(permeability)],
    ["heat.pressurisation", "Pa/K", below(100, "MPa/K")],
  ];
}

function stressingDoubts(scenario: object, tectonic: boolean): Doubt[] {
  const sources = (valueAt(scenario, ["stressing"]) ?? []) as { weight?: unknown }[];
  return sources.flatMap(({ weight }, k): Doubt[] => {
    const key = `stressing[${k + 1}]`;
    // The size may be in the weight.
    const tiny = below(50 / Math.abs(largest(weight) || 1), "MPa");
    const times: Doubt[] = [
      [`${key}.period`, "s", (value) => below(30, "h")(value) || below(400, "d")(value)],
      [`${key}.time`, "s", below(1e4, "yr")],
      [`${key}.times`, "s", below(1e4, "yr")],
    ];
    return [
      [`${key}.shearStress`, "Pa", tiny],
      [`${key}.normalStress`, "Pa", tiny],
      ...(tectonic ? times : []),
    ];
  });
}

/** What a model adds to the doubts of its surroundings. */
interface Setting {
  /** The largest usual `heat.halfWidth`, m. */
  widestHeat: number;
  /** Whether it is loaded at a plate's rate, for years. */
  tectonic: boolean;
  own?: Doubt[];
}

export function implausibleSurroundings(
  scenario: object,
  written: object,
  { widestHeat, tectonic, own = [] }: Setting,
): string[] {
  return [...heatDoubts(widestHeat), ...stressingDoubts(scenario, tectonic), ...own].flatMap(
    ([key, unit, remark]) => {
      const path = parsePath(key);
      const value = largest(valueAt(scenario, path));
      const said = value !== 0 && !hasUnits(valueAt(written, path)) && remark(value);
      return said
        ? [
            `${key} is ${rounded(value)} ${unit}, which is implausibly ${suitedTo(valueAt(written, path), said)}`,
          ]
        : [];
    },
  );
}
