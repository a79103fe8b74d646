// What a file says is used, refused or warned of, and never dropped in silence.
import { InputError } from "@gouge/core";
import { loadScenario } from "@gouge/scenario";
import { createSimulation, importQdyn, readScenario } from "@gouge/scenario/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { example, workspace } from "./support/cli.js";
import { BLOCK, qdynInput } from "./support/qdyn.js";

const { gouge, write, json } = workspace();
const keysIn = (warnings) => warnings.map((text) => text.split(" ")[0]);

describe("a key given twice in JSON", () => {
  test.each([
    ['{"a": 1, "a": 2, "a": 3}', ["a"]],
    ['{"friction": {"a": 1}, "friction": {"a": 1}}', ["friction"]],
    ['{"loading": [{"v": [1, 2]}, {"v": 1, "\\u0076" : 2}]}', ["loading[2].v"]],
    ['{"title": "\\"a\\": {[,", "a": "title", "b": {"a": 1}}', []],
  ])("%s", (text, keys) => {
    expect(keysIn(readScenario(text).warnings)).toEqual(keys);
  });

  test("is found after any value, and nowhere else", () => {
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
        const text = JSON.stringify(value);
        expect(keysIn(readScenario(`{"x": ${text}, "y": ${text}, "x": 1}`).warnings)).toEqual(["x"]);
      }),
    );
  });

  test("reaches the terminal, the summary and a program", async () => {
    const { scenario } = await loadScenario(example("creep"));
    const text = JSON.stringify(scenario).replace("{", '{"normalStress":1,');
    const said = expect.stringContaining("normalStress is given more than once");
    expect(gouge("run", write("twice.json", text), "--out", "twice")).toMatchObject({
      status: 0,
      stderr: said,
    });
    expect(json("twice", "summary.json").warnings).toEqual([said]);
    expect((await loadScenario(text)).warnings).toEqual([said]);
  });
});

describe("a key that means something else to the next law", () => {
  const RATE_STATE = { a: 0.01, b: 0.015, dc: 1e-5 };
  const GOUGE = { law: "gouge", thickness: 3e-3, confinement: 1, alpha: 1.2 };
  const slider = (friction) => ({
    model: "spring-slider",
    normalStress: 1e7,
    friction,
    slider: { stiffness: 2e10, damping: 5e6 },
    loading: [{ velocity: 1e-6, duration: 1 }],
  });
  const lawFile = (parameter) =>
    `name = "own"\n[parameters]\n${parameter}\n[equations]\ntau = "sigma*(0.6 + V*1e-3/v)"`;
  const warned = async (scenario, values, readFile) => {
    const set = Object.fromEntries(Object.entries(values).map(([key, value]) => [`friction.${key}`, value]));
    const { warnings } = await loadScenario(scenario, { set, readFile });
    return keysIn(warnings.filter((text) => text.includes("not its meaning")));
  };

  test.each([
    [GOUGE, { law: "linker-dieterich", ...RATE_STATE }, ["friction.alpha"]],
    [GOUGE, { law: "linker-dieterich", ...RATE_STATE, alpha: 0.2 }, []],
    [{ law: "aging", ...RATE_STATE, f0: 0.6 }, { law: "cut-off", v1: 1, v2: 0.1 }, ["friction.f0"]],
    [{ law: "aging", ...RATE_STATE, f0: 0.6 }, { law: "flash", fw: 0.2, vw: 0.1 }, []],
    [{ law: "aging", ...RATE_STATE }, { law: "slip-weakening" }, ["friction.dc"]],
    [{ law: "aging", ...RATE_STATE }, { law: "slip" }, []],
  ])("%j to %j", async (friction, values, keys) => {
    expect(await warned(slider(friction), values)).toEqual(keys);
  });

  test("in a law file that does not say what it means", async () => {
    const file = (name) => () => lawFile(`v = { unit = "m/s", default = 1 }\n${name} = 1`);
    expect(await warned(slider(GOUGE), { law: "own.toml" }, file("alpha"))).toEqual(["friction.alpha"]);
    expect(await warned(slider({ law: "aging", ...RATE_STATE }), { law: "own.toml" }, file("a"))).toEqual([]);
  });

  test("in a segment that inherits the law", async () => {
    const { scenario } = await loadScenario(example("gouge-fault"));
    const fault = {
      ...scenario,
      friction: GOUGE,
      segments: [{ from: 0, to: 5e3, friction: { alpha: 1.1 } }],
    };
    const values = { law: "linker-dieterich", ...RATE_STATE, alpha: 0.2 };
    expect(await warned(fault, values)).toEqual(["segments[1].friction.alpha"]);
  });

  test("on a sweep's axis of laws", () => {
    const sweep = { "friction.law": ["gouge", "linker-dieterich"] };
    const text = JSON.stringify({ ...slider({ ...GOUGE, ...RATE_STATE }), sweep });
    expect(gouge("sweep", write("laws.json", text), "-j", "1").stderr).toContain(
      "friction.alpha has one value",
    );
  });
});

describe.each([2.2, 2.3, 3])("more numbers than QDYN %s reads", (version) => {
  const input = qdynInput({ ...BLOCK, version });
  const withSwitches = (more) => input.replace(/^0 0 0(?! 0)/m, `0 0 0 ${more}`);

  test("a further switch is refused if it is on", () => {
    expect(() => importQdyn(withSwitches("0 1"))).toThrow(/turns on feature switch 5/);
    expect(importQdyn(withSwitches("0 0"))).toEqual(importQdyn(input));
  });

  test("any other gets a warning", () => {
    const lines = input.split("\n");
    const row = lines.findIndex(
      (line) => line.split(" ").filter((word) => !Number.isNaN(Number(word))).length > 13,
    );
    const { warnings } = importQdyn(lines.with(row, `${lines[row]} 0.25`).join("\n"));
    expect(warnings).toContainEqual(expect.stringContaining(`Line ${row + 1} has 0.25 after`));
    expect(importQdyn(input).warnings.join()).not.toContain("left out, as QDYN");
  });
});

test.each([
  ["full", "shearWaveSpeed", 1e-300],
  ["full", "shearWaveSpeed", 1e12],
  ["full", "shearModulus", 1e-320],
  ["full", "length", 1e308],
  ["full", "length", 1e-310],
  ["quasi-dynamic", "shearWaveSpeed", 1e-300],
  ["quasi-dynamic", "shearModulus", 1e-320],
  ["quasi-dynamic", "length", 1e-310],
])("with %s inertia, a %s of %s is refused by name", async (inertia, key, value) => {
  const set = {
    "fault.inertia": inertia,
    "fault.cells": 8,
    [`fault.${key}`]: value,
    "output.stations": null,
  };
  const start = async () => createSimulation((await loadScenario(example("bp1"), { set })).scenario);
  const error = await start().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(key);
});
