import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { VISCOUS } from "../support/law-files.js";
import { AGING, faultWith, SLIDER } from "../support/scenarios.js";

const { gouge, write, json, csv, exists } = workspace();
write("slider.json", JSON.stringify(SLIDER));

test("--set is stored with the run, must be repeated to resume, and can lengthen it", () => {
  const run = (...more) => gouge("run", "slider.json", "--out", "set", ...more);
  expect(run("--set", "friction.aa=1").status).toBe(2);
  expect(exists("set")).toBe(false);
  expect(run("--set", "friction.a=0.02").stderr).toBe("");
  expect(json("set", "summary.json").scenario.friction.a).toBe(0.02);
  expect(run("--resume").stderr).toMatch(/differs in friction.a.*same --set/);
  expect(run("--resume", "--set", "friction.a=0.02", "--set", "loading[2].duration=1 min").status).toBe(0);
  expect(csv("set", "series.csv").at(-1).time).toBe(70);
});

test("--set changes both of compare's scenarios, or one", () => {
  gouge(
    "compare",
    "slider.json",
    "slider.json",
    "--out",
    "two",
    "--set",
    "b:friction.law=slip",
    "--set",
    "friction.a=0.02",
  );
  expect(
    ["a", "b"].map((side) => json("two", `run-${side}`, "summary.json").scenario.friction),
  ).toMatchObject([
    { law: "aging", a: 0.02 },
    { law: "slip", a: 0.02 },
  ]);
});

test("--set reaches stability, which knows a symmetric fault's image from a free surface's", () => {
  const source = write("fault.json", JSON.stringify(faultWith({ a: 0.01 }, { ...AGING, a: 0.02 })));
  const { stdout } = gouge(
    "stability",
    source,
    "--set",
    "fault.geometry=periodic",
    "--set",
    "fault.symmetric=true",
  );
  expect(stdout).toContain("a patch of 1 km with its mirror image");
});

test("a segment that inherits is valid to an editor", () => {
  const valid = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync("dist/scenario.schema.json", "utf8")),
  );
  expect([{ a: 0.02 }, AGING, { law: "aging" }].map((table) => valid(faultWith(table)))).toEqual([
    true,
    true,
    false,
  ]);
});

test("--set finds a law file in the working folder, even for a bundled example", () => {
  const settings = [`friction.law=${write("v.law.toml", VISCOUS)}`, "friction.model=2 MPa*s/m"].flatMap(
    (text) => ["--set", text],
  );
  expect(gouge("run", "creep", "--out", "own", ...settings).status).toBe(0);
  expect(json("own", "summary.json").scenario.friction).toEqual({
    law: "v.law.toml",
    lawText: VISCOUS,
    a: 2,
    model: 2e6,
  });
});

test("--set reaches sweep and verify", () => {
  gouge(
    "sweep",
    "slider.json",
    "--out",
    "map",
    "--set",
    "sweep.friction.b=[0.005, 0.01]",
    "--set",
    "friction.a=0.02",
  );
  expect(json("map", "sweep.json").scenario.friction.a).toBe(0.02);
  expect(csv("map", "sweep.csv").map((row) => row["friction.b"])).toEqual([0.005, 0.01]);
  const { runs } = JSON.parse(
    gouge("verify", "slider.json", "--json", "--set", "solver.tolerance=1e-5").stdout,
  );
  expect(runs[0].settings["solver.tolerance"]).toBe(1e-5);
});
