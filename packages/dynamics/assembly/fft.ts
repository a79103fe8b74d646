// The passes of a mixed-radix FFT on split real and imaginary parts, planned by engine/vector-transform.ts.
// A forward pass multiplies the parts of each block by its twiddles and then mixes them. An inverse pass, given
// the real and imaginary parts exchanged, mixes and then multiplies.
import { add, both, mul, mulAdd, sub } from "../../compiler/assembly/lanes";
import { radix2, radix3, radix4, radix5 } from "./butterflies";

/** In `total` bytes: real = input − offset as far as `bytes` and zero beyond, and imaginary = 0. */
export function subtract(
  real: usize,
  imaginary: usize,
  input: usize,
  offset: f64,
  bytes: usize,
  total: usize,
): void {
  const level = both(offset);
  for (let i: usize = 0; i < bytes; i += 16) v128.store(real + i, sub(v128.load(input + i), level));
  memory.fill(real + bytes, 0, total - bytes);
  memory.fill(imaginary, 0, total);
}

/** Blocks fill `total` bytes. Their parts are `span` apart. */
// @inline
function pass<T>(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
  ahead: bool,
): void {
  if (radix === 4) radix4<T>(real, imaginary, twiddles, span, total, ahead);
  else if (radix === 5) radix5<T>(real, imaginary, twiddles, span, total, ahead);
  else if (radix === 3) radix3<T>(real, imaginary, twiddles, span, total, ahead);
  else radix2<T>(real, imaginary, twiddles, span, total, ahead);
}

export function forward(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
): void {
  pass<f64>(radix, real, imaginary, twiddles, span, total, true);
}

export function inverse(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
): void {
  pass<f64>(radix, imaginary, real, twiddles, span, total, false);
}

export function forwardSingle(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
): void {
  pass<f32>(radix, real, imaginary, twiddles, span, total, true);
}

export function inverseSingle(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
): void {
  pass<f32>(radix, imaginary, real, twiddles, span, total, false);
}

/** Each pair of complex numbers is mapped by its own real matrix: eight vectors, for lanes kept and lanes exchanged. */
export function multiplySpectrum(real: usize, imaginary: usize, matrices: usize, total: usize): void {
  for (let i: usize = 0, m = matrices; i < total; i += 16, m += 128) {
    const x = v128.load(real + i);
    const y = v128.load(imaginary + i);
    const otherX = v128.shuffle<f64>(x, x, 1, 0);
    const otherY = v128.shuffle<f64>(y, y, 1, 0);
    v128.store(real + i, add(dot(m, x, y), dot(m + 32, otherX, otherY)));
    v128.store(imaginary + i, add(dot(m + 64, x, y), dot(m + 96, otherX, otherY)));
  }
}

// @inline
function dot(row: usize, x: v128, y: v128): v128 {
  return mulAdd(v128.load(row), x, mul(v128.load(row, 16), y));
}
