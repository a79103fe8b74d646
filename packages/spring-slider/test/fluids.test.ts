import { agingLaw, gougeLaw } from "@gouge/core";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { largestGap, relativeError } from "../../../test/support/numbers.js";

const law = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 });
const aging = agingLaw({ a: 0.01, b: 0.005, dc: 1e-5 });
const dry = {
  law,
  normalStress: 1e7,
  stiffness: 2e9,
  damping: 5e6,
  initial: { slipRate: 5e-7 },
  loading: [{ velocity: 1e-6, duration: 1200 }],
};
const onsets = (options) => simulateSlider(options).events.map(({ time }) => time);

test("a constant pore pressure is a lower normal stress", () => {
  expect(
    largestGap(onsets({ ...dry, normalStress: 3e7, porePressure: () => 2e7 }), onsets(dry)),
  ).toBeLessThan(1e-2);
});

test("the drained limit reproduces the dry run", () => {
  const miss = (drainageTime) =>
    largestGap(onsets({ ...dry, dilatancy: { storage: 1e-9, drainageTime } }), onsets(dry));
  expect(miss(1e-5)).toBeGreaterThan(5 * miss(1e-6));
  expect(miss(1e-8)).toBeLessThan(0.02);
});

test("undrained, the pressure falls by the dilation over the storage", () => {
  const { series } = simulateSlider({
    ...dry,
    stiffness: 5e10,
    dilatancy: { storage: 1e-9, drainageTime: 1e15 },
  });
  expect(
    relativeError(series.porePressure.at(-1), -(series.state.at(-1) - series.state[0]) / 1e-9),
  ).toBeLessThan(1e-8);
});

test("dilatancy suppresses stick-slip", () => {
  expect(onsets(dry).length).toBe(3);
  expect(onsets({ ...dry, dilatancy: { storage: 3e-10, drainageTime: 300 } })).toEqual([]);
});

test.each([
  ["aging", aging],
  ["reduced gouge", gougeLaw({ ...law.parameters, form: "reduced" })],
])("effective stress reaching zero stops %s at that time", (_, own) => {
  expect(() => simulateSlider({ ...dry, law: own, porePressure: (_x, time) => 1e4 * time })).toThrow(
    /^At time (999\.99|1000)\d* s: .*effective stress is zero/,
  );
});

test("dilatancy needs a law with a volume", () => {
  expect(() => simulateSlider({ ...dry, law: aging, dilatancy: { storage: 1e-9, drainageTime: 1 } })).toThrow(
    /volume change/,
  );
});
