// What a sweep keeps of each run, and how a run is repeated.
import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";
import { sweepsIn } from "../support/sweeps.js";

const space = workspace();
const { gouge, write, read, csv, exists } = space;
const { sweep, rerun } = sweepsIn(space);
const SLIDER = example("stick-slip");

test("linked keys move together, wherever they stand, and a range of counts is rounded", () => {
  const axes = `[sweep]
"slider.stiffness" = ["1 MPa/mm", "1 MPa/mm", "2 MPa/mm"]
"friction.confinement" = [1, 1.2]
stopAfterEvents = { from = 2, to = 5, count = 3 }
linked = ["stopAfterEvents", "slider.stiffness"]`;
  sweep("linked", SLIDER + axes, "--set", "loading.duration=1e5");
  expect(
    csv("linked", "sweep.csv").map((row) => [
      row.run,
      row["slider.stiffness"],
      row["friction.confinement"],
      row.events,
    ]),
  ).toEqual([
    [1, 1e9, 1, 2],
    [2, 1e9, 1.2, 2],
    [3, 1e9, 1, 4],
    [4, 1e9, 1.2, 4],
    [5, 2e9, 1, 5],
    [6, 2e9, 1.2, 5],
  ]);
  expect(read("linked", "regime-map.svg")).toMatch(/linked: stopAfterEvents/);
  const unlinked = ["--resume", "--set", "loading.duration=1e5", "--set", "sweep.linked=null"];
  expect(gouge("sweep", "linked.toml", "--out", "linked", ...unlinked).stderr).toMatch(
    /differs in sweep\.linked/,
  );

  const row = csv("linked", "sweep.csv")[5];
  const { events, recurrence, stressDrop } = rerun("linked", 6);
  expect([row.recurrence, row.stressDrop]).toEqual([recurrence, stressDrop]);
  for (const name of ["breakdownWork", "riseTime", "radiatedEnergy", "dilation"]) {
    const later = events.slice(2).map((event) => event[name]);
    expect(row[name], name).toBe(later.sort((a, b) => a - b)[1]);
  }
});

test.each([
  ['linked = ["normalStress", "slider.stiffness"]', /same number of values.*has 2 and "normalStress" has 3/],
  ['linked = ["normalStress", "slider.stifness"]', /not swept.*slider\.stiffness/],
  ['linked = [["normalStress", "slider.stiffness"], ["normalStress", "slider.mass"]]', /twice/],
  ['linked = "normalStress"', /two or more keys/],
])("%s is refused at once", (line, message) => {
  const axes = `[sweep]\n"slider.stiffness" = [1e9, 2e9]\nnormalStress = [1e7, 2e7, 3e7]\n${line}`;
  expect(sweep("bad", SLIDER + axes)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(exists("bad")).toBe(false);
});

test("slow slip after a start-up earthquake has the period of its surges, and no stress drop", () => {
  const text = `model = "spring-slider"
normalStress = "10 MPa"
friction = { law = "aging", a = 0.01, b = 0.015, dc = "10 um" }
slider = { stiffness = "4 MPa/mm", damping = "5 MPa*s/m" }
initial = { slipRate = "1 um/s", state = "1e6 s" }
loading = [{ velocity = "1 um/s", duration = "2e4 s" }]
[sweep]
"slider.damping" = [2e9]
"output.eventThreshold" = ["50 um/s"]`;
  sweep("slow", text);
  const [row] = csv("slow", "sweep.csv");
  expect(row).toMatchObject({ regime: "slow-slip", stressDrop: null, breakdownWork: null });
  expect(rerun("slow", 1).stressDrop).toBeGreaterThan(0);
  const series = csv("slow", "run-1", "series.csv");
  const rises = series.filter(
    ({ slipRate }, i) => i > 0 && slipRate > 1e-6 && series[i - 1].slipRate <= 1e-6,
  );
  expect(relativeError(row.recurrence, (rises.at(-1).time - rises.at(-41).time) / 40)).toBeLessThan(0.002);
});

test("a journal of an earlier release is resumed, and the page says what its runs lack", () => {
  const text = `${SLIDER}[sweep]\n"slider.stiffness" = [1e9, 1.5e9, 2e9]`;
  sweep("old", text);
  const earlier = { peakSlipRate: 0.1, instability: 1, events: 2, recurrence: 5, stressDrop: 7 };
  const rows = ["stick-slip", "slow-slip"].map((regime, index) =>
    JSON.stringify({ index, regime, ...earlier }),
  );
  write("old/sweep-runs/local.jsonl", rows.join("\n"));
  expect(sweep("old", text, "--resume")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/earlier release kept no catalogue.* 2 runs/),
  });
  expect(
    csv("old", "sweep.csv")
      .slice(0, 2)
      .map(({ stressDrop }) => stressDrop),
  ).toEqual([7, null]);
  expect(new Set(csv("old", "sweep-events.csv").map(({ run }) => run))).toEqual(new Set([3]));
});
