import { rmSync } from "node:fs";
import { builtInLaws } from "@gouge/core";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { fault, LAYER, slider, VISCOUS, WARM } from "../support/law-files.js";

const { gouge, write, read, json, csv, path, files, exists } = workspace();
const RATE_STATE = 'a = 0.01, b = 0.015, dc = "100 um"';
const START = 'initial.slipRate = "0.5 um/s"';

function succeeds(...args) {
  const result = gouge(...args);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

function refuses(cause, ...args) {
  const { status, stderr } = gouge(...args);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
}

test.each(Object.keys(builtInLaws))("the copy of %s is a law file that checks", (name) => {
  succeeds("laws", name, "--out", `${name}.law.toml`);
  expect(succeeds("laws", `${name}.law.toml`).stdout).toContain("Its names and units agree.");
});

test("a copy runs as the law that it came from, and can be drawn again from its folder", () => {
  succeeds("laws", "gouge", "--form", "reduced", "--out", "Copy.law.toml");
  const keys = 'thickness = "3 mm", preconsolidation = "10 MPa"';
  write("copy.toml", slider(`law = "Copy.law.toml", ${keys}`, START));
  write("own.toml", slider(`law = "gouge", form = "reduced", ${keys}`, START));
  succeeds("compare", "copy.toml", "own.toml", "--out", "both");
  const [copy, own] = json("both", "compare.json").runs;
  expect(copy.recurrence / own.recurrence).toBeCloseTo(1, 4);
  succeeds("laws", "Copy.law.toml", "--set", "thickness=2mm", "--out", "drawn");
  rmSync(path("Copy.law.toml"));
  for (const folder of ["both", "drawn"]) succeeds("report", folder, "--svg");
  expect(exists("drawn", "figures", "step-thickness.svg")).toBe(true);
});

test("a run resumes without its law file, but not with a changed one", () => {
  write("gone.law.toml", WARM);
  const text = slider(`law = "gone.law.toml", ${RATE_STATE}`, START);
  write("short.toml", text);
  write("long.toml", text.replace("3500 s", "5000 s"));
  succeeds("run", "short.toml", "--out", "resumed");
  succeeds("run", "long.toml", "--out", "whole");
  write("gone.law.toml", WARM.replace("1 - V*theta/dc", "2 - V*theta/dc"));
  refuses(/differs in the text of its law/, "run", "long.toml", "--out", "resumed", "--resume");
  write("stored.json", JSON.stringify(json("whole", "summary.json").scenario));
  expect(succeeds("stability", "stored.json").stderr).toMatch(/own lawText is used, which differs/);
  rmSync(path("gone.law.toml"));
  refuses(/no law file/, "run", "long.toml");
  succeeds("run", "long.toml", "--out", "resumed", "--resume");
  expect(files("resumed", /csv$/)).toEqual(files("whole", /csv$/));
});

test("a sweep over laws runs each, and resumes without their files", () => {
  write("swept.law.toml", WARM);
  const sweep = 'sweep = { "friction.law" = ["aging", "swept.law.toml", "slip-weakening"] }';
  write("laws.toml", slider(RATE_STATE, `initial.state = 1\n${sweep}`));
  succeeds("sweep", "laws.toml", "--out", "laws");
  const rows = csv("laws", "sweep.csv");
  expect(rows.map(({ regime }) => regime)).not.toContain("failed");
  // Critical stiffness σ(b − a)/dc over the spring's, less 1.
  expect(rows[1].instability).toBeCloseTo(-0.75, 3);
  expect(rows[2].instability).toBeNull();
  write("swept.law.toml", `${WARM}# edited`);
  refuses(/text of its law/, "sweep", "laws.toml", "--out", "laws", "--resume");
  rmSync(path("swept.law.toml"));
  succeeds("sweep", "laws.toml", "--out", "laws", "--resume");
});

test("convert starts from a law file, and says why it cannot end at one", () => {
  write("warm.law.toml", WARM);
  write("warm.toml", slider(`law = "warm.law.toml", ${RATE_STATE}, T_ref = 586.3`));
  succeeds("convert", "warm.toml", "--to", "slip");
  expect(read("warm-slip.toml")).toMatch(/law = "slip", a = 0.005, b = 0.015, dc = "100 um", f0 = 0.7,/);
  for (const law of ["warm.law.toml", "slip-weakening"])
    refuses(/does not know which parameters/, "convert", "warm.toml", "--to", law);
});

test("a law with no steady state runs and verifies, and has no stability or match", () => {
  write("weak.toml", slider('law = "slip-weakening", dc = "100 um"', 'initial.state = "0 mm"'));
  succeeds("run", "weak.toml", "--out", "weak");
  expect(json("weak", "summary.json").events).toHaveLength(1);
  succeeds("verify", "weak.toml");
  refuses(/no steady state.*does not apply/, "stability", "weak.toml");
  refuses(/no steady state, at which laws are matched/, "convert", "weak.toml", "--to", "aging");
});

test("a fault takes law files with profile files and segments, and labels their states", () => {
  write("layer.law.toml", LAYER);
  write("viscous.law.toml", VISCOUS);
  write("q.csv", "depth (km),Q (kJ/mol)\n0,40\n2,60\n");
  const segments = 'segments = [{ from = "1 km", to = "2 km", friction = { law = "viscous.law.toml" } }]';
  write("fault.toml", fault('law = "layer.law.toml", Q = { file = "q.csv" }', segments));
  succeeds("run", "fault.toml", "--out", "fault");
  expect(json("fault", "summary.json").scenario.friction.Q).toEqual({ at: [0, 2000], value: [4e4, 6e4] });
  expect(read("fault", "fltst_dp005")).toContain("State (the law's own: h, in m)");
  expect(read("fault", "fltst_dp015")).toContain("State (always 0: the law has none)");
  const units = ["state", "state2"].map((name) => json("fault", "fields.zarr", name, ".zattrs").units);
  expect(units).toEqual(["m", "s"]);
  expect(csv("fault", "station-2.csv").at(-1).shearStress).toBeCloseTo(6e6 + 1, 2);
});
