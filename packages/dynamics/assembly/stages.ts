// The sums of a Runge-Kutta step. `terms` points at `count` entries of 16 bytes: a coefficient, then an address.
import { add, both, mul, mulAdd } from "../../compiler/assembly/lanes";

/** out = base + Σ coefficient·term, over the bytes `from` to `to`, which are multiples of 64. */
export function combine(out: usize, base: usize, terms: usize, count: usize, from: usize, to: usize): void {
  const termsEnd = terms + 16 * count;
  for (let i = from; i < to; i += 64) {
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = terms; entry < termsEnd; entry += 16) {
      const coefficient = v128.load64_splat(entry);
      const term = load<usize>(entry, 8) + i;
      a = mulAdd(coefficient, v128.load(term), a);
      b = mulAdd(coefficient, v128.load(term, 16), b);
      c = mulAdd(coefficient, v128.load(term, 32), c);
      d = mulAdd(coefficient, v128.load(term, 48), d);
    }
    v128.store(out + i, add(v128.load(base + i), a));
    v128.store(out + i, add(v128.load(base + i, 16), b), 16);
    v128.store(out + i, add(v128.load(base + i, 32), c), 32);
    v128.store(out + i, add(v128.load(base + i, 48), d), 48);
  }
}

/** out += weights·(a·x + b·y + c·z), over a multiple of 32 bytes. */
export function addWeighted(
  out: usize,
  weights: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
  c: f64,
  z: usize,
  bytes: usize,
): void {
  const first = both(a);
  const second = both(b);
  const third = both(c);
  for (let i: usize = 0; i < bytes; i += 32) {
    const low = mulAdd(
      first,
      v128.load(x + i),
      mulAdd(second, v128.load(y + i), mul(third, v128.load(z + i))),
    );
    const high = mulAdd(
      first,
      v128.load(x + i, 16),
      mulAdd(second, v128.load(y + i, 16), mul(third, v128.load(z + i, 16))),
    );
    v128.store(out + i, mulAdd(v128.load(weights + i), low, v128.load(out + i)));
    v128.store(out + i, mulAdd(v128.load(weights + i, 16), high, v128.load(out + i, 16)), 16);
  }
}

/** The largest |weight·Σ coefficient·term| over the bytes `from` to `to`, or NaN if any is. */
export function errorNorm(weights: usize, terms: usize, count: usize, from: usize, to: usize): f64 {
  const termsEnd = terms + 16 * count;
  let most = both(0);
  let total = most;
  for (let i = from; i < to; i += 64) {
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = terms; entry < termsEnd; entry += 16) {
      const coefficient = v128.load64_splat(entry);
      const term = load<usize>(entry, 8) + i;
      a = mulAdd(coefficient, v128.load(term), a);
      b = mulAdd(coefficient, v128.load(term, 16), b);
      c = mulAdd(coefficient, v128.load(term, 32), c);
      d = mulAdd(coefficient, v128.load(term, 48), d);
    }
    a = f64x2.abs(mul(a, v128.load(weights + i)));
    b = f64x2.abs(mul(b, v128.load(weights + i, 16)));
    c = f64x2.abs(mul(c, v128.load(weights + i, 32)));
    d = f64x2.abs(mul(d, v128.load(weights + i, 48)));
    most = f64x2.pmax(most, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    total = add(total, add(add(a, b), add(c, d)));
  }
  const check = 0 * (f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)) + check;
}

/** The largest |value|, over a multiple of 32 bytes. */
export function largest(values: usize, bytes: usize): f64 {
  let most = both(0);
  for (let at = values; at < values + bytes; at += 32) {
    most = f64x2.pmax(most, f64x2.pmax(f64x2.abs(v128.load(at)), f64x2.abs(v128.load(at, 16))));
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** The least of sign·value, of at least two. */
export function least(values: usize, bytes: usize, sign: f64): f64 {
  const end = values + bytes;
  const signs = both(sign);
  let low = mul(signs, v128.load(end - 16));
  let at = values;
  for (; at + 32 <= end; at += 32)
    low = f64x2.pmin(low, f64x2.pmin(mul(signs, v128.load(at)), mul(signs, v128.load(at, 16))));
  if (at + 16 <= end) low = f64x2.pmin(low, mul(signs, v128.load(at)));
  return min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
}

/** The smallest |value|, of at least two. */
export function smallest(values: usize, bytes: usize): f64 {
  const end = values + bytes;
  let low = f64x2.abs(v128.load(end - 16));
  let at = values;
  for (; at + 32 <= end; at += 32)
    low = f64x2.pmin(low, f64x2.pmin(f64x2.abs(v128.load(at)), f64x2.abs(v128.load(at, 16))));
  if (at + 16 <= end) low = f64x2.pmin(low, f64x2.abs(v128.load(at)));
  return min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
}
