import { readdirSync, readFileSync } from "node:fs";
import { builtInLaws, compileLaw } from "@gouge/core";
import { lawReport } from "@gouge/report/internal";
import { loadScenario } from "@gouge/scenario";
import {
  checkScenario,
  createSimulation,
  implausibleValues,
  LawFiles,
  parseScenario,
  scenarioText,
} from "@gouge/scenario/internal";
import Ajv from "ajv";
import fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { drawnReport, planDrawing } from "../packages/cli/src/laws/drawing.js";
import { currentPlan } from "../packages/cli/src/migrations.js";
import { filesIn } from "../packages/cli/src/scenario/disk.js";
import { planDifference, planSweep, scenarioOfRun } from "../packages/cli/src/sweep/plan.js";
import { workspace } from "./support/cli.js";
import { fault, LAYER, slider, VISCOUS, WARM } from "./support/law-files.js";

const { root, write } = workspace();
write("Warm.law.toml", WARM);
write("viscous.law.toml", VISCOUS);
write("layer.law.toml", LAYER);

const RATE_STATE = 'a = 0.01, b = 0.015, dc = "10 um"';
const load = (text) => checkScenario(new LawFiles(filesIn(root)).inline(parseScenario(text)));
const plan = (text) => {
  const laws = new LawFiles(filesIn(root));
  const resolve = async (raw) => checkScenario(laws.inline(raw));
  return planSweep({ name: "sweep", raw: parseScenario(text), laws, warnings: [], resolve });
};

test("a law file's parameters take units of any dimension, and the table then needs no file", () => {
  const scenario = load(slider('law = "layer.law.toml", dc = "2 mm", Q = "40 kJ/mol"'));
  expect(scenario.friction).toEqual({ law: "layer.law.toml", lawText: LAYER, dc: 2e-3, Q: 4e4 });
  expect(checkScenario(parseScenario(scenarioText(scenario, "")))).toEqual(scenario);
  expect(load(slider('law = "viscous.law.toml", model = "2 MPa*s/m"')).friction.model).toBe(2e6);
});

test("any text of a law survives being written in a scenario", () => {
  const piece = fc.constantFrom(
    "'",
    "'''",
    '"',
    "\\",
    "\n",
    "\r",
    "\t",
    "\u007f",
    "µ",
    "$&",
    'lawText = "x"',
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const friction = { lawText: pieces.join("") };
      expect(parse(scenarioText({ friction }, "")).friction.lawText).toBe(friction.lawText);
    }),
  );
});

test("a law file from Windows reads as a clean one", () => {
  write("wide.law.toml", Buffer.from(`\ufeff${WARM.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(load(slider(`law = "wide.law.toml", ${RATE_STATE}`)).friction.lawText).toBe(WARM);
});

write("typo.law.toml", WARM.replace("v0*theta", "v0*thetta"));
write("huge.law.toml", "#".repeat(70_000));
test.each([
  ['law = "typo.law.toml"', /typo\.law\.toml: equations\.tau: there is no thetta\. Did you mean theta/],
  ['law = "huge.law.toml"', /huge\.law\.toml: .*limit of 65536/],
  ['law = "layer.law"', /friction\.law: There is no law file .*Did you mean layer\.law\.toml/],
  ['law = "agin"', /friction\.law: must be one of .* or a law file.*Did you mean aging/],
  ['law = "Warm.law.toml", a = 0.01, b = 0.01', /friction\.dc: is missing/],
  [`law = "Warm.law.toml", ${RATE_STATE}, Tref = 300`, /unknown key Tref\. Did you mean T_ref/],
  [`law = "Warm.law.toml", ${RATE_STATE}, T_ref = "3 m"`, /T_ref: must be a temperature.* is a length/],
  [`law = "Warm.law.toml", ${RATE_STATE}, T_ref = 20`, /T_ref: must be 200 or above/],
])("%s is refused with its cause", (friction, cause) => {
  expect(() => load(slider(friction))).toThrow(cause);
});

test("initial.state takes the unit of each state", () => {
  const start = (friction, state) => load(slider(friction, `initial.state = ${state}`)).initial.state;
  expect(start('law = "layer.law.toml"', '["2 mm", "1 h"]')).toEqual([2e-3, 3600]);
  expect(start('law = "aging", a = 0.01, b = [0.01, 0.01], dc = [1, 2]', '[5, "1 min"]')).toEqual([5, 60]);
  expect(() => start('law = "layer.law.toml"', '["1 h", "2 mm"]')).toThrow(/state\[1\]: must be a length/);
  expect(() => start('law = "layer.law.toml"', "1")).toThrow(/h \(m\), theta \(s\)/);
  expect(() => start('law = "viscous.law.toml"', "1")).toThrow(/has no state/);
  const segment = 'segments = [{ from = 0, to = 100, friction = { law = "slip-weakening", dc = 1 } }]';
  expect(() => load(fault(`law = "aging", ${RATE_STATE}`, `initial.state = "1 s"\n${segment}`))).toThrow(
    /differ in unit/,
  );
});

test("a familiar name is doubted only where it has its familiar meaning", () => {
  expect(implausibleValues(load(slider('law = "viscous.law.toml"')))).toEqual([]);
  expect(implausibleValues(load(slider('law = "Warm.law.toml", a = 1, b = 0.01, dc = 10')))).toEqual([
    expect.stringContaining("friction.a is 1"),
    expect.stringContaining('write "10 um"'),
  ]);
});

test("an oedometer says why it cannot take a law file", () => {
  const text =
    'model = "oedometer"\nfriction.law = "layer.law.toml"\nloading = [{ normalStress = 1e6, duration = 1 }]';
  expect(() => createSimulation(load(text))).toThrow(/layer\.law\.toml describes sliding only/);
});

test("the JSON Schema takes a law file with any parameters, but no unknown name", () => {
  // Compiling every model would double its time.
  const { oneOf } = JSON.parse(readFileSync("dist/scenario.schema.json", "utf8"));
  const valid = new Ajv({ strict: false }).compile({ oneOf: oneOf.slice(0, 2) });
  const profiled = fault('law = "layer.law.toml", Q = { at = [0, 1], value = [1, 2] }');
  expect([parseScenario(profiled), load(profiled)].map((scenario) => valid(scenario))).toEqual([true, true]);
  expect(valid(parseScenario(slider('law = "layer"')))).toBe(false);
});

test("each law of a sweep has its own keys and defaults", async () => {
  const text = slider(
    `${RATE_STATE}, c = 2`,
    'sweep = { "friction.dc" = ["1 mm", "2 mm"], "friction.law" = ["Nagata", "Warm.law.toml"] }',
  );
  const planned = await plan(text);
  const shared = { a: 0.01, b: 0.015, dc: 2e-3, v0: 1e-6 };
  expect([2, 3].map((index) => scenarioOfRun(planned, index).friction)).toEqual([
    { law: "nagata", ...shared, f0: 0.6, c: 2 },
    { law: "Warm.law.toml", lawText: WARM, ...shared, f0: 0.7, T_ref: 293.15 },
  ]);
  const edited = JSON.parse(JSON.stringify(planned).replace("f0 = 0.7", "f0 = 0.70"));
  expect(planDifference(edited, planned)).toMatch(/lawText$/);
  await expect(plan(text.replace("c = 2", "q = 2"))).rejects.toThrow(/unknown key q/);
  await expect(plan(text.replace('"friction.dc" = ["1 mm", "2 mm"]', '"friction.c" = [1]'))).rejects.toThrow(
    /Warm\.law\.toml.*unknown key c/s,
  );
});

test("a sweep of laws that release 0.1 planned is the same sweep", async () => {
  const planned = await plan(slider(RATE_STATE, 'sweep = { "friction.law" = ["aging", "slip"] }'));
  expect(planDifference(currentPlan({ ...planned, laws: undefined }), planned)).toBeUndefined();
});

test("a swept parameter or state has its law's unit", async () => {
  const sweep =
    'sweep = { "friction.T_ref" = { from = "250 K", to = 350, count = 3 }, "initial.state" = ["1 h"] }';
  expect((await plan(slider(`law = "Warm.law.toml", ${RATE_STATE}`, sweep))).axes).toEqual([
    { key: "friction.T_ref", values: [250, 300, 350], unit: "K" },
    { key: "initial.state", values: [3600], unit: "s" },
  ]);
});

test("the drawings of a rate-and-state law follow its closed forms", () => {
  const [a, b] = [0.01, 0.015];
  const { charts, warnings } = lawReport(compileLaw(WARM), { a, b, dc: 1e-5 }, 1e7, 1e-6);
  const lines = Object.fromEntries(charts.map(({ id, lines }) => [id, lines]));
  expect(warnings).toEqual([]);
  expect(lines.steady[0].y.at(-1)).toBeCloseTo(0.7 + (a - b) * Math.log(1e6), 8);
  expect(Math.max(...lines["step-friction"][0].y)).toBeCloseTo(0.7 + a * Math.LN10, 5);
  // The aging law heals by b for each factor e of a long hold.
  const [longest, next] = lines.hold.map(({ y }) => Math.max(...y));
  expect((longest - next) / Math.LN10 / b).toBeCloseTo(1, 1);
});

test("a law with no steady state is drawn against slip, and stand-ins are named", () => {
  const { charts, warnings } = drawnReport(planDrawing({ law: "slip-weakening" }, {}, {}).drawing);
  const { x, y } = charts[0].lines[0];
  expect(charts.map(({ id }) => id)).not.toContain("steady");
  expect(y[15]).toBeCloseTo(0.6 - (0.1 * x[15]) / 1e-5, 6);
  expect(warnings).toEqual([expect.stringContaining("stand-ins: dc = 1e-5 m")]);
  const lawText = builtInLaws.aging.text({ b: [0, 0] });
  expect(planDrawing({ law: "two.toml", lawText }, {}, {}).missing.map(({ name }) => name)).toEqual(["b2"]);
});

test.each(readdirSync("examples").filter((file) => file.endsWith(".toml")))(
  "a copy of its law drops into %s, and gives the same steps",
  async (file) => {
    const original = parse(readFileSync(`examples/${file}`, "utf8"));
    const { fault, friction } = original;
    if (fault) Object.assign(fault, { cells: fault.width ? [8, 8] : 60, cellSize: undefined });
    const copies = [{}, { law: "copy.law.toml", lawText: builtInLaws[friction.law].text() }];
    const loaded = copies.map((copy) => loadScenario({ ...original, friction: { ...friction, ...copy } }));
    const [named, copied] = (await Promise.all(loaded)).map(({ scenario }) => {
      const run = createSimulation(scenario);
      for (let step = 0; step < 20; step++) run.step();
      return run.take().series;
    });
    expect(copied).toEqual(named);
  },
);

test("lists fill a copy whose states are written out, and an edited copy of the gouge law is no oedometer's", () => {
  const lists = { a: 0.01, b: [0.01, 0.005], dc: ["10 um", "0.1 mm"] };
  const copy = { law: "two.law.toml", lawText: builtInLaws.slip.text(lists), ...lists };
  const { friction } = checkScenario({
    ...parse(readFileSync("examples/velocity-step.toml", "utf8")),
    friction: copy,
  });
  expect(friction).toMatchObject({ b: 0.01, b2: 0.005, dc: 1e-5, dc2: 1e-4 });
  const oedometer = parse(readFileSync("examples/oedometer.toml", "utf8"));
  const withText = (lawText) => () =>
    createSimulation(
      checkScenario({ ...oedometer, friction: { ...oedometer.friction, law: "g.law.toml", lawText } }),
    );
  expect(withText(builtInLaws.gouge.text({ form: "full" }))).not.toThrow();
  expect(withText(builtInLaws.gouge.text().replace('"s + viscous"', '"s + 2*viscous"'))).toThrow(
    /unchanged copy/,
  );
});

test("the reduced form says that it ignores damped opening", () => {
  const scenario = parse(readFileSync("examples/unclamping.toml", "utf8"));
  const friction = { ...scenario.friction, openingDamping: "8 MPa*s/m" };
  expect(createSimulation(checkScenario({ ...scenario, friction })).warnings).toContainEqual(
    expect.stringMatching(/^openingDamping has no effect with form = "reduced"/),
  );
});
