import { agingLaw, gougeLaw, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { findStages, fitFriction, fitOedometer, rankLaws, simulateOedometer } from "@gouge/lab";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gaussian, logUniform, range, relativeError } from "../support/numbers.js";
import { syntheticRecord } from "../support/synthetic.js";

const steps = (...velocities) => velocities.map((velocity) => ({ velocity: velocity * 1e-6, slip: 3e-4 }));
const truth = { a: 0.008, b: 0.01, dc: 1e-5 };
const layer = {
  thickness: 3e-3,
  preconsolidation: 1e7,
  eta1: 0.015,
  eta2: 0.012,
  referenceStrain: 0.003,
  referenceRate: 2e-4,
};

function expectWithinErrors({ parameters, standardErrors }, expected, precision = 0.1) {
  for (const [name, value] of Object.entries(expected)) {
    expect(standardErrors[name], name).not.toBeNull();
    expect(Math.abs(parameters[name] - value), name).toBeLessThan(3.5 * standardErrors[name]);
    expect(standardErrors[name] / Math.abs(value), name).toBeLessThan(precision);
  }
}

describe("finding stages", () => {
  test("works in noisy displacement, whatever the velocities and sampling rates", () => {
    const ratios = fc.array(fc.constantFrom(3, 10, 30, 1 / 3, 1 / 10, 1 / 30), {
      minLength: 1,
      maxLength: 4,
    });
    fc.assert(
      fc.property(
        ratios,
        logUniform(1e-10, 1.5e-6),
        fc.integer({ min: 150, max: 3000 }),
        fc.nat(1000),
        (factors, slipNoise, rowsPerStage, seed) => {
          const velocities = [1, ...factors].map((_, k) => factors.slice(0, k).reduce((a, b) => a * b, 1));
          const stages = findStages(
            syntheticRecord({
              law: agingLaw({ ...truth, b: 0.004 }),
              loading: steps(...velocities),
              slipNoise,
              rowsPerStage,
              seed,
            }),
          );
          expect(
            stages.map(({ velocity }, k) => relativeError(velocity, velocities[k] * 1e-6) < 0.02),
          ).toEqual(velocities.map(() => true));
          expect(stages.some(({ setAside, afterJump }) => setAside || afterJump)).toBe(false);
        },
      ),
      { numRuns: 80 },
    );
  });

  test("tells holds from transducer resets, and sets aside what cannot be used", () => {
    const hold = { velocity: 0, duration: 200 };
    const record = syntheticRecord({
      law: agingLaw(truth),
      loading: [...steps(1), hold, ...steps(1), hold, ...steps(1, 10, 1)],
      slipNoise: 3e-7,
    });
    record.displacement.fill(record.displacement[3600], 3600, 4800);
    for (let i = 7800; i < record.time.length; i++) record.displacement[i] -= 2e-3;
    const { stages, steps: found, holds } = fitFriction(record, { law: "aging" });
    expect(stages.flatMap(({ setAside }) => setAside ?? [])).toEqual([
      expect.stringMatching(/transducer reset/),
    ]);
    expect(stages.filter(({ afterJump }) => afterJump)).toHaveLength(1);
    expect([found.length, holds.length]).toEqual([2, 1]);
    expect(holds[0].holdDuration).toBeCloseTo(200, 0);
    expectWithinErrors(holds[0], truth);
  });

  test("says what it found when there is nothing to fit", () => {
    expect(() =>
      fitFriction(syntheticRecord({ law: agingLaw(truth), loading: steps(1) }), { law: "aging" }),
    ).toThrow(/no velocity step or hold to fit. Found: 1e-6 m\/s/);
  });
});

describe("known parameters are recovered from noisy synthetic records, within the stated errors", () => {
  test.each([
    ["aging", agingLaw],
    ["slip", slipLaw],
    ["prz", przLaw],
  ])("%s", (law, make) => {
    const { overall } = fitFriction(syntheticRecord({ law: make(truth), loading: steps(1, 10) }), { law });
    expectWithinErrors(overall, { ...truth, stiffness: 1e11 }, 0.03);
    expect(relativeError(overall.rms, 1e-4)).toBeLessThan(0.05);
    expect(relativeError(overall.curves[0].trend, 2)).toBeLessThan(0.05);
  });

  test("nagata", () => {
    const known = { a: 0.02, b: 0.024, dc: 5e-6, c: 1.5 };
    expectWithinErrors(
      fitFriction(syntheticRecord({ law: nagataLaw(known), loading: steps(1, 30, 1), noise: 3e-5 }), {
        law: "nagata",
        together: true,
      }).overall,
      known,
    );
  });

  test("two state variables", () => {
    const record = syntheticRecord({
      law: slipLaw({ a: 0.01, b: [0.006, 0.005], dc: [4e-6, 4e-5] }),
      loading: steps(1, 10),
      noise: 3e-5,
    });
    expectWithinErrors(fitFriction(record, { law: "slip", states: 2 }).overall, {
      a: 0.01,
      b: 0.006,
      dc: 4e-6,
      b2: 0.005,
      dc2: 4e-5,
    });
  });

  test("gouge, from friction and thickness over two normal stresses", () => {
    const loading = [...steps(0.3, 3), { ...steps(3)[0], normalStress: 2e7, slip: 1e-3 }, ...steps(30)];
    const record = syntheticRecord({ law: gougeLaw(layer), loading });
    const fit = fitFriction(record, { law: "gouge", together: true, fix: { thickness: 3e-3 } });
    expect(fit.steps.map(({ normalStress }) => normalStress)).toEqual([1e7, 2e7]);
    const { eta1, eta2, referenceStrain, referenceRate } = layer;
    expectWithinErrors(fit.overall, { eta1, eta2, referenceStrain, referenceRate });
    expect(relativeError(fit.steps[0].curves[1].trend, -0.02)).toBeLessThan(0.02);
  });
});

test("the data are blamed for a thickness that wanders, and the law for one that dilates more than it can", () => {
  const record = syntheticRecord({ law: gougeLaw(layer), loading: steps(1, 10) });
  const dilationWith = (thickness) =>
    fitFriction({ ...record, thickness: record.thickness.map(thickness) }, { law: "gouge" }).verdict.find(
      ({ quantity, basis }) => quantity === "dilation" && basis === "friction alone",
    );
  expect(dilationWith((value) => value).outcome).toBe("holds");
  expect(dilationWith((value, i) => value + 3e-6 * Math.sin(i / 100))).toMatchObject({
    outcome: "noisy",
    sentence: expect.stringMatching(/the record's noise/),
  });
  const fivefold = dilationWith((value) => 3e-3 + 5 * (value - 3e-3));
  expect(fivefold).toMatchObject({ outcome: "fails", sentence: expect.stringMatching(/times the law's/) });
  expect(relativeError(fivefold.measured.value / fivefold.predicted.value, 5)).toBeLessThan(0.15);
});

test("without a thickness record, h0 and θref are undetermined but their product is not", () => {
  const record = {
    ...syntheticRecord({ law: gougeLaw(layer), loading: steps(1, 10) }),
    thickness: undefined,
  };
  const { overall } = fitFriction(record, { law: "gouge" });
  expect(overall.standardErrors).toMatchObject({
    thickness: null,
    referenceStrain: null,
    preconsolidation: null,
  });
  expect(overall.undetermined.thickness).toMatch(/without a thickness record/);
  expectWithinErrors(overall, { "thickness*referenceStrain": 9e-6 });
});

test("a slip distance that the record cannot show gets no error bar, and a warning", () => {
  const fit = fitFriction(syntheticRecord({ law: agingLaw({ ...truth, b: 0 }), loading: steps(1, 10) }), {
    law: "aging",
  });
  expect(fit.overall.standardErrors.dc).toBeNull();
  expect(fit.warnings).toEqual([expect.stringMatching(/badly constrained.*dc is undetermined/)]);
});

test("parameters can be fixed and bounded, and a wrong name is refused", () => {
  const record = syntheticRecord({ law: agingLaw(truth), loading: steps(1, 10) });
  const { overall } = fitFriction(record, {
    law: "aging",
    fix: { stiffness: 2e11, trend: 0 },
    bounds: { dc: [2e-5, 1e-4] },
  });
  expect([overall.parameters.stiffness, overall.curves[0].trend, overall.undetermined.dc]).toEqual([
    2e11,
    0,
    "it ran to a bound",
  ]);
  expect(() => fitFriction(record, { law: "aging", fix: { Dc: 1 } })).toThrow(/no parameter Dc/);
});

test("ranking puts the law that made the record first", () => {
  const ranking = rankLaws(syntheticRecord({ law: agingLaw(truth), loading: steps(1, 30) }));
  expect(ranking[0].law).toBe("aging");
  expect(ranking.find(({ law }) => law === "gouge").aic).toBeGreaterThan(10);
});

test("an oedometer record with loops and rows of zero stress gives back θref and pc, from strain or void ratio", () => {
  const loading = [4e6, 0, 2e7, 0].map((normalStress) => ({ normalStress, duration: 1e8 }));
  const { series } = simulateOedometer({
    law: gougeLaw({ thickness: 0.02, preconsolidation: 2e6, referenceStrain: 0.05 }),
    loading,
    output: { times: range(0, 4e8, 161) },
  });
  const random = gaussian(3);
  const strain = series.strain.map((value) => value + 3e-4 * random());
  for (const measured of [{ strain }, { voidRatio: strain.map((value) => 1.8 * (1 - value) - 1) }]) {
    expectWithinErrors(
      fitOedometer({ normalStress: series.normalStress, ...measured }),
      { referenceStrain: 0.05, preconsolidation: 2e6 },
      0.02,
    );
  }
  const straight = fitOedometer({
    normalStress: series.normalStress.slice(22, 40),
    strain: strain.slice(22, 40),
  });
  expect(straight.standardErrors.preconsolidation).toBeNull();
});
