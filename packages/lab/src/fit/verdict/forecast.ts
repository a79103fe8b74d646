// A fitted law as plain data, with enough neighbours to carry its errors to anything that it predicts.

import { ifSteadyStateExists } from "@gouge/core/internal";
import { EigenvalueDecomposition } from "ml-matrix";
import type { Setting } from "../replay.js";
import type { ParameterFit } from "../results.js";
import { covarianceAt, type Doubt } from "../search/assess.js";
import { withinBounds } from "../search/least-squares.js";
import type { Found } from "../search/search.js";

export interface Variant {
  table: ParameterFit["friction"];
  setting: Setting;
  /** Its difference from the best fit, times this, is the effect of one standard error. */
  gain: number;
}

export interface Forecast {
  /** The best fit, and then one along each axis of its covariance. */
  variants: Variant[];
  /** That at which it was fitted, for keys that are relative to it. */
  normalStress: number;
}

/** In scaled unknowns: near enough for the valley of good fits to be straight. */
const FURTHEST = 0.05;

export function forecastOf(found: Pick<Found, "objective" | "point">, doubt: Doubt = {}): Forecast {
  const { objective, point } = found;
  const covariance = covarianceAt(found, doubt)?.full;
  const axes = covariance && new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  const variant = (x: readonly number[], gain: number): Variant[] => {
    const values = objective.unknowns.decode(x);
    const table = ifSteadyStateExists(() => objective.model.table(values));
    const { stiffness, damping, initialState, steadyFriction } = values;
    return table ? [{ table, setting: { stiffness, damping, initialState, steadyFriction }, gain }] : [];
  };
  const neighbours = (axes?.realEigenvalues ?? []).flatMap((variance, k) => {
    // Beyond a factor e, a linear error means nothing.
    const error = Math.min(1, Math.sqrt(Math.abs(variance)));
    const step = Math.min(FURTHEST, error);
    const [ahead, behind] = [step, -step].map((by) =>
      point.x.map((value, j) => value + by * Number(axes?.eigenvectorMatrix.get(j, k))),
    );
    const fits = withinBounds(objective, ahead).every((value, j) => value === ahead[j]);
    return variant(withinBounds(objective, fits ? ahead : behind), error / step || 0);
  });
  return {
    variants: [...variant(point.x, 0), ...neighbours],
    normalStress: objective.targets[0].window.normalStress,
  };
}
