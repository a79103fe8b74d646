// Slips of unit in heat, outside stress and the fault's setting. These span many decades, so only bare numbers are doubted.
import { rounded, YEAR } from "@gouge/core/internal";
import { parsePath, valueAt } from "../paths.js";
import type { Scenario } from "../schema.js";
import { bareHint, hasUnits, largest, suitedTo } from "./written.js";

/** A key, its SI unit, and what to say of its largest value if that is odd. */
type Doubt = [key: string, unit: string, remark: (value: number) => string | false];

const small = (hint: string): string => `small.${hint}`;
const below = (least: number, meant: string) => (value: number) =>
  Math.abs(value) < least && small(bareHint(value, meant));
const above = (most: number, meant: string) => (value: number) =>
  value > most && `large.${bareHint(value, meant)}`;

/** A loading slower than this is a plate's, m/s. */
export const TECTONIC = 1e-8;
/** A position within this share of the fault's length was probably meant in km. */
export const NEAR_START = 1 / 300;

const inCelsius = (value: number): string | false =>
  value < 250 && small(` It is in kelvin: for ${value} °C, write "${rounded(value + 273.15, 6)} K".`);

function heatDoubts({ model }: Scenario): Doubt[] {
  const perMass = " It is for a cubic metre: multiply a value in J/kg/K by the density.";
  const permeability = " It is not the permeability: divide that by the fluid's viscosity and the storage.";
  return [
    ["heat.temperature", "K", inCelsius],
    ["heat.halfWidth", "m", above(model === "fault-1d" ? 0.9 : 0.09, "mm")],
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

/** Whether it is loaded at a plate's rate, for years. */
function isTectonic(scenario: Scenario): boolean {
  if (scenario.model === "fault-1d")
    return Math.abs(scenario.fault.plateRate) < TECTONIC && scenario.duration >= YEAR;
  const stages: { velocity?: number; duration?: number; slip?: number }[] = scenario.loading ?? [];
  return stages.some(
    ({ velocity = 0, slip = 0, duration = Math.abs(slip / velocity) }) =>
      Math.abs(velocity) < TECTONIC && duration >= YEAR,
  );
}

function stressingDoubts(scenario: Scenario): Doubt[] {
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
      ...(isTectonic(scenario) ? times : []),
    ];
  });
}

function settingDoubts(scenario: Scenario): Doubt[] {
  if (scenario.model !== "fault-1d") return [];
  const inKilometres = below(NEAR_START * scenario.fault.length, "km");
  const radians = (value: number): string | false =>
    value <= 1.571 &&
    small(` It is in degrees: for ${value} radians, write ${rounded((180 * value) / Math.PI)}.`);
  return [
    ["fault.dip", "degrees", radians],
    ["output.surface", "m", inKilometres],
    ["output.strikeLength", "m", inKilometres],
  ];
}

export function implausibleSurroundings(scenario: Scenario, written: object): string[] {
  return [heatDoubts, stressingDoubts, settingDoubts]
    .flatMap((doubts) => doubts(scenario))
    .flatMap(([key, unit, remark]) => {
      const path = parsePath(key);
      const value = largest(valueAt(scenario, path));
      const said = value !== 0 && !hasUnits(valueAt(written, path)) && remark(value);
      return said
        ? [
            `${key} is ${rounded(value)} ${unit}, which is implausibly ${suitedTo(valueAt(written, path), said)}`,
          ]
        : [];
    });
}
