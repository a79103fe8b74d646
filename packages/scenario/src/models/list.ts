// The models, and what is asked of any scenario.

import { type Checkpoint, InputError } from "@gouge/core";
import type { Place } from "@gouge/core/internal";
import * as z from "zod";
import { couplingsIn } from "../couplings/couplings.js";
import { variantError } from "../keys/tables.js";
import { fault1d } from "./fault-1d.js";
import { fault2d } from "./fault-2d.js";
import type { Fault } from "./line/schema.js";
import type {
  AnySimulation,
  Description,
  LastLoading,
  ModelDefinition,
  PointStability,
  Sliding,
} from "./model.js";
import { oedometer } from "./oedometer.js";
import type { Plane } from "./plane/schema.js";
import { shearTest } from "./shear-test.js";
import { springSlider } from "./spring-slider.js";

const MODELS = [springSlider, fault1d, fault2d, shearTest, oedometer];

type Schema = (typeof MODELS)[number]["schema"];

const BY_NAME = new Map<unknown, ModelDefinition<z.ZodType>>(
  MODELS.map((model) => [model.schema.shape.model.value, model]),
);

export const scenarioSchema = z.discriminatedUnion(
  "model",
  MODELS.map(({ schema }) => schema) as [Schema, ...Schema[]],
  {
    error: variantError("model", [...BY_NAME.keys()] as string[]),
  },
);

/** Checked, with defaults filled in, in SI units. It is itself a valid scenario. */
export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioOf<Model extends Scenario["model"]> = Extract<Scenario, { model: Model }>;
export type PointScenario = ScenarioOf<"spring-slider" | "shear-test">;
export type AnyFault = Fault | Plane;
export type SlidingScenario = PointScenario | AnyFault;

export function jsonSchema(): Record<string, unknown> {
  const { oneOf: models = [], ...rest } = z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" });
  const sweepsLaws = {
    required: ["sweep"],
    properties: { sweep: { not: { propertyNames: { not: { pattern: "\\.law$" } } } } },
  };
  const sweepOfLaws = {
    description:
      "A sweep over laws holds the keys of several in one table, so Gouge alone checks its tables.",
    allOf: [sweepsLaws],
    propertyNames: { enum: [...new Set(models.flatMap(({ properties = {} }) => Object.keys(properties)))] },
  };
  const oneOf = [...models.map((model) => ({ ...model, not: sweepsLaws })), sweepOfLaws];
  return { ...rest, oneOf, title: "Gouge scenario" };
}

export const modelNamed = (name: unknown): ModelDefinition<z.ZodType> | undefined => BY_NAME.get(name);

export function modelOf(scenario: Scenario): Description {
  const model = modelNamed(scenario.model);
  if (!model) throw new InputError(`There is no model ${scenario.model}. Check the scenario first.`);
  return model.describe(scenario);
}

/** A simulation that the caller steps: from the start, or a slider or fault from its checkpoint. */
export function createSimulation(scenario: Scenario, checkpoint?: Checkpoint): AnySimulation {
  return modelOf(scenario).simulate(checkpoint);
}

/** Warnings for magnitudes that are legal, but are more likely a slip of a unit. `written` is the scenario before its check. */
export function implausibleValues(scenario: Scenario, written: object = scenario): string[] {
  return modelOf(scenario).doubts(written);
}

export const slides = (scenario: Scenario): scenario is SlidingScenario => !!modelOf(scenario).sliding;
export const isFault = (scenario: Scenario): scenario is AnyFault => !!modelOf(scenario).cells;

export function lastLoading(scenario: SlidingScenario): LastLoading {
  return (modelOf(scenario).sliding as Sliding).lastLoading();
}

/** About steady sliding at the last loading velocity. */
export function pointStability(scenario: PointScenario): PointStability {
  return (modelOf(scenario).sliding as Sliding).stability().found as PointStability;
}

/** Up to `count` places, evenly spread, at which the friction table at `path` is in use. If others hide all of it, any cells do. */
export function probesOf(scenario: Scenario, path: readonly PropertyKey[], count: number): Place[] {
  const { cells } = modelOf(scenario);
  if (!cells) return [0];
  const own = cells.centres(path);
  const centres = own.length > 0 ? own : cells.centres([]);
  const taken = Math.min(count, centres.length);
  return Array.from(
    { length: taken },
    (_, k) => centres[Math.round((k * (centres.length - 1)) / (taken - 1 || 1))],
  );
}

/** What a report is told of a scenario's couplings. */
export function couplingsForReport(scenario: Scenario): object {
  const centres = (): Place[] => modelOf(scenario).cells?.centres([]) ?? [];
  return Object.assign(
    {},
    ...couplingsIn(scenario)
      .toReversed()
      .map(({ given, own }) => own.forReport?.(given, centres)),
  );
}
