import { renderSvg, reportHtml } from "@gouge/report";
import { sweepReport } from "@gouge/report/internal";
import { expect, test } from "vitest";
import { fromBase64 } from "../src/charts/chart.js";

const axes = [
  { key: "loading.velocity", name: "Loading velocity", unit: "m/s", values: [1e-6, 1e-5, 1e-4] },
  { key: "slider.stiffness", name: "Spring stiffness", unit: "Pa/m", values: [1e9, 2e9] },
];
/** A drop of 1 MPa on the soft spring. The stiff one creeps after one event at its start. */
const runs = axes[0].values.flatMap((velocity) => [
  { regime: "stick-slip", peakSlipRate: 0.1, instability: 1, recurrence: 1e-3 / velocity, stressDrop: 1e6 },
  { regime: "creep", peakSlipRate: velocity, instability: -1, recurrence: null, stressDrop: 5e6 },
]);

/** What the colour at a share of each axis stands for. */
function valueAt({ raster: { columns, rows, levels, scale } }, across, up) {
  const level = fromBase64(levels)[Math.floor(up * rows) * columns + Math.floor(across * columns)];
  const share = (level - 1) / 254;
  if (level === 0) return undefined;
  return scale.linear
    ? scale.from + share * (scale.to - scale.from)
    : scale.from * (scale.to / scale.from) ** share;
}

test("each map holds its figure at the place of its run, in the units of its labels", () => {
  const { charts, facts } = sweepReport("Map", axes, runs);
  const [, recurrence, drop, peak] = charts;
  expect(facts).toEqual([
    ["Loading velocity", "1 to 100 µm/s"],
    ["Spring stiffness", "1 to 2 MPa/mm"],
  ]);
  expect(drop.y).toMatchObject({ label: "Spring stiffness", unit: "MPa/mm", range: [0.5, 2.5] });
  expect(charts.slice(1).map(({ raster }) => raster.scale.label)).toEqual([
    "Recurrence (s)",
    "Stress drop (MPa)",
    "Peak slip rate (m/s)",
  ]);
  for (const [k, across] of [0.2, 0.5, 0.8].entries()) {
    expect(Math.log10(valueAt(recurrence, across, 0.25))).toBeCloseTo(3 - k, 1);
    expect(valueAt(drop, across, 0.25)).toBeCloseTo(1, 2);
    expect(valueAt(drop, across, 0.75)).toBeUndefined();
    expect(Math.log10(valueAt(peak, across, 0.75))).toBeCloseTo(k - 6, 1);
  }
});

test("a figure that no run has gets no map, and one axis gives points", () => {
  const creeping = runs.map(() => runs[1]);
  expect(sweepReport("Map", axes, creeping).charts.map(({ id }) => id)).toEqual([
    "regime-map",
    "peak-rate-map",
  ]);
  const [, { lines }] = sweepReport("Line", [axes[1]], runs.slice(0, 2)).charts;
  expect(lines).toMatchObject([{ x: [1], y: [1e-3 / 1e-6] }]);
});

test("the maps of many slices stay within a page", () => {
  const third = {
    key: "normalStress",
    name: "Normal stress",
    unit: "Pa",
    values: Array.from({ length: 13 }, (_, k) => 1e6 * (k + 1)),
  };
  const report = sweepReport(
    "Maps",
    [third, ...axes],
    third.values.flatMap(() => runs),
  );
  expect(report.charts[13]).toMatchObject({
    id: "recurrence-map-2",
    title: "Recurrence: Normal stress = 2 MPa",
  });
  expect(reportHtml(report).length).toBeLessThan(5e6);
});

test("only the symbols that a chart names get subscripts, and text stays text", () => {
  const chart = {
    id: "a",
    title: "topcoat <b>pc</b>",
    x: { label: "σn/|pc|" },
    y: { label: "y" },
    lines: [],
  };
  const lowered = (svg) =>
    [...svg.matchAll(/<tspan[^>]*font-size[^>]*>(\w+)</g)].map(([, text]) => text).sort();
  const svg = renderSvg({ ...chart, symbols: ["σn", "pc", "lt", "(.*"] });
  expect(lowered(svg)).toEqual(["c", "c", "n"]);
  expect(svg).toContain("topcoat &lt;b&gt;p<tspan");
  expect(lowered(renderSvg(chart))).toEqual([]);
});

test("the page says where its table and its maps stop", () => {
  const third = {
    key: "normalStress",
    unit: "Pa",
    values: Array.from({ length: 70 }, (_, k) => 1e6 * (k + 1)),
  };
  const { tables, warnings, cells } = sweepReport(
    "Maps",
    [third, ...axes],
    third.values.flatMap(() => runs),
  );
  expect(tables[0]).toMatchObject({
    title: "The first 400 of 420 runs",
    note: expect.stringMatching(/sweep\.csv.*420/),
  });
  expect(tables[0].rows[6].slice(0, 5)).toEqual(["7", "2 MPa", "1 µm/s", "1 MPa/mm", "stick-slip"]);
  expect(warnings).toEqual([expect.stringMatching(/first 12 of the 70 combinations of normalStress/)]);
  expect([tables[0].rows.length, cells.runs.length]).toEqual([400, 420]);
});
