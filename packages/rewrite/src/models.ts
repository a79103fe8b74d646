// All that rewriting knows of particular models.
import type { Scenario, ScenarioOf } from "@gouge/scenario";

export type Fault = ScenarioOf<"fault-1d">;
export type Sliding = Exclude<Scenario, { model: "oedometer" }>;

export const isFault = (scenario: Scenario): scenario is Fault => scenario.model === "fault-1d";
export const slides = (scenario: Scenario): scenario is Sliding => scenario.model !== "oedometer";

/** The power of λ of each key that must change for a point to move as it did, over slips and times λ times longer. */
export const MODEL_POWERS: Readonly<Record<string, number>> = {
  "slider.stiffness": -1,
  "slider.mass": 1,
  "loading.duration": 1,
  "loading.slip": 1,
  "loadPoint.time": 1,
  "loadPoint.displacement": 1,
  "output.times": 1,
  "solver.maxStep": 1,
  "solver.timeStep": 1,
};

/** What those powers do to the machine. */
export const stretchedMachine = (scenario: Scenario): string | false =>
  scenario.model === "spring-slider" &&
  `The spring is that many times softer${scenario.slider.mass > 0 ? " and the block that many times heavier" : ""}, so the slider is as stable as it was.`;

/** How the model itself changes the normal stress, if it does. */
export const unclamping = (scenario: Scenario): string | false =>
  isFault(scenario) &&
  scenario.fault.geometry === "dipping" &&
  scenario.fault.dip !== 90 &&
  "slip on a dipping fault";
