import { agingLaw } from "@gouge/core";
import { simulateFault } from "@gouge/fault-1d";
import { expect, test } from "vitest";
import { rateStateFault } from "../../packages/fault-1d/test/models.js";
import { workspace } from "../support/cli.js";
import { relativeError, YEAR } from "../support/numbers.js";

const { gouge, json, csv, read, write, files } = workspace();
const set = (changes) => Object.entries(changes).flatMap(([key, value]) => ["--set", `${key}=${value}`]);

test("the 30° normal fault of SEAS BP3 is as FDRA (C. Cattania) has it, in the benchmark's own columns and signs", () => {
  const changes = { "fault.dip": "30°", "fault.sense": "normal", "fault.cells": 800, duration: "210 yr" };
  const output = { "output.times": '["100 yr"]', "output.fields.write": false };
  expect(gouge("run", "bp3", ...set({ ...changes, ...output }), "--out", "normal").status).toBe(0);
  expect(relativeError(json("normal", "summary.json").events[0].time, 206.699 * YEAR)).toBeLessThan(1e-3);
  const [names, row] = read("normal", "fltst_dp075").match(/^[^#].*/gm);
  expect(names).toBe("t slip slip_rate shear_stress normal_stress state");
  const [, slip, , shearStress, normalStress] = row.split(" ").map(Number);
  expect(relativeError(slip, -1.6466e-5)).toBeLessThan(1e-3);
  expect([shearStress, normalStress]).toEqual([expect.closeTo(-28.2376, 3), expect.closeTo(48.9411, 3)]);
});

const thrust = { geometry: "dipping", dip: 45, sense: "thrust", output: { fields: false } };

test("both engines and both methods agree over an earthquake", () => {
  const run = (solver) =>
    simulateFault(rateStateFault(agingLaw, {}, { ...thrust, cells: 100, solver })).events;
  const [usual, ...others] = [{}, { vector: false }, { method: "implicit" }].map(run);
  expect(usual).toHaveLength(1);
  for (const [event] of others) expect(relativeError(event.time, usual[0].time)).toBeLessThan(1e-4);
});

test("a run that is lengthened with --resume gives the very same files", () => {
  const run = (folder, duration, ...more) =>
    gouge("run", "bp3-gouge", ...set({ "fault.cells": 60, duration }), "--out", folder, ...more).status;
  expect([run("whole", "20 yr"), run("parts", "5 yr"), run("parts", "20 yr", "--resume")]).toEqual([0, 0, 0]);
  const outputs = (folder) => files(folder, /\.csv$|^fields\.zarr/);
  expect(outputs("parts")).toEqual(outputs("whole"));
});

test("dip and sense can be swept, and at 90° the sense makes no difference", () => {
  gouge("examples", "bp3-gouge");
  const axes = '[sweep]\n"fault.dip" = ["40°", 90]\n"fault.sense" = ["thrust", "normal"]\n';
  write("dips.toml", `${read("bp3-gouge.toml")}\n${axes}`);
  const short = set({ "fault.cells": 60, duration: "20 yr" });
  expect(gouge("sweep", "dips.toml", ...short, "--out", "dips").status).toBe(0);
  const rows = csv("dips", "sweep.csv");
  expect(rows.map((row) => row["fault.dip"])).toEqual([40, 40, 90, 90]);
  const peaks = rows.map(({ peakSlipRate }) => peakSlipRate);
  expect(relativeError(peaks[0], peaks[1])).toBeGreaterThan(0.01);
  expect(peaks[2]).toBe(peaks[3]);
});
