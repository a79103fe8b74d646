import { expect, test, vi } from "vitest";

// The report reads the descriptions as it loads. Test files share modules, so this one loads copies of its own.
vi.resetModules();
const { COUPLINGS } = await import("@gouge/core/internal");
(COUPLINGS as unknown[]).push({
  name: "wear",
  columns: [{ name: "wearDepth", label: "Depth of wear", unit: "m" }],
  measures: [{ name: "peakWear", label: "Peak wear", unit: "m" }],
  figures: [{ name: "wornMass", label: "Mass worn away", unit: "kg/m²", tally: "mass" }],
});
const { compareReport, RunDigest } = await import("../src/internal.js");
vi.resetModules();

const time = Float64Array.of(0, 1, 2);
const rising = time.map((at) => 1 + at);
const event = { time: 1, duration: 1, peakSlipRate: 1, slip: 1, stressDrop: 1, complete: true, wornMass: 3 };
const info = { title: "Worn", events: [event], peakSlipRate: 1, measures: { peakWear: 2e-3 } };
const ids = ({ charts }) => charts.map(({ id }) => id);

test("a new coupling's column, peak and figure are in a slider's report", () => {
  const series = { time, slip: rising, slipRate: rising, friction: rising, wearDepth: rising };
  const report = new RunDigest().add({ series }).report({ ...info, model: "spring-slider" });
  expect(ids(report)).toEqual(expect.arrayContaining(["wear-depth-time", "worn-mass"]));
  expect(report.facts).toContainEqual(["Peak wear", "2 mm"]);
  const [{ columns, rows }] = report.tables;
  expect(rows[0][columns.indexOf("Mass")]).toBe("3 kg/m²");
});

test("they are at a fault's stations, in its maps and in a comparison", () => {
  const digest = new RunDigest().add({
    series: { time, maxSlipRate: rising },
    stations: [{ time, wearDepth: rising }],
    fields: { position: [0.5], time, step: time, values: { wearDepth: { data: rising } } },
  });
  const run = { ...info, model: "fault-1d", time: 2, digest, charts: [] };
  expect(ids(digest.report(run))).toEqual(expect.arrayContaining(["stations-wear-depth", "wear-depth-map"]));
  const compared = compareReport(run, run, []);
  expect(ids(compared)).toContain("stations-wear-depth");
  expect(compared.tables[0].rows.slice(-2)).toEqual([
    ["Mass worn away", "3 kg/m²", "3 kg/m²", "1"],
    ["Peak wear", "2 mm", "2 mm", "1"],
  ]);
});
