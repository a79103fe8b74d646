// What the models of one point share.

import { type FrictionLaw, InputError, type Loading } from "@gouge/core";
import { ambientLaws, isHold, lastVelocity, positive, resolveLoading, YEAR } from "@gouge/core/internal";
import type * as z from "zod";
import { couplingDoubts, lastingStress } from "../couplings/couplings.js";
import { couplingTables } from "../couplings/tables.js";
import { frictionTable } from "../friction/laws.js";
import { choice, listOf, scalar, text } from "../keys/kinds.js";
import { adaptive, initialOf, outputTimes, solverKeys, stages } from "../keys/shared.js";
import { key, table } from "../keys/tables.js";
import { implausibleBareNumbers, TECTONIC } from "../plausibility/bare-numbers.js";
import { AT_A_POINT, implausibleSizes } from "../plausibility/sizes.js";
import { implausibleVelocities } from "../plausibility/velocities.js";
import type { Description, LastLoading, PointStability } from "./model.js";
import { pointSheet } from "./point-sheet.js";
import type { Format, Sheet } from "./sheet.js";
import { effectiveStressOf, lawAlong, weakeningOf } from "./sliding.js";

export const labSolver = table(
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

export const labOutput = table({ times: outputTimes }, "What is written.").optional();

export const sheared = {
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

export const surroundings = couplingTables(scalar, "point");

type Point = z.output<z.ZodObject<typeof sheared & typeof surroundings>>;

export const POINT_EVENTS: Description["eventColumns"] = [
  ["time", "duration", "peakSlipRate", "slip", "stressDrop", "complete", "timeAboveThreshold"],
  ["breakdownWork", "riseTime", "radiatedEnergy", "dilation"],
];

export const POINT_POWERS = {
  "loading.duration": 1,
  "loading.slip": 1,
  "loadPoint.time": 1,
  "loadPoint.displacement": 1,
  "output.times": 1,
  "solver.maxStep": 1,
  "solver.timeStep": 1,
};

export function loadingOf({ loading, loadPoint }: Point): Loading {
  if (loading && !loadPoint) return loading;
  if (loadPoint?.time && loadPoint.displacement && !loading)
    return { time: loadPoint.time, displacement: loadPoint.displacement };
  throw new InputError("Give either [[loading]] stages, or a [loadPoint] table with time and displacement.");
}

export function pointLaw(scenario: Point): FrictionLaw {
  return ambientLaws(scenario)(lawAlong(scenario.friction)(0, effectiveStressOf(scenario)(0)), 0);
}

const stagesOf = (scenario: Point) => resolveLoading(loadingOf(scenario), scenario.normalStress);

function lastStage(scenario: Point): LastLoading {
  const all = stagesOf(scenario);
  const last = all[all.length - 1];
  const moving = all.findLast((stage) => !isHold(stage)) ?? last;
  return {
    slipRate: lastVelocity(moving),
    from: moving.start,
    normalStress: moving.normalStress + lastingStress(scenario, last.end),
    held: moving !== last || last.finalVelocity === 0,
  };
}

/** Steady sliding at the last loading velocity. */
export function steadyPoint(scenario: Point): { slipRate: number; normalStress: number } {
  const last = lastStage(scenario);
  if (last.slipRate === 0)
    throw new InputError("Stability needs a loading velocity, but every stage is a hold.");
  return {
    slipRate: Math.abs(last.slipRate),
    normalStress: positive("The effective normal stress at the end", last.normalStress),
  };
}

function pointDoubts(scenario: Point, written: object): string[] {
  const { loading = [] } = scenario;
  const tectonic = loading.some(
    ({ velocity, slip = 0, duration = Math.abs(slip / velocity) }) =>
      Math.abs(velocity) < TECTONIC && duration >= YEAR,
  );
  return [
    ...implausibleSizes(scenario, written, AT_A_POINT),
    ...implausibleVelocities(loading, written),
    ...implausibleBareNumbers(scenario, written, couplingDoubts(scenario, { onFault: false, tectonic })),
  ];
}

/** All of a sheared point's description that does not depend on what drives it. */
export function shearedPoint(
  scenario: Point,
  stability: () => PointStability,
): Omit<Description, "simulate"> {
  return {
    stateKind: scalar,
    doubts: (written) => pointDoubts(scenario, written),
    duration: () => stagesOf(scenario).at(-1)?.end ?? 0,
    upTo: (end) => ({
      loading: stagesOf(scenario).flatMap((stage) => {
        const { start, velocity, finalVelocity, normalStress } = stage;
        // A longer ramp has another slope from its start.
        const duration = finalVelocity === undefined ? undefined : stage.end - start;
        return start < end ? [{ start, velocity, finalVelocity, duration, normalStress }] : [];
      }),
      loadPoint: undefined,
    }),
    eventColumns: POINT_EVENTS,
    upscaling: { powers: POINT_POWERS },
    forReport: () => ({ law: pointLaw(scenario) }),
    sliding: {
      lastLoading: () => lastStage(scenario),
      lawAt: () => ({ law: pointLaw(scenario), normalStress: effectiveStressOf(scenario)(0) }),
      stability() {
        const found = stability();
        const sheet = (format: Format): Sheet =>
          pointSheet(
            found,
            weakeningOf(pointLaw(scenario), found.slipRate, found.normalStress),
            scenario,
            format,
          );
        return { found, sheet };
      },
    },
  };
}
