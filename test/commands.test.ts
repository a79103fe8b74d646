import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, workspace } from "./support/cli.js";
import { relativeError } from "./support/numbers.js";

const space = workspace();
const { gouge, write, json, csv, read } = space;

test("convert writes a runnable scenario with the same linear response, profiles included, and comes back", () => {
  const stability = (file) => JSON.parse(gouge("stability", file, "--json").stdout).profile;
  expect(gouge("convert", "bp1", "--to", "gouge").stdout).toMatch(/within 10% at [\d.e-]+ to [\d.e-]+ m\/s/);
  gouge("convert", "bp1-gouge.toml", "--to", "slip", "--out", "back.toml");
  const original = stability("bp1");
  for (const copy of ["bp1-gouge.toml", "back.toml"].map(stability)) {
    for (const name of ["friction", "a", "b", "dc"])
      expect(
        Math.max(...copy[name].map((value, i) => relativeError(value, original[name][i]))),
        name,
      ).toBeLessThan(1e-3);
  }
  const refused = gouge(
    "convert",
    write("negative.toml", example("velocity-step", { "b = 0.009": "b = -0.001" })),
    "--to",
    "gouge",
  );
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/b must be above zero/) });
});

test("compare tabulates two runs, and keeps a title from acting as a formula", () => {
  const { stdout } = gouge(
    "compare",
    write("formula.toml", example("stick-slip", { '"Stick-slip"': '"=1+1"' })),
    "creep",
    "--out",
    "both",
  );
  expect(stdout).toMatch(/Recurrence +544\.4 s +–/);
  expect(csv("both", "compare.csv").map(({ title, regime }) => [title, regime])).toEqual([
    ["'=1+1", "stick-slip"],
    ["Creep", "creep"],
  ]);
  expect(gouge("report", "both").status).toBe(0);
});

test("fit prints the columns it used, hides what is undetermined, and writes a scenario that runs", () => {
  const { stdout, status } = gouge(
    "fit",
    "synthetic-steps",
    "--together",
    "--fix",
    "stiffness=100MPa/mm",
    "--out",
    "fit",
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/displacement +Displacement \(um\) +um[\s\S]*preconsolidation +undetermined/),
  ]);
  const { parameters, standardErrors, steps } = json("fit", "fit.json");
  expect(steps).toHaveLength(2);
  expect(Math.abs(parameters.eta2 - 0.011)).toBeLessThan(3 * standardErrors.eta2);
  expect(gouge("run", "fit/fitted.toml", "--out", "fitted")).toMatchObject({ status: 0, stderr: "" });
  expect(gouge("report", "fit", "--svg", "--png").status).toBe(0);
  expect(read("fit", "figures", "step-1-thickness.svg")).toMatch(/^<svg.*Dilation, less thinning/s);
  expect(readFileSync(space.path("fit", "figures", "step-1-friction.png")).toString("latin1", 1, 4)).toBe(
    "PNG",
  );
});

test("paper writes each figure with its data, and says what it chose", () => {
  expect(gouge("paper", "--out", "paper").stdout.match(/Chosen here/g)).toHaveLength(8);
  expect(Object.keys(space.files("paper"))).toHaveLength(16);
  const first = csv("paper", "constant-shear.csv").find(
    ({ panel, style }) => panel === "c" && style === "dashed",
  );
  expect(first.y).toBeCloseTo(1.0815, 3);
});
