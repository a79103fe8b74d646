import { builtInLaws, compileLaw } from "@gouge/core";
import { analyzeFault, createFault, simulateFault } from "@gouge/fault-1d";
import { afterEach, expect, test, vi } from "vitest";
import { relativeError, YEAR } from "../../../test/support/numbers.js";
import { CompiledContact } from "../../core/src/compiled/compiled-contact.js";
import { BINGHAM, FLOW, LOGARITHMIC, WEAKENING, YIELDING } from "../../core/test/law-files.js";
import { deepening, rock } from "./models.js";

afterEach(() => vi.restoreAllMocks());

const [a, confinement] = [deepening(0.01, 0.025), deepening(1, 0.2)];
const rateState = (x) => ({ a: a(x), b: 0.015, dc: 0.04 });
const gouge = (x) => ({ thickness: 4, preconsolidation: 5e7 / confinement(x), referenceRate: 1e-10 });
const fault = (make, valuesAt, more = {}) => ({
  ...rock,
  length: 40e3,
  cells: 101,
  duration: 260 * YEAR,
  initial: { slipRate: 5e-10 },
  law: (x) => make(valuesAt(x)),
  output: { fields: false },
  ...more,
});
const twoStates = { b: [0.01, 0.005], dc: [0.04, 0.02] };

test.each([
  ["τ from V", LOGARITHMIC, rateState, "aging", rateState],
  ["V from τ", FLOW, rateState, "aging", rateState],
  [
    "a yield stress",
    YIELDING,
    (x) => ({ h0: 4, pc: gouge(x).preconsolidation, rate0: 1e-10 }),
    "gouge",
    (x) => ({ ...gouge(x), form: "reduced" }),
  ],
  ["an unknown and several roots", builtInLaws.gouge.text(), gouge, "gouge", gouge],
  [
    "two states",
    builtInLaws.prz.text(twoStates),
    (x) => ({ a: a(x), b: 0.01, dc: 0.04, b2: 0.005, dc2: 0.02 }),
    "prz",
    (x) => ({ a: a(x), ...twoStates }),
  ],
])(
  "a law file with %s gives the built-in law's earthquakes, on the vector engine",
  (_, text, values, name, builtIn) => {
    const expected = simulateFault(fault(builtInLaws[name], builtIn)).events;
    const run = createFault(fault(compileLaw(text), values));
    let balances = 0;
    const { balance } = CompiledContact.prototype;
    vi.spyOn(CompiledContact.prototype, "balance").mockImplementation(function (...args) {
      // A loop that leaves every cell to TypeScript would otherwise fill the memory with recorded calls.
      if (++balances > 1e5) throw new Error("The cells are solved in TypeScript.");
      balance.apply(this, args);
    });
    while (!run.done) run.step();
    expect(balances).toBeLessThan(0.01 * 101 * run.statistics.evaluations);
    expect(expected.length).toBeGreaterThan(0);
    expect(run.events.length).toBe(expected.length);
    for (const key of ["time", "slip", "stressDrop"])
      expect(relativeError(run.events.at(-1)[key], expected.at(-1)[key]), key).toBeLessThan(1e-3);
  },
);

test("law files beside built-in laws give the same numbers after a checkpoint", () => {
  const [flow, yielding] = [FLOW, YIELDING].map((text) => compileLaw(text));
  const laws = [
    flow(rateState(0)),
    builtInLaws.slip(rateState(0)),
    yielding({ h0: 4, pc: 2e8, rate0: 1e-10 }),
  ];
  const options = fault(
    (law) => law,
    (x) => laws[x < 15e3 ? 0 : x < 20e3 ? 1 : 2],
    { cells: 701 },
  );
  const stepped = (run, steps) => {
    for (let step = 0; step < steps; step++) run.step();
    return JSON.parse(JSON.stringify(run.save()));
  };
  const unbroken = stepped(createFault(options), 200);
  expect(stepped(createFault(options, stepped(createFault(options), 120)), 80)).toEqual(unbroken);
});

const uniform = {
  ...rock,
  geometry: "periodic",
  length: 1e3,
  cells: 16,
  loadingDistance: 1e5,
  output: { stations: [500] },
};
const spring = rock.shearModulus / 2e5;

test("slip weakening starts from its state, breaks when the plates have loaded it, and asks for a grid", () => {
  const options = {
    ...uniform,
    law: compileLaw(WEAKENING)({ dc: 0.5 }),
    initial: { state: 0 },
    duration: 2.5e11,
  };
  const { events, warnings } = simulateFault(options);
  expect(relativeError(events[0].time, (0.6 * 5e7) / (spring * 1e-9))).toBeLessThan(1e-4);
  expect(warnings).toEqual([]);
  // The cohesive zone is μ·dc/Δτ, here 64 m, over the secant of the first tenth of the weakening.
  const { warnings: coarse } = createFault({ ...options, law: compileLaw(WEAKENING)({ dc: 0.01 }) });
  expect(coarse).toEqual([expect.stringMatching(/cohesive zone of 6\d(\.\d)? m/)]);
  expect(() => analyzeFault(options)).toThrow(/does not apply/);
  expect(() => createFault({ ...options, initial: undefined })).toThrow(/no steady state.*initial\.state/);
});

test("a fault with no state relaxes to the plate rate as its closed form says", () => {
  const viscosity = 1e15;
  const duration = viscosity / spring;
  const law = compileLaw(BINGHAM)({ viscosity });
  const { stations } = simulateFault({
    ...uniform,
    law,
    initial: { slipRate: 3e-9 },
    duration,
    solver: { tolerance: 1e-7 },
  });
  expect(relativeError(stations[0].slipRate.at(-1), 1e-9 + 2e-9 / Math.E)).toBeLessThan(1e-5);
});
