import { interpolate } from "@gouge/core/internal";
import { renderSvg } from "@gouge/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gaussian } from "../../../test/support/numbers.js";
import { AXES, extent } from "../src/charts/chart.js";
import { layOut } from "../src/charts/option.js";
import { packReport, unpackReport } from "../src/page/packing.js";
import { RowDigest } from "../src/rows/row-digest.js";
import { curveOf, mapColumns } from "../src/rows/rows.js";

const WATCHED = { rate: "log", stress: "linear" };
const ROWS_PER_CYCLE = 400;

/** Synthetic cycles: a long wait, and then an event of about a minute with a random size. */
function cycles(count, seed = 1, noise = 0) {
  const random = gaussian(seed);
  const [time, rate, stress] = [0, 1, 2].map(() => new Float64Array(count * ROWS_PER_CYCLE));
  let size = 1;
  for (let i = 0; i < time.length; i++) {
    const phase = (i % ROWS_PER_CYCLE) / ROWS_PER_CYCLE;
    if (phase === 0) size = 1 + 0.1 * random();
    rate[i] = 1e-10 * Math.exp(22 * size * Math.sin(Math.PI * phase) ** 2 + noise * random());
    time[i] = (time[i - 1] ?? 0) + 1e-2 / Math.min(0.1, Math.max(rate[i], 1e-9));
    stress[i] = 2.5e7 + 1e6 * size * Math.sin(2 * Math.PI * phase);
  }
  return { time, rate, stress };
}

function thin(table, budget, batch = table.time.length) {
  const digest = new RowDigest(WATCHED, budget);
  for (let i = 0; i < table.time.length; i += batch) {
    digest.add(mapColumns(table, (values) => values.subarray(i, i + batch)));
    if (i === batch) digest.finish();
  }
  return digest.finish();
}

/** Of a column: its largest true error, and the most by which any row exceeds the bound that is claimed for it. */
function errorsOf(table, { columns, errors }, name) {
  const height = (values) => (WATCHED[name] === "log" ? values.map(Math.log) : values);
  const [all, kept] = [table[name], columns[name]].map(height);
  let [largest, excess, k] = [0, 0, 0];
  for (const [i, at] of table.time.entries()) {
    while (columns.time[k + 1] <= at) k++;
    const error = Math.abs(interpolate(columns.time, kept, at) - all[i]);
    largest = Math.max(largest, error);
    excess = Math.max(excess, (error - errors[name][k]) / Math.abs(all[i] || 1));
  }
  return { largest, excess };
}

test("with room, every row is within 1% in rate and 0.4% of the range in stress", () => {
  fc.assert(
    fc.property(fc.integer({ min: 11, max: 60 }), fc.nat(), (count, seed) => {
      const table = cycles(count, seed + 1);
      const rows = thin(table, 1e5);
      const [least, most] = extent(table.stress);
      expect(rows.columns.time.length).toBeLessThan(0.7 * table.time.length);
      expect(errorsOf(table, rows, "rate").largest).toBeLessThan(0.01001);
      expect(errorsOf(table, rows, "stress").largest).toBeLessThan(0.004001 * (most - least));
    }),
    { numRuns: 10 },
  );
});

test("at any budget the stated errors are bounds, and batches make no difference", () => {
  const [count, budget] = [fc.integer({ min: 1, max: 80 }), fc.integer({ min: 40, max: 4000 })];
  fc.assert(
    fc.property(
      count,
      budget,
      fc.integer({ min: 50, max: 9000 }),
      fc.constantFrom(0, 0.05, 3),
      (n, most, batch, noise) => {
        const table = cycles(n, batch, noise);
        const rows = thin(table, most);
        expect(rows.columns.time.length).toBeLessThanOrEqual(most);
        expect([rows.columns.time[0], rows.columns.time.at(-1)]).toEqual([table.time[0], table.time.at(-1)]);
        for (const name of Object.keys(WATCHED))
          expect(errorsOf(table, rows, name).excess).toBeLessThan(1e-9);
        expect(thin(table, most, batch)).toEqual(rows);
      },
    ),
    { numRuns: 25 },
  );
});

test("with little room, every event still stands, and the last event keeps its shape", () => {
  const table = cycles(300);
  const rows = thin(table, 9000);
  expect(rows.tolerance).toBeGreaterThan(0.1);
  const { time, rate } = rows.columns;
  for (let k = 0; k < 300; k++) {
    const [from, peak, to] = [0.1, 0.5, 0.9].map((phase) => Math.round((k + phase) * ROWS_PER_CYCLE));
    const highest = extent(
      rate.filter((_, i) => time[i] >= table.time[from] && time[i] <= table.time[to]),
    )[1];
    // The coarsest thinning is to a factor of 4.5.
    expect(highest / table.rate[peak]).toBeGreaterThan(1 / 4.5);
  }
  const last = mapColumns(table, (values) => values.subarray(-ROWS_PER_CYCLE));
  expect(errorsOf(last, rows, "rate").largest).toBeLessThan(0.01001);
});

test("a figure says how far it is off, only where that can be seen", () => {
  const table = cycles(100);
  const notes = (budget, cycle) => {
    const chart = {
      id: "",
      title: "",
      x: AXES.time,
      y: AXES.slipRate,
      lines: [curveOf(thin(table, budget), "time", "rate")],
    };
    const x = [0.42, 0.58].map((phase) => table.time[Math.round((cycle + phase) * ROWS_PER_CYCLE)]);
    const { option } = layOut(chart, { width: 900, height: 300 }, { x });
    return option.graphic.map(({ style }) => style.text).join(" ");
  };
  expect(notes(3000, 10)).toMatch(/^Thinned: in this view, off by up to (a factor of )?\d/);
  expect([notes(1e5, 10), notes(3000, 99)]).toEqual(["", ""]);
});

test("a line that falls below its axis meets the foot where it truly does", () => {
  const chart = {
    id: "",
    title: "",
    x: { label: "t" },
    y: AXES.slipRate,
    lines: [{ x: [0, 28], y: [1, 1e-28] }],
  };
  const { option, y } = layOut(chart, { width: 500, height: 300 });
  const [, [across, up]] = option.series[0].data;
  expect([across + up, up - y.min].map((value) => Math.abs(value) < 1e-9)).toEqual([true, true]);
});

test("a saved figure of very many points is small, and keeps a peak of one row", () => {
  const x = Float64Array.from({ length: 2e5 }, (_, i) => i);
  const y = x.map((i) => (i === 123_457 ? 9 : Math.sin(i)));
  const chart = { id: "", title: "", x: { label: "t" }, y: { label: "y" }, lines: [{ x, y }] };
  expect(layOut(chart, { width: 500, height: 300 }).option.series[0].data).toContainEqual([123_457, 9]);
  expect(renderSvg(chart).length).toBeLessThan(1e5);
});

test("a page keeps times exactly, other values to seven digits, and bounds as bounds", () => {
  const values = fc.array(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), { maxLength: 40 });
  fc.assert(
    fc.property(values, (x) => {
      const [y, errors] = [[...x.map((value) => -value), Number.NaN, -0], { y: [...x] }];
      const raster = { columns: 3, rows: 1, levels: "AAH/", scale: { label: "", from: 1, to: 2 } };
      const chart = {
        id: "",
        title: "",
        x: AXES.time,
        y: AXES.friction,
        lines: [{ x, y, errors, events: [0, 4999] }],
        raster,
      };
      const { charts } = unpackReport(JSON.parse(JSON.stringify(packReport({ charts: [chart] }))));
      const [line] = charts[0].lines;
      expect([[...line.x], [...line.y.slice(-2)], line.events]).toEqual([x, [Number.NaN, 0], [0, 4999]]);
      expect(x.every((value, i) => Math.abs(line.y[i] / value + 1) < 1e-7)).toBe(true);
      expect(x.every((value, i) => line.errors.y[i] >= value && line.errors.y[i] <= 1.25 * value)).toBe(true);
      expect(charts[0].raster).toEqual(raster);
    }),
  );
});

test("a loop that is gone round many times is drawn once", () => {
  const turn = (round) =>
    Float64Array.from({ length: 1e4 + 1 }, (_, i) => round((2 * Math.PI * (i % 100)) / 100 + 0.1));
  const chart = {
    id: "",
    title: "",
    x: { label: "x" },
    y: { label: "y" },
    lines: [{ x: turn(Math.cos), y: turn(Math.sin) }],
  };
  const { data } = layOut(chart, { width: 500, height: 300 }).option.series[0];
  const once = chart.lines.map(({ x, y }) => ({ x: x.subarray(0, 101), y: y.subarray(0, 101) }));
  expect(data.slice(1)).toEqual(
    layOut({ ...chart, lines: once }, { width: 500, height: 300 }).option.series[0].data,
  );
});

test("where only an outline fits, the whole run keeps its peaks, and a zoom draws no false curve", () => {
  const table = cycles(200);
  const rows = thin(table, 600);
  const chart = { id: "", title: "", x: AXES.time, y: AXES.slipRate, lines: [curveOf(rows, "time", "rate")] };
  expect(extent(rows.columns.rate)).toEqual(extent(table.rate));
  const x = [0.42, 0.58].map((phase) => table.time[Math.round((10 + phase) * ROWS_PER_CYCLE)]);
  const { option, x: scale } = layOut(chart, { width: 900, height: 300 }, { x });
  const { data } = option.series[0];
  const strokes = data
    .slice(1)
    .filter(([to, up], i) => to > scale.min && data[i][0] < scale.max && !Number.isNaN(up + data[i][1]));
  expect([strokes, option.graphic[0].style.text]).toEqual([
    [],
    expect.stringMatching(/missing or only an outline/),
  ]);
});
