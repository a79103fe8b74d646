// What acts on a law in a scenario, and is no part of a match of friction, a, b and dc.
import { usesTemperature } from "@gouge/core/internal";
import {
  effectiveStressOf,
  frictionTables,
  lawAlong,
  probesOf,
  type Scenario,
} from "@gouge/scenario/internal";

export function beyondTheMatch(scenario: Exclude<Scenario, { model: "oedometer" }>): string[] {
  const stressAt = effectiveStressOf(scenario);
  const thermal = frictionTables(scenario).find(([path, friction]) => {
    const [position] = probesOf(scenario, path, 1);
    return usesTemperature(lawAlong(friction)(position, stressAt(position)));
  });
  const causes = [
    scenario.heat?.pressurisation && "thermal pressurisation",
    scenario.model !== "shear-test" &&
      scenario.stressing?.some(({ normalStress }) => normalStress) &&
      "[[stressing]]",
    scenario.model === "fault-1d" &&
      scenario.fault.geometry === "dipping" &&
      scenario.fault.dip !== 90 &&
      "slip on a dipping fault",
  ].filter(Boolean);
  return [
    thermal !== undefined &&
      scenario.heat !== undefined &&
      `${thermal[1].law} depends on temperature, and the new law does not. They are matched at the temperature of the start.`,
    causes.length > 0 &&
      `The effective normal stress changes here, through ${causes.join(" and ")}. The match is made at one stress, and the laws may respond differently to a change of it.`,
  ].filter((warning) => warning !== false);
}
