import { builtInLaws } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { fitFriction } from "@gouge/lab";
import { afterEach, expect, test, vi } from "vitest";
import { CompiledContact } from "../../packages/core/src/compiled/compiled-contact.js";
import { relativeError, YEAR } from "../support/numbers.js";
import { SHELF_VALUES } from "../support/shelf.js";
import { syntheticRecord } from "../support/synthetic.js";

afterEach(() => vi.restoreAllMocks());

const depth = (x) => Math.min(1, Math.max(0, (x - 15e3) / 3e3));
const flash = (x) => ({ a: 0.02 + 0.03 * depth(x), b: 0.03, dc: 0.2, fw: 0.4, vw: 0.1 });

test.each([
  ["flash", flash],
  ["flash-warm", (x) => ({ ...flash(x), tw: 1100, t0: 400 })],
  ["linker-dieterich", (x) => ({ a: 0.01 + 0.015 * depth(x), b: 0.015, dc: 0.04, alpha: 0.2 })],
  ["cns", (x) => ({ ...SHELF_VALUES.cns, h: 0.5, creepRate: 3e-13 * 0.1 ** depth(x) })],
])("a fault of %s runs in WebAssembly, and has the plain engine's first earthquake", (name, valuesAt) => {
  const options = {
    geometry: "free-surface",
    length: 4e4,
    cells: 80,
    shearModulus: 32e9,
    shearWaveSpeed: 3464,
    plateRate: 1e-9,
    normalStress: 5e7,
    duration: 400 * YEAR,
    law: (x) => builtInLaws[name](valuesAt(x)),
    output: { fields: false },
  };
  const [expected] = simulateFault({ ...options, solver: { vector: false } }).events;
  const run = createFault(options);
  const balance = vi.spyOn(CompiledContact.prototype, "balance");
  while (!run.done) run.step();
  expect(balance.mock.calls.length).toBeLessThan(0.01 * 80 * run.statistics.evaluations);
  for (const key of ["time", "slip"])
    expect(relativeError(run.events[0][key], expected[key])).toBeLessThan(1e-3);
});

test.each([
  ["flash", [0.01, 0.07], { a: 0.008, vw: 0.13, dc: 3e-5 }],
  ["flash-warm", [0.01, 0.07], { a: 0.008, vw: 0.13, dc: 3e-5 }],
  ["linker-dieterich", [1e-6, 1e-5], { a: 0.007, b: 0.01, dc: 3e-5 }],
  ["cns", [1e-6, 1e-5], { aTilde: 0.008, dilatancy: 0.4, creepRate: 2e-6 }],
])("%s is fitted to a synthetic velocity step", (name, velocities, start) => {
  const values = SHELF_VALUES[name];
  const loading = velocities.map((velocity) => ({ velocity, slip: 3e-4 }));
  const fix = Object.fromEntries(Object.entries(values).filter(([key]) => !(key in start)));
  const record = syntheticRecord({ law: builtInLaws[name](values), loading, rowsPerStage: 300 });
  const { overall } = fitFriction(record, { law: name, start, fix: { ...fix, stiffness: 1e11 } });
  for (const key of Object.keys(start)) {
    expect(Math.abs(overall.parameters[key] - values[key]), key).toBeLessThan(
      3.5 * overall.standardErrors[key],
    );
    expect(overall.standardErrors[key] / values[key], key).toBeLessThan(0.1);
  }
});
