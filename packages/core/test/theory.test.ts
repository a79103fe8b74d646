import { theory } from "@gouge/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { largestGap, relativeError, uniform } from "../../../test/support/numbers.js";
import { blend, matrix, product, rotated, symmetric, transpose } from "../src/theory/tensor.js";

const PC = 1e7;
const material = { preconsolidation: PC };
const three = (value) => fc.array(value, { minLength: 3, maxLength: 3 });
const rates = three(three(uniform(-3e-5, 3e-5))).map(symmetric);
const states = uniform(-0.003, 0.003);
const rotations = three(uniform(-3, 3)).map((angles) =>
  angles
    .map((angle, axis) =>
      matrix((i, j) =>
        i === axis || j === axis
          ? Number(i === j)
          : i === j
            ? Math.cos(angle)
            : Math.sign(i - j) * Math.sin(angle),
      ),
    )
    .reduce(product),
);
const gap = (a, b) => largestGap(a.flat(), b.flat());
const gradient = (f, at, step) =>
  matrix((i, j) => {
    const unit = symmetric(matrix((p, q) => Number(p === i && q === j)));
    return (f(blend(1, at, step, unit)) - f(blend(1, at, -step, unit))) / (2 * step);
  });

const camClay = theory.camClayConstraint(1.2);
/** Anisotropic, not quadratic, and with no gradient of its own. */
const fabric = { g: (m) => camClay.g(m) + 0.5 * m[0][0] ** 2 + 0.3 * m[1][2] ** 4 };

describe("the stress of any rate of deformation", () => {
  test("is objective under random rotations", () => {
    fc.assert(
      fc.property(rates, rotations, rotations, states, (d, q, rotation, state) => {
        expect(
          gap(
            theory.camClayStress(material, rotated(q, d), state),
            rotated(q, theory.camClayStress(material, d, state)),
          ),
        ).toBeLessThan(1e-12 * PC);
        const turned = theory.cauchyStress(material, rotated(q, d), state, {
          constraint: fabric,
          rotation: product(q, rotation),
        });
        expect(
          gap(turned, rotated(q, theory.cauchyStress(material, d, state, { constraint: fabric, rotation }))),
        ).toBeLessThan(1e-8 * PC);
      }),
    );
  });

  test("is ∂Ψ/∂D, which makes the dissipation function stationary", () => {
    fc.assert(
      fc.property(rates, rotations, states, (d, rotation, state) => {
        const flow = { constraint: fabric, rotation };
        const stress = theory.cauchyStress(material, d, state, flow);
        expect(
          gap(
            stress,
            gradient((x) => theory.dissipationPotential(material, x, state, flow), d, 1e-9),
          ),
        ).toBeLessThan(1e-6 * PC);
        const closed = theory.camClayStress(material, d, state);
        expect(
          gap(
            gradient((x) => theory.dissipationFunction(material, x, closed, state), d, 1e-9),
            blend(0, d),
          ),
        ).toBeLessThan(1e-6 * PC);
      }),
      { numRuns: 40 },
    );
  });

  test("under the general constraint reduces to Cam-Clay", () => {
    fc.assert(
      fc.property(rates, states, (d, state) => {
        expect(
          relativeError(
            theory.plasticStrainRate({ constraint: camClay }, d),
            theory.camClayStrainRate(1.2, d),
          ),
        ).toBeLessThan(1e-12);
        expect(
          gap(
            theory.cauchyStress(material, d, state, { constraint: camClay }),
            theory.camClayStress(material, d, state),
          ),
        ).toBeLessThan(1e-11 * PC);
      }),
    );
  });

  test("lies on the yield surface when slow, and is not unique at rest", () => {
    fc.assert(
      fc.property(rates, states, (d, state) => {
        const slow = blend(1e-9, d);
        const flow = { constraint: fabric };
        expect(
          Math.abs(theory.yieldFunction(material, theory.camClayStress(material, slow, state), state)),
        ).toBeLessThan(1e-8 * PC);
        expect(
          Math.abs(
            theory.yieldFunction(material, theory.cauchyStress(material, slow, state, flow), state, flow),
          ),
        ).toBeLessThan(1e-7 * PC);
      }),
      { numRuns: 15 },
    );
    expect(() =>
      theory.camClayStress(
        material,
        matrix(() => 0),
        0,
      ),
    ).toThrow(/not unique/);
  });
});

test("the stored energy's slope is the consolidation pressure", () => {
  const slope =
    (theory.storedEnergy(material, 1e-3 + 1e-8) - theory.storedEnergy(material, 1e-3 - 1e-8)) / 2e-8;
  expect(relativeError(slope, theory.consolidationPressure(material, 1e-3))).toBeLessThan(1e-8);
  expect(theory.consolidationPressure(material, 0)).toBe(-PC / 2);
});

test("the ellipse bounds the elastic domain, and flow at its crown keeps the volume", () => {
  const stressOf = (p, q) => matrix((i, j) => (i === j ? p : i + j === 1 ? q / Math.sqrt(3) : 0));
  const { p, q } = theory.yieldEllipse(material, 0, 11);
  for (const k of [2, 5, 8]) {
    expect(
      [0.99, 1.01].map((factor) => theory.isElastic(material, stressOf(p[k], factor * q[k]), 0)),
    ).toEqual([true, false]);
  }
  const isochoric = theory.camClayStress(material, theory.rateOfDeformation([1e-14, 0, 0], 1), 0);
  expect(
    relativeError(
      theory.misesStress(isochoric),
      theory.criticalStateLine(material, theory.meanStress(isochoric)),
    ),
  ).toBeLessThan(1e-8);
  expect(relativeError(q[5], theory.misesStress(isochoric))).toBeLessThan(1e-8);
});

test("slow tractions lie on the yield surface of simple shear, which ends at the pre-consolidation pressure", () => {
  for (const dilation of [-2e-14, 0, 1e-14]) {
    const [, shear, normal] = theory.tractions(material, [0, 1e-14, dilation], 0);
    expect(relativeError(shear, theory.shearYieldStress(material, -normal, 0))).toBeLessThan(1e-7);
  }
  expect(() => theory.shearYieldStress(material, 1.1 * PC, 0)).toThrow(/compacts with no shear/);
});

test("pore pressure moves a stress towards tension", () => {
  expect(
    theory.meanStress(
      theory.effectiveStressTensor(
        matrix((i, j) => (i === j ? -5e6 : 1e6)),
        2e6,
      ),
    ),
  ).toBe(-3e6);
});

describe("a layer", () => {
  test("has L = Ḟ·F⁻¹ = D + W, and θp = ln det F", () => {
    const [jump, rate] = [
      [0.3, -0.2, 0.1],
      [1, 2, 0.5],
    ];
    const f = theory.deformationGradient(jump, 2);
    const l = theory.velocityGradient(rate, 2.1);
    expect(gap(product(l, f), blend(1, theory.deformationGradient(rate, 2), -1))).toBeLessThan(1e-15);
    expect(gap(blend(1, theory.rateOfDeformation(rate, 2.1), 1, theory.spin(rate, 2.1)), l)).toBeLessThan(
      1e-15,
    );
    expect(theory.volumetricStrain(2, 2.1)).toBeCloseTo(Math.log(f[2][2]), 15);
    expect(theory.layerThickness(2, Math.log(1.05))).toBeCloseTo(2.1, 14);
  });

  test("rotates by half its shear strain, and by more than exp ∫W can tell when slip turns", () => {
    const straight = theory.elasticRotation([[0, 1, 0]], 1);
    expect([straight[1][1], straight[1][2]]).toEqual([
      expect.closeTo(Math.cos(0.5), 14),
      expect.closeTo(Math.sin(0.5), 14),
    ]);
    const turning = theory.elasticRotation(
      [
        [1, 0, 0],
        [1, 1, 0],
      ],
      1,
    );
    expect(
      gap(
        product(turning, transpose(turning)),
        matrix((i, j) => Number(i === j)),
      ),
    ).toBeLessThan(1e-14);
    expect(gap(turning, theory.elasticRotation([[1, 1, 0]], 1))).toBeCloseTo(0.12, 2);
  });

  test("has tractions σ·e3 = ∂Φ/∂γ̇ for slip in both directions, and their Hessian", () => {
    fc.assert(
      fc.property(
        three(uniform(-3e-5, 3e-5)),
        states,
        fc.constantFrom("linear", "activation"),
        (gamma, state, rateSensitivity) => {
          const own = { ...material, rateSensitivity };
          const nudged = (f, j) => [1e-9, -1e-9].map((step) => f(own, gamma.with(j, gamma[j] + step), state));
          const stress = theory.camClayStress(own, theory.rateOfDeformation(gamma, 1), state);
          const tractions = theory.tractions(own, gamma, state);
          expect(largestGap(tractions, stress[2])).toBeLessThan(1e-12 * PC);
          expect(relativeError(theory.lateralStress(own, gamma, state), stress[1][1])).toBeLessThan(1e-12);
          expect(
            largestGap(
              tractions,
              [0, 1, 2].map((j) => nudged(theory.layerPotential, j).reduce((a, b) => (a - b) / 2e-9)),
            ),
          ).toBeLessThan(1e-6 * PC);
          const differences = matrix((i, j) =>
            nudged(theory.tractions, j).reduce((a, b) => (a[i] - b[i]) / 2e-9),
          );
          expect(gap(theory.layerHessian(own, gamma, state), differences)).toBeLessThan(
            (1e-5 * PC) / theory.layerStrainRate(own, gamma),
          );
        },
      ),
    );
  });
});

describe("the backward-Euler update", () => {
  const step = (controls, timeStep = 10) =>
    theory.backwardEulerStep(material, { state: 0, thickness: 1e-3, timeStep, controls });
  const moved = (increments) => step(increments.map((increment) => ({ increment })));

  test("has a tangent that matches differences", () => {
    const at = [1e-7, 2e-7, -1e-7];
    const differences = matrix(
      (i, j) =>
        (moved(at.with(j, at[j] + 1e-12)).traction[i] - moved(at.with(j, at[j] - 1e-12)).traction[i]) / 2e-12,
    );
    expect(gap(moved(at).tangent, differences) / Math.abs(differences[2][2])).toBeLessThan(1e-7);
  });

  test("finds the same step under any mix of load and displacement control", () => {
    fc.assert(
      fc.property(
        uniform(0.5e-7, 2e-7),
        uniform(-2e-7, 2e-7),
        uniform(-1e-7, 0.2e-7),
        three(fc.boolean()),
        (first, second, normal, loaded) => {
          const { increment, traction } = moved([first, second, normal]);
          const solved = step(
            loaded.map((load, i) => (load ? { traction: traction[i] } : { increment: increment[i] })),
          );
          expect(largestGap(solved.increment, increment)).toBeLessThan(1e-15);
        },
      ),
    );
  });

  test("is rigid below yield, and refuses tension", () => {
    const yieldStress = theory.shearYieldStress(material, 4e6, 0);
    const under = (factor) =>
      step([{ increment: 0 }, { traction: factor * yieldStress }, { traction: -4e6 }]);
    expect(under(0.999)).toMatchObject({ increment: [0, 0, 0], tangent: null });
    expect(under(1.001).increment[1]).toBeGreaterThan(0);
    expect(() => step([{ increment: 0 }, { increment: 0 }, { traction: 1e5 }])).toThrow(/tension/);
  });
});
