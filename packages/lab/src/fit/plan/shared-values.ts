// The common values of shared parameters, by Newton's method on the sum of each window's least cost.

import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import { inverse, Matrix } from "ml-matrix";
import { median } from "../../statistics/line.js";
import { type Choice, modelFor } from "../models/law-choice.js";
import type { Values } from "../models/model.js";
import { Unknowns } from "../models/unknowns.js";
import type { Estimate } from "../results.js";
import { student95 } from "../search/uncertainty.js";
import type { Window } from "../windows/window.js";
import { each, failed, type Plan } from "./jobs.js";
import type { Borrowed, Pull } from "./sharing.js";
import type { Lone } from "./together.js";

const MOST_ROUNDS = 8;
/** In scaled unknowns: the longest step, and the error of what the data do not see. */
const LONGEST = 1;
const WIDEST = 5;

export function checkShared(names: readonly string[], choice: Choice, windows: Window[]): void {
  const free = new Unknowns(modelFor(choice, windows), choice).free.map(({ name }) => name);
  const wrong = names.find((name) => !free.includes(name));
  if (wrong)
    throw new InputError(
      `${wrong} cannot be shared, as the ${choice.law.description.name} law's fit does not search for it.${suggestion(wrong, free)} It searches for: ${free.join(", ")}.`,
    );
}

interface Shared {
  borrowed: Borrowed;
  estimate: Estimate;
  /** Each window's values at the common ones. */
  lones: Lone[];
}

export function* findShared(names: string[], choice: Choice, windows: Window[], alone: Lone[]): Plan<Shared> {
  const model = modelFor(choice, windows);
  const unknowns = new Unknowns(model, choice);
  const places = names.map((name) => unknowns.free.findIndex((free) => free.name === name));
  const scales = places.map((j) => unknowns.free[j].scale);
  const decode = (x: number[]): Values =>
    Object.fromEntries(names.map((name, j) => [name, scales[j] ? x[j] * scales[j] : Math.exp(x[j])]));
  const bounded = (x: number[]): number[] =>
    x.map((value, j) => Math.min(unknowns.upper[places[j]], Math.max(unknowns.lower[places[j]], value)));

  function* pullsAt(
    x: number[],
    lones: Lone[],
  ): Plan<{ x: number[]; cost: number; pulls: (Pull | undefined)[]; lones: Lone[] }> {
    const inputs = windows.map((window, w) => ({ window, lone: lones[w], shared: decode(x) }));
    const results = yield* each("pull", choice, inputs, {
      doing: `sharing ${names.join(", ")}`,
      share: 0.04,
    });
    const pulls = results.map((result) => (failed(result) ? undefined : result));
    // A window that cannot be run counts as fitted very badly, which still lets the others choose.
    const cost = pulls.reduce((sum, pull, w) => sum + (pull?.lone.cost ?? 10 * alone[w].cost + 100), 0);
    return { x, cost, pulls, lones: pulls.map((pull, w) => pull?.lone ?? lones[w]) };
  }
  const slopesOf = (pull: Pull | undefined): number[] =>
    names.map((_, j) => (pull?.slopes[j] ?? 0) * (scales[j] ?? 1));
  const inverseOf = (pulls: (Pull | undefined)[]): Matrix =>
    inverse(
      pulls.reduce(
        (sum, pull) =>
          pull
            ? sum.add(
                pull.curvature.map((row, i) =>
                  row.map((entry, j) => entry * (scales[i] ?? 1) * (scales[j] ?? 1)),
                ),
              )
            : sum,
        Matrix.eye(names.length).div(WIDEST ** 2),
      ),
    );

  let best = yield* pullsAt(
    bounded(places.map((j) => median(alone.map(({ values }) => unknowns.encode(values)[j])))),
    alone,
  );
  for (let round = 0, longest = LONGEST; round < MOST_ROUNDS; round++) {
    const slope = names.map((_, j) => best.pulls.reduce((sum, pull) => sum + slopesOf(pull)[j], 0));
    const move = inverseOf(best.pulls).mmul(Matrix.columnVector(slope)).to1DArray();
    const length = Math.max(...move.map(Math.abs));
    const x = bounded(best.x.map((value, j) => value - move[j] / Math.max(1, length / longest)));
    // A tenth of a standard error is near enough.
    if (Math.abs(x.reduce((sum, value, j) => sum + slope[j] * (value - best.x[j]), 0)) < 0.01) break;
    const trial = yield* pullsAt(x, best.lones);
    if (trial.cost < best.cost) best = trial;
    else longest = Math.min(longest, length) / 3;
  }

  // The error is that of the noise, or that of the scatter of the windows' pulls if it is larger.
  const plain = inverseOf(best.pulls);
  const count = windows.length;
  const moves = new Matrix(best.pulls.map(slopesOf)).mmul(plain);
  const scatter = moves
    .transpose()
    .mmul(moves)
    .mul(count / Math.max(1, count - 1));
  const values = decode(best.x);
  const estimate: Estimate & Required<Pick<Estimate, "ranges">> = {
    parameters: values,
    standardErrors: {},
    ranges: {},
    undetermined: {},
    correlations: {
      names,
      matrix: names.map((_, i) =>
        names.map((_, j) => plain.get(i, j) / Math.sqrt(plain.get(i, i) * plain.get(j, j))),
      ),
    },
    units: Object.fromEntries(
      names.flatMap((name) =>
        model.units[name] && model.units[name] !== "1" ? [[name, model.units[name]]] : [],
      ),
    ),
  };
  const borrowed: Borrowed = {};
  for (const [j, name] of names.entries()) {
    const error = Math.sqrt(Math.max(plain.get(j, j), scatter.get(j, j)));
    const reach = Math.max(
      1.96 * Math.sqrt(plain.get(j, j)),
      student95(Math.max(2, count - 1)) * Math.sqrt(scatter.get(j, j)),
    );
    const along = (distance: number): number[] =>
      best.x.map((value, i) => value + (distance * plain.get(i, j)) / plain.get(j, j));
    const ends: (number | null)[] = [];
    for (const side of [-1, 1]) {
      // The profile is tried where a parabola would reach its limit, and the distance corrected by what is found.
      const trial = yield* pullsAt(bounded(along(side * Math.min(reach, 2 * LONGEST))), best.lones);
      const height = Math.sqrt(Math.max(0, trial.cost - best.cost) * plain.get(j, j)) / reach;
      const end = along((trial.x[j] - best.x[j]) / height);
      ends.push(height > 1 / 3 && bounded(end)[j] === end[j] ? decode(end)[name] : null);
    }
    const moved = decode(along(error))[name];
    const open = ends.includes(null) || (!scales[j] && error > 0.5);
    borrowed[name] = { value: values[name], moved: decode(along(Math.min(error, LONGEST)))[name] };
    estimate.ranges[name] = [ends[0], ends[1]];
    estimate.standardErrors[name] = open ? null : Math.abs(moved - values[name]);
    if (open) estimate.undetermined[name] = "all the changes together do not fix it";
  }
  return { borrowed, estimate, lones: best.lones };
}
