import { agingLaw, gougeLaw } from "@gouge/core";
import { createOedometer, createShearTest } from "@gouge/lab";
import { createSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { expect, test } from "vitest";

const normalStress = 1e7;
const aging = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
const gouge = gougeLaw({ thickness: 3e-3, confinement: 0.5, normalStress });
const loading = [
  { velocity: 1e-6, duration: 20 },
  { velocity: 1e-5, duration: 280 },
];
const heat = {
  halfWidth: 1e-3,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  hydraulicDiffusivity: 1e-6,
  pressurisation: 1e5,
};
const slider = { law: aging, normalStress, stiffness: 2e10, loading };
const unstable = {
  ...slider,
  stiffness: 2e9,
  damping: 5e6,
  loading: [{ velocity: 1e-6, duration: 300 }],
  initial: { slipRate: 5e-7 },
};
const stressing = [
  { time: 50, shearStress: 1e5 },
  { period: 100, normalStress: 1e5 },
];
const pressing = { law: gouge, loading: [{ normalStress: 4e7, duration: 300 }] };
const fixed = { method: "backward-euler", timeStep: 0.7 };

/** Each lasts 300 s. The last entry says whether it takes implicit steps. */
const MODELS = [
  ["a stiff slider", createSlider, { ...slider, stiffness: 1e13 }, true],
  ["stick-slip", createSlider, unstable, false],
  ["a slider with mass", createSlider, { ...unstable, mass: 100, solver: { tolerance: 1e-5 } }, true],
  [
    "gouge with heat and outside stress",
    createSlider,
    { ...slider, law: gouge, heat, stressing, solver: { method: "implicit" } },
    true,
  ],
  [
    "a shear test",
    createShearTest,
    { law: aging, normalStress, loading, solver: { method: "implicit" } },
    true,
  ],
  [
    "a shear test in fixed steps",
    createShearTest,
    { law: gouge, normalStress, loading, solver: fixed },
    true,
  ],
  [
    "a heated test in fixed steps",
    createShearTest,
    { law: aging, normalStress, loading, heat, solver: fixed },
    true,
  ],
  ["an oedometer", createOedometer, pressing, false],
  ["an oedometer in fixed steps", createOedometer, { ...pressing, solver: fixed }, true],
];

function finished(simulation) {
  const steps = [];
  while (!simulation.done) {
    simulation.step();
    steps.push(simulation.time);
  }
  const { events, figures, statistics, verdict, peaks, peakSlipRate } = simulation;
  return {
    run: { steps, events, figures, statistics, verdict, peaks, peakSlipRate },
    series: simulation.take().series,
  };
}

const someTimes = fc
  .uniqueArray(fc.integer({ min: 0, max: 30_000 }), { minLength: 20, maxLength: 200 })
  .map((hundredths) => hundredths.sort((a, b) => a - b).map((count) => count / 100));

test.each(MODELS)("output.times change nothing in %s", (_, create, options, implicit) => {
  const plain = finished(create(options));
  if (implicit) expect(plain.run.statistics.implicitSteps).toBeGreaterThan(20);
  fc.assert(
    fc.property(someTimes, (times) => {
      const timed = finished(create({ ...options, output: { times } }));
      expect(timed.run).toEqual(plain.run);
      expect(Array.from(timed.series.time)).toEqual(times);
    }),
    { numRuns: 3 },
  );
});

test("rows inside implicit steps of a stiff slider have the slip rate and friction of a rigid machine", () => {
  const times = Array.from({ length: 100 }, (_, k) => 20.5 + 0.0731 * k);
  const { series, run } = finished(createSlider({ ...slider, stiffness: 1e16, output: { times } }));
  expect(run.statistics.implicitSteps / run.statistics.steps).toBeGreaterThan(0.5);
  times.forEach((time, k) => {
    const age = 1 + 9 * Math.exp(20 - time);
    expect(series.friction[k]).toBeCloseTo(0.6 + 0.01 * Math.log(10) + 0.015 * Math.log(age / 10), 7);
    expect(series.slipRate[k] / 1e-5).toBeCloseTo(1, 5);
  });
});

test("rows inside fixed steps converge to the closed form at first order", () => {
  const times = [20.33, 21.07, 22.59];
  const [coarse, fine] = [0.04, 0.01].map((timeStep) => {
    const solver = { method: "backward-euler", timeStep };
    const short = [loading[0], { ...loading[1], duration: 3 }];
    const { state } = finished(
      createShearTest({ law: aging, normalStress, loading: short, solver, output: { times } }),
    ).series;
    return Math.max(...times.map((time, k) => Math.abs(state[k] / (1 + 9 * Math.exp(20 - time)) - 1)));
  });
  expect(fine).toBeLessThan(0.002);
  expect(coarse / fine).toBeGreaterThan(3.5);
});

test("a slider with rows inside implicit steps resumes exactly", () => {
  const options = { ...MODELS[3][2], output: { times: Array.from({ length: 300 }, (_, k) => k + 0.37) } };
  const whole = finished(createSlider(options));
  const first = createSlider(options);
  while (first.time < 120) first.step();
  const rest = finished(createSlider(options, JSON.parse(JSON.stringify(first.save()))));
  expect([...first.take().series.slipRate, ...rest.series.slipRate]).toEqual([...whole.series.slipRate]);
});

test("a long load-point history takes few steps for each of its rows", () => {
  const time = Array.from({ length: 5000 }, (_, k) => k);
  const history = { time, displacement: time.map((seconds) => 1e-6 * seconds) };
  expect(finished(createSlider({ ...slider, loading: history })).run.steps.length).toBeLessThan(70_000);
});
