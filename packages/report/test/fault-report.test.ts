import { runReport } from "@gouge/report";
import fc from "fast-check";
import ndarray from "ndarray";
import { expect, test } from "vitest";
import { gaussian, largestGap, range, relativeError, YEAR } from "../../../test/support/numbers.js";
import { schusterTest } from "../src/catalogue/tide-charts.js";
import { describeLevel, fromBase64 } from "../src/charts/chart.js";
import { layOut } from "../src/charts/option.js";
import { FieldDigest } from "../src/fields/field-digest.js";

const [LENGTH, LOCKED, ONSET, SPEED] = [4e4, 2e4, 100 * YEAR, 2000];
const position = Float64Array.from(range(200, LENGTH - 200, 100));

function fieldsOf(times, quantities, where = position) {
  const time = Float64Array.from(times);
  const values = Object.entries(quantities).map(([name, valueAt]) => [
    name,
    ndarray(Float64Array.from(times.flatMap((t) => Array.from(where, (x) => valueAt(x, t)))), [
      time.length,
      where.length,
    ]),
  ]);
  return { position: where, time, step: time.map((_, k) => k), values: Object.fromEntries(values) };
}

const quake = (more = {}) => ({
  ...{ time: ONSET, duration: 20, peakSlipRate: 1, slip: 3, stressDrop: 1e6, complete: true },
  ...{ hypocenter: LOCKED, from: 0, to: LOCKED, extent: LOCKED, moment: 2e15 },
  ...more,
});

/** A synthetic cycle: creep below the locked part, and then a pulse of 3 s at 1 m/s that runs up through it. */
function cycleReport(fault = {}, quantities = {}, events = [quake()]) {
  const since = (x, t) => t - ONSET - (LOCKED - x) / SPEED;
  const times = [...range(0, 0.99 * ONSET, 20), ...range(ONSET, ONSET + 20, 101)];
  const fields = fieldsOf(times, {
    slip: (x, t) => (x > LOCKED ? 1e-9 * t : Math.min(3, Math.max(0, since(x, t)))),
    slipRate: (x, t) => (x < LOCKED && since(x, t) > 0 && since(x, t) < 3 ? 1 : 1e-9),
    ...quantities,
  });
  const series = { time: fields.time, maxSlipRate: fields.time.map(() => 1) };
  const report = runReport(
    { series, fields, events, peakSlipRate: 1 },
    {
      title: "Synthetic",
      model: "fault-1d",
      fault: { length: LENGTH, freeSurface: true, stations: [], plateRate: 1e-9, ...fault },
    },
  );
  return { ...report, chart: (name) => report.charts.find(({ id }) => id === name) };
}

test("the picture of an earthquake has its front where it was at each second", () => {
  const { x, y, raster } = cycleReport().chart("earthquake");
  const levels = fromBase64(raster.levels);
  for (const row of [0, 20, 40]) {
    const column = levels.subarray(row * raster.columns).findIndex((level) => level > 100);
    const depth = y.range[0] + ((row + 0.5) * (y.range[1] - y.range[0])) / raster.rows;
    const time = x.range[0] + (column * (x.range[1] - x.range[0])) / raster.columns;
    // Frames are 0.2 s apart.
    expect(Math.abs(time - (LOCKED - depth) / SPEED)).toBeLessThan(0.2);
  }
});

test("the ground moves by one arctangent between earthquakes, and by its complement in them", () => {
  const { chart } = cycleReport({ surface: [-5e3, 3e4] });
  const share = [-5e3, 3e4].map((distance) => Math.atan(distance / LOCKED) / Math.PI);
  expect(
    largestGap(
      chart("ground-between").lines[1].y,
      share.map((part) => part * 1e-6 * YEAR),
    ),
  ).toBeLessThan(1e-4);
  expect(
    largestGap(chart("ground-during").lines[1].y, [3 * (-0.5 - share[0]), 3 * (0.5 - share[1])]),
  ).toBeLessThan(1e-5);
});

test("a section shows the true dip at any size of figure", () => {
  const section = cycleReport({ dip: 30, sense: "thrust", surface: [-9e4] }).chart("section");
  fc.assert(
    fc.property(fc.integer({ min: 320, max: 1400 }), fc.integer({ min: 240, max: 900 }), (width, height) => {
      const { x, y, frame } = layOut(section, { width, height });
      const line = section.lines.find(({ name }) => name === "Fault");
      const pixels = (scale, [from, to], size) =>
        (size * (scale.place(to) - scale.place(from))) / (scale.max - scale.min);
      const slope = pixels(y, line.y, frame.height) / pixels(x, line.x, frame.width);
      expect(relativeError(slope, Math.tan(Math.PI / 6))).toBeLessThan(1e-9);
    }),
    { numRuns: 20 },
  );
});

test("maps show the change of normal stress and the temperature, and leave out what is constant", () => {
  const { chart } = cycleReport(
    {},
    {
      normalStress: (x, t) => 5e7 + 1e3 * x - (t > ONSET && x < LOCKED ? 2e6 : 0),
      temperature: (x, t) => (t > ONSET && x < LOCKED ? 700 : 300),
      porePressure: () => 0,
    },
  );
  const topRight = ({ raster }) => describeLevel(fromBase64(raster.levels)[raster.columns - 1], raster.scale);
  expect(topRight(chart("normal-stress-map"))).toBe("Change of normal stress (MPa) ≤ -2");
  expect(topRight(chart("temperature-map"))).toBe("Temperature (K) ≥ 700");
  expect(chart("pore-pressure-map")).toBeUndefined();
});

test("an earthquake of more frames than are kept is thinned, and keeps its start and its course", () => {
  const digest = new FieldDigest();
  const slip = (_, t) => 1 - Math.cos((Math.PI * t) / 20);
  digest.add(fieldsOf(range(0, 20, 20_000), { slip, slipRate: () => 1 }, position.subarray(0, 2)));
  expect([digest.frames.length <= 10_000, digest.frames[0].time]).toEqual([true, 0]);
  const times = range(0, 20, 77);
  expect(
    largestGap(
      times.map((t) => digest.slipAt(t)[0]),
      times.map((t) => slip(0, t)),
    ),
  ).toBeLessThan(1e-3);
});

test("fields with no slip rate give no map of it", () => {
  const digest = new FieldDigest();
  digest.add(fieldsOf([0, 1, 2], { slip: (_, t) => t }));
  expect(digest.slipRateMap({ label: "Depth" })).toEqual([]);
});

test("frames of a long run are those of its latest earthquakes", () => {
  const digest = new FieldDigest();
  const quantities = { slip: (_, t) => t, slipRate: (_, t) => (t % 100 < 50 ? 1 : 1e-9) };
  digest.add(fieldsOf(range(0, 19_999, 20_000), quantities, position.subarray(0, 2)));
  const { frames } = digest;
  expect([frames.length <= 10_000, Math.round(frames[0].time) + frames.length]).toEqual([true, 20_000]);
});

test("events stored with no magnitude get one, and ten make a plot of frequency and magnitude", () => {
  const events = range(1, 10, 10).map((k) => quake({ time: k, moment: 10 ** (9.1 + 1.5 * k) / LOCKED }));
  const { chart, tables } = cycleReport({}, {}, events);
  const [{ x, y }] = chart("frequency-magnitude").lines;
  expect(
    largestGap(
      x,
      y.map((count) => 11 - count),
    ),
  ).toBeLessThan(1e-12);
  expect(tables[0].rows[6][tables[0].columns.indexOf("Mw")]).toBe("7.00");
  expect(tables[0].note).toMatch(/as long along strike as its own extent/);
  expect(cycleReport({}, {}, events.slice(1)).chart("frequency-magnitude")).toBeUndefined();
});

test("Schuster's p is below 0.05 for one random catalogue in twenty, and finds a preferred phase", () => {
  const random = gaussian(3);
  const uniformPhase = () => (180 * Math.atan2(random(), random())) / Math.PI;
  const trials = Array.from({ length: 2000 }, () => schusterTest(Array.from({ length: 20 }, uniformPhase)).p);
  expect(Math.abs(trials.filter((p) => p < 0.05).length / 2000 - 0.05)).toBeLessThan(0.015);
  const { p, meanPhase } = schusterTest(Array.from({ length: 400 }, () => 175 + 30 * random()));
  expect([p < 1e-10, Math.abs(meanPhase - 175) < 4]).toEqual([true, true]);
});
