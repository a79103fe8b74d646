// What was measured of a material: the fit.json that lies beside its scenario.

import type { LawValues, MeasuredMaterial } from "@gouge/core";
import type { ChangeFit, LawFit } from "@gouge/lab";
import { type Friction, factoryOf } from "@gouge/scenario/internal";

/** Nothing in it has been checked. */
export interface StoredFit {
  path: string;
  content: Partial<LawFit>;
}

export interface Evidence {
  /** The step or hold whose fit the scenario holds. */
  fit: ChangeFit;
  /** The changes that those values were fitted to: all, if they were fitted together. */
  fitted: ChangeFit[];
  /** Changes that were fitted to values of their own. */
  others: ChangeFit[];
}

export function materialOf(
  friction: Friction | ChangeFit["friction"],
  normalStress: number,
): MeasuredMaterial {
  const { law: _law, lawText: _lawText, ...values } = friction;
  return { law: factoryOf(friction as Friction), values: values as LawValues, normalStress };
}

/** Or else why there is none. */
export function evidenceIn({ path, content }: StoredFit, friction: Friction): Evidence | string {
  const changes = [content.steps, content.holds, content.others].flatMap((list) =>
    Array.isArray(list) ? list : [],
  );
  // The two forms of gouge agree in steady sliding, so a change of form keeps the errors.
  const fitted = changes.filter(
    (change) =>
      change?.friction &&
      change.correlations &&
      change.standardErrors &&
      Object.entries(change.friction).every(
        ([key, value]) => key === "form" || String(value) === String(friction[key]),
      ),
  );
  if (fitted.length === 0) return `the scenario's friction is not that of ${path}`;
  return { fit: fitted[0], fitted, others: changes.filter((change) => !fitted.includes(change)) };
}
