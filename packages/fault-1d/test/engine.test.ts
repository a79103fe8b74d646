import { agingLaw, gougeLaw, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { contactOf, solverSettings } from "@gouge/core/internal";
import { createFault, simulateFault } from "@gouge/fault-1d";
import FFT from "fft.js";
import { afterEach, expect, test, vi } from "vitest";
import { gaussian, relativeError, threeFunctions, YEAR } from "../../../test/support/numbers.js";
import { FaultEquations } from "../../dynamics/src/stepping/equations.js";
import { engineFor } from "../../dynamics/src/stepping/solver.js";
import { Line } from "../src/line.js";
import { gougeFault, rateStateFault, rock } from "./models.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Counts the force balances that these laws solve in TypeScript from now on. */
function countBalances(laws) {
  const counter = { count: 0 };
  for (const contact of new Set(laws.map((law) => contactOf(law, rock.normalStress)))) {
    const { balance } = contact;
    contact.balance = (...args) => {
      counter.count++;
      return balance.apply(contact, args);
    };
  }
  return counter;
}

/** A run, with the force balances solved in TypeScript for each cell and step, and the transforms left to fft.js. */
function watchedRun(options) {
  const cellSize = options.length / options.cells;
  const laws = Array.from({ length: options.cells }, (_, i) => options.law((i + 0.5) * cellSize));
  const balances = countBalances(laws);
  const transform = vi.spyOn(FFT.prototype, "transform");
  const { events, statistics } = simulateFault({ ...options, law: (x) => laws[Math.floor(x / cellSize)] });
  const transforms = transform.mock.calls.length;
  transform.mockRestore();
  return { events, transforms, balances: balances.count / options.cells / statistics.steps };
}

const two = { a: 0.01, b: [0.01, 0.005], dc: [0.01, 0.1] };
const one = { a: 0.012, b: 0.015, dc: 0.01 };
const layer = { thickness: 4, preconsolidation: 6e7, referenceRate: 1e-10 };
const LAWS = [
  ...[agingLaw, slipLaw, przLaw].flatMap((make) => [make(one), make(two)]),
  nagataLaw({ ...one, c: 2 }),
  nagataLaw({ ...two, c: [2, 1] }),
  // With so large a direct effect the closed form does not hold.
  agingLaw({ ...one, a: 0.2 }),
  ...["full", "reduced"].flatMap((form) => [
    gougeLaw({ ...layer, form }),
    gougeLaw({ ...layer, form, referenceRate: 1e-5 }),
    gougeLaw({ ...layer, form, rateSensitivity: "linear", referenceRate: 1 }),
  ]),
];

test("the vector cell loops agree with the laws' TypeScript: stuck, seismic, reversed, and in runs of any length", () => {
  const lengths = LAWS.map((_, k) => [131, 1, 2, 7, 40][k % 5] + (k % 5 === 1 ? 0 : k));
  const laws = [
    ...LAWS.flatMap((law, k) => Array(lengths[k]).fill(law)),
    ...LAWS.flatMap((law) => Array(33).fill(law)),
  ];
  const grid = new Line({
    ...rock,
    length: laws.length,
    cells: laws.length,
    law: (x) => laws[Math.floor(x)],
    initial: { slipRate: (x) => 10 ** (-11 + ((7 * x) % 11)) },
  });
  const [vector, plain] = [true, false].map((wanted) => {
    const engine = engineFor(grid, { vector: wanted });
    const equations = new FaultEquations(grid, engine, solverSettings({ tolerance: 1e-10 }, 0));
    const [y, rates] = [0, 1].map(() => engine.vectors.allocate(equations.size));
    grid.initialize(y, equations.friction.branch);
    const noise = gaussian(1);
    for (let i = 0; i < laws.length; i++)
      y[i] *= i % 17 === 0 ? -1 : i % 13 === 0 ? 0.7 : 1 + 0.004 * noise();
    const balances = LAWS.map((law) => countBalances([law]));
    expect(equations.rates({ time: 0, remainder: 0 }, y, rates)).toBe(true);
    LAWS.forEach((_, k) => {
      const share = balances[k].count / (lengths[k] + 33);
      if (!wanted) expect(share).toBe(1);
      else expect(share, `the cells of law ${k} left to TypeScript`).toBeLessThan(0.5);
    });
    return rates;
  });
  const speeds = plain.subarray(grid.slipRow, grid.slipRow + laws.length);
  expect([speeds.includes(0), Math.min(...speeds) < 0, Math.max(...speeds) > 0.1]).toEqual([
    true,
    true,
    true,
  ]);
  laws.forEach((_, i) => {
    const scale = Math.abs(speeds[i]);
    expect(Math.abs(vector[grid.slipRow + i] - speeds[i]), `slip rate of cell ${i}`).toBeLessThanOrEqual(
      1e-8 * scale,
    );
    for (const at of [grid.stride + i, 2 * grid.stride + i]) {
      expect(Math.abs(vector[at] - plain[at]), `state rate of cell ${i}`).toBeLessThanOrEqual(
        1e-8 * (Math.abs(plain[at]) + 100 * scale),
      );
    }
  });
});

test.each([agingLaw, slipLaw])(
  "in single precision, the loop of %o is right to 1e-6, from locked to seismic",
  (make) => {
    const cells = 303;
    const speedAt = (x) => 10 ** (((13 * x) % 20.5) - 20);
    // The loop leaves the third law to TypeScript, and its neighbours to double precision.
    const laws = [make(one), make({ ...one, a: 0.02 }), make({ ...one, a: 0.2 })];
    const grid = new Line({
      ...rock,
      length: cells,
      cells,
      law: (x) => laws[x > 290 && x < 292 ? 2 : Math.floor(x) % 2],
      initial: { slipRate: speedAt, state: (x) => (one.dc / speedAt(x)) * 10 ** (((7 * x) % 5) - 2) },
    });
    const engine = engineFor(grid, {});
    const { friction, size } = new FaultEquations(grid, engine, solverSettings({}, 1e-4));
    const [y, double, single] = [0, 1, 2].map(() => engine.vectors.allocate(size));
    grid.initialize(y, friction.branch);
    for (const rates of [double, single])
      expect(
        friction.evaluate(
          { time: 0, remainder: 0 },
          y,
          rates,
          grid.damping,
          1e-13,
          undefined,
          rates === single,
        ),
      ).toBe(true);
    const errors = grid.cells.map((_, i) => {
      const [speed, state] = [grid.slipRow + i, grid.stride + i];
      // The state's rate may be a small difference of its terms.
      const terms = Math.abs(double[state]) + double[speed] / one.dc;
      return Math.max(
        relativeError(single[speed], double[speed]),
        Math.abs(single[state] - double[state]) / terms,
      );
    });
    expect(errors.filter((error) => error > 1e-10).length).toBeGreaterThan(200);
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  },
);

test.each([
  ["aging", rateStateFault()],
  ["reduced gouge", gougeFault()],
  ["full gouge", gougeFault({ form: "full" })],
])("the vector and plain paths give the same %s earthquake", (_, options) => {
  const [vector, plain] = [true, false].map((wanted) =>
    watchedRun({ ...options, solver: { vector: wanted, tolerance: 1e-5 } }),
  );
  expect([vector.events.length, plain.events.length]).toEqual([1, 1]);
  expect([vector.transforms > 0, plain.transforms > 0]).toEqual([false, true]);
  expect(vector.balances).toBeLessThan(0.02 * plain.balances);
  for (const name of ["time", "slip", "stressDrop"])
    expect(relativeError(vector.events[0][name], plain.events[0][name]), name).toBeLessThan(1e-4);
});

test("a user's three functions run beside built-in segments, and give the same earthquake", () => {
  const builtIn = rateStateFault();
  const mixed = {
    ...builtIn,
    law: (depth) => (depth < 10e3 ? threeFunctions(builtIn.law(depth)) : builtIn.law(depth)),
  };
  const runs = [builtIn, mixed].map(watchedRun);
  const [expected, got] = runs.map(({ events }) => events[0]);
  // Only the built-in laws' balances are counted: a user's law has no contact of its own.
  expect(runs[1].balances).toBeLessThan(0.1);
  for (const name of ["time", "slip"])
    expect(relativeError(got[name], expected[name]), name).toBeLessThan(1e-3);
});

test("solver.threads is accepted, and changes nothing", () => {
  const [one, two] = [1, 2].map((threads) =>
    simulateFault(gougeFault({}, { duration: YEAR, solver: { threads } })),
  );
  expect([two.warnings, two.series]).toEqual([[], one.series]);
});

test("the vector path is the default, and a runtime without it falls back and says so", () => {
  const options = gougeFault({}, { duration: YEAR });
  expect(createFault(options)).toMatchObject({ vector: true, warnings: [] });
  vi.stubGlobal("WebAssembly", undefined);
  expect(createFault(options).vector).toBe(false);
  expect(simulateFault(options).warnings).toEqual([expect.stringMatching(/no WebAssembly SIMD/)]);
});

test("with no memory for WebAssembly, a fault falls back and names that cause", () => {
  vi.spyOn(WebAssembly, "Memory").mockImplementation(
    class {
      constructor() {
        throw new RangeError("WebAssembly.Memory(): could not allocate memory");
      }
    },
  );
  const { events, warnings } = simulateFault(gougeFault());
  expect([events.length, warnings]).toEqual([1, [expect.stringMatching(/plain TypeScript.*memory/)]]);
});
