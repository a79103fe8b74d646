import { agingLaw, gougeLaw, nagataLaw, przLaw, slipLaw } from "@gouge/core";
import { solverSettings } from "@gouge/core/internal";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { afterEach, expect, test, vi } from "vitest";
import { gaussian, relativeError, threeFunctions, YEAR } from "../../../test/support/numbers.js";
import { createEngine } from "../src/engine/engine.js";
import { FaultEquations } from "../src/equations.js";
import { Grid } from "../src/grid.js";
import { gougeFault, rateStateFault, rock } from "./models.js";

afterEach(() => vi.unstubAllGlobals());

const two = { a: 0.01, b: [0.01, 0.005], dc: [0.01, 0.1], c: [2, 1] };
const one = { a: 0.012, b: 0.015, dc: 0.01, c: 2 };
const layer = { thickness: 4, preconsolidation: 6e7, referenceRate: 1e-10 };
const LAWS = [
  ...[agingLaw, slipLaw, przLaw, nagataLaw].flatMap((make) => [make(one), make(two)]),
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
  const grid = new Grid({
    ...rock,
    length: laws.length,
    cells: laws.length,
    law: (x) => laws[Math.floor(x)],
    initial: { slipRate: (x) => 10 ** (-11 + ((7 * x) % 11)) },
  });
  const [vector, plain] = [true, false].map((wanted) => {
    const engine = createEngine(grid.kernel, {
      vector: wanted,
      threads: 1,
      doubles: 1e6,
      stride: grid.stride,
      rows: 4,
    });
    const equations = new FaultEquations(grid, engine, solverSettings({ tolerance: 1e-10 }, 0));
    const [y, rates] = [0, 1].map(() => engine.vectors.allocate(equations.size));
    grid.initialize(y, equations.friction.branch);
    const noise = gaussian(1);
    for (let i = 0; i < laws.length; i++)
      y[i] *= i % 17 === 0 ? -1 : i % 13 === 0 ? 0.7 : 1 + 0.004 * noise();
    expect(equations.rates(0, y, rates)).toBe(true);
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

test.each([
  ["aging", rateStateFault()],
  ["reduced gouge", gougeFault()],
  ["full gouge", gougeFault({ form: "full" })],
])("the vector and plain paths give the same %s earthquake", (_, options) => {
  const [vector, plain] = [true, false].map(
    (wanted) => simulateFault({ ...options, solver: { vector: wanted, tolerance: 1e-5 } }).events,
  );
  expect([vector.length, plain.length]).toEqual([1, 1]);
  for (const name of ["time", "slip", "stressDrop"])
    expect(relativeError(vector[0][name], plain[0][name]), name).toBeLessThan(1e-4);
});

test("a user's three functions run beside built-in segments, and give the same earthquake", () => {
  const builtIn = rateStateFault();
  const mixed = {
    ...builtIn,
    law: (depth) => (depth < 10e3 ? threeFunctions(builtIn.law(depth)) : builtIn.law(depth)),
  };
  const [expected, got] = [builtIn, mixed].map((options) => simulateFault(options).events[0]);
  for (const name of ["time", "slip"])
    expect(relativeError(got[name], expected[name]), name).toBeLessThan(1e-3);
});

test.each([
  ["aging", rateStateFault()],
  ["full gouge", gougeFault({ form: "full" })],
])("two threads give %s the same numbers as one, to the last bit", (_, options) => {
  const [one, two] = [1, 2].map((threads) => {
    const fault = createFault({ ...options, cells: 601, solver: { threads } });
    for (let step = 0; step < 250; step++) fault.step();
    return fault.save();
  });
  expect(two).toEqual(one);
});

test("the vector path is the default, and a runtime without it falls back and says so", () => {
  const options = gougeFault({}, { duration: YEAR });
  expect(createFault(options)).toMatchObject({ vector: true, warnings: [] });
  vi.stubGlobal("WebAssembly", undefined);
  expect(createFault(options).vector).toBe(false);
  expect(simulateFault(options).warnings).toEqual([expect.stringMatching(/no WebAssembly SIMD/)]);
});
