import { agingLaw } from "@gouge/core";
import { createFault, simulateFault, verifyFault } from "@gouge/fault-1d";
import { simulateSlider } from "@gouge/spring-slider";
import { describe, expect, test } from "vitest";
import { gougeFault } from "../../packages/fault-1d/test/models.js";
import { wavePatch as patch } from "../../packages/fault-1d/test/wave-models.js";
import { example, until, workspace } from "../support/cli.js";
import { largestGap, range, relativeError, YEAR } from "../support/numbers.js";

const onsets = (options) => simulateFault(options).events.map(({ time }) => time);
const damping = patch.shearModulus / (2 * patch.shearWaveSpeed);

describe("a gouge fault with waves", () => {
  const fault = gougeFault(
    {},
    { inertia: "full", cells: 400, duration: 240 * YEAR, output: { fields: false } },
  );
  const independent = [211232058, 7266232070];

  test.each([undefined, 1e-2])(
    "has the onsets of an independent C code, with a waveThreshold of %s",
    (waveThreshold) => {
      const found = onsets({ ...fault, solver: { waveThreshold } });
      expect(
        largestGap(
          found.map((time, k) => time / independent[k]),
          [1, 1],
        ),
      ).toBeLessThan(1e-3);
    },
  );

  test("keeps the full form on its branch, and jumps at the fold", () => {
    const options = gougeFault({ form: "full" }, { inertia: "full", cells: 100, duration: 7 * YEAR });
    const position = 7400;
    const [station] = simulateFault({ ...options, output: { stations: [position], fields: false } }).stations;
    const law = options.law(position);
    const rates = range(-12, 1.5, 541).map((power) => 10 ** power);
    const gap = (a, b) => Math.abs(Math.log10(a / b));
    let [several, jumps] = [0, 0];
    for (let row = 1; row < station.time.length; row++) {
      const [before, now] = [station.slipRate[row - 1], station.slipRate[row]];
      if (Math.min(before, now) < 1e-11) continue;
      const load = station.shearStress[row] + damping * now;
      const excess = (rate) => law.shearStress(rate, station.state[row], 5e7) + damping * rate - load;
      const signs = rates.map((rate) => excess(rate) > 0);
      const roots = rates.filter((_, k) => k > 0 && signs[k] !== signs[k - 1]);
      if (roots.length > 1) several++;
      if (now > 100 * before) jumps++;
      // From the last root, the way that the imbalance pushes, to the first root.
      const first =
        excess(before) < 0
          ? roots.find((rate) => rate >= before)
          : roots.findLast((rate) => rate <= 1.06 * before);
      if (gap(now, before) > 0.03) expect(gap(now, first), `row ${row}`).toBeLessThan(0.03);
    }
    expect(several).toBeGreaterThan(10);
    expect(jumps).toBe(1);
  });
});

test.each([
  ["finite", {}],
  ["free-surface", { length: 2000, cells: 37 }],
  [
    "periodic",
    { loadedModes: "all", loadingDistance: 1500, initial: { slipRate: (x) => 5e-10 + 1e-13 * x } },
  ],
])("the engines agree on a %s fault", (geometry, more) => {
  const options = { ...patch, geometry, duration: 5 * YEAR, ...more };
  const [vector, plain] = [true, false].map(
    (wanted) => simulateFault({ ...options, solver: { vector: wanted } }).events[0],
  );
  for (const name of ["time", "slip", "stressDrop"])
    expect(relativeError(plain[name], vector[name]), name).toBeLessThan(1e-4);
  expect(relativeError(plain.peakSlipRate, vector.peakSlipRate)).toBeLessThan(0.01);
});

test("a checkpoint in an earthquake opens on the other engine", () => {
  const options = { ...patch, duration: 2 * YEAR };
  const first = createFault(options);
  while (first.peakSlipRate < 0.5) first.step();
  const [same, plain] = [{}, { vector: false }].map((solver) => {
    const fault = createFault({ ...options, solver }, first.save());
    for (let step = 0; step < 100; step++) fault.step();
    return fault.events[0];
  });
  expect(relativeError(plain.slip, same.slip)).toBeLessThan(1e-3);
});

test("events that barely reach the switch have the same onsets when it is five times lower", () => {
  const marginal = {
    ...patch,
    length: 1980,
    cells: 80,
    duration: 33 * YEAR,
    output: { eventThreshold: 1e-5, fields: false },
  };
  const [usual, lower] = [undefined, 4e-5].map(
    (waveThreshold) => simulateFault({ ...marginal, solver: { waveThreshold } }).events,
  );
  expect(usual.map(({ peakSlipRate }) => peakSlipRate < 1e-3)).toEqual([true, true, true]);
  expect(relativeError(usual[2].time, lower[2].time)).toBeLessThan(1e-3);
});

test("a fault 10,000 times smaller has the same earthquakes, as much sooner", () => {
  const small = {
    length: 0.3,
    law: agingLaw({ a: 0.01, b: 0.015, dc: 8e-7 }),
    duration: patch.duration / 1e4,
  };
  const [[, large], [, little]] = [onsets(patch), onsets({ ...patch, ...small })];
  expect(relativeError(1e4 * little, large)).toBeLessThan(1e-4);
});

test("a stress step in the long wave steps of afterslip acts as it does in short ones", () => {
  const time = 8;
  const options = {
    ...patch,
    duration: time + 3,
    stressing: [0, time].map((at) => ({ time: at, shearStress: 8e6 })),
    output: { times: range(time, time + 3, 31), stations: [1500] },
  };
  const before = createFault(options);
  while (before.time < time) before.step();
  expect(before.save().content.memories.waves.episode.steps.doublings).toBeGreaterThan(0);
  const [usual, fine] = [3e-4, 1e-7].map((tolerance) => {
    const [{ slip }] = simulateFault({ ...options, solver: { tolerance } }).stations;
    return slip.map((value) => value - slip[0]);
  });
  expect(fine.at(-1)).toBeGreaterThan(0.1);
  expect(largestGap(usual, fine)).toBeLessThan(5e-3 * fine.at(-1));
});

describe("heat with waves", () => {
  const heat = {
    halfWidth: 0.05,
    heatCapacity: 2.7e6,
    thermalDiffusivity: 0,
    hydraulicDiffusivity: 0,
    pressurisation: 1e5,
  };

  test("is that of a slider where slip is uniform, since that sends no waves along the fault", () => {
    const common = {
      law: patch.law,
      normalStress: 5e7,
      initial: patch.initial,
      heat: { ...heat, hydraulicDiffusivity: 1e-3 },
    };
    const fault = simulateFault({ ...patch, ...common, geometry: "periodic", cells: 4, duration: 3 * YEAR });
    const slider = simulateSlider({
      ...common,
      stiffness: patch.shearModulus / (2 * patch.length),
      damping,
      loading: [{ velocity: patch.plateRate, duration: 3 * YEAR }],
    });
    expect(relativeError(fault.events[0].slip, slider.events[0].slip)).toBeLessThan(0.01);
    expect(relativeError(fault.peaks.peakPorePressure, slider.peaks.peakPorePressure)).toBeLessThan(0.01);
  });

  test("is the work of friction over the heat capacity in a rupture, if none escapes", () => {
    const [start] = onsets({ ...patch, heat, duration: 2 * YEAR });
    const options = { ...patch, heat, duration: start + 60, output: { stations: [750], fields: false } };
    const [{ slip, shearStress, temperature, porePressure, slipRate }] = simulateFault(options).stations;
    const work = slip.reduce(
      (sum, value, k) => sum + (k && ((value - slip[k - 1]) * (shearStress[k] + shearStress[k - 1])) / 2),
      0,
    );
    const rise = work / (2.7e6 * Math.sqrt(2 * Math.PI) * 0.05);
    expect(Math.max(...slipRate)).toBeGreaterThan(0.5);
    expect(relativeError(temperature.at(-1) - temperature[0], rise)).toBeLessThan(2e-3);
    expect(relativeError(porePressure.at(-1), 1e5 * rise)).toBeLessThan(2e-3);
  });
});

test("a fault that never slows down says so, and still does after a checkpoint", () => {
  const options = {
    ...patch,
    cells: 2,
    law: agingLaw({ a: 0.015, b: 0.01, dc: 0.008 }),
    plateRate: 0,
    duration: 1e9,
  };
  Object.assign(options, { initial: { slipRate: 1e-2 }, solver: { waveThreshold: 1e-12 } });
  const fault = createFault(options);
  const told = ({ warnings }) =>
    warnings.filter((text) => /waves have been on for 100000 wave steps/.test(text));
  while (fault.statistics.steps < 101_000) fault.step();
  expect([told(fault).length, told(createFault(options, fault.save())).length]).toEqual([1, 1]);
});

test("verify halves the wave step and doubles the window", () => {
  const { runs, onsets: found, peakSlipRate } = verifyFault({ ...patch, duration: 25 * YEAR });
  expect(
    runs.map(({ purpose, settings }) => [
      purpose,
      settings["solver.waveStep"],
      settings["solver.waveWindow"],
    ]),
  ).toEqual([
    ["given", 0.5, 2],
    ["timeStepping", 0.5, 2],
    ["waveStep", 0.25, 2],
    ["waveWindow", 0.25, 4],
    ["grid", 0.25, 4],
  ]);
  for (const source of ["waveStep", "waveWindow"]) {
    expect(found.errors[source]).toBeLessThan(1e-3);
    expect(peakSlipRate.errors[source]).toBeGreaterThan(0);
  }
});

describe("the command line", () => {
  const { gouge, write, start, read, exists, files } = workspace();
  const scenario = example("gouge-waves", {
    '"reduced"': '"full"',
    "cells = 400": "cells = 200",
    "700 yr": "8 yr",
  });

  test("says the memory first, and resumes from a kill in an earthquake to identical files", async () => {
    write("fault.toml", scenario);
    const whole = gouge("run", "fault.toml", "--out", "whole");
    expect(whole.stdout).toMatch(/^The history of the waves will take [\d.]+ MB of memory\./);
    const { child, done } = start(["run", "fault.toml", "--out", "killed", "--checkpoint-every", "0.01"]);
    await until(
      () => exists("killed", "checkpoint.json") && read("killed", "checkpoint.json").includes('"episode"'),
    );
    child.kill("SIGKILL");
    await done;
    expect(gouge("run", "fault.toml", "--out", "killed", "--resume")).toMatchObject({
      status: 0,
      stderr: whole.stderr,
    });
    const outputs = (folder) => files(folder, /\.csv$|^fields\.zarr|^summary|^report/);
    expect(outputs("killed")).toEqual(outputs("whole"));
  });

  test("refuses a sweep whose largest run would not fit, and says the memory of one that does", () => {
    const sweep = (cells) =>
      write(
        "sweep.toml",
        `${scenario.replace("8 yr", "1 yr")}\n[sweep]\n"fault.cells" = [100, ${cells}]\n"fault.inertia" = ["quasi-dynamic", "full"]\n`,
      );
    expect(gouge("sweep", sweep(200_000), "--out", "large")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/in the largest run, more than the limit of 400 MB/),
    });
    expect(exists("large")).toBe(false);
    expect(gouge("sweep", sweep(120), "--out", "small").stdout).toMatch(/MB of memory in the largest run/);
  });
});
