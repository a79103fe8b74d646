import { agingLaw, slipLaw } from "@gouge/core";
import { RunDigest } from "@gouge/report/internal";
import ndarray from "ndarray";
import { expect, test } from "vitest";
import { fromBase64 } from "../src/charts/chart.js";
import { lawCharts } from "../src/compare/laws.js";

/** A synthetic fault of four cells that slips from 50 to 60 s. The last cell has no thickness. */
function charts({ none = 0, states = [{ name: "theta", unit: "s" }], events = 1 } = {}) {
  const position = Float64Array.of(500, 1500, 2500, 3500);
  const time = Float64Array.from({ length: 101 }, (_, k) => k);
  const share = (t) => Math.min(1, Math.max(0, (t - 50) / 10));
  const field = (value) =>
    ndarray(Float64Array.from([...time].flatMap((t) => [0, 1, 2, 3].map((i) => value(t, i)))), [101, 4]);
  const values = {
    slip: field((t, i) => (4 - i) * share(t)),
    slipRate: field((t) => (t >= 50 && t <= 60 ? 1 : 1e-9)),
    shearStress: field((t, i) => 1e6 * (20 + i - 3 * share(t))),
    thickness: field((t, i) => (i === 3 ? none : 2 + i + share(t) / 8)),
    state: field((t, i) => 10 ** (i + 4 - 4 * share(t))),
  };
  const event = {
    time: 50,
    duration: 10,
    peakSlipRate: 1,
    slip: 2,
    stressDrop: 3e6,
    complete: true,
    hypocenter: 1400,
    from: 0,
    to: 4e3,
    extent: 4e3,
    moment: 1e15,
  };
  const report = new RunDigest()
    .add({
      series: { time, maxSlipRate: time, minSlipRate: time },
      fields: { position, time, step: time, values },
    })
    .report({
      title: "",
      model: "fault-1d",
      events: events ? [event] : [],
      peakSlipRate: 1,
      fault: { length: 4e3, freeSurface: true, stations: [], states },
    });
  return Object.fromEntries(report.charts.map((chart) => [chart.id, chart]));
}

test("profiles hold the fault before and after an earthquake, and maps its thickness and state", () => {
  const drawn = charts();
  expect([...drawn["slip-profile"].lines[0].x]).toEqual([4, 3, 2, 1]);
  expect(drawn["stress-profile"].lines.map(({ name, x }) => [name, x[1] / 1e6])).toEqual([
    ["25 s before", 21],
    ["At its onset", 21],
    ["At its end", 18],
  ]);
  expect(drawn["thickness-profile"].lines[2].y).toEqual([500, 1500, 2500, Number.NaN]);
  expect(drawn["thickness-history"].lines[0].y.at(-1)).toBe(3.125);
  expect(drawn["state-history"].y).toEqual({ label: "State theta", unit: "s", log: true });
  const { scale, levels, columns } = drawn["thickness-map"].raster;
  expect(scale).toMatchObject({ label: "Change of thickness (mm)", from: -125, to: 125 });
  expect([0, columns - 1, 4 * columns - 1].map((at) => fromBase64(levels)[at])).toEqual([128, 255, 0]);
  expect(charts({ none: Number.NaN })).toEqual(drawn);
});

test("states of different laws share no chart, and a fault with no event shows its start and end", () => {
  const mixed = charts({
    states: [
      { name: "theta", unit: "s" },
      { name: "theta", unit: "1" },
    ],
  });
  expect(Object.keys(mixed).filter((id) => /^(state|thickness)/.test(id))).toEqual([
    "thickness-profile",
    "thickness-history",
    "thickness-map",
  ]);
  expect(charts({ events: 0 })["stress-profile"].lines.map(({ name }) => name)).toEqual(["At 0", "At 100 s"]);
});

test("two laws take one step, which gives a·ln 10 at once and (a − b)·ln 10 in the end", () => {
  const run = (law) => ({ title: "", lawInUse: { law, normalStress: 1e7, slipRate: 1e-6 } });
  const sets = [
    { a: 0.01, b: 0.015, dc: 1e-5 },
    { a: 0.008, b: 0.004, dc: 2e-5 },
  ];
  const runs = [run(agingLaw(sets[0])), run(slipLaw(sets[1]))];
  const [steady, step, ...rest] = lawCharts(runs);
  for (const [k, { a, b }] of sets.entries()) {
    const { x, y } = step.lines[k];
    expect(Math.max(...y)).toBeCloseTo(a * Math.LN10, 5);
    expect(y[x.findLastIndex((slip) => slip < 11.9 * 2e-5)]).toBeCloseTo((a - b) * Math.LN10, 5);
    expect(steady.lines[k].y.at(-1)).toBeCloseTo(0.6 + (a - b) * Math.log(1e6), 8);
  }
  expect([rest, lawCharts([runs[0], run(agingLaw(sets[0]))])]).toEqual([[], []]);
});
