import type { LawFactory } from "@gouge/core";
import { logRange } from "@gouge/core/internal";
import type { Window } from "../windows/window.js";
import {
  type Model,
  type Outline,
  outline,
  type Parameter,
  RATE_STATE_UNITS,
  stiffnessOf,
  type Values,
} from "./model.js";

export function weakensWithStress({ description }: LawFactory): boolean {
  return description.parameters.some(({ name }) => name === "c");
}

export function rateStateModel(law: LawFactory, states: number, windows: Window[]): Model {
  const weakens = weakensWithStress(law);
  const seen = outline(windows);
  const evolution: Parameter = { lower: -0.3, upper: 0.6, scale: seen.a };
  const distance: Parameter = { lower: seen.slip * 1e-5, upper: seen.slip * 3 };
  const numbers = ({ a, b, dc, b2, dc2, c }: Values): Record<string, number | number[]> => ({
    a,
    b: states === 2 ? [b, b2] : b,
    dc: states === 2 ? [dc, dc2] : dc,
    f0: seen.friction,
    v0: seen.velocity,
    ...(weakens && { c }),
  });
  const lengths = logRange(seen.slip / 400, seen.slip / 4, 5);
  return {
    parameters: {
      a: { lower: 1e-5, upper: 0.6 },
      b: evolution,
      dc: distance,
      ...(states === 2 && { b2: evolution, dc2: distance }),
      ...(weakens && { c: { lower: 0, upper: 20, scale: 2, slight: 1 } }),
      stiffness: stiffnessOf(seen),
    },
    units: RATE_STATE_UNITS,
    guesses(like) {
      if (states === 2) {
        const one = like();
        return lengths.flatMap((dc2) =>
          [-0.3, 0.02, 0.4].map((share) => ({
            ...one,
            b: one.b * (1 - share),
            b2: one.b * share,
            dc2,
            c: 0.1,
          })),
        );
      }
      if (weakens) {
        const one = like();
        return [0.01, 1, 3, 8].map((c) => ({
          ...one,
          a: one.a * (1 + c),
          b: one.b + c * one.a,
          dc: one.dc / (1 + c),
          c,
        }));
      }
      if (seen.cycle) return stickSlipGuesses(seen, seen.cycle);
      const { a, normalStress } = seen;
      return lengths.flatMap((dc) =>
        [-0.3, 0.6, 1.4].flatMap((ratio) =>
          [1, 4, 30].map((k) => ({ a, b: ratio * a, dc, stiffness: (k * a * normalStress) / dc })),
        ),
      );
    },
    table: (values) => ({ law: law.description.name, ...numbers(values) }),
    law: (values) => law(numbers(values)),
    derived: ({ a, b, b2 = 0 }) => ({ "a-b": a - b - b2 }),
  };
}

/** The spring gives the drop from the slip of a cycle, and the drop is some multiple of b − a. dc then sets how unstable it is. */
function stickSlipGuesses({ normalStress }: Outline, { drop, slip }: Required<Outline>["cycle"]): Values[] {
  const stiffness = (drop * normalStress) / slip;
  return [0.002, 0.006, 0.015].flatMap((a) =>
    [3, 8, 16].flatMap((multiple) =>
      [0.7, 0.3, 0.1].map((share) => ({
        a,
        b: a + drop / multiple,
        dc: (share * slip) / multiple,
        stiffness,
      })),
    ),
  );
}
