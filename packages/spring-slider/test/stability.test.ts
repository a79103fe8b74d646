import { agingLaw, analyzeStability, convertToGouge, gougeLaw } from "@gouge/core";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { largestGap, range, relativeError } from "../../../test/support/numbers.js";

const [normalStress, slipRate] = [1e7, 1e-6];
const gouge = (form) => gougeLaw({ form, thickness: 3e-3, preconsolidation: 1e7 });
const aging = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });

test.each([
  ["full gouge", { law: gouge("full") }],
  ["reduced gouge", { law: gouge("reduced") }],
  ["aging", { law: aging }],
  ["aging with mass and damping", { law: aging, mass: 4e11, damping: 1e10 }],
  ["two-state aging", { law: agingLaw({ a: 0.01, b: [0.01, 0.008], dc: [1e-5, 5e-5] }) }],
  ["gouge with dilatancy", { law: gouge("full"), dilatancy: { storage: 1e-9, drainageTime: 30 } }],
])(
  "%s changes regime within 2%% of the predicted stiffness, with the predicted period and growth",
  (_, model) => {
    const { criticalStiffness } = analyzeStability({ ...model, normalStress, slipRate });
    for (const factor of [0.98, 1.02]) {
      const stiffness = factor * criticalStiffness;
      const { period, growthRate, stable } = analyzeStability({
        ...model,
        normalStress,
        slipRate,
        stiffness,
      });
      const times = range(5 * period, 15 * period, 4001);
      const { series } = simulateSlider({
        ...model,
        normalStress,
        stiffness,
        initial: { slipRate: 0.999 * slipRate },
        loading: [{ velocity: slipRate, duration: 15 * period }],
        output: { times },
        solver: { tolerance: 1e-9 },
      });
      const excess = series.slipRate.map((rate) => rate / slipRate - 1);
      const peaks = times.flatMap((time, i) =>
        excess[i] > excess[i - 1] && excess[i] >= excess[i + 1] ? [{ time, height: excess[i] }] : [],
      );
      const [first, last] = [peaks[0], peaks.at(-1)];
      expect([stable, last.height < first.height]).toEqual([factor > 1, factor > 1]);
      expect(relativeError((last.time - first.time) / (peaks.length - 1), period)).toBeLessThan(2e-3);
      expect(
        relativeError(Math.log(last.height / first.height) / (last.time - first.time), growthRate),
      ).toBeLessThan(0.03);
    }
  },
);

test.each(["full", "reduced"])("a converted %s law gives the same response to a small step", (form) => {
  const converted = gougeLaw(convertToGouge(aging, { slipRate, normalStress }, { form }));
  const [original, copy] = [aging, converted].map(
    (law) =>
      simulateSlider({
        law,
        normalStress,
        stiffness: 2e10,
        initial: { slipRate },
        loading: [{ velocity: 1.01 * slipRate, duration: 200 }],
        output: { times: range(0, 200, 101) },
      }).series.friction,
  );
  expect(largestGap(copy, original)).toBeLessThan(0.01 * (Math.max(...original) - Math.min(...original)));
});
