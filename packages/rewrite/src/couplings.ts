// All that rewriting knows of particular couplings.

import type { FrictionLaw } from "@gouge/core";
import { alongFault, atAmbient, ROOM_TEMPERATURE, usesTemperature } from "@gouge/core/internal";
import { formatNumber } from "@gouge/report/internal";
import type { Scenario } from "@gouge/scenario";
import { effectiveStressOf, frictionTables, lawAlong, probesOf } from "@gouge/scenario/internal";
import { type Fault, type Sliding, unclamping } from "./models.js";
import type { Path } from "./toml-edits.js";

const heatOf = (scenario: Scenario) => ("heat" in scenario ? scenario.heat : undefined);
const stressingOf = (scenario: Scenario) => ("stressing" in scenario ? scenario.stressing : undefined);

/** As `MODEL_POWERS`. */
export const COUPLING_POWERS: Readonly<Record<string, number>> = {
  "injection.position": 1,
  "injection.diffusivity": 1,
  "injection.stop": 1,
  "porePressure.times": 1,
  "dilatancy.drainageTime": 1,
  "stressing.time": 1,
  "stressing.period": 1,
  "stressing.times": 1,
  // The heat for each volume, τ·slip/width, and the reach of diffusion in widths, √(α·t)/width, both stay.
  "heat.halfWidth": 1,
  "heat.thermalDiffusivity": 1,
  "heat.hydraulicDiffusivity": 1,
};

/** What those powers do. */
export const stretchedCouplings = (scenario: Scenario): (string | false)[] => [
  !!heatOf(scenario) &&
    "The heated zone is that many times wider and more diffusive, so temperature and pore pressure are the same.",
  !!stressingOf(scenario)?.length &&
    "Outside stresses keep their size, and their times and periods are that many times longer.",
];

/** What is not upscaled with a fault's law. `how` is given the table's name. */
export const unstretched = (fault: Fault, how: (table: string) => string): string | false =>
  !!fault.heat && `${how("[heat]")}, so the slip over which heat acts is not lengthened with the law's.`;

/** The tables that may take a history from a file. */
export const histories = (scenario: Scenario): Path[] =>
  (stressingOf(scenario) ?? []).map((_, k) => ["stressing", k]);

/** The values along a fault that set the conditions of its start. */
export const startingProfiles = ({ porePressure, heat }: Fault) => [porePressure?.values, heat?.temperature];

/** A law in the conditions that the scenario starts from. */
export const atStart = (scenario: Scenario): ReturnType<typeof atAmbient> => atAmbient(heatOf(scenario));

/** Warns of what acts on a law, and is no part of a match of friction, a, b and dc. */
export function beyondTheMatch(scenario: Sliding): string[] {
  const stressAt = effectiveStressOf(scenario);
  const thermal = frictionTables(scenario).find(([path, friction]) => {
    const [position] = probesOf(scenario, path, 1);
    return usesTemperature(lawAlong(friction)(position, stressAt(position)));
  });
  const causes = [
    scenario.heat?.pressurisation && "thermal pressurisation",
    stressingOf(scenario)?.some(({ normalStress }) => normalStress) && "[[stressing]]",
    unclamping(scenario),
  ].filter(Boolean);
  return [
    thermal !== undefined &&
      scenario.heat !== undefined &&
      `${thermal[1].law} depends on temperature, and the new law does not. They are matched at the temperature of the start.`,
    causes.length > 0 &&
      `The effective normal stress changes here, through ${causes.join(" and ")}. The match is made at one stress, and the laws may respond differently to a change of it.`,
  ].filter((warning) => warning !== false);
}

/** What the law of a test leaves behind when it is put on a fault, and what it finds there. */
export function surroundings(
  test: Sliding,
  fault: Fault,
  law: FrictionLaw,
  factor: number,
  position: number,
): string[] {
  const left = [test.heat && "[heat]", stressingOf(test) && "[[stressing]]"].filter(Boolean);
  const [tested, found] = [test, fault].map(({ heat }) =>
    alongFault(heat?.temperature ?? ROOM_TEMPERATURE)(position),
  );
  return [
    left.length > 0 && `Only the friction moves onto the fault, and not the test's ${left.join(" or ")}.`,
    factor > 1 && unstretched(fault, (table) => `The fault's ${table} is as it was`),
    usesTemperature(law) &&
      tested !== found &&
      `The law depends on temperature, which is ${formatNumber(found, 4)} K there and was ${formatNumber(tested, 4)} K in the test.`,
  ].filter((sentence) => sentence !== false);
}
