import { compileLaw, gougeLaw, injectionPressure } from "@gouge/core";
import { analyzeFault, createFault, simulateFault, verifyFault } from "@gouge/fault-1d";
import { expect, test } from "vitest";
import { relativeError, threeFunctions, YEAR } from "../../../test/support/numbers.js";
import { gougeFault, rateStateFault, rock } from "./models.js";

const jumps = ({ warnings }) => warnings.filter((text) => text.includes("jump"));
const full = (more, parameters) => gougeFault({ form: "full", ...parameters }, more);

test("a confined fault with damped opening has the earthquakes of an independent code", () => {
  const parameters = { top: 1.68, thickness: 4.2, referenceRate: 4.9e-11 };
  const more = { cells: 180, duration: 200 * YEAR };
  expect(() => simulateFault(full(more, parameters))).toThrow(/openingDamping = 8e6 /);
  const { events } = simulateFault(full(more, { ...parameters, openingDamping: 8e6 }));
  // From a C program with the same discretisation.
  expect(events.map(({ time }) => time / 4_886_786_030)).toEqual([
    expect.closeTo(0.018415, 4),
    expect.closeTo(1, 3),
  ]);
  expect(relativeError(events[1].peakSlipRate, 1.66788)).toBeLessThan(0.03);
});

test("a stop that a well will bring is foreseen, with the damping of that rock, which mends it", () => {
  const options = (openingDamping) => ({
    ...rock,
    geometry: "finite",
    mode: "plane-strain",
    poissonRatio: 1 / 3,
    length: 20e3,
    cells: 120,
    plateRate: 0,
    duration: 20 * 86_400,
    initial: { slipRate: 1e-12 },
    law: gougeLaw({ thickness: 1, referenceRate: 4e-10, preconsolidation: 5e7, openingDamping }),
    porePressure: injectionPressure({ position: 10e3, rate: 5e-6, storage: 1e-9, diffusivity: 0.1 }),
  });
  // At this Poisson's ratio cp = 2·cs, so Z = G/cs.
  const remedy = /openingDamping = 9\.2e6 /;
  expect(createFault(options(0)).warnings).toContainEqual(expect.stringMatching(remedy));
  expect(() => simulateFault(options(0))).toThrow(remedy);
  const { events, warnings } = simulateFault(options(9.2e6));
  expect([events.length > 0, warnings.some((text) => text.includes("may stop"))]).toEqual([true, false]);
});

test("jumps are told of once and mark their events, also across a checkpoint", () => {
  const options = full({ duration: 210 * YEAR });
  const run = createFault(options);
  expect(jumps(run)).toEqual([]);
  while (run.time < 100 * YEAR) run.step();
  const resumed = createFault(options, JSON.parse(JSON.stringify(run.save())));
  for (const each of [run, resumed]) while (!each.done) each.step();
  expect(jumps(run)).toHaveLength(1);
  expect([resumed.warnings, resumed.events]).toEqual([run.warnings, run.events]);
  expect(run.events.map(({ unresolvedFront }) => unresolvedFront)).toEqual([true, true]);
});

test("a fold is found in any law, and none where stress rises with slip rate", () => {
  const humped = compileLaw(`parameters = { a = {}, dip = {} }
constants = { v0 = "1 um/s", dc = "40 mm" }
equations.tau = "sigma*(0.6 + a*log(V/v0) + 0.015*log(v0*age/dc) - dip*tanh(log(V/v0)))"
state.age = { unit = "s", positive = true, rate = "1 - V*age/dc" }`);
  const outcome = (make) => {
    const run = simulateFault(rateStateFault(make));
    return [jumps(run).length, run.events[0].unresolvedFront];
  };
  expect(outcome(({ a }) => humped({ a, dip: 0.015 }))).toEqual([1, true]);
  expect(outcome(({ a }) => threeFunctions(humped({ a, dip: 0.015 })))).toEqual([1, true]);
  expect(outcome(({ a }) => humped({ a, dip: 0.005 }))).toEqual([0, false]);
  expect(jumps(simulateFault(gougeFault()))).toEqual([]);
});

test("with waves the jumps are told of beforehand, and so is a front that outruns them", () => {
  const run = createFault(full({ inertia: "full", cells: 160, duration: 10 * YEAR }));
  expect(jumps(run)).toHaveLength(1);
  while (!run.done) run.step();
  expect(run.events[0].ruptureSpeed).toBeGreaterThan(rock.shearWaveSpeed);
  expect(run.warnings).toEqual([jumps(run)[0], expect.stringMatching(/faster than the shear wave/)]);
  expect(createFault(gougeFault({}, { inertia: "full", cells: 160 })).warnings).toEqual([]);
});

test("verification fails a front that the grid sets, and asks for no finer grid on its account", () => {
  const found = verifyFault(full({ duration: 10 * YEAR }), { within: 0.6 });
  expect(found).toMatchObject({
    converged: false,
    onsets: { converged: true },
    ruptureSpeed: { converged: false, unresolved: true },
    nucleationWidth: { converged: false, unresolved: true },
  });
  expect(found.settingsToTry).toEqual({});
});

test("gouge nucleates within a factor of 3 of its own estimate, and far below the aging law's size", () => {
  const options = gougeFault({}, { cells: 300, duration: 200 * YEAR });
  const { nucleationWidth: estimate, nucleationSize } = analyzeFault(options);
  const measured = simulateFault(options).events[1].nucleationWidth;
  expect(Math.abs(Math.log(measured / estimate))).toBeLessThan(Math.log(3));
  expect(measured).toBeLessThan(nucleationSize / 5);
  // For the aging law the estimate is Rubin and Ampuero's 2·L∞.
  const aging = analyzeFault(rateStateFault());
  expect(relativeError(aging.nucleationWidth, aging.nucleationSize)).toBeLessThan(0.03);
});
