// Converting and upscaling a scenario that starts where another run ended.
import { mkdirSync } from "node:fs";
import { parse, stringify } from "smol-toml";
import { beforeAll, expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";

const here = workspace();

beforeAll(() => {
  mkdirSync(here.path("other"));
  // The aging law's state is a time, which upscaling lengthens. The gouge law's stays.
  here.gouge("convert", "stick-slip", "--to", "aging", "--out", "aging.toml");
  const texts = { slider: here.read("aging.toml"), gouge: example("gouge-fault"), bp1: example("bp1") };
  for (const [name, text] of Object.entries(texts)) {
    const scenario = { ...parse(text), stopAfterEvents: 1 };
    if (scenario.fault) scenario.fault.cells = 200;
    const first = here.write("first.toml", stringify(scenario));
    expect(here.gouge("run", first, "--out", `${name}-run`).status).toBe(0);
    here.write(`${name}.toml`, stringify({ ...scenario, initial: { from: `${name}-run` } }));
  }
});

/** Into another folder. */
function rewritten(...args) {
  const result = here.gouge(...args, "--out", "other/new.toml", "--overwrite");
  expect(result.status, result.stderr).toBe(0);
  return { ...result, initial: parse(here.read("other/new.toml")).initial };
}

test("an upscaled slider goes on as the old one would, with time stretched", () => {
  const { initial, stdout } = rewritten("upscale", "slider.toml", "--factor", "10");
  expect(initial.from).toBeUndefined();
  expect(stdout).toMatch(/initial.from gave is written out/);
  const [old, made] = ["slider.toml", "other/new.toml"].map((file, k) => {
    here.gouge("run", file, "--out", `next-${k}`);
    return here.json(`next-${k}`, "summary.json").events[0].time;
  });
  expect(relativeError(made, 10 * old)).toBeLessThan(1e-4);
});

test("a start that upscaling leaves as it is keeps its folder, from the new place", () => {
  expect(rewritten("upscale", "gouge.toml", "--factor", "2").initial).toEqual({ from: "../gouge-run" });
  expect(here.gouge("stability", "other/new.toml").status).toBe(0);
});

test("a fault's states are upscaled cell by cell", () => {
  const { state } = rewritten("upscale", "bp1.toml", "--factor", "2").initial;
  const ratios = here.csv("bp1-run", "final-state.csv").map((row, k) => state.value[k] / row.state);
  expect(Math.max(...ratios.map((ratio) => relativeError(ratio, 2)))).toBeLessThan(1e-6);
});

test("another law or material starts from steady sliding, and says so", () => {
  const converted = rewritten("convert", "gouge.toml", "--to", "aging");
  expect(converted.initial).toBeUndefined();
  expect(converted.stderr).toMatch(/initial.from belongs to the old law/);
  const placed = rewritten("upscale", "slider.toml", "--onto", "gouge.toml");
  expect(Object.keys(placed.initial)).toEqual(["slipRate"]);
  expect(placed.stdout).toMatch(/starts from steady sliding instead/);
});
