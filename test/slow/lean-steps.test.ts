import { agingLaw, slipLaw } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Activity } from "../../packages/dynamics/src/stepping/activity.js";
import { LeanSteps } from "../../packages/dynamics/src/stepping/lean-steps.js";
import { gougeFault, rateStateFault, rock } from "../../packages/fault-1d/test/models.js";
import { relativeError, threeFunctions, YEAR } from "../support/numbers.js";

afterEach(() => vi.restoreAllMocks());

const cells = 203;
const aging = rateStateFault(agingLaw, {}, { cells });
const tide = { shearStress: 2e4, period: 0.1 * YEAR };
const heat = {
  halfWidth: 0.01,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  hydraulicDiffusivity: 1e-4,
  pressurisation: 2e4,
};
const MODELS = {
  aging,
  slip: rateStateFault(slipLaw, { dc: 0.08 }, { cells }),
  "full gouge": gougeFault({ form: "full" }, { cells }),
  "a user's functions beside built-in cells": {
    ...aging,
    law: (x) => (x < 4e3 ? threeFunctions(aging.law(x)) : aging.law(x)),
  },
  "a finite fault": { ...gougeFault({}, { cells }), geometry: "finite" },
  "a periodic fault": { ...gougeFault({}, { cells }), geometry: "periodic" },
  "two patches, slipping backwards": {
    ...aging,
    geometry: "finite",
    length: 100e3,
    cells: 403,
    plateRate: -1e-9,
    initial: { slipRate: -5e-10 },
    law: (x) => aging.law(Math.min(Math.abs(x - 20e3), 2e3 + Math.abs(x - 78e3))),
  },
  "a thrust": { ...aging, geometry: "dipping", sense: "thrust", dip: 30 },
  "a tide": { ...aging, stressing: [tide] },
  heat: { ...aging, heat },
};

/** Runs to the end, and tells what share of the fault each step's stages covered. */
function watchedRun(options) {
  const attempts = vi.spyOn(LeanSteps.prototype, "attempt");
  const fault = createFault(options);
  const shares = [];
  while (!fault.done) {
    fault.step();
    const stretch = attempts.mock.contexts.at(-1)?.stretch;
    if (stretch) shares.push((stretch.end - stretch.first) / options.cells);
  }
  return { events: fault.events, shares, output: fault.take() };
}

function ordinaryRun(options) {
  const create = vi.spyOn(LeanSteps, "create").mockReturnValue(undefined);
  const result = simulateFault(options);
  create.mockRestore();
  return result;
}

function expectSameEvents(got, expected) {
  expect(expected.length).toBeGreaterThan(0);
  expect(got.length).toBe(expected.length);
  for (const [name, bound] of Object.entries({
    time: 1e-5,
    slip: 1e-4,
    stressDrop: 1e-3,
    peakSlipRate: 1e-2,
  }))
    for (const [k, event] of expected.entries())
      expect(relativeError(got[k][name], event[name]), name).toBeLessThan(bound);
}

describe.each(Object.entries(MODELS))("with %s", (_, options) => {
  test("a rupture is stepped on a part of the fault, and comes out as it does on the whole", () => {
    const { events, shares } = watchedRun(options);
    expect(shares.filter((share) => share < 0.7).length).toBeGreaterThan(100);
    expectSameEvents(events, ordinaryRun(options).events);
  });

  test("a run that is resumed again and again ends in the very same state", () => {
    const [straight, broken] = [Number.POSITIVE_INFINITY, 43].map((every) => {
      let fault = createFault(options);
      for (let step = 1; !fault.done; step++) {
        fault.step();
        if (step % every === 0) fault = createFault(options, JSON.parse(JSON.stringify(fault.save())));
      }
      return JSON.stringify(fault.save());
    });
    expect(JSON.parse(broken)).toEqual(JSON.parse(straight));
  });
});

test("a checkpoint from within a rupture goes on in the plain engine", () => {
  const fault = createFault(aging);
  while (fault.peakSlipRate < 0.1) fault.step();
  const checkpoint = fault.save();
  const { first, end } = checkpoint.content.stretch;
  expect(end - first).toBeLessThan(cells);
  const plain = createFault({ ...aging, solver: { vector: false } }, checkpoint);
  const rejected = plain.statistics.rejectedSteps;
  plain.step();
  expect(plain.statistics.rejectedSteps).toBe(rejected);
  while (!plain.done) plain.step();
  expectSameEvents(plain.events, simulateFault(aging).events);
});

test("a rupture that leaves its stretch is taken again on the whole fault", () => {
  vi.spyOn(Activity.prototype, "stretchFor").mockReturnValue({ first: 0, end: 32 });
  const completions = vi.spyOn(LeanSteps.prototype, "complete");
  const { events } = simulateFault(aging);
  expect(completions.mock.results.filter(({ value }) => !value).length).toBeGreaterThan(20);
  expectSameEvents(events, ordinaryRun(aging).events);
});

test("stress and slip satisfy the elastic equation in every cell, throughout a rupture", () => {
  const { position, time, values } = watchedRun({ ...aging, output: { fields: { stride: 1 } } }).output
    .fields;
  const kernel = (distance) =>
    (rock.shearModulus * cells) / (2 * Math.PI * rock.length) / (distance ** 2 - 0.25);
  const load = (k, i) =>
    values.shearStress.get(k, i) + (rock.shearModulus / 6928) * values.slipRate.get(k, i);
  let worst = 0;
  for (const k of time.keys()) {
    for (const i of position.keys()) {
      const elastic = position.reduce(
        (sum, _, j) => sum + (kernel(i - j) + kernel(i + j + 1)) * (values.slip.get(k, j) - 1e-9 * time[k]),
        0,
      );
      worst = Math.max(worst, Math.abs(load(k, i) - load(0, i) - elastic));
    }
  }
  expect(values.slip.get(time.length - 1, 0)).toBeGreaterThan(1);
  expect(worst).toBeLessThan(1e-7 * rock.normalStress);
});

test("a tight tolerance, or a fault that slips as one, keeps to double precision", () => {
  const uniform = {
    ...rock,
    geometry: "periodic",
    cells: 128,
    duration: 40 * YEAR,
    law: aging.law(0),
    initial: aging.initial,
  };
  for (const options of [{ ...aging, solver: { tolerance: 9e-6 } }, uniform]) {
    const { events, shares } = watchedRun(options);
    expect([events.length > 0, shares]).toEqual([true, []]);
  }
});
