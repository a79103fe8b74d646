// The parameters that some windows add to any law: the apparatus's damping, and the sample's state before first loading.

import { USUAL_DAMPING } from "../replay.js";
import type { Window } from "../windows/window.js";
import type { Model, Parameter, Values } from "./model.js";

/** In units that each move friction by about 0.01. Either sign can be the stronger, by the law. */
export const INITIAL_STATES = [-12, -3, 0, 3, 12];

export function settingOf(windows: Window[]): Record<string, Parameter> {
  return {
    // From a light machine's inertia, as a damping, to a viscous fluid.
    ...(windows.some(({ events }) => events) && { damping: { lower: 1e4, upper: 1e10 } }),
    ...(windows.some(({ firstFriction }) => firstFriction !== undefined) && {
      initialState: { lower: -60, upper: 60, scale: 3, slight: 2 },
      steadyFriction: { lower: 0.01, upper: 2, scale: 0.02 },
    }),
  };
}

export function withSetting(model: Model, windows: Window[]): Model {
  const setting = settingOf(windows);
  if (Object.keys(setting).length === 0) return model;
  const loading = windows.find(({ firstFriction }) => firstFriction !== undefined);
  const usual = { damping: USUAL_DAMPING, initialState: 0, steadyFriction: loading?.steady.friction ?? 0 };
  const own = (values: Values): Values =>
    Object.fromEntries(Object.entries(values).filter(([name]) => !(name in setting)));
  return {
    ...model,
    parameters: { ...model.parameters, ...setting },
    units: { ...model.units, ...(setting.damping && { damping: "Pa*s/m" }) },
    usual,
    guesses(like) {
      let simpler: Values = {};
      const guesses = model.guesses(() => {
        simpler = like();
        return simpler;
      });
      const carried = Object.fromEntries(Object.entries(simpler).filter(([name]) => name in setting));
      if (!loading) return guesses.map((values) => ({ ...carried, ...values }));
      const stiffness = simpler.stiffness ?? steepestLoading(loading);
      const distinct = new Map(
        guesses.map((values) => [String(Object.values({ ...values, stiffness })), values]),
      );
      return [...distinct.values()].flatMap((values) =>
        INITIAL_STATES.map((initialState) => ({
          ...carried,
          ...values,
          initialState,
          ...(stiffness && { stiffness }),
        })),
      );
    },
    table: (values) => model.table(own(values)),
    law: (values) => model.law(own(values)),
    derived: (values) => model.derived(own(values)),
  };
}

/** While the sample is stuck, stress rises with the stiffness. Undefined if friction never rises by much. */
function steepestLoading({ friction: { binned }, travel, normalStress }: Window): number | undefined {
  const rise = Math.max(...binned) - binned[0];
  const [early, late] = [0.1, 0.6].map((share) =>
    binned.findIndex((value) => value >= binned[0] + share * rise),
  );
  const slope = ((binned[late] - binned[early]) * normalStress) / (travel[late] - travel[early]);
  return rise > 0.05 && slope > 0 ? slope : undefined;
}
