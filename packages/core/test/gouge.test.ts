import { gougeLaw, InputError, SimulationError, solveForceBalance, theory } from "@gouge/core";
import { contactOf, Response } from "@gouge/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { logUniform, relativeError, uniform } from "../../../test/support/numbers.js";

const SIGMA = 1e7;
const layer = (more = {}) => ({ thickness: 1, confinement: 1, normalStress: SIGMA, ...more });
const sensitivities = ["activation", "linear"];

describe("the full form", () => {
  test.each(sensitivities)(
    "gives tractions equal to the gradient of the paper's potential (%s)",
    (rateSensitivity) => {
      // Written out from the paper, with nothing from the library.
      const [alpha, thetaRef, eta1, eta2, rate0] = [1.2, 0.005, 0.015, 0.025, 1e-5];
      const tilde = alpha / Math.sqrt(1 + (4 * alpha ** 2) / 9);
      const potential = (shear, dilation, theta, pc) => {
        const e = Math.hypot(shear / Math.sqrt(3), dilation / tilde);
        const x = e / rate0;
        const phi =
          eta1 *
          rate0 *
          (rateSensitivity === "linear" ? x ** 2 / 2 : 1 - Math.sqrt(1 + x * x) + x * Math.asinh(x));
        const p0 = (-pc / 2) * Math.exp(-theta / thetaRef);
        return (
          p0 * dilation - tilde * p0 * e + p0 * ((2 * eta2 * phi) / (eta1 * e)) * dilation + tilde * pc * phi
        );
      };
      fc.assert(
        fc.property(
          logUniform(0.2, 2),
          logUniform(1e-6, 1e-4),
          uniform(-1e-3, 1e-3),
          (n, slipRate, offset) => {
            const law = gougeLaw(layer({ confinement: n, rateSensitivity }));
            const theta = law.steadyState(slipRate, SIGMA) + offset;
            const [shear, dilation] = [
              slipRate / law.thickness(theta),
              law.stateRate(slipRate, theta, SIGMA),
            ];
            const h = 1e-4 * shear;
            const slope = (ds, dd) =>
              (potential(shear + ds, dilation + dd, theta, SIGMA / n) -
                potential(shear - ds, dilation - dd, theta, SIGMA / n)) /
              (2 * h);
            expect(relativeError(law.shearStress(slipRate, theta, SIGMA), slope(h, 0))).toBeLessThan(1e-7);
            expect(relativeError(-SIGMA, slope(0, h))).toBeLessThan(1e-7);
          },
        ),
      );
    },
  );

  test("compacts with no shear beyond the end of the yield surface", () => {
    const law = gougeLaw(layer({ confinement: 1.5 }));
    const compaction = -law.stateRate(0, 0, SIGMA);
    expect(law.shearStress(0, 0, SIGMA)).toBe(0);
    expect(relativeError(theory.oedometerStress(law.parameters, compaction, 0), SIGMA)).toBeLessThan(1e-10);
  });

  test("has a maximum of stress against rate, and the force balance keeps to its branch", () => {
    const law = gougeLaw(layer({ thickness: 4, referenceRate: 1e-10 }));
    const state = law.steadyState(1e-9, SIGMA);
    const stress = (slipRate) => law.shearStress(slipRate, state, SIGMA);
    const rates = Array.from({ length: 200 }, (_, k) => 10 ** (-9 + k / 25));
    const peak = Math.max(...rates.map(stress));
    expect(stress(0.1)).toBeLessThan(peak);
    const solve = (load, branch) =>
      solveForceBalance(law, { load, damping: 5e6, state, normalStress: SIGMA, branch });
    const slow = solve(0.999 * peak);
    const jumped = solve(1.001 * peak, slow.branch);
    const back = solve(0.999 * peak, jumped.branch);
    expect(slow.slipRate).toBeLessThan(1e-5);
    expect(jumped.slipRate).toBeGreaterThan(1e-2);
    expect(back.slipRate).toBeGreaterThan(1e-2);
    for (const root of [slow, back])
      expect(relativeError(stress(root.slipRate) + 5e6 * root.slipRate, 0.999 * peak)).toBeLessThan(1e-10);
  });

  test("with damped opening always has a root, which is the undamped law's at the stress σ + Z·dh/dt", () => {
    const given = fc.record({
      confinement: logUniform(0.3, 3),
      thickness: logUniform(1e-3, 6),
      referenceRate: logUniform(1e-12, 1e-5),
    });
    fc.assert(
      fc.property(
        given,
        logUniform(1e-13, 1e-6),
        logUniform(1.05, 3),
        logUniform(1e6, 3e7),
        (values, past, overload, Z) => {
          const [law, undamped] = [Z, 0].map((openingDamping) =>
            gougeLaw(layer({ ...values, openingDamping })),
          );
          const state = law.steadyState(past, SIGMA);
          const load = overload * law.shearStress(past, state, SIGMA);
          const contact = contactOf(law, SIGMA);
          const out = new Response(1);
          contact.balance(load, 5e6, Float64Array.of(state), SIGMA, 0, out);
          // The tensor theory's tractions, for these rates of shear and dilation.
          const h = law.thickness(state);
          const [shear, , normal] = theory.tractions(
            undamped.parameters,
            [out.slipRate / h, 0, out.rates[0]],
            state,
          );
          expect(relativeError(shear, out.shearStress)).toBeLessThan(1e-8);
          expect(relativeError(-normal, SIGMA + Z * h * out.rates[0])).toBeLessThan(1e-8);
        },
      ),
      { numRuns: 300 },
    );
  });

  test("says why the linear case has no solution at a high rate", () => {
    const law = gougeLaw(layer({ rateSensitivity: "linear" }));
    const state = -0.005 * Math.LN2;
    expect(law.shearStress(2e-4, state, SIGMA)).toBeGreaterThan(0);
    expect(() => law.shearStress(4.5e-4, state, SIGMA)).toThrow(/dilate without bound.*activation/);
  });
});

test.each([
  ["full", 0.2, 1.0815],
  ["reduced", 0.2, 1.3637],
  ["full", 1, 0.1156],
  ["reduced", 1, 0.2785],
])(
  "the %s form at a confinement of %f starts from the friction that SciPy gives",
  (form, confinement, friction) => {
    expect(gougeLaw(layer({ form, confinement })).shearStress(1e-5, 0, SIGMA) / SIGMA).toBeCloseTo(
      friction,
      4,
    );
  },
);

describe.each(["full", "reduced"])("the %s form", (form) => {
  test("sticks below its yield stress, does not heal there, and slips just above it", () => {
    const law = gougeLaw(layer({ form, confinement: 0.4 }));
    const strength = (theory.layerAlpha(law.parameters) * SIGMA) / 0.4;
    const yieldStress = strength * (form === "full" ? Math.sqrt((0.4 * 0.6) / 3) : 0.5 / Math.sqrt(3));
    const slipRate = (load) =>
      solveForceBalance(law, { load, damping: 0, state: 0, normalStress: SIGMA }).slipRate;
    expect(relativeError(law.shearStress(0, 0, SIGMA), yieldStress)).toBeLessThan(1e-14);
    expect(slipRate(0.999999 * yieldStress)).toBe(0);
    expect(slipRate(1.000001 * yieldStress)).toBeGreaterThan(0);
    expect(law.stateRate(0, 0, SIGMA)).toBe(0);
  });

  test("with a user's own potentials matches the built-in pair", () => {
    const phi = (rate) => 0.015 * (1e-5 - Math.hypot(1e-5, rate) + rate * Math.asinh(rate / 1e-5));
    const own = gougeLaw(
      layer({ form, rateSensitivity: { phi, phiTilde: (rate) => ((0.05 / 0.015) * phi(rate)) / rate } }),
    );
    const builtIn = gougeLaw(layer({ form }));
    for (const slipRate of [1e-5, 1e-3]) {
      for (const name of ["shearStress", "stateRate"])
        expect(
          relativeError(own[name](slipRate, -0.003, SIGMA), builtIn[name](slipRate, -0.003, SIGMA)),
        ).toBeLessThan(1e-8);
    }
  });

  test("is finite and odd, or fails clearly, over random valid parameters", () => {
    const parameters = fc.record({
      rateSensitivity: fc.constantFrom(...sensitivities),
      thickness: logUniform(1e-4, 10),
      confinement: logUniform(0.02, 10),
      alpha: logUniform(0.3, 3),
      referenceStrain: logUniform(1e-4, 0.1),
      eta1: logUniform(1e-4, 0.2),
      eta2: logUniform(1e-4, 0.2),
      referenceRate: logUniform(1e-12, 1e-2),
    });
    let solved = 0;
    const holds = (given, slipRate, offset) => {
      const law = gougeLaw(layer({ form, ...given }));
      const steady = law.steadyState(slipRate, SIGMA);
      expect(Number.isFinite(steady)).toBe(true);
      const state = steady + offset * given.referenceStrain;
      try {
        const stress = law.shearStress(slipRate, state, SIGMA);
        expect(Number.isFinite(stress + law.stateRate(slipRate, state, SIGMA)) && stress >= 0).toBe(true);
        expect(law.shearStress(-slipRate, state, SIGMA)).toBe(-stress);
        const load = stress + 5e6 * slipRate;
        const root = solveForceBalance(law, { load, damping: 5e6, state, normalStress: SIGMA });
        const met = law.shearStress(root.slipRate, state, SIGMA) + 5e6 * root.slipRate;
        expect(root.slipRate === 0 ? Math.max(0, load - met) : Math.abs(met - load)).toBeLessThan(
          1e-6 * (SIGMA + load),
        );
        solved++;
      } catch (error) {
        if (!(error instanceof SimulationError)) throw error;
        expect(error.message).toMatch(/no solution.*([Uu]se |load it more gently)/);
      }
    };
    fc.assert(fc.property(parameters, logUniform(1e-14, 10), uniform(-2, 2), holds), { numRuns: 600 });
    expect(solved).toBeGreaterThan(300);
  });
});

test("the pre-consolidation pressure can be a function of temperature", () => {
  const preconsolidation = (kelvin) => 2e7 * (1 - (kelvin - 300) / 400);
  const hot = gougeLaw({ thickness: 1, preconsolidation, temperature: 500 });
  expect(hot.shearStress(1e-5, 0, SIGMA) / SIGMA).toBeCloseTo(0.1156, 4);
  expect(() => gougeLaw({ thickness: 1, preconsolidation })).toThrow(/temperature/);
});

test("bad parameters are named", () => {
  expect(() => gougeLaw(layer({ thickness: -1 }))).toThrow(/thickness must be/);
  expect(() => gougeLaw(layer({ preconsolidation: 1e7 }))).toThrow(InputError);
  expect(() => gougeLaw({ thickness: 1, confinement: 1 })).toThrow(/normalStress/);
});
