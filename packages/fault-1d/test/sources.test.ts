// The catalogue of real faults: which ruptures it lists, and the physics of each.
import { agingLaw, builtInLaws, cycleStatistics, wholeRuptures } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { describe, expect, test } from "vitest";
import { relativeError, YEAR } from "../../../test/support/numbers.js";
import { gougeFault, rateStateFault, rock } from "./models.js";
import { wavePatch } from "./wave-models.js";

const inside = (stretches, position) => stretches.some(([from, to]) => position > from && position < to);
const [weak, strong] = [0.01, 0.025].map((a) => agingLaw({ a, b: 0.015, dc: 0.008 }));
const patched = (stretches, more) => ({
  ...rock,
  geometry: "finite",
  length: 20e3,
  cells: 200,
  law: (position) => (inside(stretches, position) ? weak : strong),
  initial: { slipRate: 5e-10 },
  duration: 100 * YEAR,
  output: { fields: false },
  ...more,
});
const TWINS = [
  [2e3, 6e3],
  [14e3, 18e3],
];
const kick = (time, stretch) => ({
  time,
  shearStress: (position) => (inside([stretch], position) ? 6e6 : 0),
});
const kicked = (delay) =>
  patched(TWINS, { stressing: [kick(1000, TWINS[0]), kick(1000 + delay, TWINS[1])], duration: 0.1 * YEAR });
const rowsOf = (table, event) =>
  Object.fromEntries(
    Object.entries(table).map(([name, values]) => [name, values.filter((_, i) => table.event[i] === event)]),
  );
const integral = (x, y) =>
  x.reduce((sum, at, i) => (i ? sum + ((y[i] + y[i - 1]) / 2) * (at - x[i - 1]) : 0), 0);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe("which ruptures are listed", () => {
  test("two that overlap in time are as they are when days apart", () => {
    const [together, apart] = [5, 1e6].map((delay) => simulateFault(kicked(delay)).events);
    expect(together).toHaveLength(2);
    expect(together[1].time).toBeLessThan(together[0].time + together[0].timeAboveThreshold);
    for (const k of [0, 1])
      for (const name of ["extent", "slip", "breakdownWork"])
        expect(relativeError(together[k][name], apart[k][name])).toBeLessThan(0.05);
  });

  test("a checkpoint at any step of them goes on to the same events and rows", () => {
    const options = kicked(5);
    const whole = simulateFault(options);
    let fault = createFault(options);
    const rows = [];
    while (!fault.done) {
      fault.step();
      rows.push(...fault.take().eventHistories.momentRate);
      if (fault.statistics.steps % 97 === 0)
        fault = createFault(options, JSON.parse(JSON.stringify(fault.save())));
    }
    expect(fault.events).toEqual(whole.events);
    expect(rows).toEqual([...whole.eventHistories.momentRate]);
  });

  test("one across the seam of a periodic fault is as it is in the middle", () => {
    const [[middle], [across]] = [
      [[8e3, 12e3]],
      [
        [0, 1e3],
        [17e3, 20e3],
      ],
    ].map(
      (stretches) => simulateFault(patched(stretches, { geometry: "periodic", stopAfterEvents: 1 })).events,
    );
    expect([across.from, across.to]).toEqual([middle.from + 9e3, middle.to - 11e3]);
    for (const name of ["extent", "slip", "ruptureSpeed", "nucleationWidth", "zoneShare"])
      expect(relativeError(across[name], middle[name])).toBeLessThan(5e-3);
  });

  test("each patch has its own whole ruptures and recurrence", () => {
    const { events } = simulateFault(patched([TWINS[0], [13e3, 18e3]], { duration: 130 * YEAR }));
    expect(wholeRuptures(events)).not.toContain(false);
    const { patches, recurrence } = cycleStatistics(events);
    expect(patches.map(({ from, to }) => [from, to])).toEqual([TWINS[0], [13e3, 18e3]]);
    for (const patch of patches) {
      const times = events
        .filter(({ hypocenter }) => inside([[patch.from, patch.to]], hypocenter))
        .map(({ time }) => time);
      expect(patch.events).toBe(times.length);
      expect(relativeError(patch.recurrence, times.at(-1) - times.at(-2))).toBeLessThan(0.05);
    }
    expect(recurrence).toBe(patches[1].recurrence);
  });

  test("events end on a fault that creeps faster than a hundredth of the threshold", () => {
    const { events, series } = simulateFault(
      patched([TWINS[0]], { plateRate: 1e-4, initial: { slipRate: 5e-5 }, duration: 4e4 }),
    );
    const rises = series.maxSlipRate.filter((rate, i) => rate >= 0.02 && series.maxSlipRate[i - 1] < 0.02);
    expect(rises.length).toBeGreaterThan(3);
    expect(events).toHaveLength(rises.length);
  });
});

test.each([
  ["an aging fault", rateStateFault(agingLaw, {}, { cells: 128 })],
  ["a stiff gouge fault", gougeFault({ referenceRate: 1e-8, thickness: 2 })],
  ["a fault with waves", { ...wavePatch, duration: 2 * YEAR }],
  [
    "a heated, tidal thrust",
    gougeFault(
      {},
      {
        geometry: "dipping",
        dip: 60,
        sense: "thrust",
        stressing: [{ period: YEAR, shearStress: 1e4 }],
        heat: { halfWidth: 0.2, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6 },
      },
    ),
  ],
])("no output setting changes a step of %s", (_, options) => {
  const plain = simulateFault({ ...options, output: { fields: false } });
  // Halfway through every seventh step.
  const { time, maxSlipRate } = plain.series;
  const rows = [...time.keys()].filter((i) => i % 7 === 1);
  const times = rows.map((i) => (time[i - 1] + time[i]) / 2);
  const timed = simulateFault({
    ...options,
    output: { times, fields: { times: times.slice(5, 9) }, eventThreshold: 0.03 },
  });
  expect([timed.statistics, timed.finalState, timed.peaks, timed.warnings]).toEqual([
    plain.statistics,
    plain.finalState,
    plain.peaks,
    plain.warnings,
  ]);
  expect([...timed.series.time]).toEqual(times);
  expect([...timed.fields.time]).toEqual(times.slice(5, 9));
  const off = rows.map((i, k) =>
    Math.abs(Math.log(timed.series.maxSlipRate[k] ** 2 / (maxSlipRate[i - 1] * maxSlipRate[i]))),
  );
  expect(mean(off)).toBeLessThan(0.05);
});

describe("source physics", () => {
  const weakening = (inertia) => ({
    ...rock,
    length: 8e3,
    cells: 160,
    normalStress: 1e8,
    plateRate: 0,
    inertia,
    law: (position) =>
      builtInLaws["slip-weakening"]({ static: position < 7e3 ? 0.68 : 1e4, residual: 0.52, dc: 0.2 }),
    initial: { state: 0, shearStress: 5.8e7 },
    stressing: [{ time: 0.5, shearStress: (position) => (position < 1500 ? 1.1e7 : 0) }],
    duration: 200,
    output: { fields: false },
  });

  test.each(["quasi-dynamic", "full"])(
    "%s: slip weakening costs half its fall of strength times dc, and the rest radiates",
    (inertia) => {
      const { events, eventProfiles, finalState } = simulateFault(weakening(inertia));
      expect(events).toHaveLength(1);
      expect(relativeError(events[0].breakdownWork, 0.5 * 1.6e7 * 0.2)).toBeLessThan(0.01);
      // Kostrov's balance, from the stress before and after, and the law alone.
      const radiated = eventProfiles.position.map((position, i) => {
        const before = position < 1500 ? 6.9e7 : 5.8e7;
        return ((before + finalState.shearStress[i]) / 2 - 5.2e7) * finalState.slip[i] - 1.6e6;
      });
      expect(relativeError(events[0].radiatedEnergy, mean(radiated))).toBeLessThan(0.005);
    },
  );

  test("the aging law nucleates over Rubin and Ampuero's length, with their fracture energy", () => {
    const [a, b, dc] = [0.003, 0.015, 0.008];
    const options = {
      ...wavePatch,
      inertia: "quasi-dynamic",
      cells: 120,
      law: agingLaw({ a, b, dc }),
      stopAfterEvents: 2,
      duration: 200 * YEAR,
    };
    const { events, eventProfiles } = simulateFault({ ...options, output: { fields: false } });
    const cohesive = (rock.shearModulus * dc) / (b * rock.normalStress);
    // With no singular stress at its ends, the slip rate falls about as (1 − x²)^1.5, which is a tenth at 0.886.
    expect(relativeError(events[1].nucleationWidth, 0.886 * 2 * 1.3774 * cohesive)).toBeLessThan(0.05);
    // A cell that was locked for the whole cycle: ½·bσ·dc·ln²(V·θ/dc).
    const energy =
      (b *
        rock.normalStress *
        dc *
        Math.log((events[1].peakSlipRate * (events[1].time - events[0].time)) / dc) ** 2) /
      2;
    expect(relativeError(Math.max(...rowsOf(eventProfiles, 2).breakdownWork), energy)).toBeLessThan(0.15);
  });

  test("the figures and tables of a gouge earthquake agree with its stations", () => {
    const options = gougeFault({}, { cells: 200, stopAfterEvents: 1 });
    const position = 5100;
    const run = simulateFault({
      ...options,
      output: {
        stations: [position],
        rates: true,
        fields: { every: 1, stride: 1, quantities: ["thickness"] },
      },
    });
    const [event] = run.events;
    const { eventProfiles: profile, eventHistories: history } = run;
    expect(run.duration).toBeLessThan(event.time + 1.1 * event.duration);
    for (const name of ["slip", "riseTime", "breakdownWork"])
      expect(relativeError(mean(profile[name]), event[name])).toBeLessThan(1e-12);
    expect(relativeError(integral(history.time, history.momentRate), event.moment)).toBeLessThan(0.01);
    expect(relativeError(Math.max(...history.maxSlipRate), event.peakSlipRate)).toBeLessThan(0.011);

    const { time, slip, slipRate, shearStress } = run.stations[0];
    const cell = profile.position.indexOf(position);
    const fast = time.filter((_, i) => slipRate[i] >= 1e-3);
    expect(Math.abs(fast[0] - event.time - profile.arrival[cell])).toBeLessThan(0.02);
    expect(relativeError(fast.at(-1) - fast[0], profile.riseTime[cell])).toBeLessThan(0.05);
    const first = time.findIndex((at) => at >= event.time);
    const least = shearStress.indexOf(
      Math.min(...shearStress.filter((_, i) => time[i] >= fast[0] && slipRate[i] > 1e-5)),
    );
    const excess = shearStress.slice(first, least + 1).map((stress) => stress - shearStress[least]);
    expect(
      relativeError(integral(slip.slice(first, least + 1), excess), profile.breakdownWork[cell]),
    ).toBeLessThan(0.01);

    const frames = [...run.fields.time.keys()].filter((k) => run.fields.time[k] >= event.time);
    const rises = profile.position.map((at) => {
      const thickness = frames.map((k) =>
        run.fields.values.thickness.get(k, run.fields.position.indexOf(at)),
      );
      return Math.max(...thickness) - thickness[0];
    });
    expect(relativeError(event.dilation, mean(rises))).toBeLessThan(0.01);
  });
});
