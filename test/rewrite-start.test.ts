// Converting and upscaling a scenario that starts where another run ended.
import { mkdirSync } from "node:fs";
import { parse, stringify } from "smol-toml";
import { beforeAll, expect, test } from "vitest";
import { example, workspace } from "./support/cli.js";
import { relativeError } from "./support/numbers.js";

const here = workspace();
const SMALL = { "stick-slip": {}, "gouge-fault": { fault: { cells: 100 } } };

beforeAll(() => {
  mkdirSync(here.path("other"));
  for (const [name, { fault }] of Object.entries(SMALL)) {
    const scenario = { ...parse(example(name)), stopAfterEvents: 1 };
    if (fault) Object.assign(scenario.fault, fault);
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
  const { initial, stdout } = rewritten("upscale", "stick-slip.toml", "--factor", "10");
  expect(initial.from).toBeUndefined();
  expect(stdout).toMatch(/initial.from gave is written out/);
  const [old, made] = ["stick-slip.toml", "other/new.toml"].map((file, k) => {
    here.gouge("run", file, "--out", `next-${k}`);
    return here.json(`next-${k}`, "summary.json").events[0].time;
  });
  expect(relativeError(made, 10 * old)).toBeLessThan(1e-4);
});

test("a start that upscaling leaves as it is keeps its folder, from the new place", () => {
  expect(rewritten("upscale", "stick-slip.toml", "--factor", "1").initial).toEqual({
    from: "../stick-slip-run",
  });
});

test("a fault with an earlier run's start is upscaled", () => {
  rewritten("upscale", "gouge-fault.toml", "--factor", "2");
  expect(here.gouge("stability", "other/new.toml").status).toBe(0);
});

test("another law or material starts from steady sliding, and says so", () => {
  const converted = rewritten("convert", "gouge-fault.toml", "--to", "aging");
  expect(converted.initial).toBeUndefined();
  expect(converted.stderr).toMatch(/initial.from belongs to the old law/);
  const placed = rewritten("upscale", "stick-slip.toml", "--onto", "gouge-fault.toml");
  expect(Object.keys(placed.initial)).toEqual(["slipRate"]);
  expect(placed.stdout).toMatch(/starts from steady sliding instead/);
});
