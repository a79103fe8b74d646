// What a convolution in single precision needs beside the passes of fft.ts. Four lanes do the work of two.

/** In `total` bytes of singles: real = input − from as far as `bytes` and zero beyond, and imaginary = 0. */
export function narrow(
  real: usize,
  imaginary: usize,
  input: usize,
  from: usize,
  bytes: usize,
  total: usize,
): void {
  for (let to = real, a = input, b = from; to < real + bytes; to += 16, a += 32, b += 32) {
    const low = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(a), v128.load(b)));
    const high = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(a, 16), v128.load(b, 16)));
    v128.store(to, v128.shuffle<f64>(low, high, 0, 2));
  }
  memory.fill(real + bytes, 0, total - bytes);
  memory.fill(imaginary, 0, total);
}

/** out = base + real, for so many bytes of singles. */
export function widen(out: usize, base: usize, real: usize, bytes: usize): void {
  let from = real;
  let to = out;
  let added = base;
  for (; from + 16 <= real + bytes; from += 16, to += 32, added += 32) {
    v128.store(to, f64x2.add(v128.load(added), f64x2.promote_low_f32x4(v128.load64_zero(from))));
    v128.store(to, f64x2.add(v128.load(added, 16), f64x2.promote_low_f32x4(v128.load64_zero(from, 8))), 16);
  }
  for (; from < real + bytes; from += 4, to += 8, added += 8)
    store<f64>(to, load<f64>(added) + f64(load<f32>(from)));
}

// @inline
function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

// @inline
function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** Of x and y with the two vectors at `row`. */
// @inline
function dot(row: usize, x: v128, y: v128): v128 {
  return add(f32x4.mul(v128.load(row), x), f32x4.mul(v128.load(row, 16), y));
}

// @inline
function cross(row: usize, x: v128, y: v128): v128 {
  return sub(f32x4.mul(v128.load(row), x), f32x4.mul(v128.load(row, 16), y));
}

/** Lane k of each of the four vectors at `at`. */
// @inline
function column(at: usize, k: i32): v128 {
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const first = k < 2 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const second = k < 2 ? v128.shuffle<f32>(c, d, 0, 4, 1, 5) : v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  return (k & 1) === 0 ? v128.shuffle<f64>(first, second, 0, 2) : v128.shuffle<f64>(first, second, 1, 3);
}

// @inline
function storeColumns(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowFirst = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowSecond = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highFirst = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highSecond = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(at, v128.shuffle<f64>(lowFirst, lowSecond, 0, 2));
  v128.store(at, v128.shuffle<f64>(lowFirst, lowSecond, 1, 3), 16);
  v128.store(at, v128.shuffle<f64>(highFirst, highSecond, 0, 2), 32);
  v128.store(at, v128.shuffle<f64>(highFirst, highSecond, 1, 3), 48);
}

/**
 * Takes blocks of four, with one in each lane, through their last pass, the kernel and their first pass back. Each
 * wavenumber is multiplied on its own, since rounding would otherwise lose the long waves beside the short ones.
 * For four blocks `table` holds the cosine and sine of three twiddles, and then four 2 × 2 matrices.
 */
export function multiplyQuads(real: usize, imaginary: usize, table: usize, total: usize): void {
  for (let x = real, y = imaginary, w = table; x < real + total; x += 64, y += 64, w += 352) {
    const bx = cross(w, column(x, 1), column(y, 1));
    const by = dot(w, column(y, 1), column(x, 1));
    const dx = cross(w + 64, column(x, 3), column(y, 3));
    const dy = dot(w + 64, column(y, 3), column(x, 3));
    const cx = cross(w + 32, column(x, 2), column(y, 2));
    const cy = dot(w + 32, column(y, 2), column(x, 2));
    const evenX = add(column(x, 0), cx);
    const evenY = add(column(y, 0), cy);
    const restX = sub(column(x, 0), cx);
    const restY = sub(column(y, 0), cy);
    const oddX = add(bx, dx);
    const oddY = add(by, dy);
    const turnX = sub(by, dy);
    const turnY = sub(dx, bx);

    const x0 = dot(w + 96, add(evenX, oddX), add(evenY, oddY));
    const y0 = dot(w + 128, add(evenX, oddX), add(evenY, oddY));
    const x2 = dot(w + 224, sub(evenX, oddX), sub(evenY, oddY));
    const y2 = dot(w + 256, sub(evenX, oddX), sub(evenY, oddY));
    const x1 = dot(w + 160, add(restX, turnX), add(restY, turnY));
    const y1 = dot(w + 192, add(restX, turnX), add(restY, turnY));
    const x3 = dot(w + 288, sub(restX, turnX), sub(restY, turnY));
    const y3 = dot(w + 320, sub(restX, turnX), sub(restY, turnY));

    const middleX = sub(add(x0, x2), add(x1, x3));
    const middleY = sub(add(y0, y2), add(y1, y3));
    const firstX = sub(sub(x0, x2), sub(y1, y3));
    const firstY = add(sub(y0, y2), sub(x1, x3));
    const lastX = add(sub(x0, x2), sub(y1, y3));
    const lastY = sub(sub(y0, y2), sub(x1, x3));
    storeColumns(
      x,
      add(add(x0, x2), add(x1, x3)),
      dot(w, firstX, firstY),
      dot(w + 32, middleX, middleY),
      dot(w + 64, lastX, lastY),
    );
    storeColumns(
      y,
      add(add(y0, y2), add(y1, y3)),
      cross(w, firstY, firstX),
      cross(w + 32, middleY, middleX),
      cross(w + 64, lastY, lastX),
    );
  }
}
