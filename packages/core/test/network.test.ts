import fc from "fast-check";
import { expect, test } from "vitest";
import { gaussian, largestGap, logUniform } from "../../../test/support/numbers.js";
import { MultigridSolver } from "../src/numerics/multigrid.js";
import { ChainSolver, isChain } from "../src/numerics/network.js";

function networkOf(count, pairs) {
  const sorted = pairs.toSorted((p, q) => p[0] - q[0]);
  return { count, from: Int32Array.from(sorted, ([i]) => i), to: Int32Array.from(sorted, ([, j]) => j) };
}

function gridOf(columns, rows) {
  const cells = Array.from({ length: columns * rows }, (_, i) => i);
  const right = cells.filter((i) => (i + 1) % columns).map((i) => [i, i + 1]);
  return networkOf(cells.length, [...right, ...cells.slice(columns).map((i) => [i - columns, i])]);
}

/** The largest error in a random answer, with conductances that scatter by a factor e^scatter. */
function errorOf(make, network, gain, scatter, seed = 1) {
  const next = gaussian(seed);
  const conductance = Float64Array.from(network.from, () => Math.exp(scatter * next()));
  const diagonal = Float64Array.from({ length: network.count }, () => Math.exp(next()));
  const answer = diagonal.map((_, i) => next() + 10 * Math.cos((3 * i) / network.count));
  const b = answer.map((value, i) => diagonal[i] * value);
  network.from.forEach((i, k) => {
    const flux = gain * conductance[k] * (answer[i] - answer[network.to[k]]);
    b[i] += flux;
    b[network.to[k]] -= flux;
  });
  const [solver, x] = [make(conductance), new Float64Array(network.count)];
  solver.prepare(diagonal, gain, conductance);
  expect(solver.solve(b, x, 1e-7)).toBe(true);
  return { error: largestGap(x, answer), solver };
}

test("a chain is solved outright, open or closed into a ring", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), fc.boolean(), logUniform(1e-3, 1e6), (count, ring, gain) => {
      const pairs = Array.from({ length: count - 1 }, (_, i) => [i, i + 1]);
      const network = networkOf(count, ring && count > 1 ? [...pairs, [0, count - 1]] : pairs);
      expect(isChain(network)).toBe(true);
      expect(errorOf(() => new ChainSolver(network), network, gain, 2).error).toBeLessThan(1e-6);
    }),
    { numRuns: 40 },
  );
});

test("a grid of any shape is solved, however stiff and uneven", () => {
  const side = fc.integer({ min: 2, max: 17 });
  fc.assert(
    fc.property(side, side, logUniform(1e-3, 1e6), (columns, rows, gain) => {
      const network = gridOf(columns, rows);
      expect(isChain(network)).toBe(false);
      const make = (typical) => new MultigridSolver(network, typical);
      expect(errorOf(make, network, gain, 2).error).toBeLessThan(1e-5);
    }),
    { numRuns: 15 },
  );
});

test("the iterations on a plane hardly grow with its size", () => {
  const [small, large] = [20, 101].map((side) => {
    const network = gridOf(side, side);
    return errorOf((typical) => new MultigridSolver(network, typical), network, 1e6, 0).solver.iterations;
  });
  expect(large).toBeLessThanOrEqual(Math.min(20, small + 6));
});
