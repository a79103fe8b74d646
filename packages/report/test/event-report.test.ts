import { reportHtml } from "@gouge/report";
import { RunDigest } from "@gouge/report/internal";
import fc from "fast-check";
import ndarray from "ndarray";
import { expect, test } from "vitest";
import { gaussian, range, relativeError } from "../../../test/support/numbers.js";
import { CELL, LENGTH, syntheticEvents } from "../../../test/support/synthetic-events.js";
import { bValue } from "../src/catalogue/b-value.js";
import { extent, fromBase64 } from "../src/charts/chart.js";
import { mapColumns } from "../src/rows/rows.js";

function reportOf(list, { rows, fields } = {}) {
  const { output, info } = syntheticEvents(list, rows);
  return new RunDigest().add({ ...output, fields }).report(info);
}
const chartOf = ({ charts }, name) => charts.find(({ id }) => id === name);

test("each of two events that overlap has its own figures, and the area under its moment rate is its moment", () => {
  const list = [
    { time: 1e9, fast: 40, cells: 60, peak: 2 },
    { time: 1e9 + 20, fast: 5, first: 120, peak: 0.1 },
  ];
  const { events } = reportOf(list);
  for (const [k, { moment, extent: size, duration }] of syntheticEvents(list).info.events.entries()) {
    const [{ x, y }] = chartOf(events[k], "moment-rate").lines;
    const area = x.reduce((sum, at, i) => (i ? sum + ((at - x[i - 1]) * (y[i] + y[i - 1])) / 2 : 0), 0);
    expect(relativeError(area, moment * size)).toBeLessThan(0.005);
    expect(
      events[k].charts.filter(({ title, event }) => !title.endsWith(`event ${k + 1}`) || event !== k),
    ).toEqual([]);
    // It is zoomed to its own length, and not to that of the other.
    expect((events[k].time[1] - list[k].time) / duration).toBeCloseTo(
      1.4 * (0.5 + Math.sqrt(Math.log(100)) / 6),
      2,
    );
  }
});

test("a report is the same however the rows of events arrive", () => {
  const { output, info } = syntheticEvents(
    range(1, 4, 4).map((k) => ({ time: 1e3 * k, cells: 10 * k })),
    5000,
  );
  const whole = reportHtml(new RunDigest().add(output).report(info));
  fc.assert(
    fc.property(fc.integer({ min: 7, max: 6000 }), (batch) => {
      const digest = new RunDigest().add({ series: output.series });
      for (const key of ["eventHistories", "eventProfiles"])
        for (let i = 0; i < output[key].event.length; i += batch) {
          digest.add({ [key]: mapColumns(output[key], (values) => values.subarray(i, i + batch)) });
          if (i === batch) digest.report(info);
        }
      expect(reportHtml(digest.report(info)) === whole).toBe(true);
    }),
    { numRuns: 5 },
  );
});

test("a rupture across the seam is drawn in one piece, and at both ends of the whole fault", () => {
  const position = Float64Array.from(range(CELL / 2, LENGTH - CELL / 2, 200));
  const time = Float64Array.from([0, ...range(100, 117, 30)]);
  const rates = [...time].flatMap((at) =>
    [...position].map((x) => (at > 100 && (x < 1e3 || x > 37e3) ? 1 : 1e-9)),
  );
  const field = ndarray(Float64Array.from(rates), [time.length, 200]);
  const fields = { position, time, step: time.map((_, k) => k), values: { slip: field, slipRate: field } };
  const report = reportOf([{ time: 100, first: 185 }], { fields });
  expect(extent(chartOf(report, "slip-profile").lines[0].y)).toEqual([-2900, 900]);
  const { y, raster } = chartOf(report, "earthquake");
  const levels = fromBase64(raster.levels);
  const centres = range(y.range[0] + CELL / 2, y.range[1] - CELL / 2, raster.rows);
  const fast = centres.filter((_, row) => levels[row * raster.columns + 250] > 200).map(Math.round);
  expect([fast.length, ...extent(fast)]).toEqual([20, -2900, 900]);
  expect(chartOf(report, "ruptures").lines[0].y).toEqual([37e3, 4e4, Number.NaN, 0, 1e3, Number.NaN]);
});

test("each patch has its own recurrence, and the headline figures are all of the widest", () => {
  const patches = [
    { from: 0, to: 2e3, width: 2e3, share: 1 },
    { from: 2e4, to: 28e3, width: 8e3, share: 1 },
  ];
  const small = range(1, 9, 9).map((k) => ({ time: 1000 * k, cells: 10, fast: 2, patches: [patches[0]] }));
  const large = range(1, 3, 3).map((k) => ({
    time: 2500 * k + 1,
    first: 100,
    cells: 40,
    fast: 8,
    patches: [patches[1]],
  }));
  const { facts, tables, charts } = reportOf([...small, ...large].sort((p, q) => p.time - q.time));
  expect(Object.fromEntries(facts)).toMatchObject({
    "Widest patch": "20 to 28 km",
    "Recurrence, widest patch": "2500 s",
    "Rise time, widest patch": "8 s",
  });
  expect(tables[1].rows.map((row) => row.slice(0, 3))).toEqual([
    ["0 to 2 km", "9", "1000 s"],
    ["20 to 28 km", "3", "2500 s"],
  ]);
  expect(tables[0].rows[0][tables[0].columns.indexOf("Rise time")]).toBe("2 s");
  expect(chartOf({ charts }, "stress-slip").title).toMatch(/event 10$/);
});

/** Magnitudes that follow the law from 2 up. Below that, ever more are missed. */
function catalogue(random, b, count) {
  const magnitudes = [];
  while (magnitudes.length < count) {
    const magnitude = 1.4 + (Math.LOG10E / b) * 0.5 * (random() ** 2 + random() ** 2);
    if (magnitude > 2 || magnitude > 1.7 + 0.1 * random()) magnitudes.push(magnitude);
  }
  return magnitudes;
}

test.each([0.6, 1, 1.4])("a b-value of %f is found, as often within its error as it should be", (b) => {
  const random = gaussian(11);
  const fits = Array.from({ length: 200 }, () => bValue(catalogue(random, b, 600))).filter(Boolean);
  const within = (errors) =>
    fits.filter((fit) => Math.abs(fit.b - b) < errors * fit.error).length / fits.length;
  expect(fits.length).toBeGreaterThan(190);
  expect(relativeError(fits.reduce((sum, fit) => sum + fit.b, 0) / fits.length, b)).toBeLessThan(0.03);
  expect([Math.abs(within(1) - 0.68) < 0.1, within(2) > 0.9]).toEqual([true, true]);
});

test("a catalogue that repeats itself keeps its b-value", () => {
  const once = catalogue(gaussian(2), 1, 400);
  expect(bValue(Array(30).fill(once).flat()).b).toBeCloseTo(bValue(once).b, 10);
});

test("few events, characteristic ones and two families of them have no b-value", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 50, max: 2000 }), (seed, count) => {
      const random = gaussian(seed);
      const around = (magnitude, length) => Array.from({ length }, () => magnitude + 0.1 * random());
      const catalogues = [
        [],
        catalogue(random, 1, 49),
        around(6.8, count),
        [...around(5, count), ...around(6.8, count >> 2)],
      ];
      expect(catalogues.map(bValue)).toEqual(Array(4).fill(undefined));
    }),
    { numRuns: 40 },
  );
});

test("the plot of frequency and magnitude states its b-value and completeness, or why it has none", () => {
  const sized = (magnitudes) =>
    reportOf(
      magnitudes.map((magnitude, k) => ({ time: 1e3 * (k + 1), magnitude, seismicMoment: 1 })),
      { rows: 8 },
    );
  const report = sized(range(0.5, 399.5, 400).map((rank) => 3 - Math.log10(rank / 400) / 0.8));
  const { lines, note } = chartOf(report, "frequency-magnitude");
  expect([lines[1].name, note]).toEqual([
    "b = 0.80 ± 0.05, 230 of Mw ≥ 3.3",
    expect.stringMatching(/^b by maximum likelihood/),
  ]);
  expect(report.facts).toContainEqual(["b-value, Mw ≥ 3.3", "0.80 ± 0.05"]);
  const alike = chartOf(sized(range(6.8, 6.9, 60)), "frequency-magnitude");
  expect([alike.lines.length, alike.note]).toEqual([1, expect.stringMatching(/^No b-value/)]);
});
