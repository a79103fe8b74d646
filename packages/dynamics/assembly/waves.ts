// The loops of src/waves, which describes the layouts and holds the same arithmetic in TypeScript.
import { add, both, cross, mul, mulAdd, sub } from "../../compiler/assembly/lanes";

/** Bytes for a pair of signals: of the eight complex factors of a table, and of a state, which adds slip and its rate. */
const TABLE: usize = 256;
const STATE: usize = 288;

/** The last pass of a transform: each pair s0 + s1·X becomes its values at X = root and X = −root. */
export function splitPairs(real: usize, imaginary: usize, roots: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    // Roots are stored as (cos, −cos) and (sin, −sin).
    const cosine = v128.load(roots + 2 * i);
    const sine = v128.load(roots + 2 * i, 16);
    const x = v128.load64_splat(real + i, 8);
    const y = v128.load64_splat(imaginary + i, 8);
    v128.store(real + i, add(v128.load64_splat(real + i), cross(x, cosine, y, sine)));
    v128.store(imaginary + i, add(v128.load64_splat(imaginary + i), mulAdd(x, sine, mul(y, cosine))));
  }
}

/** Undoes `splitPairs`, but for a factor of 2. */
export function mixPairs(real: usize, imaginary: usize, roots: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const cosine = v128.load(roots + 2 * i);
    const sine = v128.load(roots + 2 * i, 16);
    const x = v128.load(real + i);
    const y = v128.load(imaginary + i);
    v128.store(real + i, sumsOf(x, mulAdd(x, cosine, mul(y, sine))));
    v128.store(imaginary + i, sumsOf(y, cross(y, cosine, x, sine)));
  }
}

// @inline
function sumsOf(first: v128, second: v128): v128 {
  return add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

/** `plainOscillate` of src/waves/oscillators.ts, for the pairs of signals `from` to `to`. */
export function oscillate(
  states: usize,
  past: usize,
  ahead: usize,
  elapsed: f64,
  step: f64,
  constants: usize,
  means: usize,
  signals: usize,
  from: usize,
  to: usize,
): void {
  for (let pair = from; pair < to; pair++) {
    const state = states + STATE * pair;
    const mean = v128.load(means + 16 * pair);
    const expected = v128.load(signals + 16 * pair);
    const change = sub(mean, v128.load(state, TABLE + 16));
    const nextChange = sub(expected, mean);
    let sum = both(0);
    for (let j: usize = 0, at = TABLE * pair; j < TABLE; j += 32, at += 32) {
      const x = add(v128.load(state + j), change);
      const y = v128.load(state + j, 16);
      const pastX = v128.load(past + at);
      const pastY = v128.load(past + at, 16);
      const nowX = cross(x, pastX, y, pastY);
      const nowY = mulAdd(x, pastY, mul(y, pastX));
      v128.store(state + j, nowX);
      v128.store(state + j, nowY, 16);
      const kicked = add(nowX, nextChange);
      const aheadX = v128.load(ahead + at);
      const aheadY = v128.load(ahead + at, 16);
      const nextX = cross(kicked, aheadX, nowY, aheadY);
      const nextY = mulAdd(kicked, aheadY, mul(nowY, aheadX));
      sum = add(sum, cross(nextX, v128.load(constants + j), nextY, v128.load(constants + j, 16)));
    }
    const slip = mulAdd(mean, both(elapsed), v128.load(state, TABLE));
    v128.store(state, slip, TABLE);
    v128.store(state, mean, TABLE + 16);
    const stiffness = v128.load(constants + 32 * pair, TABLE);
    const impedance = v128.load(constants + 32 * pair, TABLE + 16);
    v128.store(
      signals + 16 * pair,
      cross(impedance, sub(expected, sum), stiffness, mulAdd(expected, both(step), slip)),
    );
  }
}
