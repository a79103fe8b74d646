// From the best point of a search to a fit with its errors, ranges and curves.

import type { Values } from "../models/model.js";
import type { ParameterFit } from "../results.js";
import { firstThird, mistimed } from "../windows/window.js";
import { estimate } from "./estimate.js";
import { jacobian, minimize, type Point } from "./least-squares.js";
import type { Objective } from "./objective.js";
import { Profiler } from "./profile.js";
import { type Found, POLISH } from "./search.js";
import { type Covariance, isUnlikely, parameterCovariance, student95 } from "./uncertainty.js";

/** Errors that the residuals of one fit do not show. */
export interface Doubt {
  /** The same objective, with something that was held moved by its standard error. */
  moved?: Objective[];
  /** The windows differ by more than their noise, so each is one sample of what the material does. */
  scattered?: boolean;
}

const covariances = new WeakMap<Point, Covariance>();

export function assess(found: Found, doubt: Doubt = {}, again = true): { fit: ParameterFit; best: Found } {
  const { objective, point, rivals } = found;
  const { targets, model, unknowns, work } = objective;
  const seen = objective.inspect(point);
  const windows = targets.flatMap(({ window, name }) => (name === "friction" ? [window] : []));
  const friction = seen.flatMap(({ noise }, k) =>
    targets[k].name === "friction" ? [{ rows: targets[k].window.rowTimes.length, ...noise }] : [],
  );
  const total = (term: (block: (typeof friction)[number]) => number): number =>
    friction.reduce((sum, block) => sum + term(block), 0);
  const independentRows = total(({ rows, inflation }) => rows / inflation);

  const covariance = covarianceAt(found, doubt);
  // The noise is itself estimated, and its correlation takes several independent rows for each degree of freedom.
  const reach = student95(doubt.scattered ? windows.length - 1 : Math.max(2, independentRows / 4));
  const profiler =
    covariance &&
    new Profiler(
      objective,
      point,
      covariance,
      reach,
      rivals.flatMap((x) => objective.evaluate(x) ?? []),
    );
  const estimated = estimate(objective, point.x, windows, {
    covariance: covariance?.full,
    profiler,
    reach,
    early: earlyFit(objective, point),
  });
  if (again && profiler && profiler.lowest.cost < point.cost - 1) {
    profiler.lowest.columns = undefined;
    return assess(
      { ...found, point: minimize(objective, profiler.lowest, POLISH), rivals: [...rivals, point.x] },
      doubt,
      false,
    );
  }
  const values: Values = unknowns.decode(point.x);
  const fit = {
    ...estimated,
    friction: model.table(values),
    rms: Math.sqrt(total(({ rows, rms }) => rows * rms ** 2) / total(({ rows }) => rows)),
    independentRows,
    curves: seen.map(({ curve }) => curve),
    evaluations: work.evaluations,
  };
  return { fit, best: found };
}

/** Undefined if nothing is fitted. */
export function covarianceAt(
  { objective, point }: Pick<Found, "objective" | "point">,
  doubt: Doubt,
): Covariance | undefined {
  if (point.x.length === 0 || covariances.has(point)) return covariances.get(point);
  const [{ targets }, seen] = [objective, objective.inspect(point)];
  point.columns = jacobian(objective, point, true);
  const shifts = [
    ...timingShifts(objective, point),
    ...(doubt.moved ?? []).flatMap(
      (other) =>
        other.evaluate(point.x, point, true)?.residuals.map((value, i) => value - point.residuals[i]) ?? [],
    ),
    ...(doubt.scattered ? ownResiduals(objective, point) : []),
  ];
  const blocks = targets.map(({ window, weight }, k) => ({
    counts: window.counts,
    noise: seen[k].noise,
    weight,
  }));
  return covariances.set(point, parameterCovariance(point.columns, blocks, shifts)).get(point);
}

/** What one standard error in the time of each change does to the residuals. */
function timingShifts(objective: Objective, point: Point): Float64Array[] {
  const { targets } = objective;
  const starts = objective.parts(point.residuals).map(({ byteOffset }) => byteOffset / 8);
  return targets.flatMap(({ window, name }, k) => {
    const own = targets.filter((target) => target.window === window);
    const copies = name === "friction" ? mistimed(window) : [];
    const here = copies.length > 0 ? objective.over(own).evaluate(point.x) : undefined;
    return copies.flatMap((copy) => {
      const there =
        here &&
        objective.over(own.map((target) => ({ ...target, window: copy }))).evaluate(point.x, here, true);
      if (!here || !there) return [];
      const shift = new Float64Array(point.residuals.length);
      shift.set(
        there.residuals.map((value, i) => value - here.residuals[i]),
        starts[k],
      );
      return [shift];
    });
  });
}

/** Each window's residuals alone. Their pulls on the parameters give the error of a mean from its scatter. */
function ownResiduals(objective: Objective, { residuals }: Point): Float64Array[] {
  const { targets } = objective;
  return [...new Set(targets.map(({ window }) => window))].map((window, _, { length: count }) => {
    const own = residuals.map((value) => value * Math.sqrt(count / (count - 1)));
    for (const [k, part] of objective.parts(own).entries()) if (targets[k].window !== window) part.fill(0);
    return own;
  });
}

/** A law that suits the record gives the same answer from the first third of each window. This is the other, if it does not. */
function earlyFit(objective: Objective, point: Point): readonly number[] | undefined {
  const shortened = objective.over(
    objective.targets.map((target) => ({ ...target, window: firstThird(target.window) })),
  );
  const start = shortened.evaluate(point.x, point, true);
  if (!start || point.x.length === 0) return undefined;
  const early = minimize(shortened, start, { iterations: 6, enough: 0.5 });
  return isUnlikely(start.cost - early.cost, point.x.length) ? early.x : undefined;
}
