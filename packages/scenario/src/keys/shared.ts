// What several models have in common.

import * as z from "zod";
import {
  Complaint,
  choice,
  isTable,
  type Kind,
  oneOrList,
  RANGE,
  scalar,
  text,
  times,
  whole,
} from "./kinds.js";
import { key, table, withDefault } from "./tables.js";

export const SCENARIO_VERSION = 1;

/** Checked key by key when the sweep is planned. */
const sweep: Kind<Record<string, unknown>> = {
  read(input) {
    if (isTable(input)) return input;
    throw new Complaint('must be a table such as "slider.stiffness" = [2e9, 6e9]');
  },
  schema: { type: "object", additionalProperties: { anyOf: [{ type: "array" }, RANGE] } },
};

export const stages = <Stage extends z.ZodType>(stage: Stage): z.ZodArray<Stage> =>
  z
    .array(stage, { error: "must be a list of tables: write [[name]], with double brackets" })
    .max(100_000, "can hold at most 100000 entries");

export const head = <Model extends string>(model: Model) => ({
  $schema: key(text, "For editors. It is not read.").optional(),
  formatVersion: withDefault(whole(1, SCENARIO_VERSION), SCENARIO_VERSION, "Version of the scenario format."),
  title: key(text, "Heads the report. Default: the file's name.").optional(),
  model: z.literal(model).meta({ description: "What to simulate." }),
});

export const adaptive = ["auto", "explicit", "implicit"] as const;
export const solverKeys = {
  tolerance: key(
    scalar("number", "positive"),
    "Error allowed in a step, roughly relative to the slip rate. Default: 3e-4 on a fault, 1e-7 elsewhere.",
  ).optional(),
  method: key(
    choice(adaptive),
    "Default auto, which switches as the problem turns stiff. Laboratory tests also take backward-euler.",
  ).optional(),
  maxStep: key(scalar("time", "positive"), "Longest step.").optional(),
  maxSteps: key(whole(1, 1e10), "The run stops after so many steps. Default: 10 million.").optional(),
};
export const outputTimes = key(
  times,
  "Rows at exactly these times: a list, or { from, to, count }. Default: a row for every step.",
).optional();
export const eventThreshold = key(
  scalar("velocity", "positive"),
  "Slip rate at which an event starts. Default: 1 mm/s.",
).optional();
export const stopAfterEvents = key(
  whole(1, 1e9),
  "Ends the run sooner, once so many events have ended.",
).optional();
export const sweepKey = key(
  sweep,
  "For gouge sweep: a quoted key for each axis, with a list or { from, to, count, scale }. linked lists keys that move together.",
).optional();

export const initialOf = <T>(value: (...args: Parameters<typeof scalar>) => Kind<T>) =>
  table(
    {
      slipRate: key(value("velocity"), "Alone: steady sliding at this rate.").optional(),
      shearStress: key(
        value("stress"),
        "Frictional, without the damping term. With slipRate: the state that gives it.",
      ).optional(),
      state: key(
        // `withStateInSI` reads it, once the law is known.
        { ...oneOrList(value("number")), read: (input) => input as T | T[] },
        "The law's states, in the order and with the units that `gouge laws` gives. Alone: unloaded and at rest.",
      ).optional(),
      from: key(
        text,
        "In place of the others: the folder of a finished run, to start where that ended.",
      ).optional(),
    },
    "The start. Default: steady sliding at the first loading velocity or the plate rate, up to 1% slower if that is unstable.",
  ).optional();
