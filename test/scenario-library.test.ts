import { readdirSync, readFileSync } from "node:fs";
import { agingLaw, InputError } from "@gouge/core";
import {
  changeScenario,
  checkScenario,
  createSimulation,
  loadScenario,
  parseScenario,
  runScenario,
  scenarioText,
} from "@gouge/scenario";
import { LawFiles } from "@gouge/scenario/internal";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { changesOf } from "../packages/cli/src/scenario/settings.js";
import {
  planDifference,
  planSweep,
  scenarioOfRun,
  withFirstSweptValues,
} from "../packages/cli/src/sweep/plan.js";
import { example } from "./support/cli.js";
import { VISCOUS } from "./support/law-files.js";
import { AGING, faultWith, SLIDER } from "./support/scenarios.js";

const changed = (scenario, changes) => checkScenario(changeScenario(scenario, changes));
const opened = (raw) => ({
  name: "swept",
  raw,
  laws: new LawFiles(),
  warnings: [],
  resolve: async (variation) => checkScenario(variation),
});

describe("a program", () => {
  test("runs a scenario to the same numbers as the options that say the same", async () => {
    const { series, warnings } = await runScenario(scenarioText(SLIDER), {
      set: { "slider.stiffness": "30 MPa/mm" },
    });
    const direct = simulateSlider({
      law: agingLaw({ a: 0.01, b: 0.015, dc: 1e-5, f0: 0.5 }),
      normalStress: 1e7,
      stiffness: 3e10,
      loading: [
        { velocity: 1e-6, duration: 10 },
        { velocity: 1e-5, duration: 20 },
      ],
    });
    expect(series).toEqual(direct.series);
    expect(warnings).toEqual([]);
  });

  test("gives law files and data files through its reader, and then needs them no more", async () => {
    const files = {
      "v.law.toml": VISCOUS,
      "stress.csv": new TextEncoder().encode("x (m),normalStress (MPa)\n0,40\n1000,60"),
    };
    const set = {
      "segments[1].friction": { law: "v.law.toml", model: 2e6 },
      normalStress: { file: "stress.csv" },
    };
    const { scenario, notes } = await loadScenario(faultWith({}), {
      set,
      readFile: async (name) => files[name],
    });
    expect(scenario.normalStress).toEqual({ at: [0, 1000], value: [4e7, 6e7] });
    expect(scenario.segments[0].friction.lawText).toBe(VISCOUS);
    expect(notes).toEqual([expect.stringContaining("read 2 rows")]);
    expect(checkScenario(parseScenario(scenarioText(scenario)))).toEqual(scenario);
  });

  test("is told why a file cannot be read", async () => {
    const named = { ...faultWith({}), normalStress: { file: "s.csv" } };
    expect(() => checkScenario(named)).toThrow("normalStress names a file, which only loadScenario can read");
    await expect(loadScenario(named)).rejects.toThrow("To read s.csv, give the option readFile");
    await expect(loadScenario(named, { readFile: readFileSync })).rejects.toThrow(InputError);
    await expect(loadScenario(faultWith({ law: "x.toml" }), { readFile: () => undefined })).rejects.toThrow(
      "segments[1].friction.law: There is no file x.toml",
    );
  });

  test("may give a Float64Array for any list", () => {
    const listed = (list) =>
      changed(faultWith({}), {
        "friction.a": { at: list([0, 9]), value: list([0.01, 0.02]) },
        "output.stations": list([5]),
      });
    expect(listed((values) => Float64Array.from(values))).toEqual(listed((values) => values));
  });

  test.each(readdirSync("examples").flatMap((file) => file.match(/^(.*)\.toml$/)?.[1] ?? []))(
    "gets no warning of unknown options from %s",
    async (name) => {
      const raw = withFirstSweptValues(parseScenario(example(name)));
      const { fault } = raw;
      if (fault) Object.assign(fault, { cells: fault.width ? [4, 4] : 16, cellSize: undefined });
      const { scenario } = await loadScenario(raw);
      expect(createSimulation(scenario).warnings.join()).not.toMatch(/not known/);
    },
  );

  test("hears of SI units only for a bare number", async () => {
    const warned = async (duration) => (await loadScenario(faultWith({}), { set: { duration } })).warnings;
    expect(await warned("1 d")).toEqual(["duration is 86400 s, which is implausibly small."]);
    expect(await warned(300)).toEqual([expect.stringContaining('write "300 yr"')]);
  });
});

describe("a change", () => {
  test("sets its key, and leaves the rest and the original alone", () => {
    const before = structuredClone(SLIDER);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 999 }), (stage, rate) => {
        const expected = checkScenario(SLIDER);
        expected.loading[stage - 1].velocity = Number(`${rate}e-6`);
        expect(changed(SLIDER, { [`loading[${stage}].velocity`]: `${rate} um/s` })).toEqual(expected);
      }),
      { numRuns: 20 },
    );
    expect(SLIDER).toEqual(before);
  });

  test("replaces the key that it stands in for, and null removes one", () => {
    const creep = parseScenario(example("creep"));
    const found = changed(creep, {
      "friction.preconsolidation": "20 MPa",
      "loading.slip": "1 mm",
      initial: null,
    });
    expect(found.friction).not.toHaveProperty("confinement");
    expect(found.loading).toEqual([{ velocity: 1e-6, slip: 1e-3 }]);
    expect(found.initial).toBeUndefined();
  });

  test("of law keeps the shared keys, in any order, and refuses a key or state that does not belong", () => {
    const layer = { "friction.thickness": "3 mm", "friction.law": "Gouge", "friction.confinement": 1 };
    expect(changed(SLIDER, layer).friction).toMatchObject({ law: "gouge", thickness: 3e-3, confinement: 1 });
    expect(changed(SLIDER, { "friction.law": "slip" }).friction).toMatchObject({ law: "slip", f0: 0.5 });
    expect(() => changed(SLIDER, { "friction.a": 0.02, ...layer })).toThrow("unknown key a");
    expect(() => changed({ ...SLIDER, initial: { state: 10 } }, layer)).toThrow(
      "initial.state belongs to aging",
    );
  });

  test("to null removes an entry, and a table that it empties, but never nothing", () => {
    expect(changed(SLIDER, { "loading[1]": null }).loading).toEqual([{ velocity: 1e-5, duration: 20 }]);
    expect(changed({ ...SLIDER, initial: { state: 1 } }, { "initial.state": null })).toEqual(
      checkScenario(SLIDER),
    );
    for (const key of ["intial", "initial.state", "loading[3]"])
      expect(() => changed(SLIDER, { [key]: null })).toThrow("no such key to remove");
  });

  test("names a key or entry that does not exist", () => {
    expect(() => changed(SLIDER, { "slider.stifness": 1 })).toThrow("Did you mean stiffness?");
    expect(() => changed(SLIDER, { "loading[3].velocity": 1 })).toThrow(
      "Cannot set loading[3].velocity: There is no entry [3]",
    );
  });
});

describe("a segment", () => {
  const tableOf = (...given) => checkScenario(faultWith(...given)).segments[0].friction;

  test("with no law inherits, and with one has the law's defaults", () => {
    expect(tableOf({ a: 0.02 })).toEqual({ law: "aging", a: 0.02, b: 0.015, dc: 0.01, f0: 0.5, v0: 1e-6 });
    expect(tableOf({ law: "aging", a: 0.02, b: 0.015, dc: 0.01 }).f0).toBe(0.6);
    expect(() => tableOf({ law: "aging", a: 0.02 })).toThrow("Leave out its law");
    expect(
      tableOf({ preconsolidation: 1e8 }, { law: "gouge", thickness: 1, confinement: 1 }),
    ).not.toHaveProperty("confinement");
    expect(
      changed(faultWith({ a: 0.02 }), { "segments.friction.law": "slip" }).segments[0].friction,
    ).toMatchObject({ law: "slip", a: 0.02, f0: 0.5 });
  });

  test("is not blamed for what it inherits", () => {
    expect(() => tableOf({ a: 0.02 }, { ...AGING, dc: -1 })).toThrow(/^friction.dc: [^\n]*$/);
    expect(() => tableOf({ dcc: 1 })).toThrow("segments[1].friction: unknown key dcc. Did you mean dc?");
  });

  test("follows a sweep of what it inherits", async () => {
    const sweep = {
      "friction.law": ["aging", "slip"],
      "friction.b": [0.01, 0.03],
      "segments[1].friction.dc": ["1 mm"],
    };
    const planned = async (segment) => planSweep(opened({ ...faultWith(segment), sweep }));
    const plan = await planned({ a: 0.02 });
    expect(scenarioOfRun(plan, 3).segments[0].friction).toMatchObject({
      law: "slip",
      a: 0.02,
      b: 0.03,
      dc: 1e-3,
    });
    expect(planDifference(plan, await planned({ a: 0.02, b: 0.01 }))).toMatch(/segments/);
  });
});

describe("--set", () => {
  test("reads TOML values, and text without quotes", () => {
    const set = { a: "1e-6", b: "10 um/s", c: '["5 km", 2]', d: "false", e: "null", title: "2024" };
    expect(changesOf({ set })).toEqual({
      a: 1e-6,
      b: "10 um/s",
      c: ["5 km", 2],
      d: false,
      e: null,
      title: "2024",
    });
    expect(() => changesOf({ set: { c: "[5 km]" } })).toThrow("need quotes");
  });

  test("sets a sweep's axes, and never a key that an axis would override", async () => {
    const file = opened(
      changeScenario(
        SLIDER,
        changesOf({
          set: { "sweep.loading.velocity": '["1 um/s", 2e-6]' },
        }),
      ),
    );
    expect((await planSweep(file)).axes).toMatchObject([{ key: "loading.velocity", values: [1e-6, 2e-6] }]);
    await expect(planSweep(file, ["loading[2].velocity"])).rejects.toThrow("loading.velocity is swept");
  });
});
