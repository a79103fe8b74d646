// A convolution on a rectangle, planned by fault-2d's elasticity/vector-convolution.ts, on lanes of the type T.
// It transforms along strike, acts in depth on each wavenumber, and transforms back. A tile is 32 bytes wide and holds a
// line in each lane, so that every pass of a transform works on whole vectors, in the fastest cache.
import { forward, forwardSingle, inverse, inverseSingle } from "./fft";
import { widen } from "./single";

// @unmanaged
class Job {
  columns: usize;
  rows: usize;
  /** Of each transform: its points, and then for each pass its radix, twiddles and span, and a 0. */
  strike: usize;
  depth: usize;
  /** A group is one vector of wavenumbers. For each lane, `places` has its offset in a tile. */
  groups: usize;
  places: usize;
  /** By group and then by row, a vector of real parts and one of imaginary. */
  spectrum: usize;
  groupBytes: usize;
  /** For each group, the address of its matrices, its number of terms, and how far from the diagonal its dense matrix reaches. */
  tables: usize;
  /** Rows i and j are joined by the dense matrix while i + j is below this. */
  corner: usize;
  /** Room for four arrays of this size. */
  room: usize;
  tileBytes: usize;
}

// @inline
function transform<T>(plan: usize, real: usize, imaginary: usize): void {
  const total = 32 * load<usize>(plan);
  for (let at = plan + 4; load<i32>(at) !== 0; at += 12) {
    const span = load<usize>(at, 8);
    if (sizeof<T>() === 4) forwardSingle(load<i32>(at), real, imaginary, load<usize>(at, 4), span, total);
    else forward(load<i32>(at), real, imaginary, load<usize>(at, 4), span, total);
  }
}

// @inline
function transformBack<T>(plan: usize, real: usize, imaginary: usize): void {
  const total = 32 * load<usize>(plan);
  let at = plan + 4;
  while (load<i32>(at) !== 0) at += 12;
  for (at -= 12; at > plan; at -= 12) {
    const span = load<usize>(at, 8);
    if (sizeof<T>() === 4) inverseSingle(load<i32>(at), real, imaginary, load<usize>(at, 4), span, total);
    else inverse(load<i32>(at), real, imaginary, load<usize>(at, 4), span, total);
  }
}

/** A square of lanes, from the vectors at a to d into those at p to s. With two lanes, only a, b, p and q count. */
// @inline
function transpose<T>(a: usize, b: usize, c: usize, d: usize, p: usize, q: usize, r: usize, s: usize): void {
  const first = v128.load(a);
  const second = v128.load(b);
  if (sizeof<T>() === 8) {
    v128.store(p, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(q, v128.shuffle<f64>(first, second, 1, 3));
  } else {
    const third = v128.load(c);
    const fourth = v128.load(d);
    const upperLow = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
    const lowerLow = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
    const upperHigh = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
    const lowerHigh = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
    v128.store(p, v128.shuffle<f64>(upperLow, lowerLow, 0, 2));
    v128.store(q, v128.shuffle<f64>(upperLow, lowerLow, 1, 3));
    v128.store(r, v128.shuffle<f64>(upperHigh, lowerHigh, 0, 2));
    v128.store(s, v128.shuffle<f64>(upperHigh, lowerHigh, 1, 3));
  }
}

/** Between a tile and its lines, which are `pitch` bytes apart. */
// @inline
function turnLines<T>(tile: usize, lines: usize, pitch: usize, inward: bool): void {
  const lanes: usize = 16 / sizeof<T>();
  for (let half: usize = 0; half < 2; half++) {
    const first = lines + half * lanes * pitch;
    for (let a = first, p = tile + 16 * half; a < first + pitch; a += 16, p += 32 * lanes) {
      if (inward) transpose<T>(a, a + pitch, a + 2 * pitch, a + 3 * pitch, p, p + 32, p + 64, p + 96);
      else transpose<T>(p, p + 32, p + 64, p + 96, a, a + pitch, a + 2 * pitch, a + 3 * pitch);
    }
  }
}

/** Between a transformed tile and its rows of the spectrum. */
// @inline
function turnGroups<T>(job: Job, tile: usize, firstRow: usize, inward: bool): void {
  const lanes: usize = 16 / sizeof<T>();
  const tileBytes = job.tileBytes;
  const groupBytes = job.groupBytes;
  const end = job.places + 4 * lanes * job.groups;
  for (let place = job.places, group = job.spectrum + 32 * firstRow; place < end; place += 4 * lanes) {
    const a = tile + load<usize>(place);
    const b = tile + load<usize>(place, 4);
    const c = tile + load<usize>(place, 8);
    const d = tile + load<usize>(place, 12);
    for (let quarter: usize = 0; quarter < 4; quarter++) {
      const by = 16 * (quarter >> 1) + tileBytes * (quarter & 1);
      const p = group + 32 * lanes * (quarter >> 1) + 16 * (quarter & 1);
      if (inward) transpose<T>(p, p + 32, p + 64, p + 96, a + by, b + by, c + by, d + by);
      else transpose<T>(a + by, b + by, c + by, d + by, p, p + 32, p + 64, p + 96);
    }
    group += groupBytes;
  }
}

/** line = input − from, or in double precision input − offset, for so many cells. */
// @inline
function take<T>(line: usize, input: usize, from: usize, offset: f64, cells: usize): void {
  let i: usize = 0;
  for (const level = f64x2.splat(offset); i + 32 <= 8 * cells; i += 32) {
    const low = f64x2.sub(v128.load(input + i), sizeof<T>() === 4 ? v128.load(from + i) : level);
    const high = f64x2.sub(v128.load(input + i, 16), sizeof<T>() === 4 ? v128.load(from + i, 16) : level);
    if (sizeof<T>() === 4)
      v128.store(
        line + (i >> 1),
        v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2),
      );
    else {
      v128.store(line + i, low);
      v128.store(line + i, high, 16);
    }
  }
  for (; i < 8 * cells; i += 8)
    if (sizeof<T>() === 4) store<f32>(line + (i >> 1), f32(load<f64>(input + i) - load<f64>(from + i)));
    else store<f64>(line + i, load<f64>(input + i) - offset);
}

/** out = base + line, or in double precision the line alone. */
// @inline
function give<T>(out: usize, base: usize, line: usize, cells: usize): void {
  if (sizeof<T>() === 4) widen(out, base, line, 4 * cells);
  else memory.copy(out, line, 8 * cells);
}

/** Only the cells from `first` up to `end` count. */
// @inline
function intoSpectrum<T>(job: Job, first: usize, end: usize, input: usize, from: usize, offset: f64): void {
  const height: usize = 32 / sizeof<T>();
  const room = job.room;
  const columns = job.columns;
  const pitch = (columns * sizeof<T>() + 15) & ~15;
  const imaginary = room + job.tileBytes;
  const lines = imaginary + job.tileBytes;
  for (let row: usize = 0; row < job.rows; row += height) {
    const partial = row * columns < first || (row + height) * columns > end;
    if (partial) memory.fill(lines, 0, height * pitch);
    for (let k: usize = 0, start = row * columns; k < height; k++, start += columns) {
      const low = max(start, first);
      const high = min(start + columns, end);
      const line = lines + k * pitch + (low - start) * sizeof<T>();
      if (low < high) take<T>(line, input + 8 * low, from + 8 * low, offset, high - low);
    }
    turnLines<T>(room, lines, pitch, true);
    memory.fill(room + 32 * columns, 0, 2 * job.tileBytes - 32 * columns);
    if (row * columns < end && (row + height) * columns > first) transform<T>(job.strike, room, imaginary);
    turnGroups<T>(job, room, row, false);
  }
}

// @inline
function outOfSpectrum<T>(job: Job, first: usize, end: usize, out: usize, base: usize): void {
  const height: usize = 32 / sizeof<T>();
  const room = job.room;
  const columns = job.columns;
  const pitch = (columns * sizeof<T>() + 15) & ~15;
  const lines = room + 2 * job.tileBytes;
  for (let row: usize = 0; row < job.rows; row += height) {
    if (row * columns >= end || (row + height) * columns <= first) continue;
    turnGroups<T>(job, room, row, true);
    transformBack<T>(job.strike, room, room + job.tileBytes);
    turnLines<T>(room, lines, pitch, false);
    for (let k: usize = 0, start = row * columns; k < height; k++, start += columns) {
      const low = max(start, first);
      const high = min(start + columns, end);
      const line = lines + k * pitch + (low - start) * sizeof<T>();
      if (low < high) give<T>(out + 8 * low, base + 8 * low, line, high - low);
    }
  }
}

// @inline
function mulAdd<T>(a: v128, b: v128, c: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, b), c);
}

/** out = matrix·slip, four rows at a time. Returns the end of the matrix. */
// @inline
function multiplyCorner<T>(job: Job, out: usize, slip: usize, matrix: usize, band: usize): usize {
  let row: usize = 0;
  let entry = matrix;
  for (; row < min(job.rows, job.corner); row += 4) {
    let ax = i32x4.splat(0);
    let ay = ax;
    let bx = ax;
    let by = ax;
    let cx = ax;
    let cy = ax;
    let dx = ax;
    let dy = ax;
    const end = slip + 32 * min(min(job.rows, job.corner - row), row + 4 + band);
    for (let at = slip + 32 * (row - min(row, band)); at < end; at += 32, entry += 64) {
      const x = v128.load(at);
      const y = v128.load(at, 16);
      const a = v128.load(entry);
      ax = mulAdd<T>(a, x, ax);
      ay = mulAdd<T>(a, y, ay);
      const b = v128.load(entry, 16);
      bx = mulAdd<T>(b, x, bx);
      by = mulAdd<T>(b, y, by);
      const c = v128.load(entry, 32);
      cx = mulAdd<T>(c, x, cx);
      cy = mulAdd<T>(c, y, cy);
      const d = v128.load(entry, 48);
      dx = mulAdd<T>(d, x, dx);
      dy = mulAdd<T>(d, y, dy);
    }
    const to = out + 32 * row;
    v128.store(to, ax);
    v128.store(to, ay, 16);
    v128.store(to, bx, 32);
    v128.store(to, by, 48);
    v128.store(to, cx, 64);
    v128.store(to, cy, 80);
    v128.store(to, dx, 96);
    v128.store(to, dy, 112);
  }
  if (row < job.rows) memory.fill(out + 32 * row, 0, 32 * (job.rows - row));
  return entry;
}

/** Each complex number of a tile is mapped by a symmetric real matrix: three vectors, which both halves of the tile share. */
// @inline
function multiplyTerm<T>(out: usize, slip: usize, tileBytes: usize, matrices: usize, bytes: usize): void {
  for (let i: usize = 0, m = matrices; i < bytes; i += 32, m += 48) {
    const xx = v128.load(m);
    const xy = v128.load(m, 16);
    const yy = v128.load(m, 32);
    const x = v128.load(slip + i);
    const y = v128.load(slip + tileBytes + i);
    v128.store(out + i, mulAdd<T>(xx, x, v128.mul<T>(xy, y)));
    v128.store(out + tileBytes + i, mulAdd<T>(xy, x, v128.mul<T>(yy, y)));
    const otherX = v128.load(slip + i, 16);
    const otherY = v128.load(slip + tileBytes + i, 16);
    v128.store(out + i, mulAdd<T>(xx, otherX, v128.mul<T>(xy, otherY)), 16);
    v128.store(out + tileBytes + i, mulAdd<T>(xy, otherX, v128.mul<T>(yy, otherY)), 16);
  }
}

/** Each group: its dense corner, and then its terms, each weighted by the next power of depth. */
// @inline
function actInDepth<T>(job: Job): void {
  const room = job.room;
  const tileBytes = job.tileBytes;
  const product = room + 2 * tileBytes;
  const bytes: usize = 32 * load<usize>(job.depth);
  const filled: usize = 32 * job.rows;
  const one = v128.splat<T>(1 as T);
  for (let group: usize = 0; group < job.groups; group++) {
    const values = job.spectrum + group * job.groupBytes;
    const terms = load<usize>(job.tables + 12 * group, 4);
    memory.copy(room, values, filled);
    const matrices = multiplyCorner<T>(
      job,
      values,
      room,
      load<usize>(job.tables + 12 * group),
      load<usize>(job.tables + 12 * group, 8),
    );
    if (terms === 0) continue;
    memory.fill(room + filled, 0, bytes - filled);
    memory.fill(room + tileBytes, 0, bytes);
    transform<T>(job.depth, room, room + tileBytes);
    for (let power: usize = 0; power < terms; power++) {
      multiplyTerm<T>(product, room, tileBytes, matrices + power * 3 * (bytes >> 1), bytes);
      transformBack<T>(job.depth, product, product + tileBytes);
      let depth = v128.splat<T>(0.5 as T);
      for (let i: usize = 0; i < filled; i += 32, depth = v128.add<T>(depth, one)) {
        const weight = power === 0 ? one : power === 1 ? depth : v128.mul<T>(depth, depth);
        v128.store(values + i, mulAdd<T>(weight, v128.load(product + i), v128.load(values + i)));
        v128.store(values + i, mulAdd<T>(weight, v128.load(product + i, 16), v128.load(values + i, 16)), 16);
      }
    }
  }
}

export function tilesIn(
  job: Job,
  single: bool,
  first: usize,
  end: usize,
  input: usize,
  from: usize,
  offset: f64,
): void {
  if (single) intoSpectrum<f32>(job, first, end, input, from, offset);
  else intoSpectrum<f64>(job, first, end, input, from, offset);
}

export function tilesInDepth(job: Job, single: bool): void {
  if (single) actInDepth<f32>(job);
  else actInDepth<f64>(job);
}

export function tilesOut(job: Job, single: bool, first: usize, end: usize, out: usize, base: usize): void {
  if (single) outOfSpectrum<f32>(job, first, end, out, base);
  else outOfSpectrum<f64>(job, first, end, out, base);
}
