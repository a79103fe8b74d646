import { agingLaw, gougeLaw, theory } from "@gouge/core";
import { simulateOedometer, simulateShearTest } from "@gouge/lab";
import { describe, expect, test } from "vitest";
import { largestGap, relativeError } from "../../../test/support/numbers.js";

const H0 = 3e-3;
const gouge = (preconsolidation, more = {}) => gougeLaw({ thickness: H0, preconsolidation, ...more });
const stages = (...rates) => rates.map((rate) => ({ velocity: rate * H0, slip: 0.15 * H0 }));
const shear = (n, loading, more = {}) =>
  simulateShearTest({ law: gouge(1e7), normalStress: n * 1e7, initial: { state: 0 }, loading, ...more })
    .series;
const cycle = [
  { normalStress: 1e7, duration: 1800 },
  { normalStress: 0, duration: 1800 },
];

describe("the paper's key mechanisms", () => {
  test("(i) a more consolidated sample is stiffer in compression", () => {
    const strains = [1e6, 2e6, 4e6].map((pc) =>
      simulateOedometer({ law: gouge(pc), loading: cycle }).series.strain.at(-1),
    );
    expect(strains[0]).toBeGreaterThan(strains[1]);
    // Each doubling of pc spares θref·ln 2 of strain.
    expect(relativeError(strains[1] - strains[2], 0.005 * Math.LN2)).toBeLessThan(0.02);
  });

  test.each([
    [0.2, 1],
    [0.49, 1],
    [0.52, -1],
    [1, -1],
  ])("(ii) at a confinement of %f the layer dilates and softens, or compacts and hardens", (n, dilates) => {
    const { state, shearStress } = shear(n, stages(1e-5));
    expect([Math.sign(state.at(-1)), Math.sign(shearStress.at(-1) - shearStress[0])]).toEqual([
      dilates,
      -dilates,
    ]);
  });

  test("(iii) shear resistance grows with the confining pressure, at a friction near 0.541", () => {
    for (const n of [0.3, 0.6, 1.2])
      expect(Math.abs(shear(n, stages(1e-7)).shearStress.at(-1) / (n * 1e7) - 0.541)).toBeLessThan(1e-3);
  });

  const stepped = (n) =>
    shear(n, stages(1e-5, 1e-4, 1e-5), {
      output: { times: [15e3, 15e3 + 1e-3, 16.4e3, 16.5e3, 16.5e3 + 1e-3, 31.5e3] },
    });

  test("(iv) a step of rate gives a jump of stress, then an opposite change with strain", () => {
    const [before, jumped, , settled, dropped, recovered] = stepped(1).shearStress;
    expect([jumped > before, settled < jumped, dropped < settled, recovered > dropped]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  test("(v) the layer dilates when faster, and compacts when slower", () => {
    const [slow, , , fast, , again] = stepped(1).thickness;
    expect([fast > slow, again < fast]).toEqual([true, true]);
  });

  test("(vi) stress and volume reach a steady state that depends on the rate alone", () => {
    const { shearStress, thickness } = stepped(1);
    expect(relativeError(shearStress[3], shearStress[2])).toBeLessThan(1e-7);
    expect(relativeError(shearStress[5], shearStress[0])).toBeLessThan(1e-6);
    expect(
      relativeError(
        thickness[3],
        theory.criticalThickness(gouge(1e7).parameters, { slipRate: 1e-4 * H0, normalStress: 1e7 }),
      ),
    ).toBeLessThan(1e-5);
  });

  test("steady strengthening turns to weakening as confinement rises", () => {
    expect([0.2, 1].map((n) => Math.sign(stepped(n).shearStress[3] - stepped(n).shearStress[0]))).toEqual([
      1, -1,
    ]);
  });
});

describe("a shear test", () => {
  const steps = [3e-8, 3e-7].map((velocity) => ({ velocity, slip: 1.5e-4 }));

  test("matches an independent SciPy integration", () => {
    const { shearStress } = shear(1, steps, { output: { times: [200, 1000, 5020, 5495] } });
    expect(largestGap(shearStress, [2901414.06, 4555150.4, 5441458.77, 5206370.43])).toBeLessThan(5);
  });

  test("of the reduced form is its closed form, through steps and a hold", () => {
    const series = shear(0.3, [...steps, { velocity: 0, duration: 100 }, ...steps], {
      law: gouge(1e7, { form: "reduced" }),
    });
    expect(largestGap(series.shearStress, series.predictedShearStress)).toBeLessThan(0.1);
    expect(largestGap(series.thickness, series.predictedThickness)).toBeLessThan(1e-12);
  });

  test("runs any law: aging heals in a hold", () => {
    const law = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
    const { series } = simulateShearTest({
      law,
      normalStress: 1e7,
      loading: [
        { velocity: 0, duration: 990 },
        { velocity: 1e-6, duration: 1 },
      ],
      output: { times: [990 + 1e-9] },
    });
    expect(series.friction[0]).toBeCloseTo(0.6 + 0.015 * Math.log(100), 7);
    expect(series).not.toHaveProperty("predictedShearStress");
  });

  test("warns of a potential that is not convex, and stops where there is no solution", () => {
    const jump = (law, rate) => simulateShearTest({ law, normalStress: 1e7, loading: stages(1e-5, rate) });
    expect(jump(gouge(1e7), 1e-4).warnings).toEqual([]);
    expect(jump(gouge(1e7), 1).warnings).toEqual([expect.stringMatching(/At time 15000 s .*not convex/)]);
    expect(() => jump(gouge(1e7, { rateSensitivity: "linear" }), 1e-3)).toThrow(
      /At time 15000 s: .*no solution/,
    );
  });
});

describe("an oedometer", () => {
  test("matches an independent SciPy integration over two cycles", () => {
    const { series } = simulateOedometer({
      law: gouge(1e6, { rateSensitivity: "linear", referenceRate: 1e-7 }),
      loading: cycle,
      cycles: 2,
      output: { times: [1200, 2700, 3600, 7000] },
    });
    expect(
      largestGap(series.state, [-0.00421592337, -0.0086438749, -0.0086438749, -0.00985551058]),
    ).toBeLessThan(1e-8);
  });

  test("gives the same curve under displacement control as under load control", () => {
    const law = gouge(2e6);
    const pushed = simulateOedometer({
      law,
      loading: [
        { velocity: 3e-9, duration: 8000 },
        { normalStress: 0, duration: 1 },
      ],
      output: { times: Array.from({ length: 401 }, (_, k) => 20 * k) },
    }).series;
    const loading = Array.from(pushed.normalStress, (normalStress, k) => ({
      normalStress,
      duration: k === 0 ? 1e-9 : 20,
    }));
    expect(pushed.thickness.at(-1)).toBeCloseTo(H0 - 24e-6, 12);
    expect(simulateOedometer({ law, loading }).series.state.at(-1)).toBeCloseTo(pushed.state.at(-1), 7);
  });

  test("takes few steps under a load so slow that it is stiff", () => {
    const { series, statistics } = simulateOedometer({
      law: gouge(2e6),
      loading: [{ normalStress: 1e7, duration: 1e9 }],
    });
    expect(series.state.at(-1)).toBeCloseTo(-0.005 * Math.log(5), 8);
    expect(statistics.steps).toBeLessThan(3000);
  });

  test("refuses tension, and a law with no volume", () => {
    const run =
      (stage, law = gouge(2e6)) =>
      () =>
        simulateOedometer({ law, loading: [{ duration: 1, ...stage }] });
    expect(run({ normalStress: -1e5 })).toThrow(/tension/);
    expect(run({ velocity: -1e-6 })).toThrow(/tension/);
    expect(run({ velocity: 1e-2 })).toThrow(/no real stress/);
    expect(run({ normalStress: 1e5 }, agingLaw({ a: 0.01, b: 0.01, dc: 1e-5 }))).toThrow(
      /needs the gouge law/,
    );
  });
});

test.each([
  [
    "an oedometer",
    (solver) =>
      simulateOedometer({
        law: gouge(2e6, { referenceRate: 1e-7, rateSensitivity: "linear" }),
        loading: cycle.slice(0, 1),
        solver,
      }),
  ],
  [
    "a shear test",
    (solver) =>
      simulateShearTest({
        law: gouge(1e7),
        normalStress: 1e7,
        initial: { state: 0 },
        loading: [{ velocity: 3e-8, duration: 1800 }],
        solver,
      }),
  ],
  [
    "a rate-and-state shear test",
    (solver) =>
      simulateShearTest({
        law: agingLaw({ a: 0.01, b: 0.01, dc: 1e-4 }),
        normalStress: 1e7,
        initial: { state: 100 },
        loading: [{ velocity: 1e-7, duration: 1800 }],
        solver,
      }),
  ],
])("backward Euler converges at first order to the adaptive answer in %s", (_, run) => {
  const exact = run({ tolerance: 1e-9 }).series.state.at(-1);
  const [coarse, fine] = [10, 5].map(
    (timeStep) => run({ method: "backward-euler", timeStep }).series.state.at(-1) - exact,
  );
  expect(Math.abs(coarse / fine - 2)).toBeLessThan(0.05);
});
