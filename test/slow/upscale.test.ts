import { mkdirSync, readFileSync } from "node:fs";
import { builtInLaws, rateDependence } from "@gouge/core";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { faultWith, SLIDER } from "../support/scenarios.js";

const { gouge, write, read, json, csv, path, exists } = workspace();
const said = (...args) => {
  const { status, stdout, stderr } = gouge(...args);
  expect({ status, stderr: status === 0 ? "" : stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
};

test.each([
  ["gouge", example("stick-slip")],
  [
    "nagata",
    `model = "spring-slider"\nnormalStress = "10 MPa"
friction = { law = "nagata", a = 0.02, b = 0.03, dc = "10 um", c = 1 }
slider = { stiffness = "2 MPa/mm", damping = 5e6, mass = 1e3 }
initial = { slipRate = 1e-6, state = 22.5 }
injection = { position = 0.01, rate = 1e-9, storage = 1e-9, diffusivity = 1e-6, stop = "10 min" }
loading = [{ velocity = 1e-6, slip = "1 mm" }, { velocity = 0, duration = 50 }, { velocity = 2e-6, duration = "5 min" }]
output.times = { from = 0, to = "20 min", count = 5 }`,
  ],
])("an upscaled %s slider has the same events, that many times later", (name, text) => {
  said("upscale", write(`${name}.toml`, text), "--factor", "50");
  const [small, large] = [name, `${name}-upscaled`].map((file) => {
    said("run", `${file}.toml`, "--out", file);
    return json(file, "summary.json").events;
  });
  expect(small.length).toBeGreaterThan(1);
  expect(large.map(({ time }, k) => time / small[k].time / 50)).toEqual(
    small.map(() => expect.closeTo(1, 3)),
  );
});

test("with heat, outside stress and a ramp, an upscaled slider is as hot, that many times later", () => {
  write("history.csv", "time (s),shearStress (kPa)\n100,0\n900,200\n");
  const text = `model = "spring-slider"\nnormalStress = "50 MPa"
friction = { law = "flash-warm", a = 0.01, b = 0.018, dc = "10 um", fw = 0.2, vw = 0.3, tw = 900 }
slider = { stiffness = "10 MPa/mm", damping = 5e6 }
heat = { halfWidth = "20 um", heatCapacity = 2.7e6, thermalDiffusivity = "1 mm^2/s", hydraulicDiffusivity = 1e-5, pressurisation = 3e4 }
stressing = [
  { shearStress = "50 kPa", period = "3 min", phase = 30 },
  { normalStress = "-1 MPa", time = "10 min" },
  { shearStress = [0, -1e5], times = ["1 min", "4 min"] },
  { file = "history.csv", weight = 2 },
]
loading = [{ velocity = "1 um/s", finalVelocity = "3 um/s", slip = "6 mm" }]`;
  said("upscale", write("hot.toml", text), "--factor", "50");
  const [small, large] = ["hot", "hot-upscaled"].map((file) => {
    said("run", `${file}.toml`, "--out", file);
    const rows = csv(file, "series.csv");
    const peak = (column) => rows.reduce((most, row) => Math.max(most, row[column]), 0);
    return {
      events: json(file, "summary.json").events,
      heat: peak("temperature"),
      pressure: peak("porePressure"),
    };
  });
  expect([small.events.length > 1, small.heat > 350]).toEqual([true, true]);
  expect(large.events.map(({ time }, k) => time / small.events[k].time / 50)).toEqual(
    small.events.map(() => expect.closeTo(1, 4)),
  );
  for (const peak of ["heat", "pressure"]) expect(large[peak] / small[peak]).toBeCloseTo(1, 3);
});

/** Its b falls with temperature, to 0.005 at 600 K. */
const WARM_LAW = `name = "warm"
parameters = { dc = { unit = "m", upscale = 1 }, t0 = "300 K", v0 = "1 um/s" }
equations.tau = "sigma*(0.6 + 0.01*log(V/v0) + 0.02*(t0/T)^2*log(v0*theta/dc))"
state.theta = { unit = "s", positive = true, rate = "1 - V*theta/dc", steady = "dc/V" }`;
const heatAt = (temperature) => ({
  halfWidth: 0.01,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  temperature,
});
const warmTest = (temperature) => {
  const friction = { law: write("warm.law.toml", WARM_LAW), dc: 1e-5 };
  const stressing = [{ normalStress: 1e4, period: 5 }];
  return write("warm.json", JSON.stringify({ ...SLIDER, friction, stressing, heat: heatAt(temperature) }));
};

test("a law is converted at the scenario's temperature, and heat and outside stress carry over", () => {
  const { stderr } = gouge("convert", warmTest(600), "--to", "aging", "--out", "cold.toml");
  expect(stderr).toMatch(/depends on temperature.*\n.*through \[\[stressing]]/);
  expect(parse(read("cold.toml"))).toMatchObject({
    friction: { b: expect.closeTo(0.005, 7) },
    heat: heatAt(600),
    stressing: [{ normalStress: 1e4, period: 5 }],
  });
});

test("on a fault, a material has the fault's temperature, and the least factor for that", () => {
  const onto = (temperature) => {
    const fault = { ...faultWith({}), segments: undefined, heat: heatAt(temperature) };
    const out = ["--out", "placed.toml", "--overwrite"];
    return said("upscale", warmTest(300), "--onto", write("host.json", JSON.stringify(fault)), ...out);
  };
  const [cool, warm] = [onto(300), onto(400)];
  expect(warm).toMatch(
    /b = 0\.011[23].*not the test's \[heat] or \[\[stressing]].*400 K there and was 300 K/s,
  );
  // The cohesive zone goes as dc/b.
  const factor = (text) => Number(text.match(/upscaled by ([\d.]+),/)[1]);
  expect(factor(warm) / factor(cool)).toBeCloseTo((300 / 400) ** 2, 2);
});

test("a fault's profiles and state are scaled in their own units, and its files are still found", () => {
  write("a.csv", "position (km),a\n15,0.01\n18,0.025\n");
  const text = example("bp1", {
    'a = { at = ["15 km", "18 km"], value = [0.010, 0.025] }': 'a = { file = "a.csv" }',
    'dc = "8 mm"': 'dc = { at = [0, "40 km"], value = ["8 um", 1e-5] } # measured',
    'shearStress = "26.54612237 MPa"': 'state = "2 d"',
  });
  const advice = gouge("convert", write("lab.toml", text), "--to", "slip").stderr;
  const [, factor] = advice.match(/gouge upscale SCENARIO --factor (\d+)/);
  expect(gouge("upscale", "lab.toml", "--factor", factor).stderr).not.toMatch(/too coarse/);
  mkdirSync(path("sub"));
  said("upscale", "lab.toml", "--factor", "1000", "--out", "sub/big.toml");
  expect(read("sub/big.toml")).toContain('dc = { at = [0, "40 km"], value = ["8000 um", 0.01] } # measured');
  expect(read("sub/big.toml")).toContain('state = "2000 d"');
  expect(said("stability", "sub/big.toml")).toMatch(/should have earthquakes/);
});

test("--onto says what it knows of the sign, and no more", () => {
  const onto = (source) => said("upscale", source, "--onto", "bp1", "--out", "on.toml", "--overwrite");
  said("fit", "synthetic-steps", "--law", "aging", "--out", "fit");
  expect(onto("fit/fitted.toml")).toMatch(
    /should have earthquakes.*sign is sure.*1 other change.*same sign/s,
  );
  expect(said("stability", "on.toml")).toMatch(/Cells needed +1(59\d|600); the scenario has 1600\n/);
  write("fit/edited.toml", read("fit/fitted.toml").replace(/^a = .*/m, "a = 0.02"));
  expect(onto("fit/edited.toml")).toMatch(/should creep.*cannot be said.*not that of/s);
  // With no thickness column, referenceRate is undetermined.
  write("bare.csv", readFileSync("examples/synthetic-steps.csv", "utf8").replace(/,[^,\n]*$/gm, ""));
  said("fit", "bare.csv", "--together", "--out", "bare");
  expect(onto("bare/fitted.toml")).toMatch(/viscous below.*not established.*referenceRate.*--keep pressure/s);
  expect(onto("stick-slip")).toMatch(/no fit.json lies beside/);
});

test("the error of a − b, carried to where it was measured, is the fit's own, and covers the truth far from there", () => {
  said("fit", "synthetic-slow-steps", "--together", "--out", "joint");
  const [step] = json("joint", "fit.json").steps;
  const { law: _, ...values } = step.friction;
  const material = { law: builtInLaws.gouge, values, normalStress: 2e7 };
  const at = (slipRate, given = material) => rateDependence(given, { slipRate, normalStress: 2e7 }, step);
  const own = at(Math.sqrt(step.velocityBefore * step.velocityAfter)).standardError;
  expect(Math.abs(own / step.standardErrors["a-b"] - 1)).toBeLessThan(0.1);
  const truth = { ...values, thickness: 3e-3, alpha: 1.4, eta1: 0.01, eta2: 0.02, referenceRate: 2e-8 };
  for (const slipRate of [1e-11, 1e-7, 1]) {
    const { value, standardError } = at(slipRate);
    expect(Math.abs(value - at(slipRate, { ...material, values: truth }).value)).toBeLessThan(
      3 * standardError,
    );
  }
});

test.each([
  [["stick-slip"], /Give --factor N, or --onto/],
  [["stick-slip", "--factor", "0"], /above zero/],
  [["stick-slip", "--factor", "2", "--onto", "bp1"], /cannot be used with/],
  [["stick-slip", "--onto", "creep"], /needs a fault-1d or fault-2d scenario/],
  [["bp1", "--onto", "bp2"], /itself a fault/],
  [["oedometer", "--onto", "bp1"], /says nothing of a or b/],
  [["slip-weakening", "--onto", "bp1"], /no steady state/],
  [["stick-slip", "--onto", "bp6-aging"], /no weakening part/],
  [["velocity-step", "--onto", "bp1", "--keep", "pressure"], /built-in gouge law/],
])("upscale %j is refused", (args, message) => {
  expect(gouge("upscale", ...args, "--out", "no.toml")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(exists("no.toml")).toBe(false);
});

test("convert says where the gouge stops weakening, and changes only the friction table", () => {
  expect(said("convert", "bp1", "--to", "gouge")).toMatch(
    /weakens at \S+ to 3.7e-6 m\/s, and the old law at all rates.*falls by 5.18 MPa.*shorter cycles.*--up-to 1m\/s/s,
  );
  const [before, after] = example("bp1").split(/law = "aging".*dc = "8 mm"/s);
  expect(read("bp1-gouge.toml")).toContain(before);
  expect(read("bp1-gouge.toml")).toContain(after);
  expect(said("convert", "bp1", "--to", "gouge", "--up-to", "1m/s", "--overwrite")).toMatch(
    /steady stress falls by 5.18 MPa/,
  );
});
