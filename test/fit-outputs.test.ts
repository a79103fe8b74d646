import { agingLaw, builtInLaws, compileLaw } from "@gouge/core";
import { fitFriction } from "@gouge/lab";
import { fitReport } from "@gouge/report";
import Papa from "papaparse";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { fitCsv } from "../packages/cli/src/commands/fit-csv.js";
import { fitOptions, lawToFit } from "../packages/cli/src/commands/fit-flags.js";
import { scenarioWarnings, sliderScenario } from "../packages/cli/src/commands/fit-scenario.js";
import { syntheticRecord } from "./support/synthetic.js";

const truth = { a: 0.008, b: 0.01, dc: 1e-5 };
const loading = [1e-6, 1e-5, 1e-4, 1e-5].map((velocity) => ({ velocity, slip: 3e-4 }));
const made = () => syntheticRecord({ law: agingLaw(truth), loading, rowsPerStage: 400 });

describe("a record whose normal stress drops at its end", () => {
  const record = made();
  for (let i = 1540; i < record.time.length; i++) record.normalStress[i] *= 1 - (i - 1539) / 100;
  const fit = { title: "synthetic", ...fitFriction(record, { law: "aging" }) };
  const chart = (id, of = fit) => fitReport("", of).charts.find((chart) => chart.id === id);

  test("is drawn whole, with its steps and what was set aside", () => {
    const line = (name, id = "record-time") => chart(id).lines.find((line) => line.name === name);
    expect(Math.max(...line("Record").y)).toBe(Math.max(...record.friction));
    expect(line("Velocity step")).toMatchObject({
      x: [5300, 5330, 5333].map((time) => expect.closeTo(time, 1)),
    });
    expect(line("Velocity step", "record-travel").x).toEqual(
      [3e-4, 6e-4, 9e-4].map((x) => expect.closeTo(x, 6)),
    );
    expect(line("Velocity step", "record-travel").labels).toEqual(["1", "2", "3"]);
    expect(Math.abs(line("Set aside").x[0] - record.time[1540])).toBeLessThan(1);
  });

  test("draws the law, and not the data, as what was fitted", () => {
    const bad = fitFriction(record, {
      law: "aging",
      fix: { a: 0.002, b: 0, dc: 1e-5, stiffness: 1e11 },
      on: ["step:1"],
    });
    const { y } = chart("record-time", bad).lines.find(({ name }) => name === "Fitted law");
    expect(bad.steps[0].curves[0].model).toEqual(
      expect.objectContaining({ [bad.steps[0].curves[0].model.length - 1]: y.at(-2) }),
    );
    expect(Math.max(...y.filter(Number.isFinite))).toBeLessThan(
      Math.max(...record.friction.subarray(400, 800)) - 0.005,
    );
  });

  test("gives each figure a title of its own, and an axis of velocity whole decades", () => {
    const titles = fitReport("", fit).charts.map(({ title }) => title);
    expect(new Set(titles).size).toBe(titles.length);
    expect(chart("a-b-velocity").x.range.map(Math.log10)).toEqual(
      [-6, -4].map((power) => expect.closeTo(power, 9)),
    );
  });

  test("has a row of steps.csv for each step, with ranges and with measured beside predicted", () => {
    const { data } = Papa.parse(fitCsv(fit).steps, {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    });
    expect(data.map(({ step }) => step)).toEqual([1, 2, 3]);
    for (const row of data) {
      expect([row.aLow < row.a, row.a < row.aHigh]).toEqual([true, true]);
      for (const name of ["aMinusB", "aMinusBMeasured", "aMinusBPredicted"])
        expect(row[name]).toBeCloseTo(-0.002, 3);
    }
  });

  test("has a − b with its error bars, but none that is undetermined", () => {
    const [, bars, points] = chart("a-b-velocity").lines;
    expect(points.x.map((x) => Math.log10(x))).toEqual([-5.5, -4.5, -4.5].map((x) => expect.closeTo(x, 2)));
    expect(points.y).toEqual(points.x.map(() => expect.closeTo(-0.002, 4)));
    expect(bars.y[1] - bars.y[0]).toBeCloseTo(2 * fit.steps[0].standardErrors["a-b"], 12);
    const open = { ...fit, steps: fit.steps.with(0, { ...fit.steps[0], standardErrors: { "a-b": null } }) };
    const { title, lines } = chart("a-b-normal-stress", open);
    expect(title).toMatch(/1 undetermined/);
    expect(lines.flatMap(({ style, x }) => (style === "points" ? x : []))).toEqual([1e7, 1e7]);
  });

  test("gives a scenario from a step with no warning, or says that there is none", () => {
    const warned = (count) => ({
      ...fit,
      steps: fit.steps.map((step, k) => ({ ...step, rms: k, warnings: k < count ? ["Poor."] : [] })),
    });
    expect(parse(sliderScenario(warned(2))).initial.slipRate).toBe(fit.steps[2].velocityBefore);
    expect(scenarioWarnings(warned(2))).toEqual([]);
    expect(sliderScenario(warned(3))).toMatch(/^# No change was fitted without a warning.*\n# Poor\.$/m);
  });
});

test.each([false, true])(
  "a step that cannot be fitted does not cost the others (together: %s)",
  (together) => {
    const text = `${builtInLaws.aging.text()}\n[limits.slow]\nholds = "V < 50*v0"`;
    const slower = [1e-6, 1e-5, 1e-4].map((velocity) => ({ velocity, slip: 3e-4 }));
    const record = syntheticRecord({ law: agingLaw(truth), loading: slower, rowsPerStage: 200 });
    const options = {
      law: compileLaw(text),
      start: { b: 0.012 },
      fix: { a: truth.a, dc: truth.dc, stiffness: 1e11 },
      together,
    };
    const fit = fitFriction(record, options);
    expect(fit.steps.map(({ parameters }) => parameters.b)).toEqual([expect.closeTo(truth.b, 4)]);
    expect(fit.leftOut).toMatchObject([{ time: expect.closeTo(5330, 1) }]);
    expect(fit.warnings).toEqual([expect.stringMatching(/at 53\d\d\S* s is left out: no aging slider/)]);
    const { law, lawText, ...values } = parse(sliderScenario({ title: "", ...fit })).friction;
    expect([law, lawText, values.b]).toEqual(["aging.law.toml", text, fit.steps[0].parameters.b]);
  },
);

test("values on the command line are read by the dimension of their parameter", () => {
  const law = compileLaw(
    '[parameters]\ndc = { unit = "s" }\nq = { unit = "J/mol" }\nr = { unit = "J/mol" }\n[equations]\ntau = "sigma*q/r"',
  );
  expect(fitOptions({ start: { dc: "2min", q: "50 kJ/mol", r: "3e4" } }, law).start).toEqual({
    dc: 120,
    q: 5e4,
    r: 3e4,
  });
  expect(() => fitOptions({ fix: { q: "5 MPa" } }, law)).toThrow(/--fix q: must be a quantity in J/);
  expect(() => fitOptions({ start: { dc: "5um" } }, law)).toThrow(/--start dc: must be a time/);
  expect(() => lawToFit("composit")).toThrow(/no law or file "composit". Did you mean composite/);
});
