import { agingLaw, builtInLaws, equivalentParameters, slipLaw } from "@gouge/core";
import { simulateFault } from "@gouge/fault-1d";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { logUniform, relativeError, YEAR } from "./support/numbers.js";

const { composite, "cut-off": cutOff, "slip-weakening": linear, "power-slip-weakening": power } = builtInLaws;
const normalStress = 1e7;
const soft = { normalStress, stiffness: 2e9, damping: 5e6 };
const rateState = { a: 0.01, b: 0.015, dc: 1e-5 };
const fault = {
  geometry: "finite",
  length: 6000,
  cells: 48,
  shearModulus: 32e9,
  shearWaveSpeed: 3464,
  plateRate: 1e-9,
  normalStress: 5e7,
};
const firstOnset = (law) =>
  simulateFault({ ...fault, law, initial: { slipRate: 5e-10 }, duration: 25 * YEAR }).events[0].time;

test("every built-in law has a source, and help for each parameter", () => {
  for (const [name, { description }] of Object.entries(builtInLaws))
    expect([
      description.name,
      description.source,
      description.parameters.filter(({ help }) => !help),
    ]).toEqual([name, expect.stringMatching(/\w/), []]);
});

describe("composite", () => {
  const law = composite({ ...rateState, vc: 1e-7 });

  test("far below vc, steady sliding has Ω = 1/W(1), and at rest contacts age with the clock", () => {
    expect((law.steadyState(1e-14, normalStress) * 1e-14) / rateState.dc).toBeCloseTo(1 / 0.5671432904, 6);
    expect(law.stateRate(0, 100, normalStress)).toBeCloseTo(1, 12);
  });

  test("far above vc it is the slip law, on the slider and on a fault", () => {
    const times = [31, 32, 35, 40];
    const loading = [1e-6, 1e-5].map((velocity) => ({ velocity, duration: 30 }));
    const [ours, theirs] = [composite(rateState), slipLaw(rateState)].map(
      (law) =>
        simulateSlider({ law, normalStress, stiffness: 1e11, loading, output: { times } }).series.friction,
    );
    expect([...ours]).toEqual([...theirs].map((value) => expect.closeTo(value, 6)));
    const deep = { ...rateState, dc: 0.01 };
    expect(
      relativeError(firstOnset(composite({ ...deep, vc: 1e-30 })), firstOnset(slipLaw(deep))),
    ).toBeLessThan(1e-3);
  });

  test("its example sticks and slips when an independent SciPy integration does", () => {
    const loading = [{ velocity: 1e-6, duration: 3000 }];
    const { events } = simulateSlider({ ...soft, law, initial: { slipRate: 5e-7 }, loading });
    for (const [k, time] of [40.6637827, 506.214095, 971.764325, 1437.31453].entries())
      expect(relativeError(events[k].time, time)).toBeLessThan(1e-3);
  });
});

test("segall-rice slides as the aging law does, and its steady layer grows by ε for each factor e in rate", () => {
  const loading = [1e-6, 1e-5].map((velocity) => ({ velocity, duration: 100 }));
  const [ours, aging] = [
    builtInLaws["segall-rice"]({ ...rateState, epsilon: 2e-4, thickness: 1e-3 }),
    agingLaw(rateState),
  ].map(
    (law) =>
      simulateSlider({ law, normalStress, stiffness: 1e11, loading, output: { times: [50, 101, 200] } })
        .series,
  );
  expect([...ours.friction]).toEqual([...aging.friction].map((value) => expect.closeTo(value, 7)));
  expect(relativeError(ours.thickness[0], 1e-3)).toBeLessThan(1e-9);
  expect(relativeError(Math.log(ours.thickness[2] / 1e-3), 2e-4 * Math.LN10)).toBeLessThan(1e-4);
});

describe("cut-off", () => {
  const { a, b } = rateState;
  const [v1, v2] = [1e-2, 1e-6];
  const law = cutOff({ ...rateState, v1, v2 });

  test("a and b fade as 1/(1 + V/v1) and 1/(1 + V/v2)", () => {
    fc.assert(
      fc.property(logUniform(1e-10, 1e-4), (speed) => {
        const found = equivalentParameters(law, speed, normalStress);
        expect(relativeError(found.a, a / (1 + speed / v1))).toBeLessThan(1e-4);
        expect(relativeError(found.b, b / (1 + speed / v2))).toBeLessThan(1e-4);
      }),
      { numRuns: 30 },
    );
  });

  test("its example settles on the steady curve, which falls and then rises", () => {
    const loading = [1e-8, 1e-7, 1e-5, 1e-4].map((velocity, k) => ({ velocity, slip: k ? 1.5e-4 : 3e-5 }));
    const times = [2999, 4499.9, 4514.99, 4516.499];
    const { friction } = simulateSlider({
      law,
      normalStress,
      stiffness: 1e11,
      loading,
      output: { times },
    }).series;
    expect([...friction]).toEqual(
      loading.map(({ velocity: v }) =>
        expect.closeTo(0.6 - a * Math.log(1 + v1 / v) + b * Math.log(1 + v2 / v), 4),
      ),
    );
    expect([friction[1] < friction[0], friction[3] > friction[2]]).toEqual([true, true]);
  });

  test("with both cut-offs out of reach, a fault has the aging law's earthquake", () => {
    const [deep, far] = [{ a, b, dc: 0.01 }, 1e6];
    const f0 = 0.6 + (a - b) * Math.log(far / 1e-6);
    expect(
      relativeError(firstOnset(cutOff({ ...deep, f0, v1: far, v2: far })), firstOnset(agingLaw(deep))),
    ).toBeLessThan(1e-3);
  });
});

describe("slip weakening", () => {
  const dc = 1e-4;
  const pulled = (law, duration, more = {}) =>
    simulateSlider({ ...soft, law, initial: { state: 0 }, loading: [{ velocity: 1e-6, duration }], ...more });

  test("linear: its example fails once, when the spring reaches the static strength", () => {
    const { events, series } = pulled(linear({ dc }), 4000);
    expect(events.map(({ time }) => time)).toEqual([expect.closeTo(3000, 1)]);
    expect(series.slip.at(-1)).toBeCloseTo(4e-3 - (0.5 * normalStress) / soft.stiffness, 7);
  });

  test("power law: with p = 1, slip is the root of a quadratic", () => {
    // k·(u − δ) = σ·(0.5 + 0.1·dc/(dc + δ))
    const [reach, drop] = [6e-3 - 2.5e-3, 5e-4 * dc];
    const slip = (reach - dc + Math.sqrt((reach + dc) ** 2 - 4 * drop)) / 2;
    expect(relativeError(pulled(power({ dc, p: 1 }), 6000).series.slip.at(-1), slip)).toBeLessThan(1e-5);
  });

  test("power law: its example fails once, and goes on weakening", () => {
    const { events, series } = pulled(power({ dc, p: 0.5 }), 6000);
    expect(events).toHaveLength(1);
    expect(series.friction.at(-1)).toBeCloseTo(0.5 + 0.1 / Math.sqrt(1 + series.slip.at(-1) / dc), 5);
  });

  test.each([
    ["linear", linear({ dc: 0.5 }), (slip) => 0.6 - 0.1 * Math.min(slip / 0.5, 1)],
    ["power law", power({ dc: 0.5, p: 2 }), (slip) => 0.5 + 0.1 / (1 + slip / 0.5) ** 2],
  ])("%s: a uniform periodic fault fails as one block does", (_, law, frictionAfter) => {
    const loadingDistance = 5000;
    const stiffness = fault.shearModulus / (2 * loadingDistance);
    const [start, duration] = [0.59 * fault.normalStress, 20 * YEAR];
    const { events, stations } = simulateFault({
      ...fault,
      geometry: "periodic",
      cells: 16,
      loadingDistance,
      law,
      initial: { state: 0, shearStress: start },
      duration,
      output: { stations: [3000] },
    });
    expect(relativeError(events[0].time, (0.01 * fault.normalStress) / (stiffness * 1e-9))).toBeLessThan(
      1e-3,
    );
    const slip = stations[0].slip.at(-1);
    const spring = start + stiffness * (1e-9 * duration - slip);
    expect([slip > 1, spring / fault.normalStress]).toEqual([true, expect.closeTo(frictionAfter(slip), 4)]);
  });
});
