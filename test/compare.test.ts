import { comparedFigures, compareReport, RunDigest } from "@gouge/report/internal";
import { checkScenario } from "@gouge/scenario";
import ndarray from "ndarray";
import { expect, test } from "vitest";
import { inputDifferences } from "../packages/cli/src/commands/compare-inputs.js";
import { spanAbove } from "../packages/report/src/events/source-charts.js";
import { range, relativeError } from "./support/numbers.js";
import { CELL, LENGTH, syntheticEvents } from "./support/synthetic-events.js";

/** A synthetic run. Its fields slip everywhere at the peak rate of its last whole event. */
function run(title, rows, shape) {
  const { output, info } = syntheticEvents(
    rows.map(([time, zoneShare, ruptureSpeed, complete = true]) => ({
      time,
      zoneShare,
      ruptureSpeed,
      complete,
      ...shape,
    })),
  );
  const [position, time] = [range(CELL, LENGTH - CELL, 100), range(0, 400, 401)].map((all) =>
    Float64Array.from(all),
  );
  const field = ndarray(new Float64Array(100 * 401).fill(shape.peak), [401, 100]);
  const fields = { position, time, step: time, values: { slip: field, slipRate: field } };
  const digest = new RunDigest().add({ ...output, fields });
  return { ...info, title, regime: "stick-slip", time: 900, digest, charts: digest.report(info).charts };
}

const slow = run(
  "Slow",
  [
    [100, 1, 900],
    [200, 1, 400],
    [250, 0.2, 50],
    [300, 1, 500, false],
  ],
  { fast: 12, peak: 0.1 },
);
const fast = run(
  "Fast",
  [
    [150, 1, 2000],
    [300, 1, 2400],
  ],
  { fast: 9, peak: 10 },
);
const report = compareReport(slow, fast, []);
const chart = (name) => report.charts.find(({ id }) => id === name);

test("figures leave out the start-up, partial ruptures and one that is still running", () => {
  expect(comparedFigures(slow)).toMatchObject({ firstOnset: 100, ruptureSpeed: 400, magnitude: null });
});

test("the table has a ratio for each figure, and no row that neither run has", () => {
  const { rows } = report.tables[0];
  expect(rows).toContainEqual(["Rupture speed, whole", "400 m/s", "2.4 km/s", "6"]);
  expect(rows).toContainEqual(["Rise time, whole", "12 s", "9 s", "0.75"]);
  expect(rows.map(([label]) => label).join()).not.toMatch(/Magnitude|temperature|Dilation|b-value/);
});

test("the last whole events are overlaid from when they turn fast, and last as long as they did", () => {
  const { lines } = chart("last-event");
  expect(lines.map(({ name }) => name)).toEqual(["Slow: event 2", "Fast: event 2"]);
  for (const [k, { x, y }] of lines.entries()) {
    const [from, to] = spanAbove(x, y, [0.1, 10][k] / 30);
    expect([Math.abs(from) < 0.02, relativeError(to, [12, 9][k]) < 0.003]).toEqual([true, true]);
  }
  for (const id of ["moment-rate", "stress-slip", "slip-profile", "stress-drop-profile"])
    expect(chart(id).lines.map(({ name }) => name)).toEqual(lines.map(({ name }) => name));
});

test("both earthquakes have one scale of colours, which spans the scales of their own reports", () => {
  const scales = ["earthquake-a", "earthquake-b"].map((id) => chart(id).raster.scale);
  expect(scales[0]).toEqual(scales[1]);
  expect([scales[0].from, scales[0].to].map(Math.log10)).toEqual([-5, 1]);
});

test("a run with no events leaves out the charts of events", () => {
  const creeping = { ...run("Creep", [], { peak: 1e-9 }), regime: "creep" };
  expect(compareReport(slow, creeping, []).charts.map(({ id }) => id)).toEqual(["slip-rate", "slip-profile"]);
});

const FAULT = {
  ...{ model: "fault-1d", normalStress: "50 MPa", duration: "100 yr" },
  friction: { law: "aging", a: 0.01, b: 0.015, dc: "8 mm" },
  fault: {
    geometry: "finite",
    length: "40 km",
    cells: 100,
    shearModulus: 3e10,
    shearWaveSpeed: 3e3,
    plateRate: 1e-9,
  },
};
const listed = (...changes) =>
  inputDifferences(changes.map((change) => checkScenario({ ...FAULT, ...change }))).map(({ key, values }) => [
    key,
    ...values,
  ]);

test("inputs that differ are listed by key with their units, and those that are only written differently are not", () => {
  expect(listed({ title: "One", normalStress: 5e7 }, { friction: { ...FAULT.friction, f0: 0.6 } })).toEqual(
    [],
  );
  const friction = { ...FAULT.friction, a: { at: ["15 km", "18 km"], value: [0.01, 0.025] }, dc: 0.00800001 };
  expect(listed({}, { friction, stressing: [{ time: "2 yr", shearStress: "1 MPa" }] }).sort()).toEqual([
    ["friction.a", "0.01", "0.01, 0.025 at 15 km, 18 km"],
    ["friction.dc", "8 mm", "8.00001 mm"],
    ["stressing[1].shearStress", "–", "1 MPa"],
    ["stressing[1].time", "–", "2 yr"],
  ]);
});

test("long profiles that differ never read alike", () => {
  const [at, value] = [range(0, 4e4, 50), range(1e7, 5e7, 50)];
  const [[key, one, other]] = listed(
    { normalStress: { at, value } },
    { normalStress: { at, value: value.toReversed() } },
  );
  expect([key, one]).toEqual(["normalStress", "a profile of 50 values, from 10 MPa to 50 MPa"]);
  expect(other).toBe(`${one}, but not the same`);
});

test("a random field is one input, unless both runs have one", () => {
  const field = {
    random: "log-normal",
    mean: "50 MPa",
    deviation: "5 MPa",
    hurst: 0.5,
    longest: "9 km",
    shortest: 900,
    seed: 1,
  };
  expect(listed({}, { normalStress: field })).toEqual([
    [
      "normalStress",
      "50 MPa",
      "random log-normal, mean 50 MPa, deviation 5 MPa, hurst 0.5, longest 9 km, shortest 900 m, seed 1",
    ],
  ]);
  expect(listed({ normalStress: field }, { normalStress: { ...field, seed: 2 } })).toEqual([
    ["normalStress.seed", "1", "2"],
  ]);
});
