import {
  advancePoint,
  agingLaw,
  analyzeStability,
  builtInLaws,
  compileLaw,
  equivalentParameters,
  InputError,
  solveForceBalance,
} from "@gouge/core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { logUniform, relativeError } from "../../../test/support/numbers.js";
import { Shortcuts } from "../src/compiled/shortcuts.js";
import { BINGHAM, FLOW, LOGARITHMIC, POROUS, WEAKENING, YIELDING } from "./law-files.js";

const list = (state) => [state].flat();
const attempt = (work) => {
  try {
    return work();
  } catch (error) {
    if (error.name === "SimulationError") return undefined;
    throw error;
  }
};

/** Steady state, stress, state rate and force balance, from a state that is steady at another rate and stress. */
function expectAlike(law, expected, { rate, jump, sigma, clamping, overload, damping }) {
  const state = expected.steadyState(rate, sigma);
  list(law.steadyState(rate, sigma)).forEach((value, j) => {
    expect(Math.abs(value - list(state)[j])).toBeLessThan(1e-9 * Math.abs(value) + 1e-13);
  });
  const normalStress = sigma * clamping;
  const [stress, wanted] = [law, expected].map((one) =>
    attempt(() => one.shearStress(rate * jump, state, normalStress)),
  );
  expect(stress === undefined).toBe(wanted === undefined);
  if (wanted === undefined) return;
  expect(relativeError(stress, wanted)).toBeLessThan(1e-7);
  const [rates, wantedRates] = [law, expected].map((one) =>
    list(one.stateRate(rate * jump, state, normalStress)),
  );
  rates.forEach((value, j) => {
    expect(Math.abs(value - wantedRates[j])).toBeLessThan(1e-8 * (Math.abs(value) + rate * jump));
  });
  const balance = { load: overload * wanted, damping, state, normalStress };
  const [got, root] = [law, expected].map((one) => attempt(() => solveForceBalance(one, balance).slipRate));
  // A search can step over a narrow hump that Newton's method does not.
  if (root === undefined && got !== undefined)
    expect(
      relativeError(expected.shearStress(got, state, normalStress) + damping * got, balance.load),
    ).toBeLessThan(1e-9);
  else if (root === undefined || root === 0) expect(got).toBe(root === 0 ? 0 : root);
  else expect(relativeError(got, root)).toBeLessThan(1e-7);
}

const conditions = fc.record({
  rate: logUniform(1e-10, 1e-2),
  jump: logUniform(0.03, 30),
  sigma: logUniform(1e6, 1e8),
  clamping: logUniform(0.8, 1.3),
  overload: fc.oneof(
    logUniform(0.9, 1.1),
    logUniform(0.9, 1.1).map((share) => -share),
  ),
  damping: logUniform(1e4, 1e7),
});

/** dθ/dt, from V·θ/dc. */
const RENEWAL = {
  aging: (x) => 1 - x,
  slip: (x) => -x * Math.log(x),
  prz: (x) => 1 - (x / 2) ** 2,
};

test.each(Object.keys(RENEWAL))(
  "the %s law is its published equations, with any number of states",
  (name) => {
    const states = fc.array(fc.record({ b: logUniform(0.002, 0.02), dc: logUniform(1e-6, 1e-2) }), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(logUniform(2e-3, 0.3), states, conditions, (a, each, given) => {
        const [b, dc] = ["b", "dc"].map((key) => each.map((state) => state[key]));
        const lengths = dc.map((value) => (name === "prz" ? 2 * value : value));
        const one = (values) => (values.length === 1 ? values[0] : values);
        const published = {
          shearStress(V, state, sigma) {
            const psi = list(state).reduce(
              (sum, age, j) => sum + b[j] * Math.log((1e-6 * age) / lengths[j]),
              0.6,
            );
            return sigma * a * Math.asinh((V / 2e-6) * Math.exp(psi / a));
          },
          stateRate: (V, state) => one(list(state).map((age, j) => RENEWAL[name]((V * age) / dc[j]))),
          steadyState: (V) => one(lengths.map((length) => length / V)),
        };
        expectAlike(builtInLaws[name]({ a, b, dc }), published, given);
      }),
      { numRuns: 40 },
    );
  },
);

test.each([
  ...["aging", "slip", "prz", "nagata", "composite", "linker-dieterich"].map((name) => [name, {}]),
  ...["full", "reduced"].flatMap((form) =>
    ["activation", "linear"].map((rateSensitivity) => ["gouge", { form, rateSensitivity }]),
  ),
])(
  "the closed form and Newton's method agree with a search of the equations as written: %s %o",
  (name, choices) => {
    const valuesOf = ({ a, confinement, ratio }, { rate, sigma }) => {
      const x = choices.rateSensitivity === "linear" ? ratio ** 0.25 / 3 : ratio;
      const all = {
        a,
        b: 0.015,
        dc: 1e-5,
        c: 2,
        alpha: 0.3,
        thickness: 0.1,
        confinement,
        referenceRate: rate / 0.1 / x,
      };
      const keys = builtInLaws[name].description.parameters.filter((key) => key.name in all);
      return [{ ...Object.fromEntries(keys.map((key) => [key.name, all[key.name]])), ...choices }, sigma];
    };
    const shapes = fc.record({
      a: logUniform(5e-4, 0.2),
      confinement: logUniform(0.2, 2),
      ratio: logUniform(0.01, 1e4),
    });
    fc.assert(
      fc.property(shapes, conditions, (shape, given) => {
        const law = builtInLaws[name](...valuesOf(shape, given));
        const searching =
          (work) =>
          (...args) => {
            const spies = ["balance", "drive"].map((method) =>
              vi.spyOn(Shortcuts.prototype, method).mockReturnValue(false),
            );
            try {
              return work(...args);
            } finally {
              for (const spy of spies) spy.mockRestore();
            }
          };
        const searched = {
          ...Object.fromEntries(
            ["shearStress", "stateRate", "steadyState"].map((key) => [key, searching(law[key])]),
          ),
          slipRate: searching(
            (load, state, normalStress, damping) =>
              solveForceBalance(law, { load, damping, state, normalStress }).slipRate,
          ),
        };
        expectAlike(law, searched, given);
      }),
      { numRuns: 40 },
    );
  },
);

test("every built-in law has a source, help for each key, and a law file that compiles", () => {
  for (const [name, { description, text }] of Object.entries(builtInLaws)) {
    expect(compileLaw(text()).description.name).toBe(name);
    expect(description.source).toBeTruthy();
    expect(description.parameters.filter(({ help }) => !help)).toEqual([]);
  }
});

const rateState = { a: 0.01, b: 0.015, dc: 1e-5 };

test.each([
  ["τ from V", LOGARITHMIC],
  ["V from τ", FLOW],
])("written as %s with no steady state given, the aging law has its own a, b and dc", (_, text) => {
  const found = equivalentParameters(compileLaw(text)(rateState), 1e-7, 1e7);
  const expected = { ...rateState, friction: 0.6 - 0.005 * Math.log(0.1) };
  for (const [key, value] of Object.entries(expected))
    expect(relativeError(found[key], value), key).toBeLessThan(1e-6);
});

test("a law with a yield stress sticks below it, in either direction", () => {
  const law = compileLaw(YIELDING)({ h0: 3e-3, pc: 1e7 });
  const yieldStress = (0.5e7 * 1.2) / Math.sqrt(1.64 * 3);
  expect(relativeError(law.shearStress(0, 0, 1e7), yieldStress)).toBeLessThan(1e-14);
  const slipRate = (share) =>
    solveForceBalance(law, { load: share * yieldStress, damping: 5e6, state: 0, normalStress: 1e7 }).slipRate;
  expect([slipRate(0.999), slipRate(-0.999), slipRate(-1.001)]).toEqual([0, 0, -slipRate(1.001)]);
  expect(slipRate(1.001)).toBeGreaterThan(0);
});

test("a law with no state has a closed-form balance, and is stable", () => {
  const law = compileLaw(BINGHAM)({ viscosity: 1e9 });
  const slipRate = (load) =>
    solveForceBalance(law, { load, damping: 1e9, state: [], normalStress: 1e7 }).slipRate;
  expect([slipRate(5.9e6), slipRate(8e6) / 1e-3]).toEqual([0, expect.closeTo(1, 10)]);
  expect(law.shearStress(0, [], 1e7) / 6e6).toBeCloseTo(1, 10);
  for (const stiffness of [0, 1e9])
    expect(analyzeStability({ law, slipRate: 1e-6, normalStress: 1e7, stiffness })).toMatchObject({
      stable: true,
      b: 0,
    });
  expect(analyzeStability({ law, slipRate: 1e-6, normalStress: 1e7, stiffness: 3e9 }).growthRate).toBeCloseTo(
    -3,
    6,
  );
});

test("among several roots, a balance keeps to its branch", () => {
  // τ = σ·(x³ − 3x + 3) with x = u − 2 has three roots at τ = 3σ: x = 0 and ±√3.
  const law = compileLaw(`unknown = "u"
constants.speed = "1 m/s"
equations = { x = "u - 2", V = "speed*u", tau = "sigma*(x^3 - 3*x + 3)" }`)();
  const solve = (load, branch) =>
    solveForceBalance(law, { load, damping: 0, state: [], normalStress: 1, branch });
  expect(solve(3).slipRate).toBeCloseTo(2 - Math.sqrt(3), 10);
  expect(solve(3, solve(5.1).branch).slipRate).toBeCloseTo(2 + Math.sqrt(3), 10);
});

test("a steady state is found in a narrow range between parameters, and for coupled states", () => {
  const make = compileLaw(`parameters = { low = 0.031, high = 0.033 }
constants = { length = "1 m", speed = "1e-6 m/s" }
equations.tau = "sigma*(0.6 + phi + 0.01*asinh(V/speed))"
state.phi.rate = "(V*sqrt(high - phi) - speed*sqrt(phi - low))/length"`);
  expect(make().steadyState(2e-6, 1e7)).toBeCloseTo((4 * 0.033 + 0.031) / 5, 12);
  const coupled = compileLaw(`constants = { length = "1 m", speed = "1e-6 m/s" }
equations.tau = "sigma*(0.6 + p + q + 0.01*asinh(V/speed))"
state.p.rate = "V/length*(1 - p + 0.9*q)"
state.q.rate = "V/length*(2 - q + p)"`)();
  expect(coupled.steadyState(1e-6, 1e7)).toEqual([expect.closeTo(28, 8), expect.closeTo(30, 8)]);
});

test("a porosity settles between the parameters that bound it, however near to one", () => {
  const make = compileLaw(POROUS);
  fc.assert(
    fc.property(
      logUniform(1e-10, 1e-2),
      logUniform(1e6, 2e8),
      logUniform(1e-14, 1e-10),
      logUniform(0.005, 0.05),
      (rate, sigma, creep, a) => {
        const law = make({ a, creep, dc: 1e-3 });
        const phi = law.steadyState(rate, sigma);
        expect(phi >= 0.03 && phi < 0.27, String(phi)).toBe(true);
        expect(law.stateRate(rate, Math.max(0.03, phi - 1e-9), sigma)).toBeGreaterThanOrEqual(0);
        expect(law.stateRate(rate, phi + 1e-9, sigma)).toBeLessThan(0);
      },
    ),
    { numRuns: 300 },
  );
});

test("a steady value that is not steady is refused", () => {
  const law = compileLaw(`${LOGARITHMIC}\nsteady = "2*dc/V"`)(rateState);
  expect(() => law.steadyState(1e-6, 1e7)).toThrow(
    /state\.age\.steady does not make state\.age\.rate vanish/,
  );
});

test.each([
  ["a law file", compileLaw(WEAKENING)({ dc: 1e-4 })],
  [
    "a plain object",
    {
      shearStress: (_, slip, sigma) => sigma * (0.5 + 0.1 * Math.exp(-slip / 1e-4)),
      stateRate: (slipRate) => slipRate,
    },
  ],
])("slip weakening as %s advances from a given state, and has no stability", (_, law) => {
  const { state, shearStress } = advancePoint(law, {
    state: 0,
    slipRate: 1e-5,
    normalStress: 1e7,
    timeStep: 10,
  });
  expect([state / 1e-4, shearStress / 1e7]).toEqual([
    expect.closeTo(1, 9),
    expect.closeTo(0.5 + 0.1 / Math.E, 9),
  ]);
  expect(() => analyzeStability({ law, slipRate: 1e-6, normalStress: 1e7 })).toThrow(
    /no steady state.*does not apply/,
  );
});

test("a tiny direct effect does not overflow", () => {
  const stress = agingLaw({ ...rateState, a: 1e-5 }).shearStress(1e-3, 10, 1e7);
  expect(relativeError(stress, 1e7 * (0.6 + 1e-5 * Math.log(1e3)))).toBeLessThan(1e-12);
});

test("errors name the file, the parameter, the limit or the equation", () => {
  expect(() => compileLaw(FLOW.replace("psi/a", "psy/a"), { file: "flow.law.toml" })).toThrow(
    new InputError(
      "flow.law.toml: equations.V: there is no psy. Did you mean psi? Define it under [parameters], [equations] or [state].",
    ),
  );
  expect(() => compileLaw(FLOW)({ a: 0.01, b: 0.01 })).toThrow(/dc must be a number, but is missing/);
  expect(() => compileLaw(FLOW)({ ...rateState, Dc: 1 })).toThrow(/no parameter Dc\. Did you mean dc\?/);
  const limited = compileLaw(
    `${LOGARITHMIC}\n[limits.slow]\nholds = "V < 1000*v0"\notherwise = "it is for slow slip."`,
  )(rateState);
  expect(() => limited.shearStress(1, 1, 1e7)).toThrow(/no solution: it is for slow slip/);
  const rooted = compileLaw(LOGARITHMIC.replace("(f0 +", "(sqrt(f0) +"))({ ...rateState, f0: -1 });
  expect(() => rooted.shearStress(1, 1, 1e7)).toThrow(/equations\.tau is not finite at age = 1,/);
});
