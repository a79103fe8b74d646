import { gougeLaw } from "@gouge/core";
import { paperFigures, renderSvg, reportHtml, runReport } from "@gouge/report";
import { sweepReport } from "@gouge/report/internal";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { range } from "../../../test/support/numbers.js";
import { scalesOf } from "../src/charts/scale.js";

test("a stuck layer is drawn on a floor labelled 0, below every rate", () => {
  const { y } = scalesOf(
    { x: { label: "t" }, y: { label: "V", log: true }, lines: [{ x: [0, 1, 2, 3], y: [0, 1e-40, 1e-9, 1] }] },
    {},
    500,
  );
  expect(y.tick(y.place(0))).toBe("0");
  expect([y.min < y.place(0), y.place(0) < y.place(1e-40), y.place(1e-40) < y.place(1e-9)]).toEqual([
    true,
    true,
    true,
  ]);
});

test("a library result becomes a report whose text stays text", () => {
  const law = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 });
  const result = simulateSlider({
    law,
    normalStress: 1e7,
    stiffness: 2e9,
    damping: 5e6,
    initial: { slipRate: 5e-7 },
    loading: [{ velocity: 1e-6, duration: 2000 }],
  });
  const title = "</script><b>&";
  const report = runReport(result, { title, model: "spring-slider", law, loading: { slipRate: 1e-6 } });
  expect(report.verdict).toBe("The slider sticks and slips: 4 events in 2000 s.");
  expect(report.facts).toContainEqual(["Recurrence", "544.4 s"]);
  expect(reportHtml(report)).not.toContain(title);
  expect(renderSvg({ ...report.charts[0], title })).toContain("&lt;/script&gt;&lt;b&gt;&amp;");
});

test("the regime map's boundary passes where the linear instability is zero", () => {
  const [xs, ys] = [range(1, 2, 6), range(1.05, 1.95, 7)];
  const runs = xs.flatMap((x) =>
    ys.map((y) => ({ regime: x > y ? "stick-slip" : "creep", peakSlipRate: 1, instability: x - y })),
  );
  const [{ x, y }] = sweepReport(
    "Map",
    [
      { key: "x", values: xs },
      { key: "y", values: ys },
    ],
    runs,
  ).charts[0].lines;
  expect(x.length).toBeGreaterThan(10);
  expect(x.filter((value, i) => Math.abs(value - y[i]) > 1e-12)).toEqual([]);
});

test("the paper's figures have whole curves, and show its turn to weakening", () => {
  const figures = Object.fromEntries(paperFigures().map(({ id, panels }) => [id, panels]));
  expect(Object.keys(figures)).toHaveLength(8);
  for (const id of ["stepped-shear", "hundredfold-step", "stronger-weakening"]) {
    for (const { x } of figures[id].flatMap(({ lines }) => lines)) expect(x.at(-1)).toBeCloseTo(25, 5);
  }
  for (const { lines } of figures["steady-state"])
    expect([lines[1].y[1] > 1, lines.at(-1).y[1] < 1]).toEqual([true, true]);
});

test("a run of slow slip has the period of its surges among its facts", () => {
  const verdict = { regime: "slow-slip", surgePeriod: 1234 };
  const { facts } = runReport({ events: [], peakSlipRate: 1e-5 }, { title: "", model: "fault-1d", verdict });
  expect(facts).toContainEqual(["Period of surges", "1234 s"]);
});

test("a report that a program changes is paged as it then stands", () => {
  const time = Float64Array.of(0, 1);
  const result = { series: { time, maxSlipRate: time }, events: [], peakSlipRate: 1 };
  const report = runReport(result, { title: "Before", model: "fault-1d" });
  report.title = "After";
  expect(reportHtml(report)).toContain("<title>After</title>");
});
