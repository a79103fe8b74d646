import { fluidsOf, heatOf, stressingOf } from "./coupling-keys.js";
import { choice, listOf, scalar, text, whole } from "./fields.js";
import { key, table, withDefault } from "./keys.js";
import { frictionTable } from "./laws.js";
import {
  adaptive,
  eventThreshold,
  head,
  initialOf,
  outputTimes,
  solverKeys,
  stages,
  stopAfterEvents,
  sweepKey,
} from "./shared-keys.js";

const labSolver = table(
  {
    ...solverKeys,
    method: key(choice([...adaptive, "backward-euler"]), "Default auto.").optional(),
    timeStep: key(
      scalar("time", "positive"),
      "For backward-euler. Default: a thousandth of each stage.",
    ).optional(),
  },
  "How it is solved.",
).optional();

const labOutput = table({ times: outputTimes }, "What is written.").optional();

const sheared = {
  normalStress: key(scalar("stress", "positive"), "Compression is positive."),
  friction: frictionTable(scalar),
  initial: initialOf(scalar),
  loading: stages(
    table(
      {
        velocity: key(
          scalar("velocity"),
          "Of the load point. 0 is a hold. In an oedometer, the rate of closure.",
        ),
        finalVelocity: key(
          scalar("velocity"),
          "Makes the stage a ramp, linear in time from velocity to this.",
        ).optional(),
        duration: key(scalar("time", "positive"), "Give this or slip.").optional(),
        slip: key(scalar("length"), "Distance that the load point travels.").optional(),
        normalStress: key(
          scalar("stress", "positive"),
          "A step at the start of the stage. In an oedometer, reached linearly over the stage, from 0 at first.",
        ).optional(),
      },
      "A stage of loading.",
    ),
  ).optional(),
  loadPoint: table(
    {
      time: key(listOf(scalar("time")), "With displacement: straight lines between these points.").optional(),
      displacement: key(listOf(scalar("length")), "One for each time.").optional(),
      file: key(text, "Or a table with both columns.").optional(),
      where: key(text, 'Which rows of the file to read, as in "run=2".').optional(),
    },
    "Any load-point history, in place of [[loading]].",
  ).optional(),
};

export const slider = table(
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
    ...fluidsOf(scalar),
    stressing: stressingOf(scalar),
    heat: heatOf(scalar),
    output: table({ times: outputTimes, eventThreshold }, "What is written.").optional(),
    solver: table(solverKeys, "How it is solved.").optional(),
    sweep: sweepKey,
  },
  "One block on a spring.",
);

export const shearTest = table(
  { ...head("shear-test"), ...sheared, heat: heatOf(scalar), output: labOutput, solver: labSolver },
  "Shear at a prescribed rate.",
);

export const oedometer = table(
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
