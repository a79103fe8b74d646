import { agingLaw, builtInLaws, compileLaw, gougeLaw } from "@gouge/core";
import { fitFriction } from "@gouge/lab";
import { expect, test } from "vitest";
import { relativeError } from "../support/numbers.js";
import { syntheticRecord } from "../support/synthetic.js";

const loading = [1e-6, 1e-5].map((velocity) => ({ velocity, slip: 3e-4 }));

test("a law file is fitted to thickness too, and a factor on its stress sets its level", () => {
  const layer = { thickness: 3e-3, preconsolidation: 1e7, referenceRate: 2e-4 };
  const known = { eta1: 0.015, eta2: 0.012, referenceStrain: 0.003, alpha: 1.4 };
  const form = "reduced";
  const { overall } = fitFriction(
    syntheticRecord({ law: gougeLaw({ ...layer, ...known, form }), loading, rowsPerStage: 300 }),
    {
      law: compileLaw(builtInLaws.gouge.text({ form })),
      start: { eta1: 0.01, eta2: 0.01, referenceStrain: 0.005, alpha: 1 },
      fix: { ...layer, stiffness: 1e11 },
    },
  );
  for (const [name, value] of Object.entries(known)) {
    expect(Math.abs(overall.parameters[name] - value), name).toBeLessThan(3.5 * overall.standardErrors[name]);
    expect(overall.standardErrors[name] / value, name).toBeLessThan(0.05);
  }
  expect(overall.curves.map(({ quantity }) => quantity)).toEqual(["friction", "thickness"]);
});

test("a law with the usual names recovers from a start that is far off", () => {
  const record = syntheticRecord({
    law: agingLaw({ a: 0.008, b: 0.01, dc: 1e-5 }),
    loading,
    rowsPerStage: 600,
  });
  const { overall } = fitFriction(record, { law: "composite", start: { a: 0.05, b: 0.001, dc: 3e-3 } });
  const slip = fitFriction(record, { law: "slip" }).overall;
  expect(relativeError(overall.parameters.dc, slip.parameters.dc)).toBeLessThan(1e-3);
  expect(Object.keys(overall.friction)).toEqual(["law", "a", "b", "dc", "vc", "f0", "v0"]);
});
