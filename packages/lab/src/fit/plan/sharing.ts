// Some parameters are common to all windows, such as the machine's stiffness, and the rest are each window's own.
// This is a window's side of that. Shared values are in natural units: logarithms, unless they may be negative.

import { SimulationError } from "@gouge/core";
import { dot } from "@gouge/core/internal";
import { Matrix, solve } from "ml-matrix";
import type { Choice } from "../models/law-choice.js";
import type { Values } from "../models/model.js";
import { Unknowns } from "../models/unknowns.js";
import { jacobian, minimize, withinBounds } from "../search/least-squares.js";
import type { Objective } from "../search/objective.js";
import { objectiveFor } from "../search/search.js";
import type { Window } from "../windows/window.js";
import type { Lone } from "./together.js";

/** Each shared parameter's value, and that value moved by its standard error. */
export type Borrowed = Record<string, { value: number; moved: number }>;

/** How one window's least cost varies with the shared values: to second order, cost + 2·slopes·d + d·curvature·d. */
export interface Pull {
  lone: Lone;
  slopes: number[];
  curvature: number[][];
}

export function pullOn(
  choice: Choice,
  { window, lone, shared }: { window: Window; lone: Lone; shared: Values },
): Pull {
  const work = { runs: 0, evaluations: lone.evaluations };
  const fresh = objectiveFor([window], choice, work, true);
  const objective = fresh.over(fresh.targets.map((target, k) => ({ ...target, weight: lone.weights[k] })));
  const { unknowns } = objective;
  const common = Object.keys(shared).map((name) => unknowns.free.findIndex((free) => free.name === name));
  const given = unknowns.encode({ ...lone.values, ...shared });
  const pin = (bounds: number[]): number[] =>
    bounds.map((bound, j) => (common.includes(j) ? given[j] : bound));
  const pinned = {
    rough: objective.rough,
    evaluate: objective.evaluate.bind(objective),
    lower: pin(objective.lower),
    upper: pin(objective.upper),
  };
  const start = objective.evaluate(withinBounds(pinned, given));
  if (!start) throw new SimulationError("the slider cannot be run with the shared values.");
  const point = minimize(pinned, start, { iterations: 10, enough: 0.02 });
  const columns = point.columns ?? jacobian(objective, point);
  // What the window's own parameters can mimic tells nothing of the shared ones.
  const own = columns.filter(
    (_, j) => !common.includes(j) && point.x[j] > objective.lower[j] && point.x[j] < objective.upper[j],
  );
  const normal =
    own.length > 0 &&
    Matrix.eye(own.length)
      .mul(0.04)
      .add(own.map((a) => own.map((b) => dot(a, b))));
  const left = common.map((j) => {
    const shares = normal
      ? solve(normal, Matrix.columnVector(own.map((a) => dot(a, columns[j])))).to1DArray()
      : [];
    return columns[j].map(
      (value, i) =>
        (value - own.reduce((sum, a, k) => sum + shares[k] * a[i], 0)) / (unknowns.free[j].scale ?? 1),
    );
  });
  return {
    lone: { ...lone, values: unknowns.decode(point.x), cost: point.cost, evaluations: work.evaluations },
    slopes: left.map((column) => dot(column, point.residuals)),
    curvature: left.map((a) => left.map((b) => dot(a, b))),
  };
}

/** The choice with the shared values fixed, and the objectives in which each is moved. */
export function withBorrowed(
  choice: Choice,
  borrowed: Borrowed,
): { pinned: Choice; moved(objective: Objective): Objective[] } {
  const entries = Object.entries(borrowed);
  if (entries.length === 0) return { pinned: choice, moved: () => [] };
  const pin = (moved?: string): Choice => ({
    ...choice,
    pinned: Object.fromEntries(
      entries.map(([name, both]) => [name, name === moved ? both.moved : both.value]),
    ),
  });
  return {
    pinned: pin(),
    moved: (objective) =>
      entries.map(([name]) => objective.over(objective.targets, new Unknowns(objective.model, pin(name)))),
  };
}
