import { agingLaw } from "@gouge/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyzeFault } from "../src/analysis/stability.js";
import { elasticKernel } from "../src/elasticity/kernel.js";
import { plainConvolution } from "../src/elasticity/plain-convolution.js";

const FAULT = { geometry: "periodic", length: 1e4, shearModulus: 3e10 };

test("each cosine of slip has its own stiffness, on any grid, loaded in the mean or in all modes", () => {
  const faults = fc.record({
    cells: fc.integer({ min: 1, max: 300 }),
    loadingDistance: fc.constantFrom(10, 3e3, 1e7),
    loadedModes: fc.constantFrom("mean", "all"),
    symmetric: fc.boolean(),
  });
  fc.assert(
    fc.property(faults, fc.nat(), (fault, draw) => {
      const { cells, loadingDistance, loadedModes, symmetric } = fault;
      const halfWaves = symmetric ? draw % cells : 2 * (draw % Math.ceil(cells / 2));
      const plates = loadedModes === "all" || halfWaves === 0 ? 1 / loadingDistance : 0;
      const stiffness = (FAULT.shearModulus / 2) * Math.hypot((Math.PI * halfWaves) / FAULT.length, plates);
      const slip = Float64Array.from({ length: cells }, (_, i) =>
        Math.cos((Math.PI * halfWaves * (i + 0.5)) / cells),
      );
      const [kernel, stress] = [elasticKernel({ ...FAULT, ...fault }), new Float64Array(cells)];
      plainConvolution(kernel)(stress, slip, 0);
      const gaps = stress.map((value, i) => Math.abs(value + stiffness * slip[i]));
      expect(Math.max(...gaps)).toBeLessThan(1e-11 * kernel.stiffest);
      expect(stiffness).toBeGreaterThan(0.999 * kernel.softest);
      expect(stiffness).toBeLessThan(1.001 * kernel.stiffest);
    }),
  );
});

test.each([{ loadedModes: "all" }, { symmetric: true }])("%o is refused on a finite fault", (keys) => {
  expect(() => elasticKernel({ ...FAULT, geometry: "finite", cells: 8, ...keys })).toThrow(
    /only to geometry "periodic"/,
  );
});

test("a symmetric fault is judged as the doubled one, and as stiffer when all modes are loaded", () => {
  const weakening = (x) => x < 2e3 || Math.abs(x - 5e3) < 500;
  const patchesOf = (keys, position = (x) => x) =>
    analyzeFault({
      ...{
        ...FAULT,
        cells: 100,
        loadingDistance: 500,
        normalStress: 5e7,
        shearWaveSpeed: 3e3,
        plateRate: 1e-9,
        ...keys,
      },
      law: (x) => agingLaw({ a: 0.01, b: weakening(position(x)) ? 0.015 : 0.005, dc: 0.004 }),
    }).patches;
  const widths = (patches) => patches.map(({ width }) => width);
  const doubled = patchesOf({ length: 2e4, cells: 200 }, (x) => Math.min(x, 2e4 - x));
  expect(widths(patchesOf({ symmetric: true }))).toEqual(widths(doubled).slice(0, 2));
  // The critical stiffness, 62.5 MPa/m, against a crack of 2 km (17.4 MPa/m) and the plates (30 MPa/m).
  const [{ width, criticalLength }] = patchesOf({ loadedModes: "all" });
  expect(width / criticalLength).toBeCloseTo(62.5 / Math.hypot(17.4, 30), 1);
});
