/** The array arithmetic of a step, so that it can run where the arrays live. */
export interface Vectors {
  allocate(length: number): Float64Array;
  /** out = base + step·Σ coefficients[j]·terms[j], over the first `length` entries. */
  combine(
    out: Float64Array,
    base: Float64Array,
    step: number,
    coefficients: readonly number[],
    terms: readonly Float64Array[],
    length: number,
  ): void;
  /** out += weights·Σ coefficients[j]·terms[j], entry by entry, for three terms of one row each. */
  addWeighted(
    out: Float64Array,
    weights: Float64Array,
    coefficients: readonly number[],
    terms: readonly Float64Array[],
  ): void;
  /** The largest |weights·Σ coefficients[j]·terms[j]|. */
  errorNorm(weights: Float64Array, coefficients: readonly number[], terms: readonly Float64Array[]): number;
  /** The least of sign·value, among the first so many. */
  least(values: Float64Array, count: number, sign: number): number;
}

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

function weightedSum(coefficients: readonly number[], terms: readonly Float64Array[], i: number): number {
  let sum = 0;
  for (let j = 0; j < coefficients.length; j++) sum += coefficients[j] * terms[j][i];
  return sum;
}

export const plainVectors: Vectors = {
  allocate: (length) => new Float64Array(length),
  combine(out, base, step, coefficients, terms, length) {
    for (let i = 0; i < length; i++) out[i] = base[i] + step * weightedSum(coefficients, terms, i);
  },
  addWeighted(out, weights, coefficients, terms) {
    for (let i = 0; i < out.length; i++) out[i] += weights[i] * weightedSum(coefficients, terms, i);
  },
  errorNorm(weights, coefficients, terms) {
    let largest = 0;
    for (let i = 0; i < weights.length; i++) {
      largest = Math.max(largest, Math.abs(weights[i] * weightedSum(coefficients, terms, i)));
    }
    return largest;
  },
  least(values, count, sign) {
    let low = Number.POSITIVE_INFINITY;
    for (let i = 0; i < count; i++) if (sign * values[i] < low) low = sign * values[i];
    return low;
  },
};
