import { equivalentParameters, type FrictionLaw, InputError, type LawFactory } from "@gouge/core";
import { logRange, MATERIAL_DEFAULTS } from "@gouge/core/internal";
import { median } from "../statistics/line.js";
import type { Window } from "./windows.js";

export type Values = Record<string, number>;

export interface Level {
  name: string;
  lower: number;
  upper: number;
  /** What the scatter of friction before the change is worth in this parameter. */
  error: number;
  /** The value at which steady friction is the record's, given the other parameters. */
  solve(values: Values): number;
}

export interface Parameter {
  lower: number;
  upper: number;
  /** The size of a large change, for a parameter that may be zero or negative. Others are fitted as logarithms. */
  scale?: number;
  /** An error that is small beside this is small, even where the value is zero. */
  slight?: number;
  /** Kept at this value unless the user bounds it, with the reason if the data could not have fixed it. */
  held?: { value: number; because?: string };
}

/** A law with unknown parameters, set up for some windows. */
export interface Model {
  parameters: Record<string, Parameter>;
  /** Of the parameters and of what follows from them, in SI units. A pure number may be left out. */
  units: Record<string, string>;
  /** Which of a, b, dc and a-b are those of an equivalent rate-and-state law. */
  equivalents?: string[];
  level?: Level;
  hasThickness?: boolean;
  /** `like` is a one-state rate-and-state fit of the same windows, where the model asks for one. */
  guesses(like: () => Values): Values[];
  /** The `[friction]` table of a scenario. */
  table(values: Values): Record<string, string | number | number[]>;
  law(values: Values): FrictionLaw;
  /** Quantities that follow from the parameters, and get errors too. */
  derived(values: Values): Values;
}

/** What the windows show at a glance. */
export interface Outline {
  /** Before the first change. */
  friction: number;
  scatter: number;
  velocity: number;
  normalStress: number;
  slip: number;
  /** The direct effect, from the largest swing of friction. */
  a: number;
}

export function outline(windows: Window[]): Outline {
  const [{ friction, velocityBefore, normalStress, travel }] = windows;
  const swings = windows.map((window) => {
    const swing = Math.max(...window.friction.binned) - Math.min(...window.friction.binned);
    return (
      swing / (window.kind === "hold" ? 4 : Math.abs(Math.log(window.velocityAfter / window.velocityBefore)))
    );
  });
  const before = friction.binned.filter((_, j) => j === 0 || travel[j] < 0);
  const level = median(before);
  return {
    friction: level,
    scatter: Math.sqrt(before.reduce((sum, value) => sum + (value - level) ** 2, 0) / before.length),
    velocity: velocityBefore,
    normalStress,
    slip: Math.max(...windows.map(({ slipAfter }) => slipAfter)),
    a: Math.max(1e-4, median(swings)),
  };
}

/** A law's own, in steady sliding before the first change. */
export function frictionAt(law: FrictionLaw, { velocity, normalStress }: Outline): number {
  return law.shearStress(velocity, law.steadyState(velocity, normalStress), normalStress) / normalStress;
}

/** Between a spring so soft that it takes the whole window to respond, and one too stiff to see. */
export function stiffnessOf({ a, normalStress, slip }: Outline): Parameter {
  return { lower: (0.3 * a * normalStress) / slip, upper: (1e5 * a * normalStress) / slip };
}

export const RATE_STATE_UNITS: Readonly<Record<string, string>> = {
  a: "1",
  b: "1",
  dc: "m",
  b2: "1",
  dc2: "m",
  "a-b": "1",
  stiffness: "Pa/m",
};

/** Of steady sliding at the middle rate of the first change. A law with no evolution has no b or dc. */
export function equivalentsOf(law: FrictionLaw, [first]: Window[]): Values {
  const middle = Math.sqrt(first.velocityBefore * first.velocityAfter);
  const { a, b, dc } = equivalentParameters(law, middle, first.normalStress);
  return { a, ...(Number.isFinite(dc) && { b, dc }), "a-b": a - b };
}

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
  const lengths = logRange(seen.slip / 500, seen.slip / 3, 6);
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
      const { a, normalStress } = seen;
      return lengths.flatMap((dc) =>
        [-0.5, 0.4, 1, 1.6].flatMap((ratio) =>
          [1, 4, 30].map((k) => ({ a, b: ratio * a, dc, stiffness: (k * a * normalStress) / dc })),
        ),
      );
    },
    table: (values) => ({ law: law.description.name, ...numbers(values) }),
    law: (values) => law(numbers(values)),
    derived: ({ a, b, b2 = 0 }) => ({ "a-b": a - b - b2 }),
  };
}

export function gougeModel(
  law: LawFactory,
  form: "full" | "reduced",
  windows: Window[],
  fixed: Values,
): Model {
  const seen = outline(windows);
  const measured = windows[0].thickness && median(windows[0].thickness.rows);
  if (measured !== undefined && !(measured > 0) && fixed.thickness === undefined) {
    throw new InputError(
      "The thickness column is not above zero, so it holds only changes. Give the layer's thickness with --fix thickness=VALUE.",
    );
  }
  const thickness = fixed.thickness ?? measured;
  const { referenceStrain } = MATERIAL_DEFAULTS;
  // dc is close to h0·θref/f.
  const product = (dc: number): number => dc * seen.friction;
  const thicknessFor = (dc: number): number =>
    thickness ?? product(dc) / (fixed.referenceStrain ?? referenceStrain);
  const onlyProduct =
    "without a thickness record only thickness × referenceStrain and thickness × referenceRate are determined";

  const numbers = ({ stiffness: _, ...values }: Values): Record<string, number | string> => {
    const given = { ...values, thickness: values.thickness, form };
    if (values.alpha > 0) return given;
    // Stress is proportional to ã, so the level of friction gives α.
    const level = frictionAt(law({ ...given, alpha: 1.2 }), seen);
    const layerAlpha = Math.min(1.49, ((1.2 / Math.sqrt(1.64)) * seen.friction) / level);
    return { ...given, alpha: layerAlpha / Math.sqrt(1 - (4 * layerAlpha ** 2) / 9) };
  };
  const slowest = Math.min(
    ...windows.flatMap(({ velocityBefore, velocityAfter }) => [velocityBefore, velocityAfter]),
  );
  return {
    parameters: {
      eta1: { lower: 1e-5, upper: 5 },
      eta2: { lower: 1e-5, upper: 0.5 },
      referenceRate: {
        lower: (1e-7 * slowest) / thicknessFor(seen.slip / 30),
        upper: (1e3 * slowest) / thicknessFor(seen.slip / 30),
      },
      thickness: {
        lower: thicknessFor(1e-5 * seen.slip) / 10,
        upper: thicknessFor(3 * seen.slip) * 10,
        held: thickness === undefined ? undefined : { value: thickness },
      },
      referenceStrain: {
        lower: 1e-6,
        upper: 0.3,
        held: thickness === undefined ? { value: referenceStrain, because: onlyProduct } : undefined,
      },
      preconsolidation: {
        lower: 1e3,
        upper: 1e11,
        held: {
          value: seen.normalStress,
          because: "shear determines only eta1 × preconsolidation, so eta1 is given for a confinement of 1",
        },
      },
      alpha: { lower: 0.1, upper: 20, held: { value: 0 } },
      stiffness: stiffnessOf(seen),
    },
    units: {
      ...RATE_STATE_UNITS,
      ...Object.fromEntries(law.description.parameters.map(({ name, unit }) => [name, unit])),
      "thickness*referenceStrain": "m",
    },
    hasThickness: true,
    equivalents: ["a", "b", "dc", "a-b"],
    guesses(like) {
      const { a, b, dc, stiffness } = like();
      const confinement = seen.normalStress / (fixed.preconsolidation ?? seen.normalStress);
      return [dc / 3, dc, 3 * dc].flatMap((length) =>
        [0.5, 10, 1e3].map((x) => {
          const h0 = thicknessFor(length);
          const eta2 = Math.max(b, 0.1 * a) / (2 * seen.friction);
          return {
            eta1: (a * confinement) / seen.friction,
            eta2,
            thickness: h0,
            referenceStrain: product(length) / h0,
            referenceRate: slowest / (Math.sqrt(3) * h0 * x),
            stiffness,
            preconsolidation: seen.normalStress,
            alpha: 1.2,
          };
        }),
      );
    },
    table: (values) => ({ law: law.description.name, ...numbers(values) }),
    law: (values) => law(numbers(values)),
    derived(values) {
      const parameters = numbers(values);
      return {
        alpha: parameters.alpha as number,
        "thickness*referenceStrain": values.thickness * values.referenceStrain,
        ...equivalentsOf(law(parameters), windows),
      };
    },
  };
}
