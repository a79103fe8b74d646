// What a scenario alone knows of heat.

import type { Heat } from "@gouge/core";
import { alongFault, type Place, ROOM_TEMPERATURE, rounded } from "@gouge/core/internal";
import type { ProfileValue } from "../keys/profile.js";
import { above, below, type Doubt, small } from "../plausibility/bare-numbers.js";
import type { CouplingTables, OwnPart, Setting } from "./tables.js";

const inCelsius = (value: number): string | false =>
  value < 250 && small(` It is in kelvin: for ${value} °C, write "${rounded(value + 273.15, 6)} K".`);

function doubts(_: unknown, { onFault }: Setting): Doubt[] {
  const perMass = " It is for a cubic metre: multiply a value in J/kg/K by the density.";
  const permeability = " It is not the permeability: divide that by the fluid's viscosity and the storage.";
  return [
    ["heat.temperature", "K", inCelsius],
    ["heat.halfWidth", "m", above(onFault ? 0.9 : 0.09, "mm")],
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

export const OF_HEAT: OwnPart<Heat<ProfileValue>> = {
  doubts,
  plainKeys: true,
  caveat: () => "Heating is left out: the law is taken at heat.temperature.",
  atStart: ({ temperature }) => temperature,
  unclamping: ({ pressurisation }) => !!pressurisation && "thermal pressurisation",
};

/** K */
export const startingTemperature = ({ heat }: CouplingTables, position: Place): number =>
  alongFault(heat?.temperature ?? ROOM_TEMPERATURE)(position);
