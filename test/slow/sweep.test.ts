import { expect, test } from "vitest";
import { example, until, workspace } from "../support/cli.js";
import { SMALL_SWEEP } from "../support/sweeps.js";

const { gouge, write, csv, read, exists, start } = workspace();

test("a sweep classifies every combination, the last axis fastest, and a failed run is a row", () => {
  const { status, stderr } = gouge("sweep", write("small.toml", SMALL_SWEEP), "--out", "small");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/first run that failed.*limit of steps/)]);
  const rows = csv("small", "sweep.csv");
  expect(
    rows
      .slice(0, 6)
      .map((row) => [row["friction.confinement"], row["slider.stiffness"], row.regime, row.instability > 0]),
  ).toEqual([
    [0.2, 5e8, "creep", false],
    [0.2, 2e9, "creep", false],
    [0.2, 8e9, "creep", false],
    [1, 5e8, "stick-slip", true],
    [1, 2e9, "stick-slip", true],
    [1, 8e9, "creep", false],
  ]);
  expect(rows.slice(6).map(({ regime }) => regime)).toEqual(Array(6).fill("failed"));
  expect(read("small", "regime-map.svg")).toMatch(/Linear stability boundary/);
  expect(read("small", "stress-drop-map.svg")).toMatch(/>Spring stiffness \(MPa\/mm\)</);
  expect(gouge("report", "small").status).toBe(0);
});

test("names can be swept, and just below the critical stiffness a swing that still grows is undecided", () => {
  const text = `${example("velocity-step").split("[[loading]]")[0]}[initial]\nslipRate = 9.9e-7\n[[loading]]\nvelocity = 1e-6\nduration = 3000\n[sweep]\n"friction.law" = ["aging", "prz"]\n"slider.stiffness" = [1.9e9, 2.1e9]`;
  gouge("sweep", write("names.toml", text), "--out", "names");
  expect(csv("names", "sweep.csv").map(({ regime }) => regime)).toEqual([
    "undecided",
    "creep",
    "undecided",
    "creep",
  ]);
});

test("a sweep and its map show the runs that are locked or too short, and how long would do", () => {
  const text = `${example("stick-slip", { 'slipRate = "0.5 um/s"': "state = -0.002" })}[sweep]\n"friction.confinement" = [1, 1.1]\n"loading.duration" = [500, 9000]`;
  const { stdout } = gouge("sweep", write("short.toml", text), "--out", "short");
  const rows = csv("short", "sweep.csv");
  expect(rows.map(({ regime, durationNeeded }) => [regime, durationNeeded > 500])).toEqual(
    Array(2)
      .fill([
        ["locked", true],
        ["stick-slip", false],
      ])
      .flat(),
  );
  expect(stdout).toMatch(/2 locked, 2 stick-slip\. 2 need a longer run/);
  expect(read("short", "regime-map.svg")).toMatch(/>locked</);
});

test("an interrupted sweep resumes to the same table, and a changed one is refused", async () => {
  const text = example("slider-map", { "1.5, count = 40": "1.5, count = 6" });
  write("map.toml", text);
  gouge("sweep", "map.toml", "--out", "whole");
  const { child, done } = start(["sweep", "map.toml", "--out", "broken", "--jobs", "1"]);
  await until(() => exists("broken", "sweep-runs", "local.jsonl"));
  child.kill("SIGINT");
  expect(await done).toMatchObject({ status: 130, stderr: expect.stringMatching(/of 240 runs to go/) });
  write("broken/sweep-runs/local.jsonl", `${read("broken", "sweep-runs", "local.jsonl")}\n{"index":239,"reg`);
  expect(
    gouge("sweep", write("other.toml", text.replace("3 mm", "4 mm")), "--out", "broken", "--resume"),
  ).toMatchObject({ status: 2, stderr: expect.stringMatching(/friction\.thickness/) });
  expect(gouge("sweep", "map.toml", "--out", "broken", "--resume").status).toBe(0);
  expect(read("broken", "sweep.csv")).toBe(read("whole", "sweep.csv"));
});

test.each([
  ['"slider.stifness" = [1e9]', /Did you mean stiffness\?/],
  ['"slider.stiffness" = [1e9, "2 mm"]', /slider\.stiffness: must be a stiffness/],
  ['"slider.stiffness" = { from = 1e9, to = 2e9, count = 1e9 }', /limit of 100000/],
  ['"loading[2].velocity" = [1e-6]', /no entry \[2\]/],
])("the axis %s is refused at once", (axis, message) => {
  expect(
    gouge("sweep", write("bad.toml", `${example("stick-slip")}[sweep]\n${axis}`), "--out", "bad"),
  ).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(exists("bad")).toBe(false);
});
