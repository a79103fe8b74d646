// The best values of a law's parameters for some windows.

import { builtInLaws, SimulationError } from "@gouge/core";
import { type Choice, modelFor } from "../models/law-choice.js";
import type { Values } from "../models/model.js";
import { weakensWithStress } from "../models/rate-state-model.js";
import { type Constraints, Unknowns } from "../models/unknowns.js";
import type { Work } from "../replay.js";
import type { Window } from "../windows/window.js";
import { descents, minimize, type Point, withinBounds } from "./least-squares.js";
import { Objective, type Target } from "./objective.js";

export interface Found {
  objective: Objective;
  point: Point;
  /** Where other descents ended. */
  rivals: (readonly number[])[];
  /** The best fit before thickness was looked at, if it then was. */
  frictionAlone?: Pick<Found, "objective" | "point">;
}

/** A gain of a thousandth in χ² moves no value by more than a thirtieth of its error. */
export const POLISH = { iterations: 60, enough: 1e-3 };
const ROUGHLY = { iterations: 15, enough: 0.05 };

/** Over friction alone, or thickness too where there is one. Its weights are first guesses. */
export function objectiveFor(
  windows: Window[],
  choice: Choice,
  work: Work,
  withThickness: boolean,
): Objective {
  const model = modelFor(choice, windows);
  const both = withThickness && model.hasThickness && choice.useThickness !== false;
  const targets = windows.flatMap((window): Target[] => [
    { window, name: "friction", weight: Math.max(1e-6, window.noise) },
    ...(both && window.thickness ? [{ window, name: "thickness" as const, weight: 1e-6 }] : []),
  ]);
  return new Objective(model, new Unknowns(model, choice), targets, choice.fix?.trend !== 0, work);
}

/** Weighs the targets by their residuals at a point, and descends from there. */
export function refine(
  objective: Objective,
  point: Point,
  effort = POLISH,
): Pick<Found, "objective" | "point"> {
  const weighed = objective.reweighed(point);
  return {
    objective: weighed,
    point: minimize(weighed, weighed.evaluate(point.x, point, true) as Point, effort),
  };
}

/** `known` are values that suit some of the windows. They take the place of the model's own guesses, if any can be run. */
export function search(windows: Window[], choice: Choice, work: Work, known: Values[] = []): Found {
  const { name, family } = choice.law.description;
  const first = objectiveFor(windows, choice, work, false);
  const { model, unknowns } = first;
  const sticks = first.rough;
  const simpler = (): Values => {
    const law =
      family === "gouge" && !sticks
        ? builtInLaws.slip
        : family !== "rate-and-state" || weakensWithStress(choice.law)
          ? builtInLaws.aging
          : choice.law;
    const fix = Object.entries({ ...choice.fix, ...choice.pinned }).filter(([key]) =>
      /^(stiffness|damping)$/.test(key),
    );
    const { objective, point } = search(windows, { law, fix: Object.fromEntries(fix) }, work);
    return objective.unknowns.decode(point.x);
  };
  const from = (guesses: Values[], count: number): Point[] =>
    descents(
      first,
      guesses.map((values) => unknowns.encode({ ...model.usual, ...values })),
      count,
    );
  let ends = from(known, 2);
  if (ends.length === 0) {
    const tuned = model.guesses(simpler);
    ends = from(
      family && choice.start ? tuned.map((values) => ({ ...values, ...choice.start })) : tuned,
      family === "gouge" ? 2 : 3,
    );
  }
  if (ends.length === 0) {
    throw new SimulationError(
      `no ${name} slider within the given values and bounds ${sticks ? "sticks and slips as the record does. Free or lower" : "slides stably through the change. Free or raise"} the stiffness${family ? "" : ", or try other starts"}.`,
      { time: windows[0].time },
    );
  }
  const rivals = ends
    .slice(1)
    .map(({ x }) => (family === "rate-and-state" ? inOrder(x, unknowns, choice) : x));
  let { objective, point } = refine(first, ends[0], ROUGHLY);
  if (family === "rate-and-state") point = objective.evaluate(inOrder(point.x, unknowns, choice)) ?? point;
  ({ objective, point } = refine(objective, point));

  const levelled = windows.map((window, k) => {
    if (!window.events && window.firstFriction === undefined) return window;
    // Steady friction is never seen in such a window, so only the fit can tell it.
    const { steadyFriction = window.steady.friction } = unknowns.decode(point.x);
    const { offset = 0 } = objective.inspect(point)[k].curve;
    const own = model.law(unknowns.decode(point.x));
    const { slipRate, normalStress } = window.steady;
    const friction =
      own.shearStress(slipRate, own.steadyState(slipRate, normalStress), normalStress) / normalStress +
      offset;
    return { ...window, steady: { ...window.steady, friction: window.events ? friction : steadyFriction } };
  });
  const whole = objectiveFor(levelled, choice, work, true);
  const withThickness = whole.targets.length > windows.length;
  if (!withThickness && levelled.every((window, k) => window === windows[k]))
    return { objective, point, rivals };
  const frictionAlone = { objective, point };
  const again = whole.evaluate(withinBounds(whole, whole.unknowns.encode(unknowns.decode(point.x))));
  if (!again) return { objective, point, rivals };
  ({ objective, point } = refine(whole, again, ROUGHLY));
  return { ...refine(objective, point), rivals, frictionAlone: withThickness ? frictionAlone : undefined };
}

/** Two state variables can trade names. The shorter distance comes first, unless the user has told them apart. */
function inOrder(
  x: readonly number[],
  unknowns: Unknowns,
  { fix, bounds, start }: Constraints,
): readonly number[] {
  const { b, dc, b2, dc2, ...rest } = unknowns.decode(x);
  const named = Object.keys({ ...fix, ...bounds, ...start }).some((name) => /^(b|dc)2?$/.test(name));
  return dc > dc2 && !named ? unknowns.encode({ ...rest, b: b2, dc: dc2, b2: b, dc2: dc }) : x;
}
