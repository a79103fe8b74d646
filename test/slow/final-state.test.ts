// Stopping after so many events, and starting one run where another ended.
import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { changeScenario } from "../../packages/scenario/src/index.js";
import { workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";

const here = workspace();
const set = (...changes) => changes.flatMap((change) => ["--set", change]);
const run = (example, out, ...more) => here.gouge("run", example, "--out", out, ...more);
const events = (folder) => here.json(folder, "summary.json").events;
const FAULT = set("fault.cells=100", "output.fields.write=false");
const from = (folder) => set(`initial.from="${folder}"`);

test.each([
  ["gouge-fault", FAULT],
  ["stick-slip", []],
])("%s stops after an event, and both a resumed run and a new one find the next", (example, small) => {
  const [first, next] = ["first", "next"].map((name) => `${example} ${name}`);
  expect(run(example, first, ...small, ...set("stopAfterEvents=1")).status).toBe(0);
  expect(events(first).map(({ complete }) => complete)).toEqual([true]);
  const { time } = here.json(first, "summary.json");
  expect(run(example, next, ...small, ...from(first), ...set("stopAfterEvents=1")).status).toBe(0);

  expect(run(example, first, ...small, ...set("stopAfterEvents=2"), "--resume").status).toBe(0);
  const [expected, got] = [events(first)[1], events(next)[0]];
  expect(relativeError(time + got.time, expected.time)).toBeLessThan(1e-4);
  expect(relativeError(got.slip, expected.slip)).toBeLessThan(1e-3);
  expect(run(example, first, ...small, ...set("stopAfterEvents=1"), "--resume").stderr).toMatch(
    /stopAfterEvents, which is lower/,
  );
});

test("another law starts from the stress, and a start that cannot work is refused", () => {
  run("stick-slip", "aging", ...set("stopAfterEvents=1"));
  const other = run(
    "stick-slip",
    "nagata",
    ...from("aging"),
    ...set(
      'friction.law="nagata"',
      "friction.c=1",
      "friction.a=0.01",
      "friction.b=0.015",
      "friction.dc=1e-5",
    ),
  );
  expect(other.stderr).toMatch(/states of the laws differ/);
  expect(here.csv("nagata", "series.csv")[0].shearStress).toBeCloseTo(
    here.csv("aging", "final-state.csv")[0].shearStress,
    2,
  );

  const refusal = (example, ...more) => {
    const { status, stderr } = run(example, "refused", ...more);
    expect([status, here.exists("refused")]).toEqual([2, false]);
    return stderr;
  };
  expect(refusal("gouge-fault", ...from("aging"))).toMatch(
    /initial.from: aging holds a run of a spring-slider/,
  );
  expect(refusal("stick-slip", ...from("nowhere"))).toMatch(/initial.from: .*nowhere/);
  expect(refusal("stick-slip", ...from("aging"), ...set("initial.slipRate=1e-6"))).toMatch(
    /initial.slipRate cannot go with it/,
  );
  rmSync(here.path("aging", "final-state.csv"));
  expect(refusal("stick-slip", ...from("aging"))).toMatch(/final-state.csv.*--resume/s);
});

test("initial.from and the other keys of a start replace each other", () => {
  const after = (initial, changes) => changeScenario({ initial }, changes).initial;
  expect(after({ slipRate: 1, state: 2 }, { "initial.from": "run" })).toEqual({ from: "run" });
  expect(after({ from: "run" }, { "initial.state": 2 })).toEqual({ state: 2 });
  expect(after({ slipRate: 1 }, { "initial.state": 2 })).toEqual({ slipRate: 1, state: 2 });
});
