import { expect, test } from "vitest";
import { AdditiveRungeKutta } from "../src/stepping/additive.js";
import { CashKarp } from "../src/stepping/cash-karp.js";
import { Chebyshev, chebyshevStages } from "../src/stepping/chebyshev.js";
import { Clock, instantAt } from "../src/stepping/clock.js";
import { DenseOutput } from "../src/stepping/dense-output.js";
import { RungeKutta } from "../src/stepping/runge-kutta.js";
import { solverSettings } from "../src/stepping/settings.js";
import { SmallSystem } from "../src/stepping/small-system.js";
import { Stepper } from "../src/stepping/stepper.js";
import { ESDIRK, STABILIZED } from "../src/stepping/tableaus.js";
import { plainVectors } from "../src/stepping/vectors.js";

function systemOf(f, size, tolerance = 1e-11) {
  const rates = ({ time }, y, out) => {
    out.set(f(time, y));
    return out.every(Number.isFinite);
  };
  return new SmallSystem({ size, rates, scale: (_, scales) => scales.fill(1) }, tolerance);
}

const chebyshev = (system, stages) => Object.assign(new Chebyshev(system, plainVectors), { stages });

/** Nonlinear, coupled and driven by time. Its solution is (exp sin t, exp −t). */
const curved = (t, [u, v]) => [u * Math.cos(t) + (v - Math.exp(-t)) * u, -v + Math.log(u) - Math.sin(t)];

function fixedSteps(method, system, y0, step, count) {
  const space = {
    y: Float64Array.from(y0),
    rate: new Float64Array(y0.length),
    next: new Float64Array(y0.length),
    nextRate: new Float64Array(y0.length),
    weights: new Float64Array(y0.length),
  };
  let estimate = 0;
  for (let k = 0; k < count; k++) {
    system.weigh(space.y, space.weights);
    system.rates(instantAt(k * step), space.y, space.rate);
    estimate = Math.max(estimate, method.attempt(instantAt(k * step), step, space));
    space.y.set(space.next);
  }
  return { y: space.y, estimate };
}

test.each([
  ["Cash-Karp", 5, (system) => new CashKarp(system)],
  ["the stabilised pair", 4, (system) => new RungeKutta(STABILIZED, system, plainVectors)],
  ["Chebyshev in 10 stages", 4, (system) => chebyshev(system, 10)],
  ["Chebyshev in 37 stages", 4, (system) => chebyshev(system, 37)],
  ["ESDIRK", 4, (system) => new RungeKutta(ESDIRK, system, plainVectors)],
])("%s converges at order %i, and its error estimate at the order it claims", (_, order, make) => {
  const system = systemOf(curved, 2);
  const method = make(system);
  const [coarse, fine] = [40, 80].map((count) => {
    const { y, estimate } = fixedSteps(method, system, [1, 1], 2 / count, count);
    return { error: Math.hypot(y[0] - Math.exp(Math.sin(2)), y[1] - Math.exp(-2)), estimate };
  });
  expect(Math.abs(Math.log2(coarse.error / fine.error) - order)).toBeLessThan(0.25);
  expect(Math.abs(Math.log2(coarse.estimate / fine.estimate) - method.errorOrder)).toBeLessThan(0.25);
});

test.each([25, 31, 100, 555, 1850])(
  "Chebyshev steps damp every real mode out to %i, in the stages that they ask for",
  (limit) => {
    const modes = Array.from(
      { length: 2000 },
      (_, k) => 0.7 + (limit - 0.7) * Math.sin((Math.PI * k) / 3998) ** 2,
    );
    const system = systemOf((_, y) => y.map((value, k) => -modes[k] * value), modes.length);
    const stages = chebyshevStages(limit);
    const { y } = fixedSteps(
      chebyshev(system, stages),
      system,
      modes.map(() => 1),
      1,
      1,
    );
    expect(Math.max(...y.map(Math.abs))).toBeLessThan(0.95);
    expect(stages).toBeLessThan(1 + 2 * Math.sqrt(limit));
  },
);

test("the stabilised pair damps every real mode out to its stated limit", () => {
  for (let z = 0.7; z <= STABILIZED.stabilityLimit; z += 0.05) {
    const system = systemOf((_, [y]) => [-y], 1);
    expect(
      Math.abs(fixedSteps(new RungeKutta(STABILIZED, system, plainVectors), system, [1], z, 1).y[0]),
    ).toBeLessThan(0.84);
  }
});

function stepperOf(f, y0, options = {}) {
  const settings = solverSettings(options, 1e-8);
  const system = systemOf(f, y0.length, settings.tolerance);
  const stepper = new Stepper(system, new CashKarp(system), settings);
  stepper.y.set(y0);
  stepper.refresh();
  return { stepper, system };
}

test("a stiff problem switches to implicit steps, and back when it softens", () => {
  const { stepper } = stepperOf(
    (t, [y]) => [-(1 + 1e7 * Math.exp(-t * t)) * (y - Math.cos(t)) - Math.sin(t)],
    [1],
  );
  while (stepper.clock.until(30) > 0) expect(stepper.advance(30, 1)).toBeUndefined();
  expect(stepper.y[0]).toBeCloseTo(Math.cos(30), 6);
  expect(stepper.statistics.implicitSteps).toBeGreaterThan(5);
  expect(stepper.statistics.steps).toBeLessThan(2000);
  expect(stepper.implicit).toBe(false);
});

test("equations that stop having a solution end the run there, and do not hang", () => {
  const { stepper } = stepperOf((_, [y]) => [y < 3 ? 1 : Number.NaN], [0]);
  let obstacle = stepper.advance(10, 10);
  while (!obstacle) obstacle = stepper.advance(10, 10);
  expect(obstacle).toBe("no-solution");
  expect(stepper.clock.time).toBeCloseTo(3, 6);
});

test("dense output is exact for a quartic", () => {
  const { stepper, system } = stepperOf((t) => [4 * t ** 3], [0]);
  while (stepper.clock.until(2) > 0) stepper.advance(2, 2);
  const [dense, y] = [new DenseOutput(stepper, system), new Float64Array(1)];
  dense.prepare();
  dense.at(0.6, y);
  expect(stepper.lastStep).toBeGreaterThan(0.5);
  expect(y[0]).toBeCloseTo((2 - 0.4 * stepper.lastStep) ** 4, 12);
});

test("the clock is still exact at 1e11 s, where one double stands still", () => {
  const clock = new Clock();
  clock.set(1e11);
  expect(1e11 + 1e-7).toBe(1e11);
  for (let k = 0; k < 1e6; k++) clock.advance(1e-7);
  expect(-clock.until(1e11)).toBeCloseTo(0.1, 12);
});

/** y′ = own(t, y, u), and the link u′ = −rate·(u − target(y)) + push(y). It claims to be stiff, so it is always implicit. */
function linkedSystem(own, rate, target, push = () => 0) {
  let latestGain = 0;
  const link = {
    first: 1,
    end: 2,
    stiffness: () => 1e30,
    rates: ([y, u], out) => out.fill(push(y) - rate * (u - target(y)), 1),
    solve(base, gain, _guess, _weights, y, out) {
      y[1] = (base[1] + gain * (push(y[0]) + rate * target(y[0]))) / (1 + gain * rate);
      out[1] = (y[1] - base[1]) / gain;
      latestGain = gain;
      return true;
    },
    damp: (error) => error.fill(error[1] / (1 + latestGain * rate), 1),
  };
  const rates = ({ time }, y, out, linkSolved) => {
    out[0] = own(time, ...y);
    if (!linkSolved) link.rates(y, out);
    return true;
  };
  return { size: 2, coupled: 2, link, rates, weigh: (_, weights) => weights.fill(1) };
}

const additiveSteps = (system, ...rest) =>
  fixedSteps(new AdditiveRungeKutta(system, plainVectors), system, ...rest);

test("additive steps converge at order 3 or better where each part drives the other", () => {
  // The solution is (exp t, exp 2t).
  const system = linkedSystem(
    (t, y, u) => u / y + y - Math.exp(t),
    1,
    (y) => y * y,
    (y) => 2 * y * y,
  );
  const [coarse, fine] = [20, 40].map((count) => {
    const { y } = additiveSteps(system, [1, 1], 1 / count, count);
    return Math.hypot(y[0] - Math.E, y[1] - Math.E ** 2);
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(2.9);
});

test("a link decays at any rate, and the estimate of its error is 1.3 to 2.3 times the true one", () => {
  for (let rate = 0.3; rate < 1e7; rate *= 1.5) {
    const { y, estimate } = additiveSteps(
      linkedSystem(
        () => 0,
        rate,
        () => 0,
      ),
      [0, 1],
      1,
      1,
    );
    expect(Math.abs(y[1])).toBeLessThan(Math.min(1, 12 / rate));
    expect(estimate / Math.abs(y[1] - Math.exp(-rate))).toSatisfy((ratio) => ratio > 1.3 && ratio < 2.3);
  }
});

test("a link that a stiff variable drives, and that drives it back, leaves the explicit limit of stability as it is", () => {
  for (const stiffness of [1, 4, 7.6])
    for (const rate of [0.5, 3, 10, 30, 300, 1e5]) {
      const system = linkedSystem(
        (_, y, u) => -stiffness * (y - 0.6 * u),
        rate,
        (y) => y,
      );
      expect(Math.hypot(...additiveSteps(system, [1, -1], 1, 100).y)).toBeLessThan(1e-3);
    }
});
