import { agingLaw, gougeLaw, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { createSlider, simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  largestGap,
  logUniform,
  range,
  relativeError,
  threeFunctions,
  YEAR,
} from "../../../test/support/numbers.js";

const normalStress = 1e7;
const gouge = (more = {}) => gougeLaw({ thickness: 3e-3, preconsolidation: 1e7, ...more });
const aging = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
const cycling = {
  normalStress,
  stiffness: 2e9,
  damping: 5e6,
  initial: { slipRate: 5e-7 },
  loading: [{ velocity: 1e-6, duration: 2000 }],
};
const onsets = ({ events }) => events.map(({ time }) => time);

// Friction 1, 2 and 5 s after a step from 1 to 10 µm/s, from the tests of rsfmodel (J. Leeman, MIT).
test.each([
  ["aging", agingLaw({ a: 0.005, b: 0.01, dc: 1e-5 }), 1e10, [0.60720485, 0.60186637, 0.58899543]],
  ["prz", przLaw({ a: 0.011, b: 0.01, dc: 5e-6 }), 3e10, [0.61505335, 0.60008169, 0.60230027]],
  [
    "nagata",
    nagataLaw({ a: 0.027, b: 0.029, dc: 3.33e-6, c: 2 }),
    1e11,
    [0.60938215, 0.60034494, 0.59556459],
  ],
  [
    "two-state slip",
    slipLaw({ a: 0.012, b: [0.0185, 0.0088], dc: [5e-6, 5e-5] }),
    8e10,
    [0.57317487, 0.57620828, 0.57098114],
  ],
])(
  "a velocity step of the %s law matches rsfmodel, by either method and from three functions",
  (_, law, stiffness, friction) => {
    const options = {
      normalStress,
      stiffness,
      initial: { slipRate: 1e-6 },
      loading: [{ velocity: 1e-5, duration: 5 }],
      output: { times: [1, 2, 5] },
    };
    for (const variant of [{ law }, { law, solver: { method: "implicit" } }, { law: threeFunctions(law) }]) {
      expect(largestGap(simulateSlider({ ...options, ...variant }).series.friction, friction)).toBeLessThan(
        6e-9,
      );
    }
  },
);

test.each([
  ["aging", aging, [48.0373846, 494.288282, 940.611841, 1386.93486, 1833.25803], 0.114551558],
  ["full gouge", gouge(), [35.403225, 579.783386, 1124.1648, 1668.54624], 0.11877606],
  ["reduced gouge", gouge({ form: "reduced" }), [35.65157, 562.287278, 1088.92314, 1615.55874], 0.123191025],
])("stick-slip of the %s law matches an independent SciPy integration", (_, law, times, peak) => {
  for (const form of [law, threeFunctions(law)]) {
    const result = simulateSlider({ ...cycling, law: form });
    expect(largestGap(onsets(result), times)).toBeLessThan(0.02);
    expect(relativeError(result.peakSlipRate, peak)).toBeLessThan(2e-3);
    const { slip, stressDrop, duration } = result.events[2];
    // The spring gives up what the block slips, less the damping term at onset.
    expect(relativeError(stressDrop + 5e6 * 1e-3, 2e9 * (slip - 1e-6 * duration))).toBeLessThan(1e-3);
  }
});

test("the paper's parameters at a plate rate are stiff, and take few steps", () => {
  const law = gougeLaw({ form: "reduced", thickness: 0.01, preconsolidation: 5e7 });
  const result = simulateSlider({
    law,
    normalStress: 5e7,
    stiffness: 2e6,
    damping: 4.6e6,
    initial: { slipRate: 5e-10 },
    loading: [{ velocity: 1e-9, duration: 300 * YEAR }],
  });
  // From an independent SciPy integration.
  const expected = [489386.133, 2355729080, 4710968770, 7066208470, 9421448160];
  expect(
    largestGap(
      onsets(result).map((time, k) => time / expected[k]),
      [1, 1, 1, 1, 1],
    ),
  ).toBeLessThan(1e-4);
  expect(result.statistics.steps).toBeLessThan(20_000);
});

describe("with mass", () => {
  test("Coulomb friction sticks, breaks free, and then swings as V = v·(1 − cos ωt)", () => {
    const coulomb = {
      shearStress: (_rate, _state, stress) => 0.6 * stress,
      stateRate: () => 0,
      steadyState: () => 0,
    };
    const times = range(0.5, 6.5, 13);
    const { series } = simulateSlider({
      law: coulomb,
      normalStress,
      stiffness: 1e6,
      mass: 1e6,
      initial: { state: 0, shearStress: 5e6 },
      loading: [{ velocity: 1, duration: 6.5 }],
      output: { times },
    });
    expect(series.slipRate[0]).toBe(0);
    expect(
      largestGap(
        series.slipRate,
        times.map((time) => (time < 1 ? 0 : 1 - Math.cos(time - 1))),
      ),
    ).toBeLessThan(1e-6);
  });

  test.each([
    ["aging", aging],
    ["gouge", gouge()],
  ])("a light %s block repeats the damped one, and a heavy one overshoots", (_, law) => {
    const [none, light, heavy] = [0, 1, 1e5].map((mass) =>
      simulateSlider({ ...cycling, law, mass, damping: mass > 1 ? 0 : 5e6 }),
    );
    expect(largestGap(onsets(light), onsets(none))).toBeLessThan(0.5);
    expect(heavy.events[0].slip).toBeGreaterThan(1.5 * none.events[0].slip);
  });
});

test.each(["full", "reduced"])(
  "%s gouge sticks exactly when unloaded, and restarts at its yield stress",
  (form) => {
    const law = gouge({ form });
    const loading = [
      { velocity: -1e-5, duration: 10 },
      { velocity: 0, duration: 1e4 },
      { velocity: 1e-6, duration: 600 },
    ];
    const { series } = simulateSlider({
      law,
      normalStress,
      stiffness: 2e10,
      initial: { slipRate: 1e-6 },
      loading,
      output: { times: [10, ...range(10_010, 10_610, 601)] },
    });
    expect([series.slipRate[0], series.slipRate[1], series.slip[1], series.state[1]]).toEqual([
      0,
      0,
      series.slip[0],
      series.state[0],
    ]);
    const restart = series.slipRate.findIndex((rate) => rate > 0);
    const yieldStress = law.shearStress(0, series.state[0], normalStress);
    expect(series.shearStress[restart - 1]).toBeLessThan(yieldStress);
    expect(series.shearStress[restart]).toBeGreaterThan(yieldStress);
    expect(relativeError(series.slipRate.at(-1), 1e-6)).toBeLessThan(1e-4);
  },
);

test("a step of normal stress changes the slip rate at constant load", () => {
  const loading = [
    { velocity: 1e-6, duration: 1 },
    { velocity: 1e-6, duration: 3000, normalStress: 1.02e7 },
  ];
  const { series } = simulateSlider({
    law: aging,
    normalStress,
    stiffness: 2e10,
    loading,
    output: { times: [1 + 1e-9, 3001] },
  });
  expect(relativeError(series.slipRate[0], 1e-6 * Math.exp((0.6 / 1.02 - 0.6) / 0.01))).toBeLessThan(1e-6);
  expect(relativeError(series.shearStress[1], 0.6 * 1.02e7)).toBeLessThan(1e-8);
});

test("any load-point history drives it: a function of time, or a table", () => {
  const time = range(0, 60, 3001);
  const displacement = time.map((t) => 1e-6 * (t + 4 * Math.sin(t / 5)));
  const run = (loading) =>
    simulateSlider({
      law: aging,
      normalStress,
      stiffness: 2e10,
      initial: { slipRate: 1e-6 },
      loading,
      output: { times: [20, 40, 60] },
    }).series;
  const [smooth, table] = [
    run([{ velocity: (t) => 1e-6 * (1 + 0.8 * Math.cos(t / 5)), duration: 60 }]),
    run({ time, displacement }),
  ];
  expect(
    largestGap(
      smooth.loadPoint,
      [1000, 2000, 3000].map((i) => displacement[i]),
    ),
  ).toBeLessThan(1e-12);
  expect(largestGap(smooth.friction, table.friction)).toBeLessThan(1e-7);
});

test("reverse loading mirrors forward loading", () => {
  const [forward, reverse] = [1, -1].map((sign) =>
    simulateSlider({
      ...cycling,
      law: gouge(),
      initial: { slipRate: sign * 5e-7 },
      loading: [{ velocity: sign * 1e-6, duration: 700 }],
    }),
  );
  expect(largestGap(onsets(reverse), onsets(forward))).toBeLessThan(1e-6);
  expect(reverse.events[1].stressDrop).toBeCloseTo(forward.events[1].stressDrop, 0);
});

test("an initial shear stress finds its state, on the steady curve or beyond it", () => {
  for (const [law, shearStress] of [
    [aging, 6.5e6],
    [gouge(), 4e6],
    [gouge({ form: "reduced" }), 7e6],
    [slipLaw({ a: 0.01, b: [0.01, 0.01], dc: [1e-5, 1e-4] }), 5.5e6],
  ]) {
    const { series } = createSlider({ ...cycling, law, initial: { slipRate: 1e-6, shearStress } }).take();
    expect(relativeError(series.shearStress[0], shearStress)).toBeLessThan(1e-9);
    expect(relativeError(series.slipRate[0], 1e-6)).toBeLessThan(1e-6);
  }
});

test("a run saved at any step goes on exactly", () => {
  const options = {
    ...cycling,
    law: gouge(),
    loading: [
      { velocity: 1e-6, duration: 300 },
      { velocity: 2e-6, duration: 300 },
    ],
  };
  const whole = simulateSlider(options);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: whole.statistics.steps }), (steps) => {
      const first = createSlider(options);
      for (let k = 0; k < steps; k++) first.step();
      const second = createSlider(options, JSON.parse(JSON.stringify(first.save())));
      while (!second.done) second.step();
      expect([...first.take().series.slip, ...second.take().series.slip]).toEqual([...whole.series.slip]);
      expect(second.events).toEqual(whole.events);
    }),
    { numRuns: 15 },
  );
});

test("random gouge sliders finish with finite output, or fail with a cause and a remedy", () => {
  const parameters = fc.record({
    form: fc.constantFrom("full", "reduced"),
    rateSensitivity: fc.constantFrom("activation", "activation", "linear"),
    preconsolidation: logUniform(3e6, 1e8),
    referenceRate: logUniform(1e-9, 1e-2),
  });
  let finished = 0;
  fc.assert(
    fc.property(
      parameters,
      logUniform(3e8, 1e11),
      logUniform(1e-9, 1e-4),
      fc.constantFrom(0, 0, 1e3),
      (given, stiffness, velocity, mass) => {
        const loading = [
          { velocity, slip: 2e-3 },
          { velocity: 0, duration: 1e3 },
          { velocity: 10 * velocity, slip: 1e-3 },
        ];
        try {
          const { series } = simulateSlider({
            law: gouge(given),
            normalStress,
            stiffness,
            damping: 5e6,
            mass,
            initial: { slipRate: velocity / 2 },
            loading,
            solver: { maxSteps: 2e5 },
          });
          expect(Object.values(series).every((column) => column.every(Number.isFinite))).toBe(true);
          finished++;
        } catch (error) {
          expect(error.message).toMatch(/^At time .* has no solution.*[Uu]se /);
        }
      },
    ),
    { numRuns: 60 },
  );
  expect(finished).toBeGreaterThan(35);
});

test("an unstable slider with no damping says so, and keeps its output", () => {
  for (const law of [slipLaw({ a: 0.01, b: 0.015, dc: 1e-5 }), gouge()]) {
    const slider = createSlider({ ...cycling, law, damping: 0, stiffness: 1e9 });
    expect(() => {
      while (!slider.done) slider.step();
    }).toThrow(/^At time .*Set damping/);
    expect(slider.take().series.time.length).toBeGreaterThan(20);
  }
});
