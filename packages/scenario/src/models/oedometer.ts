import { type GougeLaw, InputError } from "@gouge/core";
import { createOedometer } from "@gouge/lab";
import { asBuiltInGouge, factoryOf, frictionTable } from "../friction/laws.js";
import { scalar, whole } from "../keys/kinds.js";
import { head, stages } from "../keys/shared.js";
import { key, table } from "../keys/tables.js";
import { AT_A_POINT, implausibleSizes, type SizeRange } from "../plausibility/sizes.js";
import type { ModelDefinition } from "./model.js";
import { labOutput, labSolver, POINT_EVENTS, POINT_POWERS } from "./point.js";
import { lawAlong } from "./sliding.js";

const schema = table(
  {
    ...head("oedometer"),
    normalStress: key(scalar("stress", "positive"), "Only what confinement refers to.").optional(),
    cycles: key(whole(1, 100_000), "Runs the loading so many times.").optional(),
    friction: frictionTable(scalar),
    initial: table({ state: key(scalar("number"), "θp. Default: 0.") }, "The start.").optional(),
    loading: stages(
      table(
        {
          normalStress: key(scalar("stress"), "Reached linearly over the stage, from 0 at first.").optional(),
          velocity: key(scalar("velocity"), "Or the rate of closure.").optional(),
          duration: key(scalar("time", "positive"), "Of the stage."),
        },
        "A stage of loading.",
      ),
    ),
    output: labOutput,
    solver: labSolver,
  },
  "Confined compression.",
);

const OF_STAGES: SizeRange[] = [
  ["loading.normalStress", 1e3, 1e10, "Pa", "MPa"],
  ["loading.velocity", 0, 0.5, "m/s", undefined, "um/s"],
];

export const oedometer: ModelDefinition<typeof schema> = {
  schema,
  alternatives: { loading: ["normalStress", "velocity"] },
  describe: (scenario) => ({
    doubts: (written) => implausibleSizes(scenario, written, AT_A_POINT, OF_STAGES),
    simulate() {
      const { normalStress, loading, cycles, initial, output, solver } = scenario;
      const friction = asBuiltInGouge(scenario.friction);
      const law = lawAlong(friction)(0, normalStress) as GougeLaw;
      if (!factoryOf(friction).description.family)
        throw new InputError(
          `An oedometer test needs law = "gouge", whose tensor theory says how a layer compacts with no shear. ${scenario.friction.law} describes sliding only, unless it is an unchanged copy of that law.`,
        );
      return createOedometer({ law, loading, cycles, initial, output, solver });
    },
    duration: () => Number.POSITIVE_INFINITY,
    eventColumns: POINT_EVENTS,
    upscaling: { powers: POINT_POWERS },
  }),
};
