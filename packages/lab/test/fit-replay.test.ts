import { agingLaw, gougeLaw } from "@gouge/core";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gaussian, range } from "../../../test/support/numbers.js";
import { chosenBy, listChanges } from "../src/fit/names.js";
import { DrivenSlider } from "../src/fit/slider/slider.js";
import { judge } from "../src/fit/verdict/judge.js";
import { simplify } from "../src/fit/windows/polyline.js";

const aging = agingLaw({ a: 0.008, b: 0.01, dc: 1e-5 });
const gouge = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7, eta2: 0.012, referenceRate: 2e-4 });

function driven(law, drive, hint) {
  const slipRate = drive.velocity[0];
  const friction = law.shearStress(slipRate, law.steadyState(slipRate, 1e7), 1e7) / 1e7;
  const start = { steady: { slipRate, normalStress: 1e7, friction } };
  const firstStep = drive.velocity.map(() => 0.01);
  const slider = new DrivenSlider({ law, stiffness: 5e10, damping: 0 }, { ...drive, firstStep }, start, 1e-5);
  expect(slider.run(hint)).toBe(true);
  return (time) => {
    const y = new Float64Array(slider.size);
    slider.trace.gather(time, 1, y);
    return y[0];
  };
}

test.each([
  ["aging", aging],
  ["gouge", gouge],
])("a driven %s slider follows the spring-slider through a step, a hold and a step in stress", (_, law) => {
  const loading = [
    { velocity: 1e-6, duration: 10 },
    { velocity: 1e-5, duration: 20 },
    { velocity: 0, duration: 100 },
    { velocity: 1e-5, duration: 20 },
    { velocity: 1e-5, duration: 20, normalStress: 1.1e7 },
  ];
  const times = range(0.3, 169.9, 300);
  const options = { law, normalStress: 1e7, stiffness: 5e10, loading, initial: { slipRate: 1e-6 } };
  const { shearStress } = simulateSlider({ ...options, output: { times } }).series;
  const stressAt = driven(law, {
    time: [0, 10, 30, 130, 150, 150.00001, 170],
    velocity: [1e-6, 1e-5, 0, 1e-5, 1e-5, 1e-5],
    normalStress: [1e7, 1e7, 1e7, 1e7, 1e7, 1.1e7, 1.1e7],
  });
  // 2e-6 in friction, where the swings are 0.06.
  expect(Math.max(...times.map((time, i) => Math.abs(stressAt(time) - shearStress[i])))).toBeLessThan(20);
});

test("over given steps its method is of order four", () => {
  const drive = { time: [0, 1, 5], velocity: [1e-6, 3e-6], normalStress: [1e7, 1e7, 1e7] };
  const [coarse, middle, fine] = [16, 32, 64].map((count) =>
    driven(aging, drive, { mesh: [1, ...range(1, count, count).map((k) => k / count)], lenience: Infinity })(
      5,
    ),
  );
  expect(Math.log2((coarse - middle) / (middle - fine))).toBeCloseTo(4, 0);
});

test("a line with corners keeps a real bend, and none of the noise", () => {
  const time = Float64Array.from(range(0, 299, 300));
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 250 }), fc.nat(1000), (bend, seed) => {
      const random = gaussian(seed);
      const truth = (at) => 0.5 * Math.max(0, at - bend);
      const noisy = time.map((at) => truth(at) + random());
      const line = simplify(time, noisy, [...time], new Set(), () => ({ variance: 1, inflation: 1 }));
      expect(line.time.length).toBeLessThanOrEqual(5);
      for (const [k, at] of line.time.entries()) expect(Math.abs(line.value[k] - truth(at))).toBeLessThan(3);
    }),
    { numRuns: 20, seed: 1 },
  );
});

test("changes are chosen and listed by kind and number", () => {
  const changes = [
    ...[1, 2, 3, 4, 7].map((number) => ({ kind: "step", number })),
    { kind: "hold", number: 2 },
  ];
  expect(listChanges(changes.filter(chosenBy(["steps:2-4", "step:7", "holds"])))).toBe(
    "steps 2–4, 7 and hold 2",
  );
  expect(() => chosenBy(["stpes"])).toThrow(/Cannot fit on "stpes"/);
  expect(() => chosenBy(["steps:5-1"])).toThrow(/as in steps:1-5/);
});

test.each([
  ["holds", [1, 1.01], 0.01, 0],
  ["holds", [1.05, 1.05], 0.001, 0],
  ["fails", [3, 3.1], 0.1, 0],
  ["fails", [0.5, 1.5, 0.5, 1.5], 0.01, 0],
  ["noisy", [1.5, 1.7], 1, 0],
  ["loose", [1.5, 1.5], 0.01, 1],
])("a law that gives 1 %s against %j ± %d", (outcome, values, error, doubt) => {
  const pairs = values.map((value, time) => ({
    time,
    measured: { value, error },
    predicted: { value: 1, error: doubt },
  }));
  expect(judge("dilation", "other changes", pairs, true).outcome).toBe(outcome);
});
