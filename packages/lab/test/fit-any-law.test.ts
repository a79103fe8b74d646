import { agingLaw, builtInLaws, compileLaw, InputError } from "@gouge/core";
import { fitFriction } from "@gouge/lab";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";
import { syntheticRecord } from "../../../test/support/synthetic.js";
import { FIT_LAWS } from "../src/fit/results.js";

const loading = [1e-6, 1e-5].map((velocity) => ({ velocity, slip: 3e-4 }));
const truth = { a: 0.008, b: 0.01, dc: 1e-5 };
const record = syntheticRecord({ law: agingLaw({ ...truth, f0: 0.7 }), loading, rowsPerStage: 600 });

// The aging law under other names. Its `b` is a length, and its `dc` a pure number.
const TEXT = `name = "renamed"
[parameters]
direct = { positive = true }
dc = { max = 0.5 }
b = { unit = "um" }
base = { default = 0.6 }
v0 = { unit = "m/s", default = 1e-6 }
[equations]
tau = "sigma*(base + direct*log(V/v0) + dc*log(v0*theta/b))"
[state.theta]
unit = "s"
positive = true
rate = "1 - V*theta/b"
steady = "b/V"`;
const law = compileLaw(TEXT);
const start = { direct: 0.02, dc: 0.003, b: 5e-5 };

function expectWithinErrors({ parameters, standardErrors }, expected) {
  for (const [name, value] of Object.entries(expected)) {
    expect(Math.abs(parameters[name] - value), name).toBeLessThan(3.5 * standardErrors[name]);
    expect(standardErrors[name] / Math.abs(value), name).toBeLessThan(0.05);
  }
}

test("FIT_LAWS names the built-in laws that need no start", () => {
  const tuned = Object.keys(builtInLaws).filter((name) => builtInLaws[name].description.family);
  expect([...FIT_LAWS].sort()).toEqual(tuned.sort());
});

describe("a law file", () => {
  test("gives the built-in law's values and errors, and says that its level is not the record's", () => {
    const { overall, warnings } = fitFriction(record, { law, start });
    const builtIn = fitFriction(record, { law: builtInLaws.aging }).overall;
    for (const [name, usual] of Object.entries({ direct: "a", a: "a", dc: "b", b: "dc", "a-b": "a-b" })) {
      expect(relativeError(overall.parameters[name], builtIn.parameters[usual]), name).toBeLessThan(1e-3);
      expect(relativeError(overall.standardErrors[name], builtIn.standardErrors[usual])).toBeLessThan(0.05);
    }
    expect(overall).toMatchObject({
      equivalents: ["a", "a-b"],
      friction: { law: "renamed.law.toml", lawText: TEXT, base: 0.6 },
      standardErrors: { base: 0 },
    });
    expect(overall.units).toEqual({ b: "m", v0: "m/s", stiffness: "Pa/m" });
    expect(warnings).toEqual([expect.stringMatching(/own level is 0\.1 below the record's/)]);
  });

  test("matches the level with the parameter that sets it", () => {
    const { overall, warnings } = fitFriction(record, { law, start: { ...start, base: 0.3 } });
    // The record's trend adds between 0 and 0.0006 before the step.
    expectWithinErrors(overall, { base: 0.7003, direct: truth.a, dc: truth.b, b: truth.dc });
    expect([overall.friction.base, warnings]).toEqual([overall.parameters.base, []]);
  });

  test("keeps to its own limits, to bounds and to fixed values", () => {
    const { overall } = fitFriction(record, {
      law: compileLaw(TEXT.replace("max = 0.5", "max = 0.009")),
      start: { dc: 0.003, b: 5e-5, base: 0.5 },
      fix: { direct: 0.008, stiffness: 1e11 },
      bounds: { base: [0.4, 0.65] },
    });
    expect(overall.friction).toMatchObject({ direct: 0.008, dc: 0.009, base: 0.65 });
    expect(overall.undetermined).toMatchObject({ dc: "it ran to a bound", base: "it ran to a bound" });
  });

  const renamed = (name) => compileLaw(TEXT.replaceAll("base", name));
  test.each([
    [{ law }, /Give each parameter to be fitted a starting value.*direct, dc, b/],
    [{ law, start: { direct: 0.01 } }, /no default for dc, b/],
    [{ law, start: { ...start, drect: 1 } }, /no parameter drect.*Did you mean direct/],
    [{ law, start: { ...start, dc: 0.6 } }, /dc must be at most 0.5/],
    [{ law, start: { ...start, b: 0 } }, /A start of 0 says nothing of the size of b/],
    [{ law, start, fix: { b: 1e-5 } }, /both fixed and given a start/],
    [{ law, start, bounds: { base: [0, 1] } }, /base is bounded, but only what is given a start/],
    [{ law, start, bounds: { dc: [0, 1] } }, /within the law's own/],
    [{ law, start, bounds: { dc: [0.1, 0.2] } }, /must lie between its bounds/],
    [{ law, start, states: 2 }, /leave out --states/],
    [{ law, start, form: "full" }, /leave out --form/],
    [{ law: "slip-weakening", start: { dc: 1e-5 } }, /no steady state.*cannot be fitted/],
    ...["stiffness", "trend", "constructor"].map((name) => [
      { law: renamed(name), start },
      new RegExp(`a parameter called ${name}.*Rename it`),
    ]),
  ])("is refused with the cause: %#", (options, message) => {
    expect(() => fitFriction(record, options)).toThrow(InputError);
    expect(() => fitFriction(record, options)).toThrow(message);
  });
});
