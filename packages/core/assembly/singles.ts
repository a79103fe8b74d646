// Four cells at a time in single precision, from and to rows of doubles.
import { ROUNDER } from "./elementary";
import { add, constant, mul, sub } from "./lanes";

/** A literal in all four lanes. The build turns each call into a load, as it does `constant`. */
// @inline
export function quad(value: f32): v128 {
  return f32x4.splat(value);
}

// @inline
export function narrowed(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

// @inline
export function lowPair(values: v128): v128 {
  return f64x2.promote_low_f32x4(values);
}

// @inline
export function highPair(values: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(values, values, 1, 1));
}

/**
 * Replaces each four doubles x, from `first` up to `end`, by four singles exp(scale·x), right to 2e-7. Whole powers of 2 are
 * taken out in double precision. They are kept between −80 and 100, so that no later product is subnormal, which is slow.
 */
export function singleExponentials(out: usize, first: usize, end: usize, scale: f64): void {
  const perOctave = f64x2.splat(scale * Math.LOG2E);
  const rounder = constant(ROUNDER);
  const fewest = i32x4.splat(-80);
  const most = i32x4.splat(100);
  // A quintic for 2^r, where |r| ≤ ½.
  const c0 = quad(1.00000007);
  const c1 = quad(0.693146949);
  const c2 = quad(0.240221218);
  const c3 = quad(0.0555074262);
  const c4 = quad(0.00967545975);
  const c5 = quad(0.00132669704);
  for (let at = first, to = out; at < end; at += 32, to += 16) {
    const low = mul(v128.load(at), perOctave);
    const high = mul(v128.load(at, 16), perOctave);
    const lowCount = add(low, rounder);
    const highCount = add(high, rounder);
    const r = narrowed(sub(low, sub(lowCount, rounder)), sub(high, sub(highCount, rounder)));
    const octaves = i32x4.min_s(
      i32x4.max_s(v128.shuffle<f32>(lowCount, highCount, 0, 2, 4, 6), fewest),
      most,
    );
    const upper = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(c5, r), c4), r), c3);
    const power = f32x4.add(
      f32x4.mul(f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(upper, r), c2), r), c1), r),
      c0,
    );
    v128.store(to, i32x4.add(power, i32x4.shl(octaves, 23)));
  }
}
