import { agingLaw } from "@gouge/core";
import { findStages, measureRecord, partOf } from "@gouge/lab";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  experiment,
  holds,
  NOISES,
  noisy,
  SAMPLE,
  sawtooth,
  steps,
  stressStep,
} from "../../../test/support/experiment.js";
import { range, relativeError, uniform } from "../../../test/support/numbers.js";

const stepped = experiment(steps([1, 10, 3, 30]), { hardening: 2, thinning: 0 });
const values = (rows, name) => rows.map((row) => row[name].value ?? row[name]);
const near = (expected, digits) => expected.map((value) => expect.closeTo(value, digits));

test("steps give a − b and the dilation, whatever the hardening and thinning", () => {
  const thickness = stepped.thickness.map(
    (h, i) => h - 0.03 * stepped.displacement[i] + 4 * stepped.displacement[i] ** 2,
  );
  const found = measureRecord({ ...stepped, thickness }).steps;
  expect(values(found, "displacement")).toEqual(near([4e-4, 8e-4, 12e-4], 7));
  expect(values(found, "aMinusB")).toEqual(near([0.002, 0.002, 0.002], 5));
  for (const { dilation } of found) expect(relativeError(dilation.value, SAMPLE.dilation)).toBeLessThan(0.03);
});

test("the direct effect tends to a in a stiff machine", () => {
  const stages = steps([1, 3], 1e-4).map((stage) => ({ ...stage, every: 1e-7 / stage.velocity }));
  const [soft, stiff] = [2e10, 1e12].map(
    (stiffness) => measureRecord(experiment(stages, { stiffness })).steps[0],
  );
  expect(soft.directEffect.value).toBeLessThan(0.85 * SAMPLE.a);
  expect(relativeError(stiff.directEffect.value, SAMPLE.a)).toBeLessThan(0.04);
});

test("the aging law heals by b·ln 10 a decade, and reloading gives the stiffness", () => {
  const found = measureRecord(noisy(experiment(holds([100, 300, 1000])), 1));
  expect(values(found.holds, "duration")).toEqual(near([100, 300, 1000], 1));
  const [{ healing, compaction }] = found.healingRates;
  expect(relativeError(healing.value, SAMPLE.b * Math.LN10)).toBeLessThan(0.02);
  expect(relativeError(compaction.value, SAMPLE.dilation * Math.LN10)).toBeLessThan(0.07);
  expect(relativeError(found.byStress[0].stiffness.value, SAMPLE.stiffness)).toBeLessThan(0.02);
  expect(found.events).toEqual([]);
});

test("holds of a few rows are found", () => {
  const found = measureRecord(noisy(experiment(holds([0.3, 1, 3], 0.1)), 1));
  expect(values(found.holds, "duration")).toEqual(near([0.3, 1, 3], 1));
  expect(found.steps).toEqual([]);
});

test.each([
  [[100, 300, 30], 0.4, 0.0025],
  [[1000, 100, 500], 0.4, 0.002],
  [[100, 300, 100], 0.4, 0.01],
  [[30, 100, 30], 1, 0.02],
])(
  "a ram that goes through %j µm/s, taking %d s to change, makes no false steps",
  (velocities, ramp, every) => {
    const stages = [...velocities, 0, velocities[2]].map((v) => ({
      velocity: v * 1e-6,
      duration: Math.max(3, 300 / (v || 60)),
      ramp,
      every,
    }));
    const found = measureRecord(noisy(experiment(stages), 2));
    expect(values(found.steps, "aMinusB")).toEqual(near([0.002, 0.002], 3.7));
    expect(values(found.holds, "duration")).toEqual(near([5], 1));
  },
);

test("a short stage of one velocity is still a step", () => {
  const stages = [...steps([100]), { velocity: 2e-5, slip: 4e-5, every: 0.02 }, ...steps([2])];
  expect(measureRecord(noisy(experiment(stages), 1)).steps).toHaveLength(2);
});

test("the share of a step in normal stress that comes at once is found", () => {
  fc.assert(
    fc.property(uniform(0.2, 1), uniform(1.02, 1.4), (share, ratio) => {
      const [step, ...others] = measureRecord(noisy(stressStep(share, ratio), 1)).stressSteps;
      expect(others).toEqual([]);
      expect(step.normalStressAfter / step.normalStress).toBeCloseTo(ratio, 3);
      expect(Math.abs(step.instantShare.value - share)).toBeLessThan(0.03);
    }),
    { numRuns: 4 },
  );
});

test("many small steps in normal stress are found, and an oscillation is none", () => {
  const time = Float64Array.from(range(0, 400, 4000));
  const record = (stress) =>
    noisy(
      {
        time,
        displacement: time.map((now) => 1e-5 * now),
        friction: time.map(() => 0.6),
        normalStress: time.map(stress),
      },
      1,
    );
  const stairs = findStages(record((now) => 1e7 * (1 + 0.012 * (Math.floor(now / 25.01) % 2))));
  expect(stairs.filter(({ setAside }) => !setAside)).toHaveLength(16);
  expect(measureRecord(record((now) => 1e7 + 5e5 * Math.sin(now / 6))).stressSteps).toEqual([]);
  expect(findStages(record((now) => 1e7 + 400 * now))).toHaveLength(1);
});

test("each stick-slip event has its time, drop and stiffness", () => {
  fc.assert(
    fc.property(fc.array(uniform(0.01, 0.08), { minLength: 1, maxLength: 8 }), (drops) => {
      const { events } = measureRecord(noisy(sawtooth([0.05, ...drops]), 1));
      expect(values(events, "stressDrop").map((drop) => drop / 1e7)).toEqual(near([0.05, ...drops], 2.9));
      expect(values(events.slice(1), "interval")).toEqual(
        near(
          drops.map((drop) => drop / 0.01),
          1,
        ),
      );
      for (const { stiffness } of events.slice(1))
        expect(relativeError(stiffness.value, 1e10)).toBeLessThan(0.1);
    }),
    { numRuns: 8 },
  );
});

test("the events of an unstable slider are those of its own catalogue", () => {
  const law = agingLaw({ a: 0.005, b: 0.01, dc: 3e-6 });
  const time = Float64Array.from(range(0, 100, 5000));
  const loading = [{ velocity: 1e-5, duration: 100 }];
  const { series, events } = simulateSlider({
    law,
    normalStress: 1e7,
    stiffness: 8e9,
    damping: 1e6,
    loading,
    output: { times: time },
  });
  const record = {
    time,
    displacement: time.map((now) => 1e-5 * now),
    friction: series.friction,
    normalStress: series.normalStress,
  };
  expect(events.length).toBeGreaterThan(5);
  expect(values(measureRecord(noisy(record, 1)).events, "time")).toEqual(
    expect.arrayContaining(near(values(events, "time"), 1)),
  );
});

test.each(Object.keys(NOISES))("%s noise makes no events", (kind) => {
  for (const seed of [14, 19, 28])
    expect(measureRecord(noisy(stepped, seed, { kind, size: 6 })).events).toEqual([]);
});

test("another series is measured over the same protocol, and may have gaps", () => {
  const record = noisy(stepped, 1);
  const { stages, steps: measured } = measureRecord(record);
  const friction = stepped.friction.map((value, i) => (i > 1300 ? Number.NaN : 2 * value));
  const predicted = measureRecord({ ...record, friction, thickness: undefined }, { stages }).steps;
  expect(values(predicted, "time")).toEqual(values(measured, "time"));
  expect(predicted.map(({ aMinusB }) => aMinusB?.value)).toEqual([...near([0.004, 0.004], 4), undefined]);
});

test("a jump of the thickness gives no dilation, and says why", () => {
  const [first, , last] = measureRecord({
    ...stepped,
    thickness: stepped.thickness.map((h, i) => h + (i > 450 ? 1e-3 : 0)),
  }).steps;
  expect(first).toMatchObject({ dilation: undefined, notes: [expect.stringContaining("jumps")] });
  expect(last.dilation.value).toBeCloseTo(SAMPLE.dilation, 8);
});

test("a part gives the figures that the whole does", () => {
  const record = noisy(stepped, 1);
  const whole = measureRecord(record).steps;
  const part = partOf(record, { steps: [2, 2] });
  expect(part.earlierSteps).toBe(1);
  expect(values(measureRecord(part).steps, "aMinusB")).toEqual(near([whole[1].aMinusB.value], 4.5));
  expect(measureRecord(partOf(record, { time: [0, 500] })).steps).toHaveLength(2);
  expect(partOf(stepped, { smooth: 5 }).friction[100]).toBeCloseTo(stepped.friction[100], 10);
  expect(() => partOf(record, { steps: [2, 9] })).toThrow("the record has 3");
  expect(() => partOf(record, { time: [1e4, 2e4] })).toThrow("The record runs from");
  expect(() => partOf(record, { smooth: 4 })).toThrow("odd");
});
