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
