import { agingLaw, analyzeStability, gougeLaw, InputError, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { createSlider, simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";

const [normalStress, velocity, damping] = [1e7, 1e-6, 5e6];
const rateState = { a: 0.01, b: 0.015, dc: 1e-5 };
const gouge = (form) => gougeLaw({ form, thickness: 3e-3, preconsolidation: 1e7 });
const MODELS = {
  aging: { law: agingLaw(rateState) },
  slip: { law: slipLaw(rateState) },
  prz: { law: przLaw(rateState) },
  nagata: { law: nagataLaw({ ...rateState, c: 2 }) },
  "full gouge": { law: gouge("full") },
  "reduced gouge": { law: gouge("reduced") },
  "dilatant gouge": { law: gouge("full"), dilatancy: { storage: 1e-9, drainageTime: 3 } },
};

/** With a spring of so many times the critical stiffness. */
function slider(name, factor, duration, more = {}) {
  const model = { ...MODELS[name], normalStress, damping };
  const stiffness = factor * analyzeStability({ ...model, slipRate: velocity }).criticalStiffness;
  return { ...model, stiffness, loading: [{ velocity, duration }], ...more };
}

test.each(Object.keys(MODELS))(
  "with no initial condition, %s is disturbed only if it is unstable",
  (name) => {
    const [soft, stiff] = [0.3, 2].map((factor) => simulateSlider(slider(name, factor, 2500)));
    expect([soft.verdict.regime, soft.warnings]).toEqual([
      "stick-slip",
      [expect.stringMatching(/unstable.*9\.9e-7 m\/s/)],
    ]);
    const stated = simulateSlider(slider(name, 0.3, 2500, { initial: { slipRate: 0.99 * velocity } }));
    expect([stated.events, stated.warnings]).toEqual([soft.events, []]);
    const steady = simulateSlider(slider(name, 2, 2500, { initial: { slipRate: velocity } }));
    expect([stiff.verdict.regime, stiff.warnings, stiff.series]).toEqual(["creep", [], steady.series]);
  },
);

test("an exactly steady start is kept and warned of, however it is put, unless the loading upsets it", () => {
  const stress = normalStress * 0.6;
  const warnings = (initial, more) => createSlider(slider("aging", 0.5, 50, { initial, ...more })).warnings;
  const steady = { slipRate: velocity };
  const warned = [expect.stringMatching(/unstable.*starts exactly/)];
  for (const initial of [
    steady,
    { ...steady, shearStress: stress },
    { ...steady, state: 10 },
    { state: 10, shearStress: stress },
  ])
    expect(warnings(initial)).toEqual(warned);
  expect(warnings(steady, { porePressure: () => 1e5 })).toEqual(warned);
  const stage = { velocity, duration: 50 };
  for (const upset of [
    { loading: [stage, { ...stage, velocity: 2e-6 }] },
    { loading: [stage, { ...stage, normalStress: 1.1e7 }] },
    { loading: [{ ...stage, velocity: (time) => velocity * (1 + 0.1 * Math.sin(time)) }] },
    { porePressure: (_, time) => 10 * time },
    { initial: { ...steady, state: 11 } },
  ])
    expect(warnings(steady, upset)).toEqual([]);
  const { verdict, series } = simulateSlider(slider("aging", 0.5, 50, { initial: steady }));
  expect(verdict).toMatchObject({ regime: "undecided", reason: "balanced" });
  expect(relativeError(series.slipRate[0], velocity)).toBeLessThan(1e-12);
});

test("a slider that never moves is locked, whether its slip rate is 0 or only tiny", () => {
  for (const [name, state] of [
    ["full gouge", -0.002],
    ["aging", 1e4],
  ]) {
    const options = slider(name, 0.4, 100, { initial: { state } });
    const { regime, durationNeeded } = simulateSlider(options).verdict;
    const longer = simulateSlider({ ...options, loading: [{ velocity, duration: durationNeeded }] });
    expect([regime, longer.verdict.regime]).toEqual(["locked", "stick-slip"]);
    expect(durationNeeded).toBeLessThan(10 * longer.events[1].time);
  }
});

const anySlider = fc.record({
  name: fc.constantFrom(...Object.keys(MODELS)),
  factor: fc.constantFrom(0.25, 0.4, 1.5, 3),
  duration: fc.constantFrom(3, 30, 100, 300, 1500),
  slipRate: fc.constantFrom(1e-7, 5e-7, 9.9e-7, 2e-6),
});

test("a run says what a far longer one does, and one that is too short names a duration that tells", () => {
  fc.assert(
    fc.property(anySlider, ({ name, factor, duration, slipRate }) => {
      const verdictAfter = (time) =>
        simulateSlider(slider(name, factor, time, { initial: { slipRate } })).verdict;
      const first = verdictAfter(duration);
      const { regime } = first.durationNeeded ? verdictAfter(first.durationNeeded) : first;
      // A kick can trigger lasting stick-slip above the critical stiffness, so only the longer run can judge there.
      expect(regime).toBe(factor < 1 ? "stick-slip" : verdictAfter(1e4).regime);
    }),
    { numRuns: 40 },
  );
});

test("the verdict and the figures do not depend on the rows asked for", () => {
  fc.assert(
    fc.property(anySlider, ({ name, factor, duration, slipRate }) => {
      const [all, few] = [undefined, { times: [0, duration / 100] }].map((output) =>
        simulateSlider(slider(name, factor, duration, { initial: { slipRate }, output })),
      );
      expect([few.verdict.regime, few.events.length]).toEqual([all.verdict.regime, all.events.length]);
      expect(relativeError(few.peakSlipRate, all.peakSlipRate)).toBeLessThan(1e-3);
      for (const figure of ["peakFriction", "finalFriction"])
        expect(Math.abs(few.figures[figure] - all.figures[figure])).toBeLessThan(1e-5);
    }),
    { numRuns: 30 },
  );
});

test("the last loading is judged, in any number of stages, in reverse, and before a final hold", () => {
  const regime = (loading) => simulateSlider(slider("aging", 0.4, 0, { loading })).verdict.regime;
  expect(regime(Array(200).fill({ velocity, duration: 10 }))).toBe("stick-slip");
  expect(regime([{ velocity: -velocity, duration: 2000 }])).toBe("stick-slip");
  expect(
    regime([
      { velocity, duration: 2000 },
      { velocity: 0, duration: 1e5 },
    ]),
  ).toBe("stick-slip");
  // Damping makes sliding this fast stable, though it is all one event.
  expect(
    regime([
      { velocity, duration: 2000 },
      { velocity: 0.1, duration: 1 },
    ]),
  ).toBe("creep");
});

test("a law that has no steady state to analyse is judged from its motion alone", () => {
  const law = {
    shearStress: (rate, slip, stress) =>
      stress * (0.5 + 0.01 * Math.exp(-slip / 1e-4) + 0.01 * Math.asinh(rate / 1e-7)),
    stateRate: (rate) => rate,
    steadyState(rate) {
      if (rate === 2 * velocity) throw new InputError("This law has no steady state at this rate.");
      return 1e-4;
    },
  };
  const options = { law, normalStress, damping, stiffness: 1e10, initial: { slipRate: velocity, state: 0 } };
  const { verdict, warnings } = simulateSlider({
    ...options,
    loading: [{ velocity: 2 * velocity, duration: 3000 }],
  });
  expect([verdict.regime, warnings]).toEqual(["creep", []]);
});

test("a checkpoint carries the verdict and the figures, and one from before they were kept starts undisturbed", () => {
  const options = slider("full gouge", 0.9, 1500);
  const whole = simulateSlider(options);
  const first = createSlider(options);
  while (first.time < 1200) first.step();
  const checkpoint = JSON.parse(JSON.stringify(first.save()));
  const second = createSlider(options, checkpoint);
  while (!second.done) second.step();
  expect([second.verdict, second.figures, second.warnings]).toEqual([
    whole.verdict,
    whole.figures,
    whole.warnings,
  ]);

  const old = createSlider(options, {
    ...checkpoint,
    content: { ...checkpoint.content, monitor: undefined },
  });
  while (!old.done) old.step();
  expect([old.verdict, old.figures, old.warnings]).toEqual([
    undefined,
    undefined,
    [expect.stringMatching(/starts exactly/)],
  ]);
});
