import { advancePoint, gougeLaw, theory } from "@gouge/core";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";

const layer = { thickness: 1e-3, preconsolidation: 1e7 };
const shearing = { slipRate: 1e-7, normalStress: 4e6 };
const reduced = gougeLaw({ ...layer, form: "reduced" });
const s = (state) => 0.5 * Math.exp(-state / 0.005);

test("the critical state is the steady state of the reduced law", () => {
  const state = reduced.steadyState(1e-7, 4e6);
  expect(
    relativeError(theory.criticalShearStress(layer, shearing), reduced.shearStress(1e-7, state, 4e6)),
  ).toBeLessThan(1e-13);
  expect(relativeError(theory.criticalThickness(layer, shearing), reduced.thickness(state))).toBeLessThan(
    1e-13,
  );
});

test("the small-rate limit is right to second order in the rate", () => {
  const miss = (slipRate) =>
    relativeError(
      theory.smallRateShearStress(layer, { ...shearing, slipRate }),
      theory.criticalShearStress(layer, { ...shearing, slipRate }),
    );
  expect(miss(1e-9) / miss(1e-10)).toBeCloseTo(100, 0);
});

test("the distance to steady state falls by e over tc, or δ2c of slip", () => {
  const steady = s(reduced.steadyState(1e-7, 4e6));
  const timeStep = theory.characteristicTime(layer, shearing);
  expect(
    (s(advancePoint(reduced, { ...shearing, state: 0, timeStep }).state) - steady) / (0.5 - steady),
  ).toBeCloseTo(1 / Math.E, 7);
  expect(relativeError(theory.characteristicSlip(layer, shearing), 1e-7 * timeStep)).toBeLessThan(1e-15);
});

test.each([0, 0.003])("the implicit solution from θp = %f solves the appendix's equation", (state) => {
  // Its dilatancy is c/(s + φ′), where the reduced law has c/s.
  const viscous = theory.viscousRatio(layer, shearing) * s(reduced.steadyState(1e-7, 4e6));
  expect(viscous).toBeCloseTo(0.015 * Math.asinh(10 / Math.sqrt(3)), 14);
  const appendix = {
    ...reduced,
    stateRate: (rate, theta, stress) =>
      (reduced.stateRate(rate, theta, stress) * s(theta)) / (s(theta) + viscous),
  };
  for (const timeStep of [0, 20, 300]) {
    expect(theory.implicitTransient(layer, shearing, state, timeStep).state).toBeCloseTo(
      advancePoint(appendix, { ...shearing, state, timeStep }).state,
      10,
    );
  }
});

test("the paper's convexity condition can hold where the potential is not convex and stress falls with rate", () => {
  const full = gougeLaw({ ...layer, referenceRate: 1e-10 });
  const state = full.steadyState(1e-12, 1e7);
  const verdicts = (slipRate) => {
    const rates = [0, slipRate / full.thickness(state), full.stateRate(slipRate, state, 1e7)];
    const slope =
      (full.shearStress(1.0001 * slipRate, state, 1e7) - full.shearStress(0.9999 * slipRate, state, 1e7)) /
      (2e-4 * rates[1]);
    expect(relativeError(theory.shearRateSlope(full.parameters, rates, state), slope)).toBeLessThan(1e-4);
    return [
      theory.meetsPaperConvexity(full.parameters, rates, state),
      theory.isConvex(full.parameters, rates, state),
      slope > 0,
    ];
  };
  expect(verdicts(1e-11)).toEqual([true, true, true]);
  expect(verdicts(1.2e-9)).toEqual([true, false, false]);
  expect(verdicts(1e-4)).toEqual([false, false, false]);
});
