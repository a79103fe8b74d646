import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { ratesAround } from "../../packages/report/src/catalogue/aftershock-chart.js";
import { bValue } from "../../packages/report/src/catalogue/b-value.js";
import { workspace } from "../support/cli.js";
import { relativeError, YEAR } from "../support/numbers.js";

const { gouge, json, csv } = workspace();
const named = (extension) =>
  readdirSync("examples").flatMap((file) =>
    file.endsWith(extension) ? [file.slice(0, -extension.length)] : [],
  );
const regime = (expected) => (name) => expect(json(name, "summary.json").regime).toBe(expected);
const regimes = (name) => [...new Set(csv(name, "sweep.csv").map((row) => row.regime))].sort();
const slowSlip = (name) => {
  const { events, peakSlipRate } = json(name, "summary.json");
  expect([events.length, peakSlipRate > 1e-8, csv(name, "station-2.csv").at(-1).slip > 0.15]).toEqual([
    0,
    true,
    true,
  ]);
};

/** The rise of stress sets off the first within its second, and that breaks the whole disc. */
function repeatsOnItsDisc(name) {
  const { events, regime } = json(name, "summary.json");
  expect([regime, events[0].time < 1, events[0].area > Math.PI * 200 ** 2]).toEqual([
    "stick-slip",
    true,
    true,
  ]);
}

/** Of the 10.8 m that the well gives. */
const takenUp = (volume) => (name) =>
  expect(json(name, "summary.json")).toMatchObject({
    fluidSupplied: expect.closeTo(10.8, 9),
    fluidInDilation: expect.closeTo(volume, 2),
  });

/** Gutenberg and Richter's, and Omori's. */
function followsBothLaws(name) {
  const { events } = json(name, "summary.json");
  const { b, count } = bValue(events.map(({ magnitude }) => magnitude));
  expect([b > 0.5, b < 1.1, count > 100]).toEqual([true, true, true]);
  const [after, before] = [1, -1].map((sense) => ratesAround(events, sense));
  const within = ({ lag, rate }) => Math.max(0, ...rate.filter((_, k) => lag[k] < 1e4));
  expect(within(after)).toBeGreaterThan(Math.max(1000 * after.rate.at(-1), 10 * within(before)));
}

const SCENARIOS = {
  bp2(name) {
    const { events, recurrence, partialEvents } = json(name, "summary.json");
    // Whole ruptures are those that reach the surface.
    const onsets = events.filter(({ from }) => from === 0).map(({ time }) => time);
    expect([partialEvents > 0, partialEvents]).toEqual([true, events.length - onsets.length]);
    expect(relativeError(recurrence, onsets.at(-1) - onsets.at(-2))).toBeLessThan(0.01);
  },
  "bp3-gouge": regime("stick-slip"),
  "bp6-aging": slowSlip,
  "bp6-slip": slowSlip,
  "bp7-aging": repeatsOnItsDisc,
  "bp7-slip": repeatsOnItsDisc,
  // An independent code has 38.07 mm beside the well, with cells of 20 m.
  bp8(name) {
    expect(json(name, "summary.json").events).toEqual([]);
    expect(relativeError(csv(name, "station-1.csv").at(-1).slip, 0.03807)).toBeLessThan(0.03);
  },
  // SciPy gives cycles of 2779.3 s here, and 4906.3 s with flash heating.
  cns: (name) => expect(relativeError(json(name, "summary.json").recurrence, 2779.3)).toBeLessThan(1e-3),
  flash: (name) => expect(relativeError(json(name, "summary.json").recurrence, 4906.3)).toBeLessThan(1e-3),
  // At 1 m/s the steady friction is fw + (f0 + (a − b)·ln(V/v0) − fw)·vw/V.
  "high-velocity"(name) {
    const rows = csv(name, "series.csv");
    const steady = 0.2 + (0.6 - 0.004 * Math.log(1e6) - 0.2) / 10;
    expect(rows.findLast(({ time }) => time <= 1.5).friction).toBeCloseTo(steady, 5);
    expect(rows.at(-1).slip).toBeCloseTo(1.5005, 9);
    expect(rows.at(-1).friction).toBeGreaterThan(0.5);
  },
  "flash-warm"(name) {
    const { friction, temperature } = csv(name, "series.csv").at(-1);
    const onset = 0.1 * ((1173.15 - temperature) / 880) ** 2;
    const steady = 0.2 + (0.4 - 0.004 * Math.log(2e5)) / (1 + (0.2 / onset) ** 8) ** (1 / 8);
    expect([temperature > 500, friction]).toEqual([true, expect.closeTo(steady, 3)]);
  },
  "linker-dieterich"(name) {
    const { time, friction } = csv(name, "series.csv").find((row) => row.time > 20);
    const age = 1 + (1.1 ** (-0.23 / 0.016) - 1) * Math.exp(-(time - 20) / 10);
    expect(friction).toBeCloseTo(0.6 + 0.016 * Math.log(age), 6);
  },
  // Healing at rest makes it stick and slip. SciPy gives a cycle of 465.55 s.
  composite: (name) =>
    expect(relativeError(json(name, "summary.json").recurrence, 465.55)).toBeLessThan(1e-3),
  creep: regime("creep"),
  "cut-off": (name) =>
    expect(csv(name, "series.csv").at(-1).friction).toBeCloseTo(
      0.6 - 0.01 * Math.log(1 + 1e-2 / 1e-4) + 0.015 * Math.log(1 + 1e-6 / 1e-4),
      4,
    ),
  "dilatant-strengthening": regime("creep"),
  "fault-passage": (name) => expect(regimes(name)).toEqual(["creep", "stick-slip", "undecided"]),
  // Each earthquake opens the valve, which has all but closed again by the next.
  "fault-valve"(name) {
    const permeability = csv(name, "station-1.csv").map((row) => row.permeability);
    expect(Math.max(...permeability) / Math.min(...permeability)).toBeGreaterThan(100);
    expect(json(name, "summary.json")).toMatchObject({
      regime: "stick-slip",
      fluidImbalance: expect.closeTo(0, 11),
    });
  },
  "injection-gouge": takenUp(1.89),
  "injection-segall-rice": takenUp(0.94),
  "gouge-benchmark": regime("stick-slip"),
  "gouge-fault": regime("stick-slip"),
  "gouge-waves": regime("stick-slip"),
  oedometer: (name) => expect(csv(name, "series.csv").at(-1).state).toBeCloseTo(-0.00803, 5),
  "power-slip-weakening"(name) {
    const { friction, slip } = csv(name, "series.csv").at(-1);
    expect([slip > 1e-3, friction]).toEqual([
      true,
      expect.closeTo(0.5 + 0.1 / Math.sqrt(1 + slip / 1e-4), 5),
    ]);
  },
  "random-aging": followsBothLaws,
  "random-gouge": followsBothLaws,
  repeater(name) {
    const rows = csv(name, "sweep.csv");
    for (const [small, large] of [
      [rows[0], rows[3]],
      [rows[5], rows[7]],
    ])
      expect([large.recurrence > small.recurrence, large.seismicMoment > 4 * small.seismicMoment]).toEqual([
        true,
        true,
      ]);
  },
  "shear-test": (name) => expect(csv(name, "series.csv").at(-1).friction).toBeCloseTo(0.5378, 4),
  "slider-map": (name) => expect(regimes(name)).toEqual(["creep", "slow-slip", "stick-slip", "undecided"]),
  "slip-weakening": (name) =>
    expect([json(name, "summary.json").events.length, csv(name, "series.csv").at(-1).friction]).toEqual([
      1,
      expect.closeTo(0.5, 5),
    ]),
  "stick-slip": regime("stick-slip"),
  "thermal-pressurisation"(name) {
    const { recurrence, peakTemperature, peakPorePressure } = json(name, "summary.json");
    // Without heat, this grid has an earthquake every 70 to 80 years.
    expect([recurrence > 90 * YEAR, peakTemperature > 888.15, peakPorePressure > 1e6]).toEqual([
      true,
      true,
      true,
    ]);
  },
  tides: (name) => expect(relativeError(json(name, "summary.json").recurrence, 7 * 130)).toBeLessThan(1e-3),
  "triggered-rupture": (name) =>
    expect(json(name, "summary.json").events).toMatchObject([
      // The patch takes a minute to reach the threshold: 62.47 s at a tolerance of 1e-8.
      { time: expect.closeTo(100 * YEAR + 62.47, 0), hypocenter: expect.closeTo(6e3, -2.5) },
    ]),
  unclamping: regime("creep"),
  "velocity-step": (name) =>
    expect(csv(name, "series.csv").at(-1).friction).toBeCloseTo(0.6 - 0.002 * Math.log(10), 4),
};

/** These take long, and other-codes.test.ts runs them. */
const COMPARED = ["bp1", "bp1-fd", "bp3", "bp5"];

const validate = new Ajv({ strict: false }).compile(
  JSON.parse(readFileSync("dist/scenario.schema.json", "utf8")),
);

test.each(named(".toml"))("the scenario %s meets the JSON Schema, and does what it says", (name) => {
  const content = parse(readFileSync(`examples/${name}.toml`, "utf8"));
  expect([validate(content), validate({ ...content, typo: 1 })]).toEqual([true, false]);
  if (COMPARED.includes(name)) return;
  expect(gouge(content.sweep ? "sweep" : "run", name, "--out", name)).toMatchObject({
    status: 0,
    stderr: name.startsWith("random-")
      ? expect.stringMatching(/^(Warning: The times between events do not repeat.*\n)?$/)
      : "",
  });
  SCENARIOS[name](name);
});

test("only a sweep over laws may hold the keys of several", () => {
  const { sweep, ...alone } = parse(readFileSync("examples/repeater.toml", "utf8"));
  const plain = parse(readFileSync("examples/creep.toml", "utf8"));
  expect([
    validate(alone),
    validate({ ...alone, sweep: { "segments[1].radius": sweep["segments[1].radius"] } }),
    validate({ ...plain, sweep: { "friction.law": ["gouge"] } }),
  ]).toEqual([false, false, true]);
});

const PROGRAMS = {
  "three-laws": /share at once +1\.00 +-0\.02 +1\.00/,
  "host-law": /^Friction 0\.5062, steady 0\.5062$/m,
  "own-law": /25\.0 MPa\/m\nSlider: [1-9] events\nFault: [1-9] events/,
  "swap-law": /aging: 5 events.*\ngouge: 8 events, one every 544 s/,
};

test.each(named(".mjs"))("the program %s runs", (name) => {
  expect(execFileSync(process.execPath, [`examples/${name}.mjs`], { encoding: "utf8" })).toMatch(
    PROGRAMS[name],
  );
});
