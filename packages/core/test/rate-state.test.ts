import { agingLaw, nagataLaw, przLaw, slipLaw, solveForceBalance } from "@gouge/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logUniform, relativeError, uniform } from "../../../test/support/numbers.js";

const SIGMA = 1e7;
const LAWS = { aging: agingLaw, slip: slipLaw, prz: przLaw, nagata: nagataLaw };

test.each(Object.keys(LAWS))(
  "%s has the steady friction f0 + (a − b)·ln(V/v0), with one state or two",
  (name) => {
    for (const [b, dc] of [
      [0.015, 1e-5],
      [
        [0.02, -0.005],
        [1e-5, 1e-4],
      ],
    ]) {
      const law = LAWS[name]({ a: 0.01, b, dc, c: 2 });
      const state = law.steadyState(1e-3, SIGMA);
      expect(law.shearStress(1e-3, state, SIGMA) / SIGMA).toBeCloseTo(0.6 - 0.005 * Math.log(1e3), 12);
      for (const rate of [law.stateRate(1e-3, state, SIGMA)].flat())
        expect(Math.abs(rate)).toBeLessThan(1e-9);
    }
  },
);

test("the state evolves as each law is published", () => {
  const parameters = { a: 0.01, b: 0.015, dc: 1e-5 };
  expect(agingLaw(parameters).stateRate(1e-6, 30, SIGMA)).toBeCloseTo(1 - 3, 12);
  expect(slipLaw(parameters).stateRate(1e-6, 30, SIGMA)).toBeCloseTo(-3 * Math.log(3), 12);
  expect(przLaw(parameters).stateRate(1e-6, 30, SIGMA)).toBeCloseTo(1 - 1.5 ** 2, 12);
});

test("friction follows the regularised formula down to rest", () => {
  const law = agingLaw({ a: 0.2, b: 0.01, dc: 1e-5 });
  for (const slipRate of [0, 1e-12, 1e-7, -1e-3]) {
    expect(law.shearStress(slipRate, 10, SIGMA) / SIGMA).toBeCloseTo(
      0.2 * Math.asinh((slipRate / 2e-6) * Math.exp(3)),
      12,
    );
  }
});

test("the force balance inverts every law over random parameters, a tiny a and b ≤ 0 included", () => {
  const parameters = fc.record({
    a: logUniform(1e-5, 0.3),
    b: uniform(-0.01, 0.03),
    dc: logUniform(1e-7, 1),
    c: uniform(0, 3),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(LAWS)),
      parameters,
      logUniform(1e-15, 10),
      logUniform(1e-12, 1),
      fc.constantFrom(0, 5e6, 1e15),
      (make, given, slipRate, past, damping) => {
        fc.pre(Math.abs(given.b) > 1e-3);
        const law = make(given);
        const state = law.steadyState(past, SIGMA);
        const load = law.shearStress(slipRate, state, SIGMA) + damping * slipRate;
        expect(
          relativeError(
            solveForceBalance(law, { load: -load, damping, state, normalStress: SIGMA }).slipRate,
            -slipRate,
          ),
        ).toBeLessThan(1e-8);
      },
    ),
    { numRuns: 500 },
  );
});

test("bad parameters are named", () => {
  expect(() => agingLaw({ a: 0, b: 0.01, dc: 1e-5 })).toThrow(/^a must be/);
  expect(() => slipLaw({ a: 0.01, b: [0.01, 0.02], dc: 1e-5 })).toThrow(/one value for each state variable/);
  expect(() => nagataLaw({ a: 0.01, b: 0, dc: 1e-5, c: 2 })).toThrow(/b cannot be zero/);
});
