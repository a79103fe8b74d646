import { slipLaw } from "@gouge/core";
import { fitFriction } from "@gouge/lab";
import { expect, test } from "vitest";
import { range } from "../support/numbers.js";
import { syntheticRecord } from "../support/synthetic.js";

const steps = (...velocities) => velocities.map((velocity) => ({ velocity: velocity * 1e-6, slip: 3e-4 }));
const truth = { a: 0.008, b: 0.01, dc: 1e-5 };

test("the errors are honest when the noise is correlated", () => {
  const scores = range(1, 24, 24).flatMap((seed) => {
    const { parameters, standardErrors } = fitFriction(
      syntheticRecord({ law: slipLaw(truth), loading: steps(1, 10), wander: 0.9, noise: 2e-4, seed }),
      { law: "slip" },
    ).overall;
    return Object.entries(truth).map(([name, value]) => (parameters[name] - value) / standardErrors[name]);
  });
  // Errors that took the rows as independent would make this about 4.
  const spread = Math.hypot(...scores) / Math.sqrt(scores.length);
  expect(spread).toBeGreaterThan(0.6);
  expect(spread).toBeLessThan(1.5);
});

test.each([
  ["white noise", { noise: 2e-4 }],
  ["correlated noise", { noise: 3e-4, wander: 0.9 }],
  ["so much noise that dc and stiffness are often undetermined", { noise: 5e-3 }],
])("ranges hold the truth about 95 times in 100, in %s", (label, noise) => {
  const known = { ...truth, "a-b": truth.a - truth.b, stiffness: 1e11 };
  const fits = range(1, 60, 60).map(
    (seed) =>
      fitFriction(
        syntheticRecord({ law: slipLaw(truth), loading: steps(1, 10), rowsPerStage: 400, seed, ...noise }),
        { law: "slip" },
      ).overall,
  );
  const held = Object.entries(known).map(
    ([name, value]) =>
      fits.filter(
        ({
          ranges: {
            [name]: [low, high],
          },
        }) => (low ?? -Infinity) <= value && value <= (high ?? Infinity),
      ).length,
  );
  console.info(`${label}: ${held.join(", ")} of 60 hold ${Object.keys(known).join(", ")}`);
  // Fewer than 51 of 60 would happen once in a thousand times, and all 300 hardly ever.
  expect(Math.min(...held)).toBeGreaterThanOrEqual(51);
  expect(held.reduce((a, b) => a + b) / 300).toBeGreaterThan(0.9);
  expect(held.reduce((a, b) => a + b)).toBeLessThan(300);
});
