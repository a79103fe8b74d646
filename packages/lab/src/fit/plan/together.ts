// One set of parameters for many windows. Where they disagree, none may win by its number of rows.

import { dot, rounded } from "@gouge/core/internal";
import { median } from "../../statistics/line.js";
import type { Choice } from "../models/law-choice.js";
import type { Values } from "../models/model.js";
import { listChanges } from "../names.js";
import { minimize, type Point } from "../search/least-squares.js";
import type { Objective } from "../search/objective.js";
import { type Found, POLISH, search } from "../search/search.js";
import { isUnlikely } from "../search/uncertainty.js";
import type { Window } from "../windows/window.js";

/** The fit of one window alone. */
export interface Lone {
  /** With what follows from them. */
  values: Values;
  free: string[];
  /** For friction and then thickness: the error of a row. */
  weights: number[];
  cost: number;
  evaluations: number;
}

/** So many of the most typical lone fits are tried as starts. */
const STARTS = 6;
const ROUNDS = 3;

export function loneOf({
  objective: { model, unknowns, targets, work },
  point,
}: Pick<Found, "objective" | "point">): Lone {
  const values = unknowns.decode(point.x);
  return {
    values: { ...model.derived(values), ...values },
    free: unknowns.free.map(({ name }) => name),
    weights: targets.map(({ weight }) => weight),
    cost: point.cost,
    evaluations: work.evaluations,
  };
}

/** In order of their distance from the median, with each parameter scaled by its own scatter. */
export function mostTypical<T>(items: T[], valuesOf: (item: T) => Values): T[] {
  const all = items.map(valuesOf);
  const distances = items.map(() => 0);
  for (const name of Object.keys(all[0]).filter((key) => all.every((values) => key in values))) {
    const positive = all.every((values) => values[name] > 0);
    const column = all.map((values) => (positive ? Math.log(values[name]) : values[name]));
    const gaps = column.map((value) => Math.abs(value - median(column)));
    for (const [k, gap] of gaps.entries()) distances[k] += gap / (median(gaps) || Number.POSITIVE_INFINITY);
  }
  return items.toSorted((a, b) => distances[items.indexOf(a)] - distances[items.indexOf(b)]);
}

/** There is a warning if the windows disagree. */
export function fitTogether(
  windows: Window[],
  choice: Choice,
  lones: Lone[],
): { found: Found; warnings: string[] } {
  const work = { runs: 0, evaluations: lones.reduce((sum, { evaluations }) => sum + evaluations, 0) };
  const starts = mostTypical(lones, ({ values }) => values).slice(0, STARTS);
  let found = search(
    windows,
    choice,
    work,
    starts.map(({ values }) => values),
  );
  const { targets } = found.objective;
  const owners = targets.map(({ window }) => windows.findIndex(({ time }) => time === window.time));
  const weighed = (factors: number[]): Objective =>
    found.objective.over(
      targets.map((target, k) => ({
        ...target,
        weight:
          (lones[owners[k]].weights[Number(target.name === "thickness")] ?? target.weight) *
          factors[owners[k]],
      })),
    );
  const byNoise = weighed(windows.map(() => 1));
  const perWindow = (values: number[]): number[] =>
    windows.map((_, w) => values.reduce((sum, value, k) => sum + (owners[k] === w ? value : 0), 0));
  /** How much worse each window is fitted than alone, as a χ². */
  const lossesAt = (point: Point): number[] =>
    perWindow(
      byNoise
        .parts((byNoise.evaluate(point.x, point, true) as Point).residuals)
        .map((part) => dot(part, part)),
    ).map((cost, w) => Math.max(0, cost - lones[w].cost));
  const unknowns = found.point.x.length;
  let losses = lossesAt(found.point);
  const total = losses.reduce((sum, loss) => sum + loss, 0);
  if (unknowns === 0 || !isUnlikely(total, unknowns * (windows.length - 1))) return { found, warnings: [] };

  // Each window is given a further error, the same share of its signal in all: just enough to explain the losses.
  const signals = perWindow(signalsOf(byNoise, found.point));
  for (let round = 0; round < ROUNDS; round++) {
    const variance = scatterOf(losses, signals, unknowns);
    const objective = weighed(signals.map((signal) => Math.sqrt(1 + variance * signal)));
    const point = minimize(objective, objective.evaluate(found.point.x, found.point, true) as Point, POLISH);
    found = { ...found, objective, point };
    losses = lossesAt(point);
  }
  return {
    found,
    warnings: [
      disagreement(
        windows,
        lones,
        losses.map((loss, w) => loss / signals[w]),
      ),
    ],
  };
}

/** The χ² of each target's fitted response against no response at all. */
function signalsOf(objective: Objective, point: Point): number[] {
  return objective.inspect(point).map(({ curve: { model, travel, trend } }, k) => {
    const { window, weight } = objective.targets[k];
    const response = model.map((value, j) => value - trend * travel[j]);
    const mean = dot(response, window.counts) / window.rowTimes.length;
    return (
      dot(
        response.map((value) => (value - mean) ** 2),
        window.counts,
      ) /
      weight ** 2
    );
  });
}

/** The relative variance v with Σ loss/(unknowns + v·signal) = windows − 1, as Paule and Mandel find it for a mean. */
function scatterOf(losses: number[], signals: number[], unknowns: number): number {
  let [low, high] = [1e-12, 1e6];
  while (high > 1.01 * low) {
    const variance = Math.sqrt(low * high);
    const left = losses.reduce((sum, loss, w) => sum + loss / (unknowns + variance * signals[w]), 0);
    if (left > losses.length - 1) low = variance;
    else high = variance;
  }
  return low;
}

function disagreement(windows: Window[], lones: Lone[], misses: number[]): string {
  const worst = Math.max(...misses);
  const furthest = windows.filter((_, w) => misses[w] > worst / 2 && misses[w] > 3 * median(misses));
  const values = lones.map((lone) => lone.values["a-b"]);
  const ends = [Math.min(...values), Math.max(...values)].map(
    (value) => `${rounded(value, 2)} (${listChanges([windows[values.indexOf(value)] ?? windows[0]])})`,
  );
  return [
    `The ${windows.length} changes disagree by more than their noise, so one set of parameters does not describe them all.`,
    "Each counts by its signal and not by its rows, and the errors come from their scatter.",
    ...(values.every(Number.isFinite) ? [`Fitted alone, they give a − b from ${ends.join(" to ")}.`] : []),
    ...(furthest.length > 0 ? [`Furthest from the joint fit: ${listChanges(furthest)}.`] : []),
  ].join(" ");
}
