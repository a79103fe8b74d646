// exp and ln of a pair of doubles, which WebAssembly lacks.
import { add, both, clamp, mul, mulAdd, sub } from "./lanes";

/** 2^(j/256), less j in the bits that `power` adds back. */
const POWERS: usize = memory.data(256 * 8, 16);
for (let j: usize = 0; j < 256; j++) {
  store<u64>(POWERS + 8 * j, reinterpret<u64>(2 ** (f64(j) / 256)) - (u64(j) << 44));
}

/** Adding 1.5·2^52 leaves the nearest integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;

// @inline
function steps(x: v128): v128 {
  return mulAdd(x, both(256 / Math.LN2), both(ROUNDER));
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
  const r = sub(x, mul(sub(count, both(ROUNDER)), both(Math.LN2 / 256)));
  const square = mul(r, r);
  return mulAdd(square, mulAdd(square, both(1.0 / 24), mulAdd(r, both(1.0 / 6), both(0.5))), r);
}

/** Arguments beyond ±700 are taken as ±700. */
// @inline
export function exp(argument: v128): v128 {
  const x = clamp(argument, -700, 700);
  const count = steps(x);
  const base = power(count);
  return mulAdd(base, growth(x, count), base);
}

/** exp(x) − 1, for 0 ≤ x ≤ 700. */
// @inline
export function expm1(x: v128): v128 {
  const count = steps(x);
  const base = power(count);
  return mulAdd(base, growth(x, count), sub(base, both(1)));
}

/** ln x to within 0.004, from the exponent and a cubic in the mantissa. */
// @inline
export function roughLog(x: v128): v128 {
  const exponent = sub(v128.or(i64x2.shr_u(x, 52), both(4503599627370496)), both(4503599627370496 + 1023));
  const f = sub(v128.or(v128.and(x, i64x2.splat(0xfffffffffffff)), both(1)), both(1));
  const cubic = mul(f, mulAdd(f, mulAdd(f, both(0.1137056388801094), both(-0.4205584583201642)), both(1)));
  return mulAdd(exponent, both(Math.LN2), cubic);
}

/** ln x to within 2e-13: the rough value, corrected by the series of ln(1 + e). */
// @inline
export function log(x: v128): v128 {
  const rough = roughLog(x);
  const e = sub(mul(x, exp(f64x2.neg(rough))), both(1));
  const square = mul(e, e);
  const tail = mulAdd(square, both(-0.25), mulAdd(e, both(1.0 / 3), both(-0.5)));
  return add(rough, mulAdd(square, tail, e));
}
