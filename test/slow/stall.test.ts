import { readFileSync } from "node:fs";
import { compileLaw, gougeLaw } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { expect, test } from "vitest";
import { relativeError } from "../support/numbers.js";

const rock = { length: 24e3, shearModulus: 32e9, shearWaveSpeed: 3464, plateRate: 1e-9, normalStress: 5e7 };

test("cells that creep at their yield stress, with heat and dip, do not stall a run", () => {
  const weakening = compileLaw(readFileSync("packages/core/shelf/slip-weakening.law.toml", "utf8"));
  // Heat brings the onset on by 0.2%, through an instability that long steps could pass over.
  const [loose, tight] = [3e-4, 3e-6].map((tolerance) =>
    simulateFault({
      ...rock,
      law: (z) => weakening({ residual: 0.55 + 0.05 * Math.min(1, Math.max(0, (z - 13e3) / 3e3)), dc: 0.4 }),
      geometry: "dipping",
      dip: 45,
      sense: "thrust",
      cells: 40,
      duration: 8.3e8,
      initial: { state: 0, shearStress: 29e6 },
      heat: {
        halfWidth: 0.2,
        heatCapacity: 2.7e6,
        thermalDiffusivity: 1e-6,
        hydraulicDiffusivity: 1e-4,
        pressurisation: 2e4,
      },
      solver: { tolerance, maxSteps: 10_000 },
    }),
  );
  expect(relativeError(loose.events[0].time, tight.events[0].time)).toBeLessThan(1e-5);
});

test("a run that could never finish at its pace says where and why, once, and again on resuming", () => {
  const options = {
    ...rock,
    law: gougeLaw({
      form: "reduced",
      confinement: 0.2,
      thickness: 1,
      referenceRate: 1e-3,
      normalStress: 5e7,
    }),
    geometry: "finite",
    cells: 3,
    duration: 1e11,
    initial: { slipRate: 5e-10 },
    output: { fields: false, every: 1e6 },
    solver: { method: "explicit", maxSteps: 50_000 },
  };
  const run = createFault(options);
  const said = ({ warnings }) => warnings.filter((text) => text.includes("At this pace"));
  while (run.statistics.steps < 41_000) run.step();
  expect(said(run)).toEqual([expect.stringMatching(/position \d+ m\. .*limit is 50000\. .*stiff.*"auto"/)]);
  expect(said(createFault(options, run.save()))).toEqual(said(run));
  expect(said(simulateFault({ ...options, solver: {} }))).toEqual([]);
});
