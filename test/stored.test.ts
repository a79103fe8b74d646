// What earlier releases stored must open in this one. The fixtures are never made again.
import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { workspace } from "./support/cli.js";
import { relativeError } from "./support/numbers.js";

const { gouge, write, path, json, csv, read } = workspace();

beforeAll(() => {
  for (const [name, content] of Object.entries(unzipSync(readFileSync("test/fixtures/stored-v1.zip")))) {
    mkdirSync(dirname(path(name)), { recursive: true });
    write(name, content);
  }
});

test.each([
  ["fault", /"id":"slip-rate-map"/],
  ["slider", /sticks and slips: 1 event in 100 s/],
  ["sweep", /2 runs: 1 creep, 1 stick-slip/],
  ["fit", /The slip law fits 2 velocity steps/],
  ["compare", /"title":"Comparison"/],
])("a stored %s of format 1 gives its report", (folder, content) => {
  expect(gouge("report", folder)).toMatchObject({ status: 0, stderr: "" });
  expect(content.test(read(folder, "report.html"))).toBe(true);
});

test.each([
  ["fault", "duration = 211762620", "duration = 8e9"],
  ["slider", "duration = 100", "duration = 700"],
])("a %s checkpoint of format 1 goes on to the events of a new run", (name, from, to) => {
  const stored = csv(name, "series.csv");
  write("longer.toml", read(`${name}.toml`).replace(from, to));
  expect(gouge("run", "longer.toml", "--out", name, "--resume")).toMatchObject({
    status: 0,
    stderr: name === "fault" ? expect.stringMatching(/^.*jumped at a fold.*\n$/) : "",
  });
  gouge("run", "longer.toml", "--out", `${name}-new`);
  const [resumed, fresh] = [name, `${name}-new`].map((folder) => json(folder, "summary.json").events);
  expect(csv(name, "series.csv").slice(0, 50)).toEqual(stored.slice(0, 50));
  expect([resumed.length, fresh.length]).toEqual([2, 2]);
  expect(relativeError(resumed[1].time, fresh[1].time)).toBeLessThan(1e-3);
  // The first event was stored before its time above the threshold was kept.
  expect(csv(name, "events.csv").map((row) => row.timeAboveThreshold > 0)).toEqual([false, true]);
  expect(json(name, "summary.json").regime).toBe("stick-slip");
});

test("a finished run of format 1, whose checkpoint has no record of its motion, is judged from its rows", () => {
  const { scenario, regime } = json("compare", "run-a", "summary.json");
  const source = write("stored.json", JSON.stringify(scenario));
  expect(gouge("run", source, "--out", "compare/run-a", "--resume").status).toBe(0);
  const summary = json("compare", "run-a", "summary.json");
  expect([summary.regime, summary.verdict]).toEqual([regime, undefined]);
});
