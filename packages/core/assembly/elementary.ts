// The exponential of a pair of doubles, which WebAssembly lacks.
import { clamp, constant, mul, mulAdd, sub } from "./lanes";

/** 2^(j/256), less j in the bits that `power` adds back. */
const POWERS: usize = memory.data(256 * 8, 16);
for (let j: usize = 0; j < 256; j++) {
  store<u64>(POWERS + 8 * j, reinterpret<u64>(2 ** (f64(j) / 256)) - (u64(j) << 44));
}

/** Adding 1.5·2^52 leaves the nearest integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;

// @inline
function steps(x: v128): v128 {
  return mulAdd(x, constant(256 / Math.LN2), constant(ROUNDER));
}

/** 2^(k/256), for the k in the low bits of `count`. */
// @inline
function power(count: v128): v128 {
  const first = v128.load64_zero(usize(i32x4.extract_lane(count, 0) & 255) << 3, POWERS);
  const pair = v128.load_lane<u64>(usize(i32x4.extract_lane(count, 2) & 255) << 3, first, 1, POWERS);
  return i64x2.add(pair, i64x2.shl(count, 44));
}

/** exp(r) − 1, for the remainder r = x − k·ln 2/256. */
// @inline
function growth(x: v128, count: v128): v128 {
  const r = sub(x, mul(sub(count, constant(ROUNDER)), constant(Math.LN2 / 256)));
  const square = mul(r, r);
  return mulAdd(square, mulAdd(square, constant(1.0 / 24), mulAdd(r, constant(1.0 / 6), constant(0.5))), r);
}

/** Arguments beyond ±700 are taken as ±700. */
// @inline
export function exp(argument: v128): v128 {
  const x = clamp(argument, constant(-700), constant(700));
  const count = steps(x);
  const base = power(count);
  return mulAdd(base, growth(x, count), base);
}

/** exp(x) − 1, for 0 ≤ x ≤ 700. */
// @inline
export function expm1(x: v128): v128 {
  const count = steps(x);
  const base = power(count);
  return mulAdd(base, growth(x, count), sub(base, constant(1)));
}
