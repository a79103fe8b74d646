import { InputError, type LawFactory } from "@gouge/core";
import { MATERIAL_DEFAULTS } from "@gouge/core/internal";
import { median } from "../../statistics/line.js";
import type { Window } from "../windows/window.js";
import {
  equivalentsOf,
  frictionAt,
  type Model,
  outline,
  RATE_STATE_UNITS,
  stiffnessOf,
  type Values,
} from "./model.js";

/** Of the first window that has one, unless it is given. */
export function layerThickness(windows: Window[], given: number | undefined): number | undefined {
  const channel = windows.find(({ thickness }) => thickness)?.thickness;
  const thickness = given ?? (channel && median(channel.rows));
  if (given === undefined && thickness !== undefined && !(thickness > 0))
    throw new InputError(
      "The thickness column is not above zero, so it holds only changes. Give the layer's thickness with --fix thickness=VALUE.",
    );
  return thickness;
}

export function gougeModel(
  law: LawFactory,
  form: "full" | "reduced",
  windows: Window[],
  fixed: Values,
): Model {
  const seen = outline(windows);
  const thickness = layerThickness(windows, fixed.thickness);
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
      const plain = {
        a: seen.a,
        b: 0.7 * seen.a,
        dc: seen.slip / 20,
        stiffness: (400 * seen.a * seen.normalStress) / seen.slip,
      };
      // A wild rate-and-state fit may have no gouge like it, so a usual material is tried too.
      const fitted = like();
      const likes = [
        ...[1 / 3, 1, 3].map((factor): Values => ({ ...fitted, dc: factor * fitted.dc })),
        plain,
      ];
      const confinement = seen.normalStress / (fixed.preconsolidation ?? seen.normalStress);
      return likes.flatMap(({ a, b, dc: length, stiffness }) =>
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
