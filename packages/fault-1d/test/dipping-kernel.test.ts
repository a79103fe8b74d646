import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  gaussian,
  largestGap,
  logUniform,
  range,
  relativeError,
  uniform,
} from "../../../test/support/numbers.js";
import { Machine } from "../../dynamics/src/engine/machine.js";
import { plainBlocks } from "../src/elasticity/block-plan.js";
import { LEAST_DIP, surfaceEffect, surfacePlan, surfaceSoftening } from "../src/elasticity/dip.js";
import { blockDoubles, vectorBlocks } from "../src/elasticity/vector-blocks.js";
import { directStress, stepStress, traction } from "./half-space.js";

describe("a step of slip under a free surface", () => {
  test("has a reference that leaves the surface free, and loads the fault above the step", () => {
    const holds = (dip, x) => Math.hypot(...traction(dip, 1, [x, 0], 0)) < 1e-12;
    fc.assert(fc.property(uniform(5, 90), uniform(-5, 5), holds));
    expect(stepStress(40, 1e6 - 1, 1e6).shear).toBeCloseTo(1 / (2 * Math.PI), 6);
  });

  test("gives the stresses of the complex potentials", () => {
    const holds = (dip, s, xi) => {
      fc.pre(Math.abs(s / xi - 1) > 1e-3);
      const { shear, compression } = surfaceEffect(dip);
      const expected = stepStress(dip, s, xi);
      const got = [shear(s, xi) + 1 / (xi - s), compression(s, xi)].map((value) => value / (2 * Math.PI));
      expect(largestGap(got, [expected.shear, expected.compression]) * Math.abs(xi - s)).toBeLessThan(1e-11);
    };
    fc.assert(fc.property(logUniform(LEAST_DIP, 90), logUniform(0.1, 10), logUniform(0.1, 10), holds));
  });

  test("obeys reciprocity: a narrow patch at ξ loads s as one at s loads ξ", () => {
    const holds = (dip, s, xi) => {
      const { shear } = surfaceEffect(dip);
      const patch = (at, from) => (shear(at, from - 1e-5) - shear(at, from + 1e-5)) / 2e-5;
      expect(patch(s, xi)).toBeCloseTo(patch(xi, s), 6);
    };
    fc.assert(fc.property(uniform(10, 90), uniform(1, 4), uniform(1, 4), holds));
  });

  test("leaves the normal stress of a vertical fault alone", () => {
    expect(Math.abs(surfaceEffect(90).compression(1, 2))).toBe(0);
  });
});

function vectorProduct(plan) {
  const { machine } = Machine.create(blockDoubles(plan) + plan.cells + 16);
  const [product, input] = [vectorBlocks(plan, machine).multiply, machine.allocate(plan.cells + 1).fill(7)];
  return (values, offset) => {
    input.set(values);
    return product(input, offset);
  };
}

describe.each([
  ["vector", vectorProduct],
  ["plain", plainBlocks],
])("the %s product", (_, productOf) => {
  test("equals a direct sum at any dip, for any number of cells", () => {
    const holds = (dip, cells, sense) => {
      const noise = gaussian(cells);
      const slip = Array.from({ length: cells }, () => 1 + noise());
      const shifted = slip.map((value) => value + 2);
      const [added, compression] = productOf(surfacePlan({ dip, sense }, cells, 1, 1))(shifted, 2);
      const rows = range(0, 1, 6).map((share) => Math.round(share ** 2 * (cells - 1)));
      const wholeSpace = (i) => slip.reduce((sum, value, j) => sum + value / ((i - j) ** 2 - 0.25), 0);
      const shears = rows.map((i) => added[i] + wholeSpace(i) / (2 * Math.PI));
      const compressions = rows.map((i) => (sense === "thrust" ? compression[i] : -compression[i]));
      const direct = directStress(dip, slip, rows);
      // Against the stress of unit slip over the whole fault, 1/cells, which is the least that matters.
      expect(largestGap(shears, direct.shear) * cells).toBeLessThan(1e-6);
      expect(largestGap(compressions, direct.compression) * cells).toBeLessThan(1e-6);
    };
    const senses = fc.constantFrom("thrust", "normal");
    fc.assert(fc.property(logUniform(0.5, 90), fc.integer({ min: 1, max: 500 }), senses, holds), {
      numRuns: 10,
      examples: [
        [90, 1, "thrust"],
        [60, 13, "normal"],
        [LEAST_DIP, 96, "thrust"],
        [30, 1601, "thrust"],
      ],
    });
  });
});

test("the product on a stretch equals the whole one, for slip that lies within it", () => {
  const holds = (dip, cells, ends) => {
    const plan = surfacePlan({ dip, sense: "thrust" }, cells, 1, 1);
    const { machine } = Machine.create(blockDoubles(plan) + 2 * cells + 64);
    const { multiply, within } = vectorBlocks(plan, machine);
    const [first, end] = ends.map((share) => 8 * Math.floor((share * cells) / 800)).sort((a, b) => a - b);
    const [input, from] = [0, 1].map(() => machine.allocate(cells + 1));
    input.set(Array.from({ length: cells }, gaussian(cells)));
    const rows = (products) => products.flatMap((row) => [...row.subarray(first, end)]);
    // What a whole product leaves behind must not matter.
    multiply(input, 3);
    const got = rows(within({ first, end })(input, from.fill(0.5)));
    expect(got).toEqual(rows(multiply(input.fill(0.5, 0, first).fill(0.5, end), 0.5)));
  };
  const percent = fc.integer({ min: 0, max: 100 });
  fc.assert(
    fc.property(logUniform(0.5, 89), fc.integer({ min: 96, max: 700 }), fc.tuple(percent, percent), holds),
    { numRuns: 15 },
  );
});

test.each([60, 10, 1])("work and memory for each cell do not grow with the cells, at a dip of %d°", (dip) => {
  const [few, many] = [1000, 8000].map((cells) => {
    const plan = surfacePlan({ dip, sense: "thrust" }, cells, 1, 1);
    const terms = plan.phases.flat().reduce((sum, { terms }) => sum + terms.length, 0);
    return { work: terms / cells, memory: blockDoubles(plan) / cells };
  });
  expect(many.work).toBeLessThan(few.work);
  expect(many.memory).toBeLessThan(few.memory);
});

test("the surface softens a vertical edge crack as fracture mechanics says, and a deep patch not at all", () => {
  // An edge crack's stress intensity is 1.1215 times its whole-space double's, so it stores 1.26 times the energy.
  expect(relativeError(surfaceSoftening(90, 0, 1), 0.5 / 1.1215 ** 2)).toBeLessThan(0.05);
  expect(surfaceSoftening(30, 100, 101)).toBeCloseTo(1, 4);
});
