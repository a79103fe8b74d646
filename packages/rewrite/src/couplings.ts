// What rewriting says of a scenario's couplings.

import type { FrictionLaw } from "@gouge/core";
import { usesTemperature } from "@gouge/core/internal";
import { formatNumber } from "@gouge/report/internal";
import type { Scenario } from "@gouge/scenario";
import {
  couplingsIn,
  effectiveStressOf,
  type Fault,
  frictionTables,
  lawAlong,
  modelOf,
  probesOf,
  type SlidingScenario,
  startingTemperature,
  tablePaths,
} from "@gouge/scenario/internal";

/** What their powers of λ do at a point. */
export const stretchedCouplings = (scenario: Scenario): string[] =>
  couplingsIn(scenario).flatMap(
    ({ kind, given }) => (tablePaths(kind, given).length > 0 && kind.upscaled?.point) || [],
  );

/** What is not upscaled with a fault's law. */
export const unstretched = (fault: Scenario): string[] =>
  couplingsIn(fault).flatMap(({ kind }) => kind.upscaled?.fault ?? []);

/** Warns of what acts on a law, and is no part of a match of friction, a, b and dc. */
export function beyondTheMatch(scenario: SlidingScenario): string[] {
  const stressAt = effectiveStressOf(scenario);
  const thermal = frictionTables(scenario).find(([path, friction]) => {
    const [position] = probesOf(scenario, path, 1);
    return usesTemperature(lawAlong(friction)(position, stressAt(position)));
  });
  const coupled = couplingsIn(scenario);
  const causes = [
    ...coupled.map(({ given, own }) => own.unclamping?.(given)),
    modelOf(scenario).cells?.unclamping,
  ].filter(Boolean);
  return [
    thermal !== undefined &&
      coupled.some(({ kind }) => kind.ambient) &&
      `${thermal[1].law} depends on temperature, and the new law does not. They are matched at the temperature of the start.`,
    causes.length > 0 &&
      `The effective normal stress changes here, through ${causes.join(" and ")}. The match is made at one stress, and the laws may respond differently to a change of it.`,
  ].filter((warning) => warning !== false);
}

/** What the law of a test leaves behind when it is put on a fault, and what it finds there. */
export function surroundings(
  test: SlidingScenario,
  fault: Fault,
  law: FrictionLaw,
  factor: number,
  position: number,
): string[] {
  const left = couplingsIn(test).flatMap(({ kind: { name, repeats, upscaled } }) =>
    upscaled ? (repeats ? `[[${name}]]` : `[${name}]`) : [],
  );
  const [tested, found] = [test, fault].map((one) => startingTemperature(one, position));
  return [
    left.length > 0 && `Only the friction moves onto the fault, and not the test's ${left.join(" or ")}.`,
    ...(factor > 1 ? unstretched(fault) : []).map(
      (sentence) => `The fault's ${sentence.replace(" too,", ",")}`,
    ),
    usesTemperature(law) &&
      tested !== found &&
      `The law depends on temperature, which is ${formatNumber(found, 4)} K there and was ${formatNumber(tested, 4)} K in the test.`,
  ].filter((sentence) => sentence !== false);
}
