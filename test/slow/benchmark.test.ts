import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { relativeError, YEAR } from "../support/numbers.js";

const { gouge, json, csv, exists } = workspace();
const page = readFileSync("docs/benchmark.md", "utf8");

/** The numbers in a problem's rows of the table that has this heading. */
function published(heading, problem) {
  const table = page.split("\n\n").find((block) => block.startsWith("|") && block.includes(heading));
  return table
    .split("\n")
    .map((line) => line.split("|").slice(1, -1))
    .filter(([name]) => name.trim() === problem)
    .map((cells) => cells.slice(1).map((cell) => Number(cell.replace("−", "-"))));
}

// The limits are those that the page sets for an entry.
test.each([
  ["GB1-R", "reduced", 0, 0.01],
  ["GB1-F", "full", 0, 0.01],
  ["GB1-D", "full", 8e6, 0.03],
])("the bundled benchmark gives the page's figures for %s", (problem, form, damping, peakLimit) => {
  const settings = [
    `friction.form="${form}"`,
    `friction.openingDamping=${damping}`,
    'output.times=[0, "300 yr"]',
    "output.fields.write=false",
  ];
  const sets = settings.flatMap((setting) => ["--set", setting]);
  expect(gouge("run", "gouge-benchmark", ...sets, "--out", problem)).toMatchObject({
    status: 0,
    stderr: form === "full" ? expect.stringMatching(/^.*jumped.*\n$/) : "",
  });
  const station = (k) => csv(problem, `station-${k}.csv`);

  const [[shallowState, shallowStress, deepState, deepStress]] = published("θp where n = 1", problem);
  expect([station(1)[0], station(5)[0]]).toMatchObject([
    { state: expect.closeTo(shallowState, 9), shearStress: expect.closeTo(1e6 * shallowStress, 0) },
    { state: expect.closeTo(deepState, 9), shearStress: expect.closeTo(1e6 * deepStress, 0) },
  ]);

  const { events } = json(problem, "summary.json");
  const earthquakes = published("Onset, yr", problem);
  expect([events.length, earthquakes.length]).toEqual([4, 4]);
  for (const [number, onset, peak, moment] of earthquakes) {
    const event = events[number - 1];
    expect(relativeError(event.time, onset * YEAR)).toBeLessThan(3e-4);
    expect(relativeError(event.peakSlipRate, peak)).toBeLessThan(peakLimit);
    expect(relativeError(event.moment, moment * 1e15)).toBeLessThan(0.002);
  }

  const depths = published("Depth, km", problem);
  expect(depths).toHaveLength(5);
  depths.forEach(([depth, slip, stress, state], k) => {
    const row = station(k + 1)[1];
    expect(exists(problem, `fltst_dp${String(10 * depth).padStart(3, "0")}`)).toBe(true);
    expect(Math.abs(row.slip - slip)).toBeLessThan(0.005);
    expect(Math.abs(row.shearStress / 1e6 - stress)).toBeLessThan(0.01);
    expect(Math.abs(row.state - state)).toBeLessThan(1e-5);
  });
});
