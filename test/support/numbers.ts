import fc from "fast-check";

export const YEAR = 365.25 * 86_400;

export const relativeError = (got, expected) => Math.abs(got / expected - 1);

export function largestGap(got, expected) {
  if (got.length !== expected.length || got.length === 0)
    throw new Error(`Cannot compare ${got.length} values with ${expected.length}.`);
  return Array.from(got).reduce((largest, value, i) => Math.max(largest, Math.abs(value - expected[i])), 0);
}

export const uniform = (from, to) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => from + ((to - from) * k) / 1e6);
export const logUniform = (from, to) => uniform(Math.log(from), Math.log(to)).map(Math.exp);

export const range = (from, to, count) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));

/** Seeded standard normal numbers. */
export function gaussian(seed) {
  let state = seed * 7919 + 1;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return ((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
}

/** The same law with nothing but its three functions, as a user would write one. */
export const threeFunctions = ({ shearStress, stateRate, steadyState }) => ({
  shearStress,
  stateRate,
  steadyState,
});
