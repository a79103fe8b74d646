import { mkdirSync, readFileSync } from "node:fs";
import { builtInLaws, rateDependence } from "@gouge/core";
import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";

const { gouge, write, read, json, path, exists } = workspace();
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
  [["stick-slip", "--onto", "creep"], /needs a fault-1d scenario/],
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
