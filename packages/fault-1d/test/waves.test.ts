import { analyzeFault, createFault, simulateFault, verifyFault, waveMemory } from "@gouge/fault-1d";
import { describe, expect, test } from "vitest";
import { largestGap, relativeError, YEAR } from "../../../test/support/numbers.js";
import { wavePatch as patch } from "./wave-models.js";

const onsets = (options) => simulateFault({ ...patch, ...options }).events.map(({ time }) => time / YEAR);
const plainJson = (value) => JSON.parse(JSON.stringify(value));

describe("onsets", () => {
  const usual = onsets();

  test("come later with waves", () => {
    const [first, second] = onsets({ inertia: "quasi-dynamic" });
    expect(relativeError(usual[0], first)).toBeLessThan(1e-6);
    expect((usual[1] - usual[0]) / (second - first)).toBeGreaterThan(1.1);
  });

  test.each([
    [{ solver: { waveThreshold: 1e-2 } }, 1e-3],
    [{ solver: { waveWindow: 4 } }, 1e-3],
    [{ output: { eventThreshold: 0.05 } }, 1e-5],
  ])("do not depend on %j", (options, within) => {
    expect(largestGap(onsets(options), usual) / usual[1]).toBeLessThan(within);
  });

  test("do not depend on rows that are asked for inside wave steps", () => {
    const times = Array.from({ length: 400 }, (_, k) => usual[0] * YEAR + 0.1003 * k);
    const { series, events } = simulateFault({ ...patch, output: { times } });
    expect([...series.time]).toEqual(times);
    expect(Math.max(...series.maxSlipRate)).toBeGreaterThan(0.3);
    expect(events.map(({ time }) => time / YEAR)).toEqual(usual);
  });
});

test("between earthquakes the stress is the static kernel's, and a checkpoint holds no waves", () => {
  const duration = 5 * YEAR;
  const fault = createFault({ ...patch, duration, output: { fields: { times: [0, duration] } } });
  while (!fault.done) fault.step();
  const { slip, slipRate, shearStress } = fault.take().fields.values;
  const { cells, length, shearModulus, shearWaveSpeed, plateRate } = patch;
  const load = (frame, i) =>
    shearStress.get(frame, i) + (shearModulus / (2 * shearWaveSpeed)) * slipRate.get(frame, i);
  const left = Array.from({ length: cells }, (_, i) => {
    let stress = load(1, i) - load(0, i);
    for (let j = 0; j < cells; j++)
      stress -=
        (shearModulus * cells * (slip.get(1, j) - plateRate * duration)) /
        (2 * Math.PI * length * ((i - j) ** 2 - 0.25));
    return Math.abs(stress);
  });
  expect(fault.events).toHaveLength(1);
  expect(Math.max(...left)).toBeLessThan(0.01);
  expect(JSON.stringify(fault.save()).length).toBeLessThan(30_000);
});

describe("a checkpoint in an earthquake", () => {
  const options = { ...patch, duration: 2 * YEAR };
  const fault = createFault(options);
  const saved = [];
  for (let step = 0; !fault.done; step++) {
    if (step % 401 === 400) saved.push({ step, checkpoint: plainJson(fault.save()) });
    fault.step();
  }
  const during = saved.filter(({ checkpoint }) => checkpoint.content.memories.waves.episode);

  test("goes on exactly", () => {
    expect(during.length).toBeGreaterThan(2);
    for (const { checkpoint } of during) {
      const resumed = createFault(options, checkpoint);
      while (!resumed.done) resumed.step();
      expect(plainJson(resumed.save())).toEqual(plainJson(fault.save()));
    }
  });

  test("is smaller than the memory that was stated, and is refused under another window", () => {
    const { checkpoint } = during[0];
    expect(JSON.stringify(checkpoint).length).toBeLessThan(waveMemory(options));
    expect(() => createFault({ ...options, solver: { waveWindow: 3 } }, checkpoint)).toThrow(
      /other options for its waves/,
    );
  });
});

describe("before any work", () => {
  test.each([
    [{ mode: "plane-strain" }, /antiplane slip only.*P waves/],
    [{ geometry: "dipping", dip: 60, sense: "thrust" }, /antiplane slip only.*dipping/],
    [{ inertia: "dynamic" }, /inertia must be one of quasi-dynamic, full/],
    [{ solver: { waveStep: 1 } }, /waveStep must be at most 0.5, but is 1\./],
    [{ solver: { waveWindow: 60 } }, /waveWindow must be from 1 to 32.*not seconds/],
    [{ solver: { waveThreshold: 0 } }, /waveThreshold must be a number above zero/],
    [{ cells: 200_000 }, /would take \d+.* MB, more than the limit of 400 MB/],
  ])("%j is refused", (options, message) => {
    expect(() => createFault({ ...patch, ...options })).toThrow(message);
    expect(() => verifyFault({ ...patch, ...options })).toThrow(message);
  });

  test("verify refuses a fault whose finest run would not fit", () => {
    expect(() => verifyFault({ ...patch, cells: 40_000 })).toThrow(/in the finest run/);
  });

  test("memory grows as the cells do, and is nothing without waves", () => {
    const [some, more] = [1000, 8000].map((cells) => waveMemory({ ...patch, cells }));
    expect(relativeError(more / some, 8)).toBeLessThan(0.1);
    expect(waveMemory({ ...patch, inertia: undefined })).toBe(0);
  });

  test.each([
    [{ cells: 40 }, /6 cells across it, since with waves.*cells = 53 /],
    [{ plateRate: 0.035 }, /plateRate of 0.035 m\/s keeps waves on/],
    [{ inertia: undefined, solver: { waveStep: 0.25 } }, /waveStep has no effect/],
  ])("%j draws a warning", (options, message) => {
    expect(createFault(patch).warnings).toEqual([]);
    expect(createFault({ ...patch, ...options }).warnings).toContainEqual(expect.stringMatching(message));
  });

  test("stability asks for twice the cells", () => {
    expect([patch, { ...patch, inertia: undefined }].map((fault) => analyzeFault(fault).cellsNeeded)).toEqual(
      [53, 27],
    );
  });
});
