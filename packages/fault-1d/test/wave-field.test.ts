import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { pack, unpack } from "../src/waves/operator.js";
import { POLES } from "../src/waves/poles.js";
import { besselJ0, unitField, waveKernel } from "./wave-field.js";

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const GEOMETRIES = [
  { geometry: "finite" },
  { geometry: "free-surface" },
  { geometry: "periodic" },
  { geometry: "periodic", symmetric: true, loadedModes: "all", loadingDistance: 7 },
];

describe("the wave kernel", () => {
  it("is Bessel's to 6e-5, and to 3% of its own size after a hundred periods", () => {
    const error = (p) =>
      POLES.reduce((sum, { growth, turn, weight: [x, y] }) => {
        const [u, v] = [y * turn - x * growth, -x * turn - y * growth];
        return sum + Math.exp(growth * p) * (u * Math.cos(turn * p) - v * Math.sin(turn * p));
      }, -waveKernel(p));
    expect(largest(Array.from({ length: 500 }, (_, k) => error(1.02 ** k - 1)))).toBeLessThan(6e-5);
    for (let p = 628; p < 635; p++) expect(Math.abs(error(p))).toBeLessThan(0.03 * 0.8 * p ** -1.5);
  });
});

describe.each([true, false])("the field of waves (vector: %s)", (vector) => {
  it.each([
    [{ cells: 37 }, (2 * Math.PI * 5) / 37, 0],
    [{ cells: 16 }, Math.PI, 0, 0.5],
    [{ cells: 21, symmetric: true }, (Math.PI * 4) / 21, 0],
    [{ cells: 20, loadingDistance: 3, loadedModes: "all" }, Math.PI / 5, 1 / 3],
    [{ cells: 5, loadingDistance: 4, loadedModes: "all" }, 0, 1 / 4],
  ])(
    "gives the exact response of one wavenumber on %j, whatever the steps",
    (geometry, k, plates, origin = 0) => {
      const { slide } = unitField({ geometry: "periodic", ...geometry }, { vector });
      const stiffness = Math.hypot(k, plates);
      const shape = (x) => Math.cos(k * (x - origin));
      for (let n = 0; n < 60; n++) {
        const { time, stress } = slide(shape, 0.1 + (n % 7) / 3);
        const p = stiffness * time;
        // For a steady slip rate, −p + ∫₀ᵖ W = 1 − J0(p) − p·(1 − W(p)).
        const exact = 1 - besselJ0(p) - p * (1 - waveKernel(p));
        expect(largest(stress.map((value, i) => value - exact * shape(i + 0.5)))).toBeLessThan(2e-4);
      }
    },
  );

  it.each([
    ["finite", 20],
    ["free-surface", 0],
  ])("sends nothing ahead of the shear wave on a %s fault", (geometry, source) => {
    const { slide } = unitField({ geometry, cells: 150 }, { vector });
    let [ahead, behind] = [0, 0];
    for (let n = 0; n < 200; n++) {
      const { time, stress } = slide((x, t) => (x === source + 0.5 && t < 1 ? 1 : 0));
      ahead = Math.max(ahead, largest(stress.subarray(source + Math.ceil(time) + 12)));
      behind = Math.max(behind, Math.abs(stress[source + 60]));
    }
    const staticStress = 1 / (Math.PI * 60 ** 2);
    expect(behind).toBeGreaterThan(staticStress);
    expect(ahead).toBeLessThan(0.05 * staticStress);
  });
});

describe("the field of waves", () => {
  it.each(["finite", "free-surface"])(
    "follows a dislocation's stress on a %s fault, past its window",
    (geometry) => {
      const cells = 60;
      const centre = geometry === "finite" ? 30 : 0;
      // Slip of a Gaussian shape, whose spectrum is √(2π)·w·exp(−k²w²/2), comes within a short step.
      const width = 6;
      const exact = (x, time) => {
        let sum = 0;
        for (let k = 0.001; k < 0.8; k += 0.002)
          sum -=
            k * (1 - waveKernel(k * time)) * Math.exp(-((k * width) ** 2) / 2) * Math.cos(k * (x - centre));
        return sum * 0.002 * width * Math.sqrt(2 / Math.PI);
      };
      const { slide, plan } = unitField({ geometry, cells });
      slide((x) => 1e3 * Math.exp(-(((x - centre) / width) ** 2) / 2), 1e-3);
      const peak = Math.abs(exact(centre, 300));
      for (let n = 1; n * plan.longestStep < 4 * plan.window; n++) {
        const { time, stress } = slide(() => 0, plan.longestStep);
        if (n > 30 && n % 16 > 0) continue;
        for (const cell of [0, 29, 45])
          expect(Math.abs(stress[cell] - exact(cell + 0.5, time))).toBeLessThan(4e-3 * peak);
      }
    },
  );

  it("is the same on both engines, and settles to the static kernel's stress, for any grid", () => {
    const cases = fc.tuple(fc.constantFrom(...GEOMETRIES), fc.integer({ min: 1, max: 23 }), fc.nat(99));
    fc.assert(
      fc.property(cases, ([geometry, cells, phase]) => {
        const slipAt = (x) => Math.sin(phase + x * x);
        const [fast, plain] = [true, false].map((vector) => unitField({ ...geometry, cells }, { vector }));
        const { kernel, plan } = fast;
        let stress = new Float64Array(cells);
        for (let n = 0; n < 200; n++) {
          const step = plan.ring.periodic && n > 190 ? 1e5 : plan.longestStep;
          const rateOf = (x) => (n === 0 ? slipAt(x) / step : 0);
          ({ stress } = fast.slide(rateOf, step));
          const other = plain.slide(rateOf, step).stress;
          expect(largest(stress.map((value, i) => value - other[i]))).toBeLessThan(1e-9);
        }
        const left = stress.map((value, i) =>
          stress.reduce(
            (rest, _, j) =>
              rest -
              slipAt(j + 0.5) *
                (kernel.direct(Math.abs(i - j)) + (kernel.mirrored ? kernel.direct(i + j + 1) : 0)),
            value,
          ),
        );
        expect(largest(left)).toBeLessThan(plan.ring.periodic ? 1e-9 : 5e-3);
      }),
      { numRuns: 16 },
    );
  });

  it("packs doubles exactly, and refuses another number of them", () => {
    const values = Float64Array.from({ length: 3000 }, (_, i) =>
      i === 0 ? -0 : Math.tan(i) * 10 ** (i % 300),
    );
    const copy = new Float64Array(3000);
    expect(unpack(pack(values), copy)).toBe(true);
    expect(copy).toEqual(values);
    expect(unpack(pack(values), new Float64Array(2999))).toBe(false);
    vi.stubGlobal("Buffer", undefined);
    const asInBrowsers = pack(values);
    vi.unstubAllGlobals();
    expect(asInBrowsers).toBe(pack(values));
  });
});
