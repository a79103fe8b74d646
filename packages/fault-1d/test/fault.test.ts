import { agingLaw, gougeLaw, injectionPressure } from "@gouge/core";
import { analyzeFault, createFault, simulateFault } from "@gouge/fault-1d";
import { describe, expect, test } from "vitest";
import { largestGap, relativeError, YEAR } from "../../../test/support/numbers.js";
import { deepening, gougeFault, rateStateFault, rock } from "./models.js";

const bp1 = rateStateFault(
  agingLaw,
  { dc: 0.008 },
  { cells: 1600, initial: { slipRate: 1e-9, shearStress: 26.54612237e6 }, duration: 200 * YEAR },
);

test("the first earthquake of SEAS BP1 comes when, and as fast as, QDYN has it", () => {
  const [event, ...others] = simulateFault(bp1).events;
  expect(others).toEqual([]);
  expect(relativeError(event.time, 6197186630)).toBeLessThan(8e-5);
  expect(relativeError(event.peakSlipRate, 4.52324)).toBeLessThan(2e-3);
});

test.each([
  ["reduced", 211208390, 1.7915],
  ["full", 211450752, 1.7267],
])("the %s gouge fault's first earthquake matches an independent C code", (form, time, peak) => {
  const [event] = simulateFault(gougeFault({ form }, { cells: 800, duration: 7 * YEAR })).events;
  expect(relativeError(event.time, time)).toBeLessThan(2e-5);
  expect(relativeError(event.peakSlipRate, peak)).toBeLessThan(1e-3);
});

describe("stiff faults", () => {
  test.each([1e-5, 1e-7, 1e-8])(
    "with a reference rate of %f settle to the plate rate in few steps",
    (referenceRate) => {
      const { series, statistics } = simulateFault(
        gougeFault({ referenceRate }, { cells: 400, duration: 300 * YEAR }),
      );
      expect(relativeError(series.maxSlipRate.at(-1), 1e-9)).toBeLessThan(1e-3);
      expect(statistics.implicitSteps).toBeGreaterThan(20);
      expect(statistics.steps).toBeLessThan(1000);
    },
  );

  test.each(["reduced", "full"])(
    "that stick between earthquakes switch methods, and agree with explicit steps (%s)",
    (form) => {
      // A layer at its critical state that starts below its yield stress.
      const options = gougeFault(
        { form, referenceRate: 1e-7, thickness: 0.35 },
        {
          cells: 60,
          initial: { state: (depth) => -0.005 * Math.log(2 * deepening(1, 0.2)(depth)), shearStress: 2.6e7 },
          duration: 150 * YEAR,
        },
      );
      const [auto, explicit] = ["auto", "explicit"].map((method) =>
        simulateFault({ ...options, solver: { method } }),
      );
      expect(auto.series.minSlipRate[0]).toBe(0);
      expect(auto.events.length).toBeGreaterThan(0);
      for (const name of ["time", "slip"])
        expect(relativeError(auto.events[0][name], explicit.events[0][name]), name).toBeLessThan(1e-3);
      expect(auto.statistics.evaluations).toBeLessThan(explicit.statistics.evaluations / 2);
    },
  );

  test("whose creep front keeps steps short take Chebyshev steps, for a fraction of the work and the same slip", () => {
    const options = gougeFault(
      { referenceRate: 1e-7, thickness: 0.35 },
      { cells: 400, duration: 60 * YEAR, output: { stations: [16e3, 30e3], times: [60 * YEAR] } },
    );
    const [auto, explicit] = ["auto", "explicit"].map((method) =>
      simulateFault({ ...options, solver: { method } }),
    );
    expect(auto.statistics.evaluations).toBeLessThan(explicit.statistics.evaluations / 2);
    expect(auto.statistics.implicitSteps).toBeLessThan(auto.statistics.steps / 10);
    for (const k of [0, 1])
      expect(relativeError(auto.stations[k].slip[0], explicit.stations[k].slip[0])).toBeLessThan(1e-4);
  });

  test("can be solved by the implicit method alone, through an earthquake", () => {
    const [explicit, implicit] = ["explicit", "implicit"].map(
      (method) =>
        simulateFault(rateStateFault(agingLaw, {}, { solver: { method, tolerance: 1e-5 } })).events[0],
    );
    for (const name of ["time", "slip"])
      expect(relativeError(implicit[name], explicit[name]), name).toBeLessThan(1e-4);
  });
});

describe("output", () => {
  const dx = 40e3 / 81;
  const options = gougeFault(
    {},
    { output: { stations: [10.5 * dx, 10.75 * dx, 11.5 * dx], fields: { every: 1 } } },
  );
  const result = simulateFault(options);
  const { time, values, position } = result.fields;

  test("stations lie between the cells of the fields", () => {
    const [left, between, right] = result.stations;
    expect(values.slip.shape).toEqual([time.length, 81]);
    expect(
      largestGap(
        left.slip,
        Array.from(time, (_, k) => values.slip.get(k, 10)),
      ),
    ).toBeLessThan(1e-12);
    expect(
      largestGap(
        between.shearStress,
        left.shearStress.map((stress, k) => 0.75 * stress + 0.25 * right.shearStress[k]),
      ),
    ).toBeLessThan(1e-6);
  });

  test("stress and slip satisfy the elastic equation at the end", () => {
    const last = time.length - 1;
    const load = (k) =>
      values.shearStress.get(k, 10) + (rock.shearModulus / 6928) * values.slipRate.get(k, 10);
    const kernel = (distance) => rock.shearModulus / (2 * Math.PI * dx) / (distance ** 2 - 0.25);
    const change = position.reduce(
      (sum, _, j) => sum + (kernel(10 - j) + kernel(11 + j)) * (values.slip.get(last, j) - 1e-9 * time[last]),
      0,
    );
    expect(relativeError(load(last) - load(0), change)).toBeLessThan(1e-8);
  });

  test("single precision, on a fine grid, leaves slip and stress as double precision has them", () => {
    const [single, double] = [true, false].map(
      (vector) =>
        simulateFault(
          gougeFault(
            {},
            {
              cells: 1000,
              duration: 8 * YEAR,
              solver: { vector },
              output: { stations: [5e3], fields: false },
            },
          ),
        ).stations[0],
    );
    expect(double.slip.at(-1)).toBeGreaterThan(0.5);
    for (const name of ["slip", "shearStress"])
      expect(relativeError(single[name].at(-1), double[name].at(-1)), name).toBeLessThan(1e-4);
  });

  test("the catalogue describes the rupture in the fields", () => {
    const [event] = result.events;
    const [start, end] = [event.time, event.time + event.duration].map((at) =>
      time.findIndex((value) => value >= at),
    );
    const ruptured = Array.from(position.keys()).filter((j) =>
      time.some((_, k) => values.slipRate.get(k, j) >= 1e-3),
    );
    const slipAt = (at, k, j) =>
      values.slip.get(k, j) -
      ((time[k] - at) / (time[k] - time[k - 1])) * (values.slip.get(k, j) - values.slip.get(k - 1, j));
    const slips = ruptured.map(
      (j) => slipAt(event.time + event.duration, end, j) - slipAt(event.time, start, j),
    );
    expect(event.extent).toBeCloseTo(ruptured.length * dx, 6);
    expect(event.maxSlip).toBeCloseTo(Math.max(...slips), 9);
    expect(relativeError(event.moment, rock.shearModulus * dx * slips.reduce((a, b) => a + b))).toBeLessThan(
      1e-9,
    );
    expect(values.slipRate.get(start, Math.floor(event.hypocenter / dx))).toBe(
      result.series.maxSlipRate[start],
    );
    // A surface crack of length L with a uniform drop slips 2·Δτ·L/μ at most.
    expect(
      relativeError(event.stressDrop, (rock.shearModulus * event.maxSlip) / (2 * event.extent)),
    ).toBeLessThan(0.15);
  });

  test("rows come at exactly the times asked for", () => {
    const times = [0, 1.5, 3 * YEAR, 20 * YEAR];
    const { series, fields } = simulateFault(
      gougeFault({}, { output: { times, fields: { times: [YEAR], stride: 10, quantities: ["slip"] } } }),
    );
    expect([...series.time]).toEqual(times);
    expect([[...fields.time], Object.keys(fields.values), fields.values.slip.shape]).toEqual([
      [YEAR],
      ["slip"],
      [1, 9],
    ]);
  });

  test("times in an earthquake stay distinct at 1e11 s", () => {
    const late = rateStateFault(
      agingLaw,
      {},
      { plateRate: 3e-12, initial: { slipRate: 1e-12 }, duration: 2e12, output: { fields: { every: 1 } } },
    );
    const fault = createFault(late);
    while (!fault.done && !fault.events[0]?.complete) fault.step();
    const { series, fields } = fault.take();
    expect(fault.events[0].time).toBeGreaterThan(1e11);
    for (const times of [series.time, fields.time])
      expect(times.every((value, k) => k === 0 || value > times[k - 1])).toBe(true);
    expect(fields.time.length).toBeGreaterThan(0.95 * fault.statistics.steps);
  });
});

test("a run with the full law, saved in mid-rupture, goes on exactly", () => {
  const options = gougeFault({ form: "full" });
  const [whole, first] = [simulateFault(options), createFault(options)];
  while (first.peakSlipRate < 0.5) first.step();
  const second = createFault(options, JSON.parse(JSON.stringify(first.save())));
  while (!second.done) second.step();
  expect([...first.take().series.maxSlipRate, ...second.take().series.maxSlipRate]).toEqual([
    ...whole.series.maxSlipRate,
  ]);
  expect(second.events).toEqual(whole.events);
});

describe("length scales and stability", () => {
  test("BP1 has its published cohesive zone and nucleation size, and a coarse grid is told what would do", () => {
    const found = analyzeFault(bp1);
    expect([found.cohesiveZone, found.nucleationSize, found.seismic]).toEqual([
      expect.closeTo(341.7, 1),
      expect.closeTo(1958, 0),
      true,
    ]);
    expect(createFault({ ...bp1, cells: 50 }).warnings).toEqual([
      expect.stringMatching(/too coarse.*cells = 352 or more/),
    ]);
  });

  test.each([
    [0.5, true],
    [0.6, false],
  ])("at a confinement of %f stability is %s, as the simulation finds", (top, stable) => {
    const options = gougeFault({ top }, { duration: 600 * YEAR });
    expect(analyzeFault(options).stable).toBe(stable);
    expect(simulateFault(options).events.length === 0).toBe(stable);
  });

  test("a uniform patch turns unstable at the predicted length", () => {
    const patch = {
      ...rock,
      geometry: "finite",
      cells: 200,
      law: agingLaw({ a: 0.01, b: 0.015, dc: 0.01 }),
      initial: { slipRate: 0.99e-9 },
      duration: 60 * YEAR,
    };
    const { criticalLength } = analyzeFault(patch).patches[0];
    const swing = (factor) => {
      const { series } = simulateFault({
        ...patch,
        length: factor * criticalLength,
        solver: { tolerance: 1e-6 },
      });
      return Math.max(...series.maxSlipRate.filter((_, k) => series.time[k] > 50 * YEAR)) / 1e-9 - 1;
    };
    expect(swing(0.97)).toBeLessThan(0.005);
    expect(swing(1.03)).toBeGreaterThan(0.02);
  });
});

describe("pore fluid", () => {
  const well = { position: 20e3, rate: 1.25e-6, storage: 1e-9, diffusivity: 0.1, stop: 100 * 86_400 };
  const bp6 = {
    ...rock,
    geometry: "finite",
    cells: 1000,
    shearModulus: 32.04e9,
    plateRate: 0,
    law: agingLaw({ a: 0.007, b: 0.005, dc: 0.004 }),
    initial: { slipRate: 1e-12, shearStress: 29.2e6 },
    duration: 2 * YEAR,
  };

  test("SEAS BP6-A slips as P. Dublanchet's CYCLAPS has it", () => {
    const [station] = simulateFault({
      ...bp6,
      porePressure: injectionPressure(well),
      output: { stations: [20_488], times: [10_368_000, 60_480_000] },
    }).stations;
    expect(largestGap(station.slip, [0.176356, 0.203867])).toBeLessThan(3e-3);
    expect(largestGap(station.porePressure, [3701430, 1272930])).toBeLessThan(2e4);
  });

  test("effective stress reaching zero stops the run with time and place", () => {
    const porePressure = (x, time) => time * Math.exp(-(((x - 10_200) / 3e3) ** 2));
    expect(() => simulateFault({ ...bp6, cells: 100, porePressure })).toThrow(
      /^At time (4\.99999\d*e7|5e7) s, position 10200 m: .*effective stress is zero/,
    );
  });

  test("the drained limit reproduces the dry earthquake, and poor drainage prevents it", () => {
    const run = (dilatancy) => simulateFault(gougeFault({}, { dilatancy, cells: 40 })).events;
    const [dry, drained] = [run(undefined), run({ storage: 1e-9, drainageTime: 1e-6 })];
    for (const name of ["time", "slip"])
      expect(relativeError(drained[0][name], dry[0][name]), name).toBeLessThan(1e-3);
    const tight = { storage: 3e-11, drainageTime: 1e9 };
    expect(run(tight)).toEqual([]);
    expect(analyzeFault(gougeFault({}, { dilatancy: tight })).stable).toBe(true);
  });
});

test("a law with no solution stops the run with time, place, cause and remedy", () => {
  const law = gougeLaw({
    thickness: 4,
    preconsolidation: 5e7,
    rateSensitivity: "linear",
    referenceRate: 1e-10,
  });
  expect(() => simulateFault({ ...gougeFault(), law })).toThrow(
    /^At time .* s, position .* m: .*no solution.*activation/,
  );
});
