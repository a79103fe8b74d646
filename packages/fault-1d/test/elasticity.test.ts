import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gaussian, largestGap, relativeError } from "../../../test/support/numbers.js";
import { createEngine } from "../../dynamics/src/engine/engine.js";
import { stretchAround, stretchLengths } from "../../dynamics/src/engine/stretch.js";
import { elasticKernel } from "../src/elasticity/kernel.js";
import { singleConvolutions } from "../src/elasticity/single-convolution.js";
import { convolutionOn } from "../src/elasticity/static-operator.js";

const [MU, LENGTH] = [3e10, 1e4];

describe.each([
  ["vector", true],
  ["plain", false],
])("the %s convolution", (_, vector) => {
  function stressOf(fault, slip) {
    const engine = createEngine({ vector, doubles: 68 * (slip.length + 16), stride: 8 });
    const kernel = elasticKernel({ length: LENGTH, shearModulus: MU, cells: slip.length, ...fault });
    expect(Boolean(engine.machine)).toBe(vector);
    const [input, out] = [0, 1].map(() => engine.vectors.allocate(slip.length));
    input.set(slip.map((value) => value + 2));
    convolutionOn(engine, kernel)(out, input, 2);
    return out;
  }
  const centres = (cells) => Array.from({ length: cells }, (_, i) => ((i + 0.5) * LENGTH) / cells);

  test.each(["finite", "free-surface", "periodic"])(
    "equals a direct sum on a %s fault of any number of cells",
    (geometry) => {
      const holds = (cells) => {
        const dx = LENGTH / cells;
        const dislocations = (distance) => MU / (2 * Math.PI * dx) / (distance ** 2 - 0.25);
        const waves = Array.from({ length: cells }, (_, distance) => {
          let sum = -MU / (2 * LENGTH);
          for (let m = 1; m < cells; m++)
            sum -=
              ((Math.PI * MU * Math.min(m, cells - m)) / LENGTH) *
              Math.cos((2 * Math.PI * m * distance) / cells);
          return sum / cells;
        });
        const entry = (i, j) =>
          geometry === "periodic"
            ? waves[Math.abs(i - j)]
            : dislocations(i - j) + (geometry === "free-surface" ? dislocations(i + j + 1) : 0);
        const slip = Array.from({ length: cells }, gaussian(cells));
        const direct = slip.map((_, i) => slip.reduce((sum, value, j) => sum + entry(i, j) * value, 0));
        expect(largestGap(stressOf({ geometry }, slip), direct) / (MU / dx)).toBeLessThan(1e-11);
      };
      fc.assert(fc.property(fc.integer({ min: 1, max: 400 }), holds), {
        numRuns: 25,
        examples: [[1], [2], [3], [216], [256], [400]],
      });
    },
  );

  test("gives an elliptical crack its uniform stress drop", () => {
    const radius = 3e3;
    const crack = (center) =>
      centres(2000).map((x) => Math.sqrt(Math.max(0, 1 - ((x - center) / radius) ** 2)));
    const drop = -MU / (2 * radius);
    for (const i of [800, 1000, 1300]) {
      expect(relativeError(stressOf({ geometry: "finite" }, crack(5e3))[i], drop)).toBeLessThan(1e-3);
      expect(
        relativeError(
          stressOf({ geometry: "finite", mode: "plane-strain", poissonRatio: 0.3 }, crack(5e3))[i],
          drop / 0.7,
        ),
      ).toBeLessThan(1e-3);
    }
    for (const i of [0, 300])
      expect(relativeError(stressOf({ geometry: "free-surface" }, crack(0))[i], drop)).toBeLessThan(1e-3);
  });

  test("gives a periodic row of cracks its uniform stress drop", () => {
    const [edge, wave] = [Math.cos(0.3 * Math.PI), (x) => Math.cos((Math.PI * (x - 5e3)) / LENGTH)];
    const slip = centres(2000).map(
      (x) => ((2 * LENGTH) / (Math.PI * MU)) * Math.acosh(Math.max(1, wave(x) / edge)) * 1e6,
    );
    const stress = stressOf({ geometry: "periodic", loadingDistance: 1e12 }, slip);
    // The spectral kernel rings from the tips with the period of two cells.
    for (const i of [800, 1000])
      expect(relativeError((stress[i] + stress[i + 1]) / 2, -1e6)).toBeLessThan(1e-3);
  });
});

test("plane strain is refused with a free surface, and a grid beyond the limit at once", () => {
  const fault = { geometry: "free-surface", length: LENGTH, shearModulus: MU, cells: 10 };
  expect(() => elasticKernel({ ...fault, mode: "plane-strain" })).toThrow(/not valid with a free surface/);
  expect(() => elasticKernel({ ...fault, cells: 1e9 })).toThrow(
    /cells must be a whole number from 1 to 262144/,
  );
});

describe("in single precision", () => {
  /** The change of stress on a stretch, from a change of slip there alone. */
  function stresses(cells, geometry, slipAt, [from, to] = [0, cells]) {
    const engine = createEngine({ vector: true, doubles: 170 * (cells + 100), stride: 8 });
    const kernel = elasticKernel({ length: LENGTH, shearModulus: MU, cells, geometry });
    const stretch = stretchAround(from, to, cells, stretchLengths(cells));
    const [input, before, base, single, double] = Array.from({ length: 5 }, () =>
      engine.vectors.allocate(cells + 8),
    );
    for (let i = 0; i < cells; i++) {
      before[i] = 0.5;
      base[i] = i;
      input[i] = 0.5 + (i >= stretch.first && i < stretch.end ? slipAt(i) : 0);
    }
    convolutionOn(engine, kernel)(double, input, 0.5);
    const convolutionFor = singleConvolutions(kernel, engine.machine);
    // One of the same length elsewhere comes first, as it would in a rupture.
    convolutionFor({ first: 0, end: stretch.end - stretch.first });
    convolutionFor(stretch)(single, base, input, before);
    const within = (row) => row.subarray(stretch.first, Math.min(cells, stretch.end));
    return {
      stretch,
      double: within(double),
      single: within(single.map((value, i) => value - base[i])),
      kernel,
    };
  }

  test("the stress on any stretch is right to 1e-6 of the shortest wave's", () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(
        fc.integer({ min: 96, max: 900 }),
        fc.constantFrom("finite", "free-surface", "periodic"),
        fc.tuple(share, share),
        (cells, geometry, ends) => {
          const wanted = ends.map((end) => Math.round(end * cells)).sort((a, b) => a - b);
          const { stretch, double, single, kernel } = stresses(cells, geometry, gaussian(cells), wanted);
          expect(stretch.first).toBeLessThanOrEqual(wanted[0]);
          expect(stretch.end).toBeGreaterThanOrEqual(wanted[1]);
          expect(largestGap(single, double)).toBeGreaterThan(0);
          expect(largestGap(single, double)).toBeLessThan(1e-6 * kernel.stiffest);
        },
      ),
      { numRuns: 60 },
    );
  });

  test("the longest wave keeps its own accuracy", () => {
    const wave = (i) => Math.cos((2 * Math.PI * i) / 20_000);
    const { double, single } = stresses(20_000, "periodic", wave);
    const amplitude = (stress) => stress.reduce((sum, value, i) => sum + value * wave(i), 0);
    expect(relativeError(amplitude(single), amplitude(double))).toBeLessThan(1e-4);
  });
});
