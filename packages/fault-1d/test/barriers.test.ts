import { agingLaw, builtInLaws, gougeLaw, slipLaw } from "@gouge/core";
import { analyzeFault, createFault, simulateFault } from "@gouge/fault-1d";
import fc from "fast-check";
import { expect, test } from "vitest";
import { YEAR } from "../../../test/support/numbers.js";
import { barriersOf } from "../src/analysis/barriers.js";
import { Line } from "../src/line.js";

const rock = { geometry: "finite", length: 16e3, cells: 80, shearModulus: 3e10, shearWaveSpeed: 3300 };
const inPatch = (position) => position > 11e3 && position < 13e3;
const patch = (inside, outside) => (position) => (inPatch(position) ? inside : outside);
const isCoarse = (fault) => createFault(fault).warnings.some((text) => text.includes("too coarse"));

const weakening = (friction) => builtInLaws["slip-weakening"]({ static: friction, residual: 0.52, dc: 0.4 });
const rupture = (friction, more) => ({
  ...rock,
  law: patch(weakening(friction), weakening(0.68)),
  normalStress: 1e8,
  plateRate: 0,
  duration: 30,
  initial: { state: 0, shearStress: 6e7 },
  stressing: [{ time: 0.5, shearStress: (position) => (Math.abs(position - 6e3) < 2e3 ? 1e7 : 0) }],
  ...more,
});

const VALUES = { a: 0.01, b: 0.015, dc: 0.04 };
const cycles = { ...rock, normalStress: 5e7, plateRate: 1e-9, duration: 500 * YEAR };
const loaded = { state: 4e7, shearStress: 2.6e7 };
const gouge = (more) =>
  gougeLaw({ form: "reduced", thickness: 8, referenceRate: 1e-10, preconsolidation: 5e7, ...more });

test.each([
  ["static friction", rupture(1e4)],
  ["static friction of only 10", rupture(10)],
  ["normal stress, under slip weakening", rupture(0.68, { normalStress: patch(1e11, 1e8) })],
  ["static friction, under a moving plate", rupture(1e4, { plateRate: 1e-9, duration: 1000 * YEAR })],
  ["static friction, on a periodic fault", rupture(1e4, { geometry: "periodic" })],
  ["normal stress", { ...cycles, law: agingLaw(VALUES), normalStress: patch(1e12, 5e7), initial: loaded }],
  [
    "normal stress, from a given slip rate",
    {
      ...cycles,
      law: slipLaw(VALUES),
      normalStress: patch(1e11, 5e7),
      initial: { slipRate: 1e-9, shearStress: 3e7 },
    },
  ],
  [
    "reference friction",
    { ...cycles, law: patch(agingLaw({ ...VALUES, f0: 1000, dc: 1e-4 }), agingLaw(VALUES)), initial: loaded },
  ],
  [
    "dense gouge",
    {
      ...cycles,
      law: patch(gouge({ preconsolidation: 1e12, thickness: 0.1 }), gouge()),
      normalStress: patch(5e11, 5e7),
      initial: { state: 0, shearStress: 2e7 },
    },
  ],
])("a barrier of %s needs no cells", (_, fault) => {
  expect(isCoarse(fault)).toBe(false);
  const grid = new Line(fault);
  expect([...barriersOf(grid, fault)]).toEqual(grid.cells.filter(({ position }) => inPatch(position)));
});

test.each([
  ["a rupture breaks", rupture(1.3)],
  ["outside stress breaks", rupture(100, { stressing: [{ time: 1, shearStress: patch(2e10, 0) }] })],
  [
    "is unclamped",
    rupture(100, {
      porePressure: (position, time) => (inPatch(position) ? 0.999e8 * Math.min(1, time / 20) : 0),
    }),
  ],
  ["the plate breaks in time", rupture(100, { plateRate: 1e-9, duration: 1e5 * YEAR })],
  ["starts in steady sliding", { ...cycles, law: agingLaw(VALUES), normalStress: patch(1e12, 5e7) }],
  [
    "only a longer run would break",
    {
      ...cycles,
      duration: 1,
      law: patch(agingLaw({ ...VALUES, dc: 1e-3 }), agingLaw(VALUES)),
      initial: { state: 4e7 },
    },
  ],
])("a patch that %s is judged", (_, fault) => {
  expect(isCoarse(fault)).toBe(true);
});

test("stability names a barrier, and gives the figures of the fault without it", () => {
  const plain = { ...cycles, law: agingLaw(VALUES), initial: loaded };
  const found = analyzeFault({ ...plain, normalStress: patch(1e12, 5e7) });
  expect(found.barriers).toEqual([{ from: 11e3, to: 13e3 }]);
  expect(found.patches.map(({ from, to }) => [from, to])).toEqual([
    [0, 11e3],
    [13e3, 16e3],
  ]);
  const { cellsNeeded, cohesiveZone, nucleationWidth } = analyzeFault(plain);
  expect(found).toMatchObject({ cellsNeeded, cohesiveZone, nucleationWidth });
});

test("the weakest patch that counts as a barrier does not slip in a run", () => {
  const settings = fc.record({
    geometry: fc.constantFrom("finite", "free-surface", "periodic"),
    from: fc.integer({ min: 0, max: 28 }),
    width: fc.integer({ min: 1, max: 4 }),
    plateRate: fc.constantFrom(0, 0.1),
  });
  fc.assert(
    fc.property(settings, ({ from, width, ...more }) => {
      const stations = Array.from({ length: width }, (_, k) => (from + k + 0.5) * 500);
      const faultOf = (friction) =>
        rupture(friction, {
          ...more,
          cells: 32,
          law: (position) => weakening(stations.includes(position) ? friction : 0.68),
          stressing: [{ time: 0.5, shearStress: 1e7 }],
          duration: 100,
          output: { stations },
        });
      let friction = 1;
      while (barriersOf(new Line(faultOf(friction)), faultOf(friction)).size < width) friction *= 1.2;
      const result = simulateFault(faultOf(friction));
      expect(result.peakSlipRate).toBeGreaterThan(0.1);
      expect(result.stations.map(({ slip }) => slip.at(-1))).toEqual(stations.map(() => 0));
    }),
    { numRuns: 15 },
  );
});
