import { runReport } from "@gouge/report";
import { loadScenario, runScenario } from "@gouge/scenario";
import { expect, test } from "vitest";
import { TimeMap } from "../packages/report/src/fields/time-map.js";
import { example } from "./support/cli.js";
import { relativeError } from "./support/numbers.js";

const WELL = example("injection-segall-rice");
const load = (set, options) => loadScenario(WELL, { set, ...options });

test("permeabilities are read in darcies, and viscosities in centipoise", async () => {
  const { flow } = (await load({ "flow.permeability": "2 D" })).scenario;
  expect(relativeError(flow.permeability, 2 * 9.869233e-13)).toBeLessThan(1e-7);
  expect(flow.viscosity).toBe(1e-3);
});

test.each([
  ["flow.permeability", 50, '"50 mD"'],
  ["flow.viscosity", 1, '"1 cP"'],
  ["flow.storage", 0.001, '"0.001 1/MPa"'],
  ["flow.pressureScale", 30, '"30 MPa"'],
  ["flow.wells[1].stop", 2, '"2 yr"'],
])("a bare %s of %d draws a warning", async (key, value, meant) => {
  const { warnings } = await load({ [key]: value });
  expect(warnings).toEqual([expect.stringContaining(meant)]);
  expect((await load({ [key]: JSON.parse(meant) })).warnings).toEqual([]);
});

const withFile = (text, keys = "") =>
  loadScenario(WELL.replace('rate = "1.25 um/s"', `file = "q.csv"${keys}`), { readFile: () => text });

test.each([
  "time,rate\n0,1e-6\n172800,2.5e-6\n",
  "\ufeffTime (d);Injection rate (um/s)\r\n0;1,0\r\n2;2,5\r\n;\r\n",
])("a well's schedule is read from %j", async (text) => {
  const [well] = (await withFile(text)).scenario.flow.wells;
  expect(well).toEqual({
    position: 1e4,
    spread: 100,
    stop: 864e4,
    times: [0, 172_800],
    rate: [1e-6, 2.5e-6],
  });
  await expect(withFile(text, ", rate = 1")).rejects.toThrow(/flow.wells\[1\]: .*leave out rate/);
});

test("flow is refused on a slider, and beside dilatancy, with the reason", async () => {
  await expect(loadScenario(`${example("creep")}\n[flow]\nstorage = 1e-9`)).rejects.toThrow(
    /flow needs a fault/,
  );
  await expect(load({ dilatancy: { storage: 1e-9, drainageTime: 1 } })).rejects.toThrow(/count that twice/);
});

test("a report draws the pressure through time, and a front that is the closed form's", async () => {
  const set = { "fault.cells": 200, "friction.epsilon": 0, "friction.dc": 0.1, duration: "100 d" };
  const result = await runScenario(WELL, { set });
  const fault = { length: 2e4, freeSurface: false, stations: [] };
  const { charts, facts } = runReport(result, {
    title: "",
    model: "fault-1d",
    fault,
    wells: [{ position: 1e4 }],
  });
  const chartOf = (id) => charts.find((chart) => chart.id === id);
  expect(facts).toContainEqual(["Fluid from wells and inflow", "10.8 m"]);
  expect(chartOf("permeability-in-time")).toBeUndefined();
  const { to } = chartOf("pore-pressure-in-time").raster.scale;
  expect(relativeError(1e6 * to, result.measures.peakPorePressure)).toBeLessThan(0.01);
  // ierfc ξ is a tenth of its peak at ξ = 0.963. The well's own width adds a few percent.
  const { x, y } = chartOf("fronts").lines[0];
  expect(y.at(-1) / (0.963 * Math.sqrt(4 * 0.04935 * x.at(-1)))).toSatisfy(
    (ratio) => ratio > 1 && ratio < 1.07,
  );
});

test("a map in time stays small, and keeps a jump to within one of its spans", () => {
  const map = new TimeMap(50);
  for (let time = 0; time <= 1e4; time++) map.add(time, Float32Array.of(time + (time > 7000 ? 1e5 : 0)));
  expect(map.frames.length).toBeLessThanOrEqual(100);
  expect([123, 6900, 7200, 2e4].map((time) => map.at(time)[0])).toEqual([123, 6900, 107_200, 110_000]);
});
