// The passes of fft.ts for each radix, on lanes of the type T. Each cosine and sine of a twiddle takes eight bytes.
import { constant, quad } from "../../compiler/assembly/lanes";

// @inline
function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

// @inline
function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

// @inline
function mul<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

// @inline
function mulAdd<T>(a: v128, b: v128, c: v128): v128 {
  return add<T>(mul<T>(a, b), c);
}

// @inline
function cross<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub<T>(mul<T>(a, b), mul<T>(c, d));
}

/** The real part of the number at x and y, times the twiddle at w if `turn`. */
// @inline
function takeReal<T>(x: usize, y: usize, w: usize, turn: bool): v128 {
  return turn
    ? cross<T>(v128.load(x), v128.load_splat<T>(w), v128.load(y), v128.load_splat<T>(w, 8))
    : v128.load(x);
}

// @inline
function takeImaginary<T>(x: usize, y: usize, w: usize, turn: bool): v128 {
  return turn
    ? mulAdd<T>(v128.load(x), v128.load_splat<T>(w, 8), mul<T>(v128.load(y), v128.load_splat<T>(w)))
    : v128.load(y);
}

// @inline
function put<T>(x: usize, y: usize, w: usize, turn: bool, real: v128, imaginary: v128): void {
  if (turn) {
    const cosine = v128.load_splat<T>(w);
    const sine = v128.load_splat<T>(w, 8);
    v128.store(x, cross<T>(real, cosine, imaginary, sine));
    v128.store(y, mulAdd<T>(real, sine, mul<T>(imaginary, cosine)));
  } else {
    v128.store(x, real);
    v128.store(y, imaginary);
  }
}

// @inline
export function radix2<T>(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
  ahead: bool,
): void {
  for (let block: usize = 0, w = twiddles; block < total; block += 2 * span, w += 16) {
    for (let x = real + block, y = imaginary + block, end = x + span; x < end; x += 16, y += 16) {
      const ax = v128.load(x);
      const ay = v128.load(y);
      const bx = takeReal<T>(x + span, y + span, w, ahead);
      const by = takeImaginary<T>(x + span, y + span, w, ahead);
      put<T>(x, y, w, false, add<T>(ax, bx), add<T>(ay, by));
      put<T>(x + span, y + span, w, !ahead, sub<T>(ax, bx), sub<T>(ay, by));
    }
  }
}

// @inline
export function radix3<T>(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
  ahead: bool,
): void {
  const minusHalf = sizeof<T>() === 4 ? quad(-0.5) : constant(-0.5);
  const sine = sizeof<T>() === 4 ? quad(0.8660254037844386) : constant(0.8660254037844386);
  const two = 2 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 3 * span, w += 32) {
    for (let x = real + block, y = imaginary + block, end = x + span; x < end; x += 16, y += 16) {
      const bx = takeReal<T>(x + span, y + span, w, ahead);
      const by = takeImaginary<T>(x + span, y + span, w, ahead);
      const cx = takeReal<T>(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary<T>(x + two, y + two, w + 16, ahead);
      const sumX = add<T>(bx, cx);
      const sumY = add<T>(by, cy);
      const turnX = mul<T>(sine, sub<T>(by, cy));
      const turnY = mul<T>(sine, sub<T>(cx, bx));
      const ax = v128.load(x);
      const ay = v128.load(y);
      const midX = mulAdd<T>(sumX, minusHalf, ax);
      const midY = mulAdd<T>(sumY, minusHalf, ay);
      put<T>(x, y, w, false, add<T>(ax, sumX), add<T>(ay, sumY));
      put<T>(x + span, y + span, w, !ahead, add<T>(midX, turnX), add<T>(midY, turnY));
      put<T>(x + two, y + two, w + 16, !ahead, sub<T>(midX, turnX), sub<T>(midY, turnY));
    }
  }
}

// @inline
export function radix4<T>(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
  ahead: bool,
): void {
  const two = 2 * span;
  const three = 3 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 4 * span, w += 48) {
    for (let x = real + block, y = imaginary + block, end = x + span; x < end; x += 16, y += 16) {
      const bx = takeReal<T>(x + span, y + span, w, ahead);
      const by = takeImaginary<T>(x + span, y + span, w, ahead);
      const dx = takeReal<T>(x + three, y + three, w + 32, ahead);
      const dy = takeImaginary<T>(x + three, y + three, w + 32, ahead);
      const oddX = add<T>(bx, dx);
      const oddY = add<T>(by, dy);
      const turnX = sub<T>(by, dy);
      const turnY = sub<T>(dx, bx);
      const cx = takeReal<T>(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary<T>(x + two, y + two, w + 16, ahead);
      const ax = v128.load(x);
      const ay = v128.load(y);
      const evenX = add<T>(ax, cx);
      const evenY = add<T>(ay, cy);
      const restX = sub<T>(ax, cx);
      const restY = sub<T>(ay, cy);
      put<T>(x, y, w, false, add<T>(evenX, oddX), add<T>(evenY, oddY));
      put<T>(x + two, y + two, w + 16, !ahead, sub<T>(evenX, oddX), sub<T>(evenY, oddY));
      put<T>(x + span, y + span, w, !ahead, add<T>(restX, turnX), add<T>(restY, turnY));
      put<T>(x + three, y + three, w + 32, !ahead, sub<T>(restX, turnX), sub<T>(restY, turnY));
    }
  }
}

// @inline
export function radix5<T>(
  real: usize,
  imaginary: usize,
  twiddles: usize,
  span: usize,
  total: usize,
  ahead: bool,
): void {
  const minusQuarter = sizeof<T>() === 4 ? quad(-0.25) : constant(-0.25);
  // √5/4, and the sines of 72° and 144°.
  const spread = sizeof<T>() === 4 ? quad(0.5590169943749475) : constant(0.5590169943749475);
  const sine1 = sizeof<T>() === 4 ? quad(0.9510565162951535) : constant(0.9510565162951535);
  const sine2 = sizeof<T>() === 4 ? quad(0.5877852522924731) : constant(0.5877852522924731);
  const two = 2 * span;
  const three = 3 * span;
  const four = 4 * span;
  for (let block: usize = 0, w = twiddles; block < total; block += 5 * span, w += 64) {
    for (let x = real + block, y = imaginary + block, end = x + span; x < end; x += 16, y += 16) {
      const bx = takeReal<T>(x + span, y + span, w, ahead);
      const by = takeImaginary<T>(x + span, y + span, w, ahead);
      const ex = takeReal<T>(x + four, y + four, w + 48, ahead);
      const ey = takeImaginary<T>(x + four, y + four, w + 48, ahead);
      const outerX = add<T>(bx, ex);
      const outerY = add<T>(by, ey);
      const outerTurnX = sub<T>(by, ey);
      const outerTurnY = sub<T>(ex, bx);
      const cx = takeReal<T>(x + two, y + two, w + 16, ahead);
      const cy = takeImaginary<T>(x + two, y + two, w + 16, ahead);
      const dx = takeReal<T>(x + three, y + three, w + 32, ahead);
      const dy = takeImaginary<T>(x + three, y + three, w + 32, ahead);
      const innerX = add<T>(cx, dx);
      const innerY = add<T>(cy, dy);
      const innerTurnX = sub<T>(cy, dy);
      const innerTurnY = sub<T>(dx, cx);
      const sumX = add<T>(outerX, innerX);
      const sumY = add<T>(outerY, innerY);
      const gapX = mul<T>(spread, sub<T>(outerX, innerX));
      const gapY = mul<T>(spread, sub<T>(outerY, innerY));
      const ax = v128.load(x);
      const ay = v128.load(y);
      put<T>(x, y, w, false, add<T>(ax, sumX), add<T>(ay, sumY));
      const midX = mulAdd<T>(sumX, minusQuarter, ax);
      const midY = mulAdd<T>(sumY, minusQuarter, ay);
      const nearX = add<T>(midX, gapX);
      const nearY = add<T>(midY, gapY);
      const nearTurnX = mulAdd<T>(sine1, outerTurnX, mul<T>(sine2, innerTurnX));
      const nearTurnY = mulAdd<T>(sine1, outerTurnY, mul<T>(sine2, innerTurnY));
      put<T>(x + span, y + span, w, !ahead, add<T>(nearX, nearTurnX), add<T>(nearY, nearTurnY));
      put<T>(x + four, y + four, w + 48, !ahead, sub<T>(nearX, nearTurnX), sub<T>(nearY, nearTurnY));
      const farX = sub<T>(midX, gapX);
      const farY = sub<T>(midY, gapY);
      const farTurnX = cross<T>(sine2, outerTurnX, sine1, innerTurnX);
      const farTurnY = cross<T>(sine2, outerTurnY, sine1, innerTurnY);
      put<T>(x + two, y + two, w + 16, !ahead, add<T>(farX, farTurnX), add<T>(farY, farTurnY));
      put<T>(x + three, y + three, w + 32, !ahead, sub<T>(farX, farTurnX), sub<T>(farY, farTurnY));
    }
  }
}
