import { readFileSync } from "node:fs";
import { builtInLaws, compileLaw } from "@gouge/core";
import { alongFault, randomField } from "@gouge/fault-1d";
import { changeScenario, checkScenario, loadScenario, runScenario, scenarioText } from "@gouge/scenario";
import { describe, expect, test } from "vitest";
import { workspace } from "./support/cli.js";
import { AGING, faultWith, SLIDER } from "./support/scenarios.js";

const { segments: _, ...FAULT } = faultWith();
const changed = (changes) => changeScenario(FAULT, changes);
const CENTRES = Array.from({ length: 16 }, (_, i) => (i + 0.5) * 62.5);
const SPECTRUM = { random: "log-normal", hurst: 0.7, longest: 500, shortest: 125, seed: 3 };
const STRESS = { ...SPECTRUM, mean: "50 MPa", deviation: "5 MPa" };

test("formulas in every kind of key run as their values at the cell centres do", async () => {
  const scenario = (ramp, random) => ({
    ...FAULT,
    duration: "30 d",
    normalStress: random(5e7),
    friction: { law: "gouge", thickness: ramp(1), confinement: random(0.5), form: "reduced" },
    segments: [{ from: 500, to: 750, friction: { eta1: random(0.015) } }],
    initial: { slipRate: ramp(1e-9) },
    porePressure: { times: [0, 1e6], values: [ramp(1e5), random(1e6)] },
    dilatancy: { storage: random(1e-9), drainageTime: ramp(1e5) },
    stressing: [{ time: 1e5, shearStress: random(1e4), weight: ramp(1) }],
    heat: { halfWidth: ramp(0.01), heatCapacity: random(2.7e6), thermalDiffusivity: 1e-6 },
    output: { stations: [600] },
  });
  const field = (mean) => ({ ...SPECTRUM, mean, deviation: mean / 10 });
  const points = (valueAt) => ({ at: CENTRES, value: CENTRES.map(valueAt) });
  const formulas = await runScenario(scenario((size) => ({ expression: `${size}*(1 + x/1024)` }), field));
  const tables = await runScenario(
    scenario(
      (size) => points((x) => size * (1 + x / 1024)),
      (mean) => points(randomField(field(mean))),
    ),
  );
  expect(formulas.stations[0].time.length).toBeGreaterThan(5);
  expect(formulas.stations).toEqual(tables.stations);
  expect(checkScenario(JSON.parse(JSON.stringify(formulas.scenario)))).toEqual(formulas.scenario);
});

test.each([
  [
    { normalStress: { expression: "5e7*(1 - x/500)" } },
    /normalStress: must be above zero.* -3.125e6 at position 531.25 m/,
  ],
  [
    { "friction.f0": { expression: "sqrt(900 - x)" } },
    /friction.f0: must be a finite.*undefined at position 906.25 m/,
  ],
  [
    { "friction.b": [0.01, { expression: "1/(x - 31.25)" }] },
    /friction.b\[2\]: .* Infinity at position 31.25 m/,
  ],
  [{ "initial.state": { expression: "log(-x)" } }, /initial.state: must be a finite/],
  [{ "friction.a": { expression: "0.01*y" } }, /friction.a: in its expression, there is no y/],
  [{ "friction.a": { expression: "0.01*step(x - 15 km)" } }, /"15 km". An expression takes no units/],
  [{ "friction.a": { expression: "stpe(x)" } }, /Did you mean step/],
  [
    { "friction.a": { expression: "process.exit(1)" } },
    /friction.a: in its expression, an operator must come/,
  ],
  [{ "friction.a": { expression: `1${"+1".repeat(2000)}` } }, /longer than the limit/],
  [{ "friction.a": { expresion: "1" } }, /Did you mean expression/],
  [
    { normalStress: { ...STRESS, random: "normal", deviation: "90 MPa" } },
    /seed 3 .* at position .*log-normal/,
  ],
  [{ normalStress: { ...STRESS, seed: null } }, /also needs seed/],
  [{ normalStress: { ...STRESS, deviation: "5 km" } }, /deviation must be a stress/],
  [{ normalStress: { ...STRESS, mean: STRESS } }, /mean cannot itself be random/],
  [{ normalStress: { ...STRESS, mean: { expression: "500 - x" } } }, /normalStress.mean: must be above zero/],
  [{ normalStress: { ...STRESS, longest: 1, shortest: 1e-3 } }, /1\/100000 of the fault's length/],
])("a bad formula is refused with its key: %#", (changes, message) => {
  expect(() => checkScenario(changed(changes))).toThrow(message);
});

test("a slider takes no formula", () => {
  expect(() => checkScenario({ ...SLIDER, normalStress: { expression: "1e7" } })).toThrow(/fault-1d/);
});

test("a formula need hold only in the cells that use it", () => {
  const friction = { ...AGING, dc: { expression: "1e-4*(x - 500)" } };
  expect(checkScenario(faultWith({ dc: { expression: "1e-4*(500 - x)" } }, friction)).segments).toHaveLength(
    1,
  );
  expect(() => checkScenario(faultWith({ a: 0.02 }, friction))).toThrow(/segments\[1\].friction.dc/);
});

test("a law file may call a parameter step, and give it a step", async () => {
  const lawText = readFileSync("packages/core/shelf/slip.law.toml", "utf8").replace(/\bf0\b/g, "step");
  const values = { a: 0.01, b: 0.015, dc: 0.01 };
  expect(compileLaw(lawText)({ ...values, step: 0.5 }).shearStress(1e-6, [1e4], 1e6)).toBe(
    builtInLaws.slip({ ...values, f0: 0.5 }).shearStress(1e-6, [1e4], 1e6),
  );
  const friction = {
    law: "own.law.toml",
    lawText,
    ...values,
    step: { expression: "0.5 + 0.1*step(x - 500)" },
  };
  const { stations } = await runScenario({
    ...FAULT,
    friction,
    duration: 1,
    initial: { slipRate: 1e-9 },
    output: { stations: [100, 900] },
  });
  expect(stations[1].friction[0] - stations[0].friction[0]).toBeCloseTo(0.1, 6);
});

test("a field repeats with a periodic fault, whose length it follows", () => {
  const periodic = checkScenario(changed({ normalStress: STRESS, "fault.geometry": "periodic" }));
  const longer = checkScenario(changeScenario(periodic, { "fault.length": 1300 }));
  expect(alongFault(longer.normalStress)(1300)).toBe(alongFault(longer.normalStress)(0));
  expect(checkScenario(changeScenario(periodic, { "fault.geometry": "finite" }))).toEqual(
    checkScenario(changed({ normalStress: STRESS })),
  );
});

test("a field may vary about a trend, and a spread in Celsius is a difference", () => {
  const mean = { at: [0, "1 km"], value: ["20 °C", "120 °C"] };
  const temperature = { ...SPECTRUM, random: "normal", mean, deviation: "5 °C" };
  const { heat } = checkScenario(
    changed({ heat: { halfWidth: 0.01, heatCapacity: 3e6, thermalDiffusivity: 0, temperature } }),
  );
  const noise = randomField({ ...SPECTRUM, random: "normal", mean: 0, deviation: 1 });
  expect(alongFault(heat.temperature)(250)).toBeCloseTo(318.15 + 5 * noise(250), 9);
});

test.each([
  [STRESS, []],
  [{ expression: "2e4*x" }, []],
  // (125^1.4 − 25^1.4)/(500^1.4 − 25^1.4)
  [{ ...STRESS, shortest: 25 }, [/13% of its variance.*cells = 80/]],
  [{ ...STRESS, mean: 50, deviation: 5 }, [/implausibly small.*"50 MPa"/]],
  [{ ...STRESS, period: 300 }, [/period is not read/]],
  [{ expression: "50 + x/1e3" }, [/implausibly small. An expression's value is in SI/]],
  [{ expression: "5e7 + 1e7*step(x - 0.5)" }, [/in every cell.*metres/]],
])("%j draws the warnings that it should", async (normalStress, warnings) => {
  expect((await loadScenario(changed({ normalStress }))).warnings).toEqual(
    warnings.map((pattern) => expect.stringMatching(pattern)),
  );
});

describe("on the command line", () => {
  const { gouge, write, read, json, csv } = workspace();
  const dc = { ...SPECTRUM, mean: "10 mm", deviation: "2 mm" };
  const scenario = changed({
    normalStress: { expression: "5e4*x" },
    "friction.dc": dc,
    segments: [{ from: 500, to: 1000, friction: { dc: { expression: "1e-4*(x - 450)" } } }],
    // Undefined before the first cell's centre.
    stressing: [{ time: 1e5, shearStress: { expression: "100*sqrt(x - 15)" } }],
    "fault.cells": 32,
  });
  const file = write("rough.toml", scenarioText(scenario));
  const succeeds = (...args) => {
    const { status, stderr } = gouge(...args);
    expect({ status, error: status ? stderr : "" }).toEqual({ status: 0, error: "" });
    return stderr;
  };
  const loaded = async (name) => (await loadScenario(read(name))).scenario;

  test("a run is stored with its formulas, and resumes only with the same seed", () => {
    succeeds("run", file, "--out", "run");
    expect(json("run", "summary.json").scenario.friction.dc).toEqual({ ...dc, mean: 0.01, deviation: 0.002 });
    const longer = ["run", file, "--out", "run", "--resume", "--set", "duration=2 yr"];
    expect(gouge(...longer, "--set", "friction.dc.seed=4").stderr).toMatch(/differs in friction.dc.seed/);
    succeeds(...longer);
  });

  test("a sweep takes seeds", () => {
    succeeds("sweep", file, "--out", "seeds", "--set", "sweep.friction.dc.seed=[1, 2]");
    expect(csv("seeds", "sweep.csv").map((row) => row["friction.dc.seed"])).toEqual([1, 2]);
    expect(json("seeds", "sweep.json").axes[0].unit).toBeUndefined();
  });

  test("upscaling multiplies a formula, and leaves it one", async () => {
    succeeds("upscale", file, "--factor", "10", "--out", "larger.toml");
    const [before, after] = [await loaded(file), await loaded("larger.toml")];
    expect(read("larger.toml")).toContain('mean = "100 mm"');
    for (const dcOf of [({ friction }) => friction.dc, ({ segments }) => segments[0].friction.dc])
      expect(alongFault(dcOf(after))(612.3) / alongFault(dcOf(before))(612.3)).toBeCloseTo(10, 10);
  });

  test("converting keeps a formula that the match does not change, and tabulates any other", async () => {
    succeeds("convert", file, "--to", "slip", "--out", "slip.toml");
    expect((await loaded("slip.toml")).friction.dc).toEqual((await loaded(file)).friction.dc);
    expect(succeeds("convert", file, "--to", "gouge", "--out", "gouge.toml")).toMatch(/Convert again/);
    succeeds("convert", "gouge.toml", "--to", "aging", "--out", "back.toml");
    const [back, first] = [await loaded("back.toml"), await loaded(file)];
    expect(alongFault(back.friction.dc)(296.875) / alongFault(first.friction.dc)(296.875)).toBeCloseTo(1, 3);
  });
});
