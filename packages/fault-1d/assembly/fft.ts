// The passes of a mixed-radix FFT on split real and imaginary parts, planned by engine/vector-convolution.ts.
// A forward pass multiplies the parts of each block by its twiddles and then mixes them. An inverse pass, given
// the real and imaginary parts exchanged, mixes and then multiplies.
import { add, both, constant, cross, mul, mulAdd, sub } from "../../core/assembly/lanes";

/** Over the bytes `from` to `to`: real = input − offset as far as `bytes` and zero beyond, and imaginary = 0. */
export function subtract(
  real: usize,
  imaginary: usize,
  input: usize,
  offset: f64,
  bytes: usize,
  from: usize,
  to: usize,
): void {
  const level = both(offset);
  const filled = max<usize>(from, min<usize>(bytes, to));
  for (let i = from; i < filled; i += 16) v128.store(real + i, sub(v128.load(input + i), level));
  memory.fill(real + filled, 0, to - filled);
  memory.fill(imaginary + from, 0, to - from);
}

/** Blocks fill `total` bytes. Their parts are `span` apart, and `width` of each is done, so that threads can share one. */
export function forward(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
): void {
  if (radix === 4) radix4(real, imaginary, twiddles, span, width, total, true);
  else if (radix === 5) radix5(real, imaginary, twiddles, span, width, total, true);
  else if (radix === 3) radix3(real, imaginary, twiddles, span, width, total, true);
  else radix2(real, imaginary, twiddles, span, width, total, true);
}

export function inverse(
  radix: i32,
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
): void {
  if (radix === 4) radix4(imaginary, real, twiddles, span, width, total, false);
  else if (radix === 5) radix5(imaginary, real, twiddles, span, width, total, false);
  else if (radix === 3) radix3(imaginary, real, twiddles, span, width, total, false);
  else radix2(imaginary, real, twiddles, span, width, total, false);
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

/** The real part of the number at x and y, times the twiddle at w if `turn`. */
// @inline
function takeReal(x: usize, y: usize, w: usize, turn: bool): v128 {
  return turn
    ? cross(v128.load(x), v128.load64_splat(w), v128.load(y), v128.load64_splat(w, 8))
    : v128.load(x);
}

// @inline
function takeImaginary(x: usize, y: usize, w: usize, turn: bool): v128 {
  return turn
    ? mulAdd(v128.load(x), v128.load64_splat(w, 8), mul(v128.load(y), v128.load64_splat(w)))
    : v128.load(y);
}

// @inline
function put(x: usize, y: usize, w: usize, turn: bool, real: v128, imaginary: v128): void {
  if (turn) {
    const cosine = v128.load64_splat(w);
    const sine = v128.load64_splat(w, 8);
    v128.store(x, cross(real, cosine, imaginary, sine));
    v128.store(y, mulAdd(real, sine, mul(imaginary, cosine)));
  } else {
    v128.store(x, real);
    v128.store(y, imaginary);
  }
}

// @inline
function radix2(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
  ahead: bool,
): void {
  for (let block: usize = 0, w = twiddles; block < total; block += 2 * span, w += 16) {
    for (let x = real + block, y = imaginary + block, end = x + width; x < end; x += 16, y += 16) {
      const ax = v128.load(x);
      const ay = v128.load(y);
      const bx = takeReal(x + span, y + span, w, ahead);
      const by = takeImaginary(x + span, y + span, w, ahead);
      put(x, y, w, false, add(ax, bx), add(ay, by));
      put(x + span, y + span, w, !ahead, sub(ax, bx), sub(ay, by));
    }
  }
}

// @inline
function radix3(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
  ahead: bool,
): void {
  const sine = constant(0.8660254037844386);
  const two = 2 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 3 * span, w += 32) {
    for (let x = real + block, y = imaginary + block, end = x + width; x < end; x += 16, y += 16) {
      const bx = takeReal(x + span, y + span, w, ahead);
      const by = takeImaginary(x + span, y + span, w, ahead);
      const cx = takeReal(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary(x + two, y + two, w + 16, ahead);
      const sumX = add(bx, cx);
      const sumY = add(by, cy);
      const turnX = mul(sine, sub(by, cy));
      const turnY = mul(sine, sub(cx, bx));
      const ax = v128.load(x);
      const ay = v128.load(y);
      const midX = mulAdd(sumX, constant(-0.5), ax);
      const midY = mulAdd(sumY, constant(-0.5), ay);
      put(x, y, w, false, add(ax, sumX), add(ay, sumY));
      put(x + span, y + span, w, !ahead, add(midX, turnX), add(midY, turnY));
      put(x + two, y + two, w + 16, !ahead, sub(midX, turnX), sub(midY, turnY));
    }
  }
}

// @inline
function radix4(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
  ahead: bool,
): void {
  const two = 2 * span;
  const three = 3 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 4 * span, w += 48) {
    for (let x = real + block, y = imaginary + block, end = x + width; x < end; x += 16, y += 16) {
      const bx = takeReal(x + span, y + span, w, ahead);
      const by = takeImaginary(x + span, y + span, w, ahead);
      const dx = takeReal(x + three, y + three, w + 32, ahead);
      const dy = takeImaginary(x + three, y + three, w + 32, ahead);
      const oddX = add(bx, dx);
      const oddY = add(by, dy);
      const turnX = sub(by, dy);
      const turnY = sub(dx, bx);
      const cx = takeReal(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary(x + two, y + two, w + 16, ahead);
      const ax = v128.load(x);
      const ay = v128.load(y);
      const evenX = add(ax, cx);
      const evenY = add(ay, cy);
      const restX = sub(ax, cx);
      const restY = sub(ay, cy);
      put(x, y, w, false, add(evenX, oddX), add(evenY, oddY));
      put(x + two, y + two, w + 16, !ahead, sub(evenX, oddX), sub(evenY, oddY));
      put(x + span, y + span, w, !ahead, add(restX, turnX), add(restY, turnY));
      put(x + three, y + three, w + 32, !ahead, sub(restX, turnX), sub(restY, turnY));
    }
  }
}

// @inline
function radix5(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  width: usize,
  total: usize,
  ahead: bool,
): void {
  // √5/4, and the sines of 72° and 144°.
  const spread = constant(0.5590169943749475);
  const sine1 = constant(0.9510565162951535);
  const sine2 = constant(0.5877852522924731);
  const two = 2 * span;
  const three = 3 * span;
  const four = 4 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 5 * span, w += 64) {
    for (let x = real + block, y = imaginary + block, end = x + width; x < end; x += 16, y += 16) {
      const bx = takeReal(x + span, y + span, w, ahead);
      const by = takeImaginary(x + span, y + span, w, ahead);
      const ex = takeReal(x + four, y + four, w + 48, ahead);
      const ey = takeImaginary(x + four, y + four, w + 48, ahead);
      const outerX = add(bx, ex);
      const outerY = add(by, ey);
      const outerTurnX = sub(by, ey);
      const outerTurnY = sub(ex, bx);
      const cx = takeReal(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary(x + two, y + two, w + 16, ahead);
      const dx = takeReal(x + three, y + three, w + 32, ahead);
      const dy = takeImaginary(x + three, y + three, w + 32, ahead);
      const innerX = add(cx, dx);
      const innerY = add(cy, dy);
      const innerTurnX = sub(cy, dy);
      const innerTurnY = sub(dx, cx);
      const sumX = add(outerX, innerX);
      const sumY = add(outerY, innerY);
      const gapX = mul(spread, sub(outerX, innerX));
      const gapY = mul(spread, sub(outerY, innerY));
      const ax = v128.load(x);
      const ay = v128.load(y);
      put(x, y, w, false, add(ax, sumX), add(ay, sumY));
      const midX = mulAdd(sumX, constant(-0.25), ax);
      const midY = mulAdd(sumY, constant(-0.25), ay);
      const nearX = add(midX, gapX);
      const nearY = add(midY, gapY);
      const nearTurnX = mulAdd(sine1, outerTurnX, mul(sine2, innerTurnX));
      const nearTurnY = mulAdd(sine1, outerTurnY, mul(sine2, innerTurnY));
      put(x + span, y + span, w, !ahead, add(nearX, nearTurnX), add(nearY, nearTurnY));
      put(x + four, y + four, w + 48, !ahead, sub(nearX, nearTurnX), sub(nearY, nearTurnY));
      const farX = sub(midX, gapX);
      const farY = sub(midY, gapY);
      const farTurnX = cross(sine2, outerTurnX, sine1, innerTurnX);
      const farTurnY = cross(sine2, outerTurnY, sine1, innerTurnY);
      put(x + two, y + two, w + 16, !ahead, add(farX, farTurnX), add(farY, farTurnY));
      put(x + three, y + three, w + 32, !ahead, sub(farX, farTurnX), sub(farY, farTurnY));
    }
  }
}
