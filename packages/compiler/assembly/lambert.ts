// Lambert's function W, with W·exp(W) = x, as a table of cubics: 64 to an octave of x + ¼.
import { add, allOf, constant, mul, mulAdd, onlyWhere, sub } from "./lanes";

const OCTAVES = 64;
/** The table holds 0 ≤ x < LARGEST. Its octaves from ¼ end at 2⁶², which is 4.6e18. */
const LARGEST: f64 = 2e18;
/** The exponent and first six mantissa bits of ¼. */
const FIRST_INDEX = 1021 * 64;
const TABLE: usize = memory.data(OCTAVES * 64 * 32, 64);

function exactRatio(x: f64): f64 {
  let w = Math.log1p(x);
  for (let iteration = 0; iteration < 5 && x > 0; iteration++) w *= (1 + Math.log(x / w)) / (1 + w);
  return Math.exp(-w);
}

function edge(index: i32): f64 {
  return reinterpret<f64>(u64(FIRST_INDEX + index) << 46) - 0.25;
}

// Each cubic meets the function at 0, ¼, ¾ and 1 of its interval, so that neighbours join.
for (let index = 0, start: f64 = 1; index < OCTAVES * 64; index++) {
  const x = edge(index);
  const width = edge(index + 1) - x;
  const near = exactRatio(x + 0.25 * width);
  const far = exactRatio(x + 0.75 * width);
  const end = exactRatio(x + width);
  const entry = TABLE + 32 * index;
  store<f64>(entry, start);
  store<f64>(entry, (-19 * start + 24 * near - 8 * far + 3 * end) / (3 * width), 8);
  store<f64>(entry, (32 * start - 56 * near + 40 * far - 16 * end) / (3 * width * width), 16);
  store<f64>(entry, (-16 * start + 32 * near - 32 * far + 16 * end) / (3 * width * width * width), 24);
  start = end;
}

// @inline
function entryOf(highWord: i32): usize {
  return TABLE + (usize(((highWord >> 14) - FIRST_INDEX) & (OCTAVES * 64 - 1)) << 5);
}

// @inline
function fromTable(x: v128): v128 {
  const shifted = add(x, constant(0.25));
  const first = entryOf(i32x4.extract_lane(shifted, 1));
  const second = entryOf(i32x4.extract_lane(shifted, 3));
  const t = sub(shifted, i64x2.shl(i64x2.shr_u(shifted, 46), 46));
  const lowA = v128.load(first);
  const lowB = v128.load(second);
  const highA = v128.load(first, 16);
  const highB = v128.load(second, 16);
  const high = mulAdd(v128.shuffle<f64>(highA, highB, 1, 3), t, v128.shuffle<f64>(highA, highB, 0, 2));
  const ratio = mulAdd(
    mulAdd(high, t, v128.shuffle<f64>(lowA, lowB, 1, 3)),
    t,
    v128.shuffle<f64>(lowA, lowB, 0, 2),
  );
  return onlyWhere(f64x2.lt(x, constant(LARGEST)), ratio);
}

/** W(x)/x to 1e-9, or NaN beyond the table. Most cells slip so slowly that three terms of the series do, to 3e-12. */
export function lambertRatio(first: usize, end: usize): void {
  const small = constant(1e-4);
  const one = constant(1);
  const second = constant(1.5);
  for (let at = first; at < end; at += 16) {
    const x = v128.load(at);
    v128.store(at, allOf(f64x2.lt(x, small)) ? mulAdd(x, sub(mul(x, second), one), one) : fromTable(x));
  }
}
