import { analyzeStability } from "@gouge/core";
import { createShearTest } from "@gouge/lab";
import type * as z from "zod";
import { asBuiltInGouge } from "../friction/laws.js";
import { head } from "../keys/shared.js";
import { table } from "../keys/tables.js";
import type { ModelDefinition, PointStability } from "./model.js";
import {
  labOutput,
  labSolver,
  loadingOf,
  pointLaw,
  sheared,
  shearedPoint,
  steadyPoint,
  surroundings,
} from "./point.js";
import { lawAlong } from "./sliding.js";

const schema = table(
  { ...head("shear-test"), ...sheared, heat: surroundings.heat, output: labOutput, solver: labSolver },
  "Shear at a prescribed rate.",
);

/** A rigid machine always slides stably. */
function stability(scenario: z.output<typeof schema>): PointStability {
  const point = steadyPoint(scenario);
  const found = analyzeStability({ law: pointLaw(scenario), ...point });
  const growthRate = -point.slipRate / found.dc;
  return { ...found, ...point, stiffness: null, stable: true, eigenvalues: [], growthRate, period: null };
}

export const shearTest: ModelDefinition<typeof schema> = {
  schema,
  alternatives: { loading: ["duration", "slip"] },
  describe: (scenario) => ({
    ...shearedPoint(scenario, () => stability(scenario)),
    simulate() {
      const { friction, normalStress, initial, heat, output, solver } = scenario;
      const law = lawAlong(asBuiltInGouge(friction))(0, normalStress);
      return createShearTest({
        law,
        normalStress,
        initial,
        heat,
        loading: loadingOf(scenario),
        output,
        solver,
      });
    },
  }),
};
