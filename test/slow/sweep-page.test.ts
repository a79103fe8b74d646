import { copyFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { browser, hasChromium } from "../support/browser.js";
import { example, preloading, until, workspace } from "../support/cli.js";
import { inShell, SMALL_FAULT, sweepsIn } from "../support/sweeps.js";

const space = workspace();
const { gouge, write, read, csv, json, path, start, exists } = space;
const { sweep, rerun } = sweepsIn(space);

describe.skipIf(!hasChromium())("in a browser", () => {
  const open = browser();
  const address = (folder) => pathToFileURL(path(folder, "report.html")).href;

  test("a cell of any slice gives its values, its report, and a command that repeats it", async () => {
    const axes = `[sweep]
normalStress = ["10 MPa", "12 MPa"]
"loading.velocity" = ["100 um/s", "1 um/s", "10 um/s"]
"slider.stiffness" = ["1 MPa/mm", "2 MPa/mm"]`;
    const text = example("stick-slip") + axes;
    gouge("sweep", write("map.toml", text), "--out", "map", "--keep-runs", "--set", "stopAfterEvents=4");
    const page = await open(address("map"));
    const stage = page.locator("#regime-map-2 .stage");
    const { width, height } = await stage.boundingBox();
    // The middle of the logarithmic axis, in the upper row.
    const position = { x: 0.53 * width, y: 0.3 * height };
    await stage.hover({ position });
    expect(await page.locator("#regime-map-2 output").textContent()).toMatch(
      /^Run 12 · Normal stress 12 MPa · Loading velocity 10 µm\/s · Spring stiffness 2 MPa\/mm · Regime stick-slip/,
    );
    await stage.click({ position });
    expect(inShell(await page.locator(".run-panel code").textContent(), path("map")).status).toBe(0);
    const { recurrence } = json("map", "run-12", "summary.json");
    expect(recurrence).toBe(csv("map", "sweep.csv")[11].recurrence);
    expect(await page.locator(".run-panel dl").textContent()).toContain(
      `Recurrence${Number(recurrence.toPrecision(3))} s`,
    );
    await page.locator(".run-panel input").fill("3");
    await page.locator(".run-panel a").click();
    expect(await page.locator("h1").textContent()).toBe("Stick-slip, run 3");
  });

  test("a verification is drawn alone, and in the report of its run", async () => {
    gouge("run", "stick-slip", "--out", "run");
    for (const folder of ["alone", "run"]) {
      gouge("verify", "stick-slip", "--out", folder);
      const page = await open(address(folder));
      expect(await page.locator(".facts").textContent()).toMatch(/Error of recurrence[\d.e-]+%/);
      expect(await page.locator("#errors").count()).toBe(1);
    }
  });
});

test("a sweep that is killed inside a kept run goes on from that run's checkpoint, to the same tables", async () => {
  write("long.toml", `${SMALL_FAULT}[sweep]\nduration = ["20 yr", "10000 yr"]`);
  // A fast clock brings the first checkpoint early in the run.
  const clock = preloading(
    "const now = performance.now.bind(performance); performance.now = () => 100 * now();",
  );
  const { child, done } = start(
    ["sweep", "long.toml", "--out", "killed", "--keep-runs", "--jobs", "1"],
    clock,
  );
  await until(() => exists("killed", "sweep-folders", "run-2", "checkpoint.json"));
  child.kill("SIGKILL");
  await done;
  expect(json("killed", "sweep-folders", "run-2", "summary.json").status).toBe("running");
  expect(gouge("sweep", "long.toml", "--out", "killed", "--resume").status).toBe(0);
  expect(json("killed", "sweep-folders", "run-2", "summary.json").status).toBe("complete");
  gouge("sweep", "long.toml", "--out", "whole");
  for (const name of ["sweep.csv", "sweep-events.csv"])
    expect(read("killed", name)).toBe(read("whole", name));
});

test("a run's command repeats it once its files are gone, whatever its law and its text", () => {
  copyFileSync("packages/core/shelf/slip.law.toml", path("it's mine.law.toml"));
  const text = `model = "spring-slider"
normalStress = "10 MPa"
friction = { a = 0.01, b = 0.015, dc = "10 um", c = 0.5 }
slider = { damping = "5 MPa*s/m" }
initial = { slipRate = "0.5 um/s" }
loading = [{ velocity = "1 um/s", duration = "900 s" }]
output = { times = [100, 800] }
[sweep]
"friction.law" = ["nagata", "it's mine.law.toml"]
title = ["$(touch pwned) it's \\"so\\" <b>"]
"loading[1].duration" = [700]
"slider.stiffness" = { from = 1e9, to = 2e9, count = 4, scale = "log" }`;
  expect(sweep("laws", text).status).toBe(0);
  for (const name of ["it's mine.law.toml", "laws.toml"]) rmSync(path(name));
  for (const run of [2, 7]) {
    const [row, summary] = [csv("laws", "sweep.csv")[run - 1], rerun("laws", run)];
    expect(summary.events.length).toBeGreaterThan(0);
    expect([summary.title, summary.scenario.friction.law]).toEqual([row.title, row["friction.law"]]);
  }
  expect(exists("laws", "pwned")).toBe(false);
});

test("kept folders hold the same runs, with the stations that fit, and can be added to a finished sweep", () => {
  const text = `${SMALL_FAULT}strikeLength = "9 km"
[sweep]
linked = ["fault.length", "friction.confinement.at[1]", "friction.confinement.at[2]"]
"fault.length" = ["24 km", "40 km"]
"friction.confinement.at[1]" = ["12 km", "19 km"]
"friction.confinement.at[2]" = ["15 km", "22 km"]`;
  sweep("kept", text, "--set", "duration=40yr");
  const tables = () => ["sweep.csv", "sweep-events.csv"].map((name) => read("kept", name));
  const before = tables();
  expect(exists("kept", "sweep-folders")).toBe(false);
  const { stdout, stderr } = sweep("kept", text, "--set", "duration=40yr", "--resume", "--keep-runs");
  expect(stdout + stderr).not.toMatch(/checkpoint/);
  expect(tables()).toEqual(before);
  for (const run of [1, 2]) {
    const { scenario, events } = rerun("kept", run);
    expect([scenario.output.stations.length, events.length > 0]).toEqual([run + 1, true]);
    for (const name of ["events.csv", "series.csv", "station-2.csv"])
      expect(read("kept", "sweep-folders", `run-${run}`, name)).toBe(read("kept", `run-${run}`, name));
  }
  expect(gouge("report", "kept/sweep-folders/run-1").status).toBe(0);
  expect(sweep("kept", text, "--overwrite", "--set", "duration=1yr").status).toBe(0);
  expect([exists("kept", "sweep-folders"), exists("kept", "run-1")]).toEqual([false, true]);
  expect(sweep("bad", text, "--keep-runs", "--set", "output.stations=[-1]")).toMatchObject({ status: 2 });
  expect(exists("bad")).toBe(false);
});
