import { agingLaw, builtInLaws, injectionPressure } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import fc from "fast-check";
import { expect, test } from "vitest";
import { largestGap, logUniform, relativeError, uniform, YEAR } from "../../../test/support/numbers.js";
import { gougeFault, rock } from "./models.js";

const DAY = 86_400;
/** With a diffusivity of 0.1 m²/s. */
const WATER = { storage: 1e-9, viscosity: 1e-3, permeability: 1e-13 };
/** A fault that hardly slips, so that the fluid is all that moves. */
const locked = (flow, more) => ({
  ...rock,
  geometry: "finite",
  length: 1000,
  cells: 20,
  plateRate: 0,
  law: agingLaw({ a: 0.02, b: 0.005, dc: 0.01 }),
  initial: { slipRate: 1e-20 },
  duration: 100 * YEAR,
  flow: { ...WATER, ...flow },
  output: { fields: false },
  ...more,
});
const finalOf = (options) => simulateFault(options).finalState;
const gapFrom = ({ position, porePressure }, expected) => largestGap(porePressure, position.map(expected));

test("a well gives the closed form of SEAS BP6, with an error that falls as the square of the cells", () => {
  const well = { position: 10e3, rate: 1.25e-6, stop: 100 * DAY };
  const exact = injectionPressure({ ...well, storage: 1e-9, diffusivity: 0.1 });
  const [coarse, fine] = [101, 303].map((cells) => {
    const more = { length: 20e3, cells, duration: 200 * DAY, solver: { tolerance: 1e-5 } };
    const final = finalOf(locked({ wells: [{ ...well, spread: 1 }] }, more));
    return gapFrom(final, (z) => exact(z, 200 * DAY)) / exact(10e3, 200 * DAY);
  });
  expect(fine).toBeLessThan(3e-4);
  expect(coarse / fine).toSatisfy((ratio) => ratio > 8 && ratio < 10);
});

test.each([
  ["gouge", gougeFault().law(0)],
  ["segall-rice", builtInLaws["segall-rice"]({ a: 0.02, b: 0.01, dc: 0.01, epsilon: 1e-3, thickness: 1 })],
])("a layer of %s that cannot drain has S·p = −ln(h/h_start), and k follows h", (_, law) => {
  const flow = { ...WATER, permeability: 1e-30, dilationSensitivity: 100 };
  const { stations, measures } = simulateFault(
    gougeFault({}, { law, flow, cells: 9, initial: { slipRate: 1e-10 }, output: { stations: [20e3] } }),
  );
  const { thickness, porePressure, permeability } = stations[0];
  const strain = thickness.map((value) => Math.log(value / thickness[0]));
  expect(Math.max(...porePressure.map(Math.abs))).toBeGreaterThan(1e5);
  expect(
    largestGap(
      porePressure,
      strain.map((value) => -value / 1e-9),
    ),
  ).toBeLessThan(1e-3);
  expect(relativeError(permeability.at(-1), 1e-30 * Math.exp(100 * strain.at(-1)))).toBeLessThan(1e-9);
  expect(relativeError(measures.fluidInDilation, -measures.fluidStored)).toBeLessThan(1e-12);
});

test("steady inflow to a drained top gives Darcy's gradient in each stratum, and the logarithm where pressure opens the way", () => {
  const edges = { top: "drained", inflow: 1e-6 };
  const layered = finalOf(locked({ ...edges, permeability: (z) => (z < 500 ? 1e-13 : 4e-13) }));
  expect(gapFrom(layered, (z) => 1e4 * Math.min(z, 500 + (z - 500) / 4))).toBeLessThan(1);
  const opened = finalOf(locked({ ...edges, pressureScale: 5e6 }, { cells: 80 }));
  expect(gapFrom(opened, (z) => 5e6 * Math.log1p((1e4 * z) / 5e6))).toBeLessThan(1e3);
});

test("a held pressure spreads as erfc, decays over √(D·drainageTime) where the walls leak, and is let go at its stop", () => {
  const well = { position: 502.5, spread: 1, pressure: 1e6 };
  const beyond = (z) => Math.abs(z - 502.5);
  // ∫erfc = 2·√(Dt/π) on either side, besides its own cell.
  const { measures } = simulateFault(locked({ wells: [well] }, { cells: 200, duration: 1e5 }));
  expect(relativeError(measures.fluidSupplied, 1e-3 * 4 * Math.sqrt(1e4 / Math.PI))).toBeLessThan(1e-3);
  const leaky = finalOf(locked({ wells: [well], drainageTime: 25_000 }, { cells: 200, duration: 1e6 }));
  expect(gapFrom(leaky, (z) => 1e6 * Math.exp(-beyond(z) / 50))).toBeLessThan(300);
  const shut = finalOf(locked({ wells: [{ ...well, start: 1e3, stop: 101e3 }] }, { cells: 200 }));
  expect(gapFrom(shut, () => measures.fluidSupplied / 1e-6)).toBeLessThan(30);
});

test("on a ring a well at the seam is like any other", () => {
  const [middle, seam] = [500, 0].map((position) => {
    const wells = [{ position, spread: 60, rate: 1e-6 }];
    return [...finalOf(locked({ wells }, { geometry: "periodic", duration: 1e6 })).porePressure];
  });
  expect(largestGap([...seam.slice(10), ...seam.slice(0, 10)], middle)).toBeLessThan(1e-3);
});

test("a valve settles where slip and healing balance", () => {
  const valve = { slip: 0.5, healingTime: 1e8, least: 1e-16, most: 1e-14 };
  const more = { plateRate: 1e-9, initial: { slipRate: 1e-9 } };
  const { permeability } = finalOf(locked({ valve }, more));
  expect(relativeError(permeability[3], (0.2 * 1e-14 + 1e-16) / 1.2)).toBeLessThan(1e-4);
});

test("with any sources, edges and method, all the fluid is accounted for", () => {
  const method = fc.constantFrom("auto", "implicit");
  const extras = fc.subarray([
    { top: "drained" },
    { inflow: 1e-9 },
    { drainageTime: 1e6 },
    { pressureScale: 2e6 },
    { dilationSensitivity: 300 },
    { valve: { slip: 0.1, healingTime: 1e7, least: 1e-15, most: 1e-12 } },
  ]);
  fc.assert(
    fc.property(
      logUniform(1e-15, 1e-10),
      uniform(0, 1000),
      extras,
      method,
      (permeability, position, more, method) => {
        const wells = [
          { position, spread: 80, times: [1e5, 2e6, 5e6], rate: [1e-7, -2e-7, 3e-8], stop: 8e6 },
          { position: 300, spread: 60, pressure: 2e5, start: 3e6, stop: 9e6 },
        ];
        const law = builtInLaws["segall-rice"]({ a: 0.02, b: 0.01, dc: 0.01, epsilon: 2e-4, thickness: 1 });
        const setting = {
          law,
          cells: 10,
          duration: 1e7,
          plateRate: 1e-9,
          initial: { slipRate: 1e-10 },
          solver: { method },
        };
        const { measures } = simulateFault(locked(Object.assign({ permeability, wells }, ...more), setting));
        expect(Math.abs(measures.fluidSupplied)).toBeGreaterThan(0);
        expect(measures.fluidImbalance).toBeLessThan(1e-11);
      },
    ),
    { numRuns: 8 },
  );
});

test("a schedule supplies the sum of its stages", () => {
  const wells = [
    {
      position: 100,
      spread: 50,
      times: [0, 10, 20, 50],
      rate: [1e-3, 1e-3, -2e-3, 5e-3],
      start: 4,
      stop: 60,
    },
  ];
  expect(simulateFault(locked({ wells }, { duration: 100 })).measures.fluidStored).toBeCloseTo(0.006, 14);
});

test("a pressure that reaches the normal stress stops the run there, unless the effective stress has a floor", () => {
  // Sealed and all but uniform: 50 MPa after S·length·σ/rate.
  const flow = { permeability: 1e-6, wells: [{ position: 225, spread: 50, rate: 1e-3 }] };
  const options = locked(flow, {
    duration: 6e4,
    initial: { slipRate: 0, shearStress: undefined, state: 1e9 },
  });
  expect(() => simulateFault(options)).toThrow(
    /At time 49999\.\d+ s, position 1?[27]\d+ m: the pressure.*minEffectiveStress/,
  );
  expect(finalOf({ ...options, minEffectiveStress: 1e6 }).effectiveStress[0]).toBeCloseTo(1e6, 3);
});

test("cells wider than a well or its front draw a warning, and finer ones none", () => {
  const warningsOf = (spread, stop) =>
    createFault(locked({ wells: [{ position: 500, spread, rate: 1e-9, stop }] })).warnings.join();
  expect(warningsOf(50, 1e6)).toBe("");
  expect(warningsOf(20, 1e6)).toMatch(/wider than the well.*cells of 20 m or less/);
  expect(warningsOf(50, 1e3)).toMatch(/wider than the pressure front.*cells of 10 m or less/);
});

test.each([
  [{ permeability: 0 }, {}, "flow.permeability must be a number above zero"],
  [{}, { dilatancy: { storage: 1e-9, drainageTime: 1 } }, "count that twice"],
  [{ top: "drained" }, { geometry: "periodic" }, "has no edge"],
  [{ inflow: 1e-9, bottom: "drained" }, {}, "cannot be drained"],
  [{ valve: { slip: 1, healingTime: 1, least: 2, most: 1 } }, {}, "must not be above"],
  [{ wells: [{ position: 2000, spread: 1, rate: 1 }] }, {}, "is not on the fault"],
  [{ wells: [{ position: [1, 2], spread: 1, rate: 1 }] }, {}, "one distance on a line"],
  [{ wells: [{ position: 1, spread: 1 }] }, {}, "needs a rate or a pressure"],
  [{ wells: [{ position: 1, spread: 1, rate: [1, 2] }] }, {}, "one rate for each of its times"],
  [{ wells: [{ position: 1, spread: 1, rate: 1, start: 2, stop: 1 }] }, {}, "must be after"],
])("%j with %j is refused", (flow, more, message) => {
  expect(() => createFault(locked(flow, more))).toThrow(message);
});
