import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { advancePoint, gougeLaw } from "@gouge/core";
import { encodeState, Response } from "@gouge/core/internal";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BUILDS, buildDrivers, has, runHost } from "../support/compilers.js";
import { conditions, LAWS, ordinaryConditions, pointOf, wildLines } from "../support/exported-points.js";
import { relativeError } from "../support/numbers.js";

const root = mkdtempSync(join(tmpdir(), "gouge-export-"));
afterAll(() => rmSync(root, { recursive: true }));

function expectNear(got, expected, scale, label, within = 1e-10) {
  expect(Math.abs(got - expected), label).toBeLessThanOrEqual(within * (Math.abs(expected) + scale));
}

function expectResponse([code, slipRate, stress, , ...rest], expected, { contact, state }, label) {
  expect(code === 0, label).toBe(expected.solved);
  if (code !== 0) return;
  // Just above a yield stress, the last digits of the load are all that is known of the slip rate.
  const blur = Math.abs(1e-5 * stress * rest[2]);
  expectNear(
    slipRate,
    expected.slipRate,
    (blur < Number.POSITIVE_INFINITY ? blur : 0) + 1e-76,
    `${label}: slip rate`,
  );
  expectNear(stress, expected.shearStress, 0, `${label}: stress`);
  expected.rates.forEach((rate, j) => {
    const stretch = contact.decode(0, j) === 1 ? state[j] : 1;
    // A rate is a difference of terms, whose size shows in its slopes.
    const terms = Math.abs(rest[7 + 6 * j] * slipRate) + Math.abs(rest[9 + 6 * j] * state[0]);
    expectNear(rest[4 + 6 * j], stretch * rate, (terms || 0) + 1e-50, `${label}: state rate`);
  });
}

/** Against central differences of the library's law, each as the change for a relative change of its variable. */
function expectPartials(
  [, slipRate, stress, , dtauDv, dtauDsigma, dvDtau, dvDsigma, ...each],
  { law, contact, state, sigma },
) {
  const at = (v, first, s) => {
    const args = [
      Math.abs(slipRate) * v,
      state.length === 1 ? first : state.map((value, j) => (j === 0 ? first : value)),
      sigma * s,
    ];
    return [Math.sign(slipRate) * law.shearStress(...args), ...[law.stateRate(...args)].flat()];
  };
  const [h, size] = [
    1e-6,
    Math.abs(state[0] ?? 0) + (state.length > 0 && contact.decode(0, 0) === 1 ? 0 : 1e-4),
  ];
  const slopes = [
    (e) => at(1 + e, state[0], 1),
    (e) => at(1, state[0], 1 + e),
    (e) => at(1, state[0] + e * size, 1),
  ].map((along) => along(h).map((value, k) => (value - along(-h)[k]) / (2 * h)));
  const ofRate = (j) => [each[3 + 6 * j] * slipRate, each[4 + 6 * j] * sigma, each[5 + 6 * j] * size];
  [[dtauDv * slipRate, dtauDsigma * sigma, each[1] * size], ...state.map((_, j) => ofRate(j))].forEach(
    (got, k) => {
      const scale = 0.01 * Math.max(...got.map(Math.abs)) + (k === 0 ? 0 : Math.abs(each[6 * (k - 1)]));
      for (const i of [0, 1, 2]) expectNear(got[i], slopes[i][k], scale, `partial ${i} of ${k}`, 1e-4);
    },
  );
  if (dtauDv === 0) return;
  // Along a fixed τ, the changes of τ through V and through the other variable cancel.
  expectNear(dvDtau * dtauDv, 1, 0, "dv_dtau");
  expectNear(dvDsigma * dtauDv, -dtauDsigma, Math.abs(stress / sigma), "dv_dsigma");
  expectNear(each[2] * dtauDv, -each[1], Math.abs(stress / size), "dv_dstate");
}

/** By law, for all builds. */
const [POINTS, WILD] = [{}, {}];

describe.each(Object.keys(BUILDS))("with %s", (build) => {
  const skip = !has(BUILDS[build].tool);
  // Python has no flags or traps to try, and is slow to find a steady state near rest.
  const compiled = build !== "python";
  let driver: ReturnType<typeof buildDrivers>;
  beforeAll(() => {
    if (!skip) driver = buildDrivers(build, root, LAWS);
  }, 600_000);

  test.skipIf(skip).each(LAWS)(
    "%s builds with no warning, and answers as the library does",
    (name, factory, choices) => {
      const sampled = (from) => fc.sample(from, 60).map((given) => pointOf(factory, choices, given));
      if (compiled) POINTS[name] ??= sampled(conditions);
      const points = compiled ? POINTS[name] : sampled(ordinaryConditions);
      const answers = driver(
        name,
        points.map(({ line }) => line),
      );
      expect(answers.length).toBe(4 * points.length);
      points.forEach((point, k) => {
        const { law, contact, state, slipRate, sigma, timeStep } = point;
        const [steady, driven, balanced, advanced] = answers.slice(4 * k, 4 * k + 4);
        const label = point.line.join(" ");
        expect(steady[0], label).toBe(point.steady ? 0 : 3);
        if (point.steady)
          [law.steadyState(point.rate, sigma)]
            .flat()
            .forEach((value, j) => void expectNear(steady[1 + j], value, 1e-4, `${label}: steady`));
        const expected = point.drive(slipRate);
        expectResponse(driven, expected, point, `${label}: drive`);
        const balance = new Response(state.length);
        const branch = point.follows && expected.solved ? expected.branch : Number.NEGATIVE_INFINITY;
        contact.balance(point.load, point.damping, encodeState(contact, state), sigma, branch, balance);
        expectResponse(balanced, balance, point, `${label}: balance`);
        if (!expected.solved) return;
        // At lower rates, creep leaves a porosity too near its bound for differences.
        if (point.rate >= 1e-10) expectPartials(driven, point);
        // The library advances to a tolerance of 1e-8.
        const after = [advancePoint(law, { state, slipRate, normalStress: sigma, timeStep }).state].flat();
        after.forEach((value, j) => void expectNear(advanced[1 + j], value, 1e-3, `${label}: advance`, 1e-6));
      });
    },
  );

  test.skipIf(skip || !compiled).each(LAWS)(
    "%s answers at rest as the library does",
    (name, factory, choices) => {
      const points = fc.sample(conditions, 4).map((given) => pointOf(factory, choices, given));
      const answers = driver(
        name,
        points.map(({ line, argumentsAt }) =>
          line.toSpliced(argumentsAt, 6, 0, line[argumentsAt + 1], 0, 5e6, 0, 0),
        ),
      );
      points.forEach((point, k) => {
        const { contact, state, sigma } = point;
        const unloaded = new Response(state.length);
        contact.balance(0, 5e6, encodeState(contact, state), sigma, Number.NEGATIVE_INFINITY, unloaded);
        const [[code, slipRate, stress], balanced] = answers.slice(4 * k + 1, 4 * k + 3);
        const resting = point.drive(0);
        expect([code === 0, balanced[0] === 0], point.line.join(" ")).toEqual([
          resting.solved,
          unloaded.solved,
        ]);
        if (code === 0) {
          // An export may take a slip rate under 1e-86 m/s for rest.
          const stresses = [resting.shearStress, point.drive(1e-86).shearStress];
          const nearest = Math.min(Math.max(stress, Math.min(...stresses)), Math.max(...stresses));
          expectNear(stress, nearest, sigma, "yield stress");
          expect(slipRate).toBe(0);
        }
        if (balanced[0] === 0) expect(balanced.slice(1, 3).map(Math.abs)).toEqual([0, 0]);
      });
    },
  );

  // The stages of a host's step that is too long ask for such points, and a trap would end its run.
  test.skipIf(skip || !compiled).each(LAWS)(
    "%s gives a code or an answer however wild the point",
    (name, factory, choices) => {
      WILD[name] ??= wildLines(factory, choices, 24);
      const lines = WILD[name];
      const answers = driver(
        name,
        lines.map(({ line }) => line),
      );
      expect(answers.length).toBe(4 * lines.length);
      expect(answers.filter((answer) => answer.some(Number.isNaN))).toEqual([]);
      lines.forEach(({ line, argumentsAt }, k) => {
        const [code, slipRate, stress] = answers[4 * k + 2];
        const load = line[argumentsAt + 2];
        if (code !== 0) return;
        expect(Math.abs(slipRate) + Math.abs(stress), line.join(" ")).toBeLessThan(Number.POSITIVE_INFINITY);
        expect(Math.sign(load) * slipRate >= 0, line.join(" ")).toBe(true);
      });
    },
  );

  test.skipIf(skip)(
    "it advances the aging law as its closed form says, sticks, compacts, and names its failures",
    () => {
      const steps = [1e-3, 1, 30, 1e9];
      const aging = driver(
        "aging",
        [...steps, -1].map((step) => [0.01, 0.015, 1e-5, 0.6, 1e-6, 1e-5, 1e7, 6e6, 5e6, step, 0, 1e4]),
      );
      steps.forEach(
        (step, k) => void expectNear(aging[4 * k + 3][1], 1 + 9999 * Math.exp(-step), 0, `step ${step}`),
      );
      expect(aging.at(-1)).toEqual([1]);
      const layer = [3e-3, 1e7, 1.2, 0.005, 0.015, 0.025, 1e-5, 0];
      const gouge = driver("gouge, full, activation", [
        [...layer, 0, 5e6, 1e6, 5e6, 1, 0, 0],
        [...layer, 0, 1.5e7, 0, 5e6, 1, 0, 0],
        [...layer, 1, 1e6, 5e8, 5e6, 1, 0, -0.01],
        [...layer.with(0, "NaN"), 1e-6, 1e7, 5e6, 5e6, 1, 0, 0],
      ]);
      const law = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 });
      expectNear(gouge[1][2], law.shearStress(0, 0, 5e6), 0, "yield stress");
      expect([1, 2, 6, 8].map((k) => Math.abs(gouge[2][k]))).toEqual([0, 1e6, 0, 0]);
      for (const k of [5, 6]) expectNear(gouge[k][8], law.stateRate(0, 0, 1.5e7), 0, "compaction");
      expect([gouge[9], gouge[10], ...gouge.slice(12)]).toEqual([[5], [5], [1], [1], [1], [1]]);
    },
  );

  test.skipIf(skip)("the example host has Gouge's own events", () => {
    const { events } = simulateSlider({
      law: gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 }),
      normalStress: 1e7,
      stiffness: 2e9,
      damping: 5e6,
      initial: { slipRate: 5e-7 },
      loading: [{ velocity: 1e-6, duration: 1200 }],
    });
    const onsets = runHost(build, root).map((line) => line.find(Number.isFinite));
    expect(onsets.length).toBe(events.length);
    onsets.forEach((onset, k) => void expect(relativeError(onset, events[k].time)).toBeLessThan(1e-5));
  });
});
