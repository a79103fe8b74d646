import {
  agingLaw,
  analyzeStability,
  convertToGouge,
  convertToRateState,
  equivalentParameters,
  gougeLaw,
  matchingRates,
  nagataLaw,
  przLaw,
  slipLaw,
  weakeningConfinement,
  weakeningRates,
} from "@gouge/core";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { logUniform, relativeError, threeFunctions, uniform } from "../../../test/support/numbers.js";

const point = { slipRate: 1e-6, normalStress: 1e7 };
const parameters = { a: 0.01, b: 0.015, dc: 1e-5 };
const gouge = { thickness: 3e-3, preconsolidation: 1e7 };

function expectSame(got, expected, within) {
  for (const [name, value] of Object.entries(expected))
    expect(relativeError(got[name], value), name).toBeLessThan(within);
}

test.each([
  ["aging", agingLaw],
  ["slip", slipLaw],
  ["prz", przLaw],
])("%s has Rice and Ruina's critical stiffness and period, with damping and mass", (_, make) => {
  const [slipRate, damping, mass] = [1e-3, 5e6, 3e5];
  const frequency = (slipRate / 1e-5) * Math.sqrt((5e4 - damping * slipRate) / (1e5 + damping * slipRate));
  const criticalStiffness = (5e4 - damping * slipRate) / 1e-5 + mass * frequency ** 2;
  for (const law of [make(parameters), threeFunctions(make(parameters))]) {
    const at = (factor) =>
      analyzeStability({
        law,
        slipRate,
        normalStress: 1e7,
        damping,
        mass,
        stiffness: factor * criticalStiffness,
      });
    expectSame(at(1), { ...parameters, criticalStiffness, period: (2 * Math.PI) / frequency }, 1e-6);
    expect([at(0.999).stable, at(1.001).stable]).toEqual([false, true]);
  }
});

test("slow eigenvalues stay exact beside the fast one that mass adds at a plate rate", () => {
  const options = {
    law: agingLaw({ ...parameters, dc: 0.01 }),
    slipRate: 1e-9,
    normalStress: 5e7,
    stiffness: 1e7,
  };
  const heavy = analyzeStability({ ...options, mass: 1e3 });
  expect(heavy.eigenvalues).toHaveLength(3);
  expectSame(heavy, { growthRate: analyzeStability(options).growthRate }, 1e-9);
});

test("two state variables have the critical stiffness of Gu, Rice, Ruina and Tse", () => {
  const [beta1, beta2, rho] = [1, 0.84, 0.048];
  const sum = beta1 - 1 + rho ** 2 * (beta2 - 1);
  const kappa =
    (sum + 2 * rho * (beta1 + beta2 - 1) + Math.sqrt(sum ** 2 + 4 * rho ** 2 * (beta1 + beta2 - 1))) /
    (2 + 2 * rho);
  const law = slipLaw({ a: 0.01, b: [0.01 * beta1, 0.01 * beta2], dc: [1e-5, 1e-5 / rho] });
  expectSame(
    analyzeStability({ law, ...point }),
    { criticalStiffness: (kappa * 1e5) / 1e-5, b: 0.0184 },
    1e-6,
  );
});

test("the gouge law has the equivalent parameters that SciPy gives", () => {
  const expected = {
    friction: 0.506213225,
    a: 0.00709290326,
    b: 0.0189167154,
    dc: 2.58646616e-5,
    criticalStiffness: 4571415770,
  };
  expectSame(analyzeStability({ law: gougeLaw(gouge), ...point }), expected, 1e-6);
});

test("gouge turns to weakening at the confinement φ″·(1 + φ̃)²/φ̃′, and strengthens again when fast", () => {
  expect(
    weakeningConfinement({ ...gouge, form: "reduced", rateSensitivity: "linear" }, Math.sqrt(3) * 3e-8),
  ).toBeCloseTo(0.6 * 1.025 ** 2, 6);
  const law = gougeLaw({ ...gouge, form: "reduced" });
  const [{ to }] = weakeningRates(law, 1e7);
  // Far above ε̇0, weakening ends where (1 + φ̃)² = 2η2/η1.
  const u = (Math.sqrt(0.05 / 0.015) - 1) / 0.05 + 1;
  expect(relativeError(to, Math.sqrt(3) * 3e-8 * Math.sinh(u))).toBeLessThan(1e-4);
  expect(weakeningRates(law, 2e6)).toEqual([]);
});

describe("conversion", () => {
  test("gives a gouge law with the same friction, a, b and dc, and comes back", () => {
    const given = fc.record({
      a: logUniform(1e-3, 0.025),
      b: logUniform(1e-3, 0.025),
      dc: logUniform(1e-6, 0.1),
      f0: uniform(0.55, 0.65),
    });
    fc.assert(
      fc.property(
        given,
        fc.constantFrom("full", "reduced"),
        logUniform(0.3, 3),
        (original, form, confinement) => {
          const law = gougeLaw(convertToGouge(agingLaw(original), point, { form, confinement }));
          expectSame(convertToRateState(law, point), original, 1e-6);
        },
      ),
    );
  });

  test("to the Nagata law allows for its stress weakening", () => {
    const nagata = nagataLaw({ ...convertToRateState(agingLaw(parameters), point, { c: 2 }), c: 2 });
    expectSame(equivalentParameters(nagata, 1e-6, 1e7), { ...parameters, friction: 0.6 }, 1e-6);
  });

  test("up to a higher rate has the steady friction there, and prints no warning", () => {
    const warn = vi.spyOn(console, "warn");
    const law = gougeLaw(gouge);
    const matched = agingLaw(convertToRateState(law, { ...point, upTo: 1e-3 }));
    const [ours, theirs] = [law, matched].map((each) => equivalentParameters(each, 1e-3, 1e7).friction);
    expect(theirs).toBeCloseTo(ours, 5);
    expect(warn).not.toHaveBeenCalled();
    warn.mockRestore();
  });

  test("holds over a range of rates, at whose ends a parameter is off by 10%", () => {
    const aging = agingLaw(parameters);
    const law = gougeLaw(convertToGouge(aging, point));
    const { from, to } = matchingRates(aging, law, point);
    for (const slipRate of [from, to])
      expect(relativeError(equivalentParameters(law, slipRate, 1e7).b, 0.015)).toBeCloseTo(0.1, 5);
    expect(to / from).toBeGreaterThan(10);
  });

  test("says why when there is no match", () => {
    const refused = (changes) => () => convertToGouge(agingLaw({ ...parameters, ...changes }), point);
    expect(refused({ b: -0.002 })).toThrow(/b must be above zero/);
    expect(refused({ b: 0 })).toThrow(/b is 0/);
    expect(refused({ f0: 0.95 })).toThrow(/out of its reach/);
    expect(refused({ b: [0.01, 0.01], dc: [1e-5, 1e-4] })).toThrow(/2 state variables/);
  });
});
