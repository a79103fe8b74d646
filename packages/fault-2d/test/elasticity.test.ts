import { createEngine, wholeStretch } from "@gouge/dynamics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";
import { planeElasticity } from "../src/elasticity/elasticity.js";
import { planeKernel } from "../src/elasticity/kernel.js";

const MU = 3e10;
const rockOf = (geometry, cells, more) => ({
  geometry,
  cells,
  length: 100 * cells[0],
  width: 70 * cells[1],
  shearModulus: MU,
  poissonRatio: 0.25,
  plateRate: 0,
  ...more,
});

function attach(rock, { vector = true } = {}) {
  const elasticity = planeElasticity(rock);
  const count = rock.cells[0] * rock.cells[1];
  const engine = createEngine({ vector, doubles: (elasticity.rows + 5) * (count + 24), stride: 8 });
  const row = (valueAt = () => 0) => engine.vectors.allocate(count + 8).map((_, i) => valueAt(i));
  const own = (valueAt) => {
    const values = engine.vectors.allocate(count + 8);
    values.set(row(valueAt));
    return values;
  };
  return { ...elasticity, ...elasticity.attach(undefined, engine), count, engine, own };
}

function entry({ columns, direct, image }, cell, source) {
  const [i, j] = [cell, source].map((index) => Math.floor(index / columns));
  const d = Math.abs((cell % columns) - (source % columns));
  return image.reduce((sum, term, p) => sum + (i + 0.5) ** p * term[i + j][d], direct[Math.abs(i - j)][d]);
}

const noise = (i) => Math.sin(12.9898 * i * i + 1);
const worst = (count, miss) =>
  Array.from({ length: count }, (_, i) => Math.abs(miss(i))).reduce((a, b) => Math.max(a, b));

test("a square cell's own stiffness is the closed form's", () => {
  const { ownStiffness } = planeElasticity(rockOf("finite", [3, 3], { width: 300 }));
  expect(relativeError(ownStiffness, (Math.SQRT2 * MU * 1.75) / (Math.PI * 0.75 * 100))).toBeLessThan(1e-13);
});

// From Okada's (1992) DC3D, as HBI has it: columns apart, the row that feels it, the row that slips, and Pa/m.
test.each([
  [0, 0, 0, -3.2094770802e8],
  [0, 1, 0, 5.3294163327e7],
  [0, 0, 1, 5.5465336505e7],
  [3, 0, 2, 1.2284301333e6],
  [1, 4, 2, 3.6968701727e6],
  [7, 2, 5, 8.9734766961e4],
])("under a free surface it is Okada's: %d columns apart, row %d from row %d", (d, i, j, stress) => {
  const kernel = planeKernel(rockOf("free-surface", [8, 6], { poissonRatio: 0.3 }));
  expect(relativeError(entry(kernel, 8 * i + d, 8 * j), stress)).toBeLessThan(1e-9);
});

test("one very long column of cells under a free surface is a line of screw dislocations with their images", () => {
  const kernel = planeKernel(rockOf("free-surface", [1, 12], { length: 1e9 }));
  const screw = (distance) => MU / (2 * Math.PI * 70) / (distance ** 2 - 0.25);
  for (const [i, j] of [
    [0, 0],
    [0, 5],
    [7, 2],
    [11, 11],
  ])
    expect(relativeError(entry(kernel, i, j), screw(i - j) + screw(i + j + 1))).toBeLessThan(1e-5);
});

test("both engines and both precisions give the sum over cells, for any counts", () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 23 }), fc.integer({ min: 1, max: 75 }));
  fc.assert(
    fc.property(shapes, fc.constantFrom("finite", "free-surface"), fc.nat(999), (cells, geometry, pick) => {
      const rock = rockOf(geometry, cells);
      const kernel = planeKernel(rock);
      for (const vector of [true, false]) {
        const { count, own, respond, within, ownStiffness } = attach(rock, { vector });
        const [input, out, from] = [own(noise), own(), own(() => 0.25)];
        const [first, end] = [8 * Math.floor((pick * count) / 16e3), Math.max(8, 8 * Math.ceil(count / 11))];
        const miss = (low, high, base) =>
          worst(12, (k) => {
            const cell = low + Math.floor((k * (high - 1 - low)) / 11);
            let sum = base;
            for (let j = low; j < high; j++) sum += entry(kernel, cell, j) * (input[j] - 0.25);
            return (out[cell] - sum) / ownStiffness;
          });
        respond(out, input, 0.25);
        expect(miss(0, count, 0)).toBeLessThan(1e-11);
        if (!vector) continue;
        within({ first, end })(
          out,
          own(() => 1e9),
          input,
          from,
        );
        expect(miss(first, Math.min(end, count), 1e9)).toBeLessThan(3e-6);
      }
    }),
    { seed: 3, numRuns: 30 },
  );
});

test("single precision holds at the bottom of a deep half-space", () => {
  const { count, own, respond, within, ownStiffness } = attach(rockOf("free-surface", [90, 300]));
  const [input, exact, single] = [own((i) => 1 + noise(i)), own(), own()];
  respond(exact, input, 0);
  within(wholeStretch(count))(single, single, input, own());
  expect(worst(count, (i) => (single[i] - exact[i]) / ownStiffness)).toBeLessThan(3e-6);
});

test.each(["finite", "free-surface"])(
  "no pattern of slip is far outside the stated stiffnesses: %s",
  (geometry) => {
    const { count, own, respond, stiffest, softest } = attach(rockOf(geometry, [16, 12]));
    const [x, out] = [own(noise), own()];
    // The power method, on −K − shift.
    const extreme = (shift) => {
      let size = 0;
      for (let pass = 0; pass < 1500; pass++) {
        respond(out, x, 0);
        size = Math.hypot(...out.map((value, i) => (i < count ? value + shift * x[i] : 0)));
        for (let i = 0; i < count; i++) x[i] = (out[i] + shift * x[i]) / size;
      }
      return size;
    };
    expect(relativeError(extreme(0), stiffest)).toBeLessThan(0.02);
    const least = stiffest - extreme(stiffest);
    expect([softest < least, softest > least / 2]).toEqual([true, true]);
  },
);

test("a circular crack tends to Eshelby's slip, with an error of the order of a cell", () => {
  const [coarse, fine] = [21, 63].map((side) => {
    const { count, own, respond, stiffest } = attach(rockOf("finite", [side, side], { length: 2, width: 2 }));
    const radius = (i) => Math.hypot(...[i % side, Math.floor(i / side)].map((k) => (2 * k + 1) / side - 1));
    const inside = own((i) => Number(radius(i) < 1));
    const [slip, stress] = [own(), own()];
    // Richardson's iteration, towards a drop of 1 Pa.
    for (let pass = 0; pass < 10 * side; pass++) {
      respond(stress, slip, 0);
      for (let i = 0; i < count; i++) slip[i] += (1.8 * inside[i] * (1 + stress[i])) / stiffest;
    }
    // At the centre it is 8(1 − ν)·drop·radius/(π(2 − ν)μ), and the mean is two thirds of that.
    const centre = (8 * 0.75) / (Math.PI * 1.75 * MU);
    const potency = (4 * slip.reduce((sum, value) => sum + value)) / count;
    return [relativeError(slip[(count - 1) / 2], centre), relativeError(potency, (2 * Math.PI * centre) / 3)];
  });
  expect([fine[0] < 0.01, fine[1] < 0.03]).toEqual([true, true]);
  for (const k of [0, 1]) expect(coarse[k] / fine[k]).toBeGreaterThan(2);
});
