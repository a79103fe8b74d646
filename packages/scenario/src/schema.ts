import * as z from "zod";
import { fault } from "./fault-schema.js";
import { variantError } from "./keys.js";
import { oedometer, shearTest, slider } from "./point-schemas.js";

export { withCellSize, writtenCellSize } from "./cell-size.js";
export { SCENARIO_VERSION } from "./shared-keys.js";

export const scenarioSchema = z.discriminatedUnion("model", [slider, fault, shearTest, oedometer], {
  error: variantError("model", ["spring-slider", "fault-1d", "shear-test", "oedometer"]),
});

/** Checked, with defaults filled in, in SI units. It is itself a valid scenario. */
export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioOf<Model extends Scenario["model"]> = Extract<Scenario, { model: Model }>;

export function jsonSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" }), title: "Gouge scenario" };
}
