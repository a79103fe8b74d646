// The exponential of pairs of doubles, which WebAssembly lacks.
import { add, clamp, constant, mul, mulAdd, sub } from "./lanes";

/** 2^(j/1024), less j in the bits that `power` adds back. */
const POWERS: usize = memory.data(1024 * 8, 16);
for (let j: usize = 0; j < 1024; j++) {
  store<u64>(POWERS + 8 * j, reinterpret<u64>(2 ** (f64(j) / 1024)) - (u64(j) << 42));
}

/** Adding 1.5·2^52 leaves the nearest integer in the low bits. */
export const ROUNDER: f64 = 6755399441055744;
const STEP: f64 = Math.LN2 / 1024;

/** 2^(k/1024), for the k in the low bits of `count`. */
// @inline
function power(count: v128, mask: v128): v128 {
  const offsets = v128.and(i64x2.shl(count, 3), mask);
  const first = v128.load64_zero(usize(i32x4.extract_lane(offsets, 0)), POWERS);
  const pair = v128.load_lane<u64>(usize(i32x4.extract_lane(offsets, 2)), first, 1, POWERS);
  return i64x2.add(pair, i64x2.shl(count, 42));
}

/**
 * Replaces x by exp(x), or by exp(x) − 1, in the pairs from `first` up to `end`. Arguments beyond ±700 are taken as ±700.
 * With x = (k + r)·ln 2/1024, exp x is 2^(k/1024) times a cubic in r. A small result less one needs the quartic.
 */
// @inline
function replaceAll(first: usize, end: usize, lessOne: bool): void {
  // Made here, they stay in registers.
  const lowest = constant(-700);
  const highest = constant(700);
  const perStep = constant(1 / STEP);
  const rounder = constant(ROUNDER);
  const mask = v128.load(memory.data<u64>([8184, 8184], 16));
  const linear = constant(STEP);
  const square = constant(STEP * STEP * 0.5);
  const cube = constant((STEP * STEP * STEP) / 6);
  const fourth = constant((STEP * STEP * STEP * STEP) / 24);
  const one = constant(1);
  for (let at = first; at < end; at += 16) {
    const steps = mul(clamp(v128.load(at), lowest, highest), perStep);
    const count = add(steps, rounder);
    const base = power(count, mask);
    const r = sub(steps, sub(count, rounder));
    const growth = mul(r, mulAdd(r, mulAdd(r, lessOne ? mulAdd(r, fourth, cube) : cube, square), linear));
    v128.store(at, mulAdd(base, growth, lessOne ? sub(base, one) : base));
  }
}

export function exponentials(first: usize, end: usize): void {
  replaceAll(first, end, false);
}

export function exponentialsLessOne(first: usize, end: usize): void {
  replaceAll(first, end, true);
}
