import { reportHtml } from "@gouge/report";
import { compareReport, RunDigest } from "@gouge/report/internal";
import ndarray from "ndarray";
import { expect, test } from "vitest";
import { extent } from "../../packages/report/src/charts/chart.js";
import { gaussian, range } from "../support/numbers.js";
import { syntheticEvents } from "../support/synthetic-events.js";

function reportOf(list, { rows }) {
  const { output, info } = syntheticEvents(list, rows);
  return new RunDigest().add(output).report(info);
}
const chartOf = ({ charts }, name) => charts.find(({ id }) => id === name);

test.each(["fault-1d", "spring-slider"])(
  "the page and a comparison of a very long, noisy %s run stay under 5 MB",
  (model) => {
    const random = gaussian(1);
    const digest = new RunDigest();
    const noise = (length) => Float64Array.from({ length }, () => 1e-7 * Math.exp(5 * random()));
    const position = Float64Array.from(range(50, 4e4, 300));
    for (let batch = 0; batch < 20; batch++) {
      const time = Float64Array.from({ length: 1e4 }, (_, i) => (batch * 1e4 + i + random() / 20) * 1e6);
      const table = {
        time,
        ...Object.fromEntries(
          [
            "slip",
            "slipRate",
            "shearStress",
            "friction",
            "normalStress",
            "thickness",
            "porePressure",
            "temperature",
          ].map((name) => [name, noise(1e4)]),
        ),
      };
      const frames = time.filter((_, i) => i % 25 === 0);
      const values = {
        slip: ndarray(noise(400 * 300), [400, 300]),
        slipRate: ndarray(noise(400 * 300), [400, 300]),
      };
      for (const name of ["normalStress", "porePressure", "temperature", "shearStress", "thickness", "state"])
        values[name] = values.slip;
      const fault = {
        series: { time, maxSlipRate: table.slipRate, minSlipRate: table.slip },
        stations: Array(10).fill(table),
        surface: Array(10).fill({ time, horizontal: table.slip, vertical: table.friction }),
        fields: { position, time: frames, step: frames.map((at) => Math.abs(at) / 1e6), values },
      };
      digest.add(model === "fault-1d" ? fault : { series: table });
    }
    const events = range(1e6, 2e11, 5000).map((time) => ({
      time,
      duration: 3e7,
      peakSlipRate: 1,
      slip: 1,
      stressDrop: 1e6,
      complete: true,
      hypocenter: 1e3,
      from: 0,
      to: 2e3,
      extent: 2e3,
      moment: 1e15,
      frictionalWork: 1e6 * random(),
      tidePhases: [random(), random()],
    }));
    const fault = { length: 4e4, stations: [], dip: 30, surface: range(1, 2, 10), plateRate: 1e-9 };
    const info = { title: "Long", model, events, peakSlipRate: 1, ...(model === "fault-1d" && { fault }) };
    const report = digest.report(info);
    const run = { ...info, time: 2e11, digest, charts: report.charts };
    for (const page of [report, compareReport(run, { ...run }, [])])
      expect(Buffer.byteLength(reportHtml(page))).toBeLessThan(5e6);
  },
);

test("of thousands of events, scaling plots hold all, the largest have figures, and the page says what it lacks", () => {
  const random = gaussian(5);
  const sizes = Array.from({ length: 7000 }, (_, k) =>
    k === 11 ? 150 : 1 + Math.floor(4 * Math.abs(random())),
  );
  const report = reportOf(
    sizes.map((cells, k) => ({
      time: 1e5 * (k + 1),
      cells,
      peak: k === 6500 ? 1e-4 : cells,
    })),
    { rows: 24 },
  );
  expect(Buffer.byteLength(reportHtml(report))).toBeLessThan(5e6);
  expect(chartOf(report, "frequency-magnitude").lines[0].y.at(-1)).toBe(7000);
  expect(chartOf(report, "moment-size").lines[0].events).toContain(6500);
  expect(chartOf(report, "ruptures").note).toBe(
    "This marks 5000 of 7000 events: the first 1000, and the largest.",
  );
  expect(chartOf(report, "moment-rate").title).toBe("Moment rate of event 12");
  const spans = new Map(report.events.map((span, k) => [span.index ?? k, span]));
  const [drawn, bare] = [true, false].map((has) =>
    sizes.filter((_, k) => k !== 6500 && spans.get(k)?.charts?.length > 0 === has),
  );
  expect(drawn.length).toBeGreaterThan(500);
  expect(extent(bare)[1]).toBeLessThanOrEqual(sizes.toSorted((p, q) => q - p)[1000]);
  for (const [k, { onset, charts = [] }] of spans)
    expect([onset, charts.filter(({ event }) => event !== k)]).toEqual([1e5 * (k + 1), []]);
  expect(report.events[sizes.indexOf(1)].note).toContain("no room for all the rows");
});
