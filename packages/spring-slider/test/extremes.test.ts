import { gougeLaw, przLaw } from "@gouge/core";
import { createSlider, simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";

const slider = {
  normalStress: 1e7,
  stiffness: 2e9,
  damping: 5e6,
  loading: [{ velocity: 1e-6, duration: 12_000 }],
};

test.each([1e-30, 1e-60])(
  "a PRZ slider started at %d m/s breaks its ancient contacts, and falls into the usual cycle",
  (slipRate) => {
    const law = przLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
    const [ancient, usual] = [slipRate, 5e-7].map((rate) => {
      const { events } = simulateSlider({ ...slider, law, initial: { slipRate: rate } });
      return events.at(-1).time - events.at(-2).time;
    });
    expect(relativeError(ancient, usual)).toBeLessThan(1e-5);
  },
);

test("a slider whose gouge will have no solution is warned before it starts", () => {
  const options = (confinement) => ({
    ...slider,
    law: gougeLaw({ thickness: 3e-3, referenceRate: 1e-7, confinement, normalStress: 1e7 }),
    stiffness: 2e8,
    initial: { slipRate: 1e-9 },
    loading: [{ velocity: 1e-8, duration: 3e6 }],
  });
  expect(createSlider(options(4)).warnings).toEqual([expect.stringMatching(/may stop the run.*no solution/)]);
  expect(() => simulateSlider(options(4))).toThrow(/no solution/);
  expect(simulateSlider(options(1)).warnings).toEqual([]);
});
