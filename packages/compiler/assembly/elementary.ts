// Elementary functions, which WebAssembly lacks, on rows of doubles. A pair beyond the usual range is taken a lane at a time.
import { add, allOf, constant, div, mul, mulAdd, quad, sub } from "./lanes";

/** 2^(j/1024), less j in the bits that the whole count adds back. */
const POWERS: usize = memory.data(1024 * 8, 16);
for (let j: usize = 0; j < 1024; j++) {
  store<u64>(POWERS + 8 * j, reinterpret<u64>(2 ** (f64(j) / 1024)) - (u64(j) << 42));
}

/** Adding 1.5·2^52 leaves the nearest integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;
const STEP: f64 = Math.LN2 / 1024;
/** The bits of that sum for k = −1000·1024. */
const LEAST_COUNT: u64 = 0x4338000000000000 - 1000 * 1024;
/** Beyond this, asinh(exp z) and z + ln 2 are the same double. */
const LINEAR_ASINH: f64 = 17;

function byLanes(first: usize, end: usize, f: (x: f64) => f64): void {
  for (let at = first; at < end; at += 8) store<f64>(at, f(load<f64>(at)));
}

/**
 * With x = (k + r)·ln 2/1024, exp x is 2^(k/1024) times a cubic in r. A small result less one needs the quartic.
 * Returns the first pair that is beyond 2^±1000, or the end. A call from within the loop would push its constants out of the registers.
 */
// @inline
function exponentials(first: usize, end: usize, lessOne: bool): usize {
  const perStep = constant(1 / STEP);
  const rounder = constant(ROUNDER);
  const linear = constant(STEP);
  const square = constant(STEP * STEP * 0.5);
  const cube = constant((STEP * STEP * STEP) / 6);
  const fourth = constant((STEP * STEP * STEP * STEP) / 24);
  const one = constant(1);
  for (let at = first; at < end; at += 16) {
    const x = v128.load(at);
    const steps = mul(x, perStep);
    const count = add(steps, rounder);
    // By way of memory, since the units for integers are idle and those for vectors are not.
    v128.store(at, count);
    const low = load<u64>(at) - LEAST_COUNT;
    const high = load<u64>(at, 8) - LEAST_COUNT;
    if (low > 2000 * 1024 || high > 2000 * 1024) {
      v128.store(at, x);
      return at;
    }
    const powers = v128.load_lane<u64>(
      usize(high & 1023) << 3,
      v128.load64_zero(usize(low & 1023) << 3, POWERS),
      1,
      POWERS,
    );
    const base = i64x2.add(powers, i64x2.shl(count, 42));
    const r = sub(steps, sub(count, rounder));
    const growth = mul(r, mulAdd(r, mulAdd(r, lessOne ? mulAdd(r, fourth, cube) : cube, square), linear));
    v128.store(at, mulAdd(base, growth, lessOne ? sub(base, one) : base));
  }
  return end;
}

export function exp(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    at = exponentials(at, end, false);
    if (at < end) byLanes(at, at + 16, Math.exp);
  }
}

/** `exp` to 2e-7, four at a time in single precision. Whole powers of 2 are taken out, and put back, in double precision. */
export function roughExp(first: usize, end: usize): void {
  const perOctave = constant(Math.LOG2E);
  const rounder = constant(ROUNDER);
  const range = constant(1000);
  // A quintic for 2^r, where |r| ≤ ½.
  const c0 = quad(1.00000007);
  const c1 = quad(0.693146949);
  const c2 = quad(0.240221218);
  const c3 = quad(0.0555074262);
  const c4 = quad(0.00967545975);
  const c5 = quad(0.00132669704);
  let at = first;
  for (; at + 32 <= end; at += 32) {
    const low = mul(v128.load(at), perOctave);
    const high = mul(v128.load(at, 16), perOctave);
    if (!allOf(f64x2.lt(add(f64x2.abs(low), f64x2.abs(high)), range))) break;
    const lowCount = add(low, rounder);
    const highCount = add(high, rounder);
    const r = v128.shuffle<f64>(
      f32x4.demote_f64x2_zero(sub(low, sub(lowCount, rounder))),
      f32x4.demote_f64x2_zero(sub(high, sub(highCount, rounder))),
      0,
      2,
    );
    const upper = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(c5, r), c4), r), c3);
    const power = f32x4.add(
      f32x4.mul(f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(upper, r), c2), r), c1), r),
      c0,
    );
    v128.store(at, i64x2.add(f64x2.promote_low_f32x4(power), i64x2.shl(lowCount, 52)));
    v128.store(
      at,
      i64x2.add(f64x2.promote_low_f32x4(v128.shuffle<f64>(power, power, 1, 1)), i64x2.shl(highCount, 52)),
      16,
    );
  }
  exp(at, end);
}

export function expm1(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    at = exponentials(at, end, true);
    if (at < end) byLanes(at, at + 16, Math.expm1);
  }
}

/** ln(1 + f) = 2·atanh(s), with s = f/(2 + f). The series is right to 1e-15 from f = √½ − 1 to √2 − 1. */
// @inline
function logNearOne(f: v128): v128 {
  const s = div(f, add(constant(2), f));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  const low = mulAdd(
    s4,
    mulAdd(s2, constant(2.0 / 7), constant(2.0 / 5)),
    mulAdd(s2, constant(2.0 / 3), constant(2)),
  );
  const top = mulAdd(s4, constant(2.0 / 17), mulAdd(s2, constant(2.0 / 15), constant(2.0 / 13)));
  const high = mulAdd(s4, top, mulAdd(s2, constant(2.0 / 11), constant(2.0 / 9)));
  return mul(s, mulAdd(mul(s4, s4), high, low));
}

/** x = 2^count·m, with m from √½ to √2. */
// @inline
function logOf(x: v128): v128 {
  const root = constant(Math.SQRT1_2);
  const carried = i64x2.add(x, i64x2.sub(constant(1), root));
  const exponent = i64x2.shr_u(carried, 52);
  const count = sub(v128.or(exponent, constant(4503599627370496)), constant(4503599627370496 + 1023));
  const m = i64x2.add(i64x2.sub(carried, i64x2.shl(exponent, 52)), root);
  return mulAdd(constant(Math.LN2), count, logNearOne(sub(m, constant(1))));
}

// @inline
function isOrdinary(x: v128): bool {
  return allOf(v128.and(f64x2.gt(x, constant(1e-307)), f64x2.lt(x, constant(1e308))));
}

export function log(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    const x = v128.load(at);
    if (isOrdinary(x)) v128.store(at, logOf(x));
    else byLanes(at, at + 16, Math.log);
  }
}

/** ln(1 + f), with what rounding took from the sum put back. */
// @inline
function logOfOnePlus(f: v128, sum: v128): v128 {
  return add(logOf(sum), div(sub(f, sub(sum, constant(1))), sum));
}

export function log1p(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    const f = v128.load(at);
    const sum = add(constant(1), f);
    if (isOrdinary(sum)) v128.store(at, logOfOnePlus(f, sum));
    else byLanes(at, at + 16, Math.log1p);
  }
}

/** asinh x = ln(1 + |x| + x²/(1 + √(1 + x²))), with the sign of x. */
export function asinh(first: usize, end: usize): void {
  const one = constant(1);
  for (let at = first; at < end; at += 16) {
    const x = v128.load(at);
    const size = f64x2.abs(x);
    const square = mul(x, x);
    const f = add(size, div(square, add(one, f64x2.sqrt(add(one, square)))));
    const sum = add(one, f);
    if (isOrdinary(sum)) v128.store(at, v128.or(logOfOnePlus(f, sum), v128.xor(x, size)));
    else byLanes(at, at + 16, Math.asinh);
  }
}

function oneAsinhExp(z: f64): f64 {
  return z < LINEAR_ASINH ? Math.asinh(Math.exp(z)) : z + Math.LN2;
}

export function asinhExp(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    const z = v128.load(at);
    if (allOf(f64x2.ge(z, constant(LINEAR_ASINH)))) v128.store(at, add(z, constant(Math.LN2)));
    else byLanes(at, at + 16, oneAsinhExp);
  }
}

function oneAsinhExpSlope(z: f64): f64 {
  return z < LINEAR_ASINH ? Math.exp(z) / Math.hypot(1, Math.exp(z)) : 1;
}

export function asinhExpSlope(first: usize, end: usize): void {
  for (let at = first; at < end; at += 16) {
    if (allOf(f64x2.ge(v128.load(at), constant(LINEAR_ASINH)))) v128.store(at, constant(1));
    else byLanes(at, at + 16, oneAsinhExpSlope);
  }
}

export function sin(first: usize, end: usize): void {
  byLanes(first, end, Math.sin);
}

export function cos(first: usize, end: usize): void {
  byLanes(first, end, Math.cos);
}

export function tan(first: usize, end: usize): void {
  byLanes(first, end, Math.tan);
}

export function atan(first: usize, end: usize): void {
  byLanes(first, end, Math.atan);
}
