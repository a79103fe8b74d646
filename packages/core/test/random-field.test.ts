import { alongFault, randomField } from "@gouge/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";

const FIELD = { random: "normal", mean: 0, deviation: 1, hurst: 0.7, longest: 1000, shortest: 10, seed: 1 };
const sample = (field, length, cells) => {
  const valueAt = randomField(field);
  return Array.from({ length: cells }, (_, i) => valueAt(((i + 0.5) * length) / cells));
};
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deviation = (values, centre = mean(values)) =>
  Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));

/** By the sum that defines it, under a Hann window. */
function power(values, harmonic) {
  let [re, im] = [0, 0];
  values.forEach((value, i) => {
    const angle = (2 * Math.PI * i) / values.length;
    re += value * (1 - Math.cos(angle)) * Math.cos(harmonic * angle);
    im += value * (1 - Math.cos(angle)) * Math.sin(harmonic * angle);
  });
  return re * re + im * im;
}

test.each([
  [0, undefined],
  [0.5, undefined],
  [1, undefined],
  [0.3, 8000],
  [0.8, 8000],
])(
  "with hurst %s and period %s, power falls as k^-(1 + 2H), and stays within the wavelengths",
  (hurst, period) => {
    const fields = [1, 2, 3, 4, 5, 6].map((seed) => sample({ ...FIELD, hurst, period, seed }, 8000, 2048));
    const band = (from, count) =>
      mean(
        fields.flatMap((values) =>
          Array.from({ length: count }, (_, k) => power(values, from + k) * (from + k) ** (1 + 2 * hurst)),
        ),
      );
    // With the expected slope taken out, wavelengths near 200 m and near 12 m have the same power.
    const [long, short] = [band(16, 64), band(640, 64)];
    expect(Math.abs(Math.log(short / long) / Math.log(672 / 40))).toBeLessThan(0.07);
    expect(band(850, 16) / short).toBeLessThan(1e-3);
    expect(band(2, 3) / long).toBeLessThan(1e-3);
  },
);

test("a long field has the mean and deviation asked for, in either distribution", () => {
  for (const random of ["normal", "log-normal"]) {
    const values = sample({ ...FIELD, random, mean: 50, deviation: 20, shortest: 100 }, 4e6, 60_000);
    expect(mean(values) / 50).toBeCloseTo(1, 2);
    expect(Math.abs(deviation(values) / 20 - 1)).toBeLessThan(0.02);
    expect(values.some((value) => value <= 0)).toBe(random === "normal");
  }
});

test("over seeds, every position has the same variance, and seeds are unrelated", () => {
  const fields = Array.from({ length: 1000 }, (_, seed) => randomField({ ...FIELD, shortest: 200, seed }));
  for (const position of [0, 1000, 2000, -3100]) {
    const values = fields.map((valueAt) => valueAt(position));
    expect(Math.abs(deviation(values, 0) - 1)).toBeLessThan(0.08);
    expect(Math.abs(mean(values.slice(1).map((value, k) => value * values[k])))).toBeLessThan(0.1);
  }
});

const fields = fc.record({
  seed: fc.nat(2 ** 32 - 1),
  hurst: fc.double({ min: 0, max: 1, noNaN: true }),
  shortest: fc.integer({ min: 20, max: 500 }),
});

test("a negative deviation gives the reciprocal of a log-normal field", () => {
  const [up, down] = [1, -1].map((sign) =>
    randomField({ ...FIELD, random: "log-normal", mean: 2, deviation: sign }),
  );
  for (const position of [0, 17, 430]) expect(up(position) * down(position)).toBeCloseTo(4 / 1.25, 12);
});

test("a periodic field has its mean and deviation over one period, and no seam", () => {
  fc.assert(
    fc.property(fields, fc.integer({ min: 1000, max: 5000 }), (own, period) => {
      const field = { ...FIELD, ...own, mean: 3, deviation: 2, period };
      const values = sample(field, period, 1024);
      expect(mean(values)).toBeCloseTo(3, 2);
      expect(Math.abs(deviation(values) / 2 - 1)).toBeLessThan(0.005);
      expect(randomField(field)(period - 1e-6)).toBeCloseTo(randomField(field)(1e-6), 4);
    }),
    { numRuns: 30 },
  );
});

test("a finer grid, read in any order, has the same values where centres coincide", () => {
  fc.assert(
    fc.property(fields, (own) => {
      const valueAt = randomField({ ...FIELD, ...own });
      const fine = Array.from({ length: 300 }, (_, i) => valueAt((299.5 - i) * 100)).reverse();
      expect(fine.filter((_, i) => i % 3 === 1)).toEqual(sample({ ...FIELD, ...own }, 30_000, 100));
    }),
    { numRuns: 20 },
  );
});

test("a shorter shortest wavelength only adds detail", () => {
  const [smooth, rough] = [100, 10].map((shortest) => sample({ ...FIELD, shortest }, 20_000, 2000));
  // The added waves hold 0.1^1.4 of the variance.
  expect(deviation(smooth.map((value, i) => value - rough[i]))).toBeCloseTo(0.1 ** 0.7, 1);
});

test("a seed gives the field that it always gave", () => {
  const values = [randomField(FIELD)(1234.5), randomField({ ...FIELD, period: 3000, seed: 7 })(1234.5)];
  expect(values.map((value) => value.toFixed(12))).toMatchInlineSnapshot(`
    [
      "-0.668820583892",
      "0.751166026190",
    ]
  `);
});

test.each([
  [{ hurst: 1.2 }, /hurst must be from 0 to 1/],
  [{ seed: 0.5 }, /seed must be a whole number/],
  [{ shortest: 2000 }, /must not be above longest/],
  [{ shortest: 1e-3 }, /at least 1\/10000 of longest/],
  [{ random: "log-normal" }, /mean must be a number above zero/],
  [{ deviation: Number.NaN }, /deviation must be/],
  [{ shortest: 900, period: 1500 }, /must be 750 m or less/],
])("%j is refused", (change, message) => {
  expect(() => randomField({ ...FIELD, ...change })).toThrow(message);
});

test("an expression is what JavaScript gives for the same formula, with x and z both the position", () => {
  const valueAt = alongFault({ expression: "-x^2/1e3 + 2*step(z - 5)*max(1, sin(pi*x), abs(z))" });
  fc.assert(
    fc.property(fc.integer({ min: -20, max: 20 }), (x) => {
      expect(valueAt(x)).toBe(-(x ** 2) / 1e3 + 2 * (x > 5 ? 1 : 0) * Math.max(1, Math.abs(x)));
    }),
  );
  expect([5, 5 + 1e-12].map(alongFault({ expression: "step(x - 5)" }))).toEqual([0, 1]);
});
