import { agingLaw, builtInLaws, equivalentParameters } from "@gouge/core";
import { analyzeFault, upscaleOnto } from "@gouge/fault-1d";
import { expect, test } from "vitest";

const weak = (x) => (x > 2e3 && x < 6e3) || x > 9e3;
const host = {
  geometry: "finite",
  length: 1e4,
  cells: 100,
  shearModulus: 3e10,
  shearWaveSpeed: 3000,
  plateRate: 1e-9,
  normalStress: { at: [0, 1e4], value: [1e7, 11e7] },
  initial: { slipRate: 1e-9, shearStress: 1e7 },
  law: (x) => agingLaw({ a: weak(x) ? 0.01 : 0.02, b: 0.015, dc: 1 }),
};
const aging = { law: builtInLaws.aging, values: { a: 0.005, b: 0.01, dc: 1e-5 }, normalStress: 1e7 };

test("the factor is the least that resolves the most stressed cell of the weakening parts", () => {
  const { factor, stretches, fault } = upscaleOnto(host, aging);
  expect(stretches).toEqual([
    { from: 2e3, to: 6e3 },
    { from: 9e3, to: 1e4 },
  ]);
  // 3 cells of 100 m, over μ·dc/(bσ) at 109.5 MPa, is 1095.
  expect(factor).toBe(1100);
  expect(analyzeFault(fault).cellsNeeded).toBe(100);
  expect([1e3, 3e3].map((x) => equivalentParameters(fault.law(x), 1e-9, 1e7).dc)).toEqual([
    expect.closeTo(1, 6),
    expect.closeTo(0.011, 8),
  ]);
  expect(fault.initial).toEqual({ slipRate: 5e-10 });
});

test("gouge keeps its a at the same confinement, and loses it to the stress at the same pressure", () => {
  const values = { thickness: 3e-3, preconsolidation: 1e7, referenceRate: 1e-9, form: "reduced" };
  const gouge = { law: builtInLaws.gouge, values, normalStress: 1e7 };
  const direct = (keep) =>
    equivalentParameters(upscaleOnto(host, gouge, { keep }).fault.law(3950), 1e-6, 4.95e7).a;
  const measured = equivalentParameters(gouge.law(values), 1e-6, 1e7).a;
  expect(direct("confinement") / measured).toBeCloseTo(1, 6);
  expect(direct("pressure")).toBeLessThan(measured / 4.95);
});

test("a fault that nowhere weakens is refused", () => {
  expect(() => upscaleOnto({ ...host, law: agingLaw({ a: 0.02, b: 0.01, dc: 1 }) }, aging)).toThrow(
    /no weakening part/,
  );
});
