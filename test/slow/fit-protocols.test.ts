import { readFileSync } from "node:fs";
import { agingLaw, builtInLaws, gougeLaw } from "@gouge/core";
import { fitFriction, readRecord } from "@gouge/lab";
import { describe, expect, test } from "vitest";
import { range, relativeError } from "../support/numbers.js";
import { syntheticRecord } from "../support/synthetic.js";

const steps = (...velocities) => velocities.map((velocity) => ({ velocity: velocity * 1e-6, slip: 3e-4 }));
const truth = { a: 0.008, b: 0.006, dc: 1e-5 };
const law = agingLaw(truth);
const layer = {
  thickness: 3e-3,
  preconsolidation: 1e7,
  eta2: 0.012,
  referenceStrain: 0.003,
  referenceRate: 2e-4,
};
const outcomes = ({ verdict }) =>
  Object.fromEntries(verdict.map(({ quantity, basis, outcome }) => [`${quantity}, ${basis}`, outcome]));

function expectNear({ parameters }, expected, share) {
  for (const [name, value] of Object.entries(expected))
    expect(relativeError(parameters[name], value), name).toBeLessThan(share);
}

describe("synthetic records of other protocols give back their parameters", () => {
  test("a step in normal stress, under Linker and Dieterich's law", () => {
    const loading = [...steps(5), { ...steps(5)[0], normalStress: 1.1e7 }];
    const record = syntheticRecord({
      law: builtInLaws["linker-dieterich"]({ ...truth, alpha: 0.25 }),
      loading,
      rowsPerStage: 12_000,
    });
    const fit = fitFriction(record, {
      law: "linker-dieterich",
      start: { alpha: 0.1, dc: 3e-5 },
      fix: { a: truth.a, b: truth.b },
    });
    expect(fit.others).toMatchObject([{ kind: "stress-step", normalStressAfter: 1.1e7 }]);
    expectNear(fit.overall, { dc: truth.dc, stiffness: 1e11 }, 0.05);
    // α rests on when the step came, which is known only to within a row.
    const [low, high] = fit.overall.ranges.alpha;
    expect([low < 0.25, high > 0.25, high - low < 0.2]).toEqual([true, true, true]);
  });

  test("first loading at one rate", () => {
    const record = syntheticRecord({ law, loading: steps(5), stiffness: 5e10, initial: { state: 300 } });
    const { overall, others } = fitFriction(record, { law: "aging" });
    expect(others.map(({ kind }) => kind)).toEqual(["loading"]);
    expectNear(overall, { stiffness: 5e10, b: truth.b, dc: truth.dc }, 0.1);
    expect(overall.rms).toBeLessThan(1.2e-4);
  });

  test("stick-slip", () => {
    const known = { a: 0.006, b: 0.012, dc: 4e-6, stiffness: 8e9 };
    const record = syntheticRecord({
      law: agingLaw({ a: known.a, b: known.b, dc: known.dc }),
      loading: [{ velocity: 1e-5, slip: 1e-3 }],
      ...{ stiffness: known.stiffness, damping: 2e7, rowsPerStage: 5000, initial: { slipRate: 1e-6 } },
    });
    const fit = fitFriction(record, { law: "aging", fix: { damping: 2e7 } });
    expectNear(fit.overall, known, 0.1);
    expect(outcomes(fit)).toEqual({ "stressDrop, fitted": "holds", "interval, fitted": "holds" });
  });

  test("a load point that swings", () => {
    const loading = range(0, 599, 600).map((k) => ({
      velocity: 5e-6 * (1 + 0.8 * Math.sin(k / 12)),
      duration: 0.1,
    }));
    const record = syntheticRecord({ law, loading, rowsPerStage: 4, slipNoise: 5e-9, noise: 2e-4 });
    const { overall } = fitFriction(record, { law: "aging", on: ["whole"] });
    expectNear(overall, truth, 0.1);
  });
});

describe("a fit to the steps predicts the holds and a step in stress", () => {
  const hold = (duration) => [{ velocity: 0, duration }, ...steps(10)];
  const loading = [...steps(1, 10), ...hold(30), ...hold(1000), { ...steps(10)[0], normalStress: 1.1e7 }];
  const record = syntheticRecord({ law, loading, rowsPerStage: 600 });

  test("with the law that made the record", () => {
    const fit = fitFriction(record, { law: "aging", on: ["steps"] });
    expect(fit.predictions.map(({ kind }) => kind)).toEqual(["hold", "hold", "stress-step"]);
    expect(new Set(Object.values(outcomes(fit)))).toEqual(new Set(["holds"]));
    expect(Object.keys(outcomes(fit))).toEqual(
      expect.arrayContaining(["healingRate, other changes", "instantShare, other changes"]),
    );
  });

  test("and not with the gouge law, which does not heal while stuck", () => {
    expect(outcomes(fitFriction(record, { law: "gouge", on: ["steps"] }))).toMatchObject({
      "aMinusB, fitted": "holds",
      "healingRate, other changes": "fails",
      "instantShare, other changes": "fails",
    });
  });
});

test("Segall and Rice's law needs no start, and its dilatancy comes from the thickness", () => {
  const known = { ...truth, epsilon: 3e-4 };
  const record = syntheticRecord({
    law: builtInLaws["segall-rice"]({ ...known, thickness: 3e-3 }),
    loading: steps(1, 10),
  });
  const fit = fitFriction(record, { law: builtInLaws["segall-rice"] });
  expectNear(fit.overall, known, 0.03);
  expect(outcomes(fit)["dilation, fitted"]).toBe("holds");
  const blind = fitFriction({ ...record, thickness: undefined }, { law: builtInLaws["segall-rice"] });
  expect(blind.overall.undetermined.epsilon).toMatch(/only on thickness/);
});

/** One record after another, with the jump of a transducer between. */
function joined(records) {
  const columns = { time: [], displacement: [], friction: [], normalStress: [] };
  for (const record of records) {
    const shift = (columns.time.at(-1) ?? 0) + 1 - record.time[0];
    for (const [name, values] of Object.entries(columns))
      for (const value of record[name]) values.push(value + (name === "time" ? shift : 0));
  }
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]),
  );
}
const stepWith = (b, seed, rowsPerStage = 300, noise = 2e-4) =>
  syntheticRecord({
    law: agingLaw({ ...truth, b }),
    loading: steps(3, 10),
    stiffness: 3e10,
    seed,
    rowsPerStage,
    noise,
  });

describe("steps fitted together", () => {
  test("count alike however densely they are sampled, and are said to disagree", () => {
    const record = joined([
      ...range(1, 5, 5).map((seed) => stepWith(0.006, seed)),
      stepWith(0.0086, 6, 12_000),
    ]);
    const { overall, warnings } = fitFriction(record, { law: "aging", together: true });
    // The plain mean of the six, and its standard error.
    expect(Math.abs(overall.parameters["a-b"] - 0.00157)).toBeLessThan(1.5e-4);
    expect(relativeError(overall.standardErrors["a-b"], 0.00043)).toBeLessThan(0.5);
    expect(warnings[0]).toMatch(
      /The 6 changes disagree.*\(step 6\) to 0\.002.*Furthest from the joint fit: step 6\./,
    );
  });

  test("are not said to when they agree", () => {
    const record = joined([stepWith(0.006, 1), stepWith(0.006, 2), stepWith(0.006, 3, 3000)]);
    expect(fitFriction(record, { law: "aging", together: true }).warnings).toEqual([]);
  });

  test("reach the bottom of a flat valley, from wherever they start", async () => {
    const record = await readRecord(readFileSync("examples/synthetic-steps.csv"));
    const [free, ...started] = [undefined, { referenceRate: 5e-6 }, { referenceRate: 3e-4 }].map(
      (start) =>
        fitFriction(record, { law: "gouge", together: true, start }).overall.parameters.referenceRate,
    );
    expect(relativeError(free, 5e-5)).toBeLessThan(0.1);
    for (const other of started) expect(relativeError(other, free)).toBeLessThan(0.01);
  });
});

test("one stiffness is shared among steps that each keep their own b", () => {
  const bs = range(0.004, 0.008, 10);
  const record = joined(bs.map((b, k) => stepWith(b, k + 1, 300, 4e-4)));
  const fit = fitFriction(record, { law: "aging", share: ["stiffness"] });
  const [low, high] = fit.shared.ranges.stiffness;
  expect([low < 3e10, high > 3e10]).toEqual([true, true]);
  for (const [k, { parameters, standardErrors }] of fit.steps.entries()) {
    expect(parameters.stiffness).toBe(fit.shared.parameters.stiffness);
    expect(Math.abs(parameters.b - bs[k])).toBeLessThan(3.5 * standardErrors.b);
  }
  const [alone] = fitFriction(record, { law: "aging", on: ["step:1"] }).steps;
  expect(fit.shared.standardErrors.stiffness).toBeLessThan(0.8 * alone.standardErrors.stiffness);
  expect(() => fitFriction(record, { law: "aging", share: ["stifness"] })).toThrow(/Did you mean stiffness/);
});

test("the gouge law's own record holds in every quantity", () => {
  const loading = [...steps(1, 10), { velocity: 0, duration: 300 }, ...steps(10)];
  const fit = fitFriction(syntheticRecord({ law: gougeLaw(layer), loading }), {
    law: "gouge",
    on: ["steps"],
  });
  expect(outcomes(fit)).toMatchObject({
    "dilation, friction alone": "holds",
    "healing, other changes": "holds",
  });
  expect(Object.values(outcomes(fit))).not.toContain("fails");
});
