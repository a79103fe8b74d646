import { analyzeStability } from "@gouge/core";
import { stabilityCouplings } from "@gouge/core/internal";
import { createSlider, type SliderOptions, verifySlider } from "@gouge/spring-slider";
import type * as z from "zod";
import { couplingOptions } from "../couplings/couplings.js";
import { scalar } from "../keys/kinds.js";
import { eventThreshold, head, outputTimes, solverKeys, stopAfterEvents, sweepKey } from "../keys/shared.js";
import { key, table, withDefault } from "../keys/tables.js";
import type { ModelDefinition, PointStability } from "./model.js";
import {
  loadingOf,
  POINT_POWERS,
  pointLaw,
  sheared,
  shearedPoint,
  steadyPoint,
  surroundings,
} from "./point.js";

const schema = table(
  {
    ...head("spring-slider"),
    stopAfterEvents,
    ...sheared,
    slider: table(
      {
        stiffness: key(scalar("stiffness", "positive"), "Of the spring, per unit area."),
        damping: withDefault(
          scalar("damping", "nonNegative"),
          0,
          "Radiation damping. An unstable slider needs this or mass.",
        ),
        mass: withDefault(scalar("arealMass", "nonNegative"), 0, "Per unit area."),
      },
      "The block and its spring.",
    ),
    ...surroundings,
    output: table({ times: outputTimes, eventThreshold }, "What is written.").optional(),
    solver: table(solverKeys, "How it is solved.").optional(),
    sweep: sweepKey,
  },
  "One block on a spring.",
);

type Slider = z.output<typeof schema>;

export function sliderOptions(scenario: Slider): SliderOptions {
  const { normalStress, initial, output, solver } = scenario;
  return {
    normalStress,
    initial,
    output,
    solver,
    stopAfterEvents: scenario.stopAfterEvents,
    ...scenario.slider,
    law: pointLaw(scenario),
    loading: loadingOf(scenario),
    ...couplingOptions(scenario),
  };
}

function stability(scenario: Slider): PointStability {
  const { slider } = scenario;
  const point = steadyPoint(scenario);
  const found = analyzeStability({
    law: pointLaw(scenario),
    ...point,
    ...slider,
    ...stabilityCouplings(couplingOptions(scenario)),
  });
  return { ...found, ...point, stiffness: slider.stiffness };
}

export const springSlider: ModelDefinition<typeof schema> = {
  schema,
  alternatives: { loading: ["duration", "slip"] },
  describe: (scenario) => ({
    ...shearedPoint(scenario, () => stability(scenario)),
    simulate: (checkpoint) => createSlider(sliderOptions(scenario), checkpoint),
    upscaling: {
      powers: { "slider.stiffness": -1, "slider.mass": 1, ...POINT_POWERS },
      said: `The spring is that many times softer${scenario.slider.mass > 0 ? " and the block that many times heavier" : ""}, so the slider is as stable as it was.`,
    },
    cycles: {
      verify: (options) => verifySlider(sliderOptions(scenario), options),
      instability: () => stability(scenario).criticalStiffness / scenario.slider.stiffness,
      leastOutput: () => ({ eventThreshold: scenario.output?.eventThreshold }),
    },
  }),
};
