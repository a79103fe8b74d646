import { advancePoint, agingLaw, gougeLaw, solveForceBalance, theory } from "@gouge/core";
import { expect, test } from "vitest";
import { relativeError, threeFunctions } from "../../../test/support/numbers.js";

const normalStress = 1e7;
const aging = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
const gouge = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 });

test.each([1e-3, 2, 1e6])("a step of %f s follows the aging law's closed form", (timeStep) => {
  for (const law of [aging, threeFunctions(aging)]) {
    const { state } = advancePoint(law, { state: 10, slipRate: 1e-5, normalStress, timeStep });
    expect(relativeError(state, 1 + 9 * Math.exp(-timeStep))).toBeLessThan(1e-7);
  }
});

test("a step of the reduced gouge law follows the paper's exponential transient", () => {
  const law = gougeLaw({ ...gouge.parameters, form: "reduced" });
  const got = advancePoint(law, { state: 0, slipRate: 1e-6, normalStress, timeStep: 30 });
  expect(
    relativeError(
      got.shearStress,
      theory.exponentialTransient(law.parameters, { slipRate: 1e-6, normalStress }, 0, 30).shearStress,
    ),
  ).toBeLessThan(1e-8);
});

test.each([
  ["aging", aging],
  ["gouge", gouge],
])("the tangent of %s is the slope of the stress at the end of the step", (_, law) => {
  const step = (slipRate) =>
    advancePoint(law, { state: law.steadyState(1e-6, normalStress), slipRate, normalStress, timeStep: 1 });
  expect(
    relativeError(step(5e-6).tangent, (step(5.01e-6).shearStress - step(4.99e-6).shearStress) / 2e-8),
  ).toBeLessThan(1e-3);
});

test("three functions alone give the same force balance as a built-in law, sticking included", () => {
  for (const [law, state] of [
    [aging, 10],
    [gouge, -0.003],
  ]) {
    for (const load of [4e6, 5.5e6, 7e6, -7e6]) {
      const [own, generic] = [law, threeFunctions(law)].map(
        (form) => solveForceBalance(form, { load, damping: 5e6, state, normalStress }).slipRate,
      );
      expect(Math.abs(generic - own)).toBeLessThanOrEqual(1e-8 * Math.abs(own));
    }
  }
});

test("a law made by spreading a built-in one uses the functions that replace its own", () => {
  const viscous = { ...aging, shearStress: (slipRate) => 1e9 * slipRate };
  expect(
    solveForceBalance(viscous, { load: 2e6, damping: 1e9, state: 1, normalStress }).slipRate,
  ).toBeCloseTo(1e-3, 14);
});

test("a law's own force balance is used where it has one", () => {
  const law = {
    shearStress: () => Number.NaN,
    stateRate: () => 0,
    steadyState: () => 0,
    slipRate: (load, _state, stress, damping) => (load - 0.6 * stress) / damping,
  };
  expect(solveForceBalance(law, { load: 7e6, damping: 1e6, state: 0, normalStress }).slipRate).toBe(1);
});

test("a law that lacks a function, or is not finite, is named as the cause", () => {
  const balance = { load: 1e6, damping: 0, state: 1, normalStress };
  expect(() => solveForceBalance({ shearStress: () => 0 }, balance)).toThrow(/stateRate is missing/);
  expect(() => solveForceBalance({ ...aging, stateRate: () => Number.NaN }, balance)).toThrow(
    /stateRate is not finite/,
  );
});
