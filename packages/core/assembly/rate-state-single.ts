// The aging and slip laws of rate-state.ts with one state, to about 3e-7, for the inner stages of a step.
import type { CellLoop } from "./cell-loop";
import { LARGEST, lambertRatio, SMALL } from "./lambert";
import { add, constant, div, mul, sub } from "./lanes";
import { highPair, lowPair, narrowed, quad, singleExponentials } from "./singles";

/** Rows of scratch, for a batch of up to 1024 bytes: ln V0 in doubles; then load/(aσ), β, V0 and 1/θ in singles. */
const LOG_RATE: usize = 0;
const LEVEL: usize = 1024;
const DRAG: usize = 1536;
const UNDAMPED: usize = 2048;
const YOUTH: usize = 2560;

/** For a multiple of four cells. False if any needs more precision, or has a level below `exponential`. */
export function singleBatch(job: CellLoop, first: usize, bytes: usize, bySlip: bool, exponential: f32): bool {
  const scratch = job.scratch;
  const states = job.variables + job.stride + first;
  levels(job, first, bytes);
  singleExponentials(scratch + UNDAMPED, scratch + LOG_RATE, scratch + LOG_RATE + bytes, 1);
  if (!bySlip) singleExponentials(scratch + YOUTH, states, states + bytes, -1);

  const perLength = job.parameters + 4 * job.stride + first;
  const logLengths = perLength + 2 * job.stride;
  const speeds = job.slipRate + first;
  const rates = job.rates + job.stride + first;
  const least = f32x4.splat(exponential);
  const small = quad(SMALL);
  const one = quad(1);
  for (let i: usize = 0, at = scratch; i < bytes; i += 32, at += 16) {
    const undamped = v128.load(at, UNDAMPED);
    const level = v128.load(at, LEVEL);
    const x = f32x4.mul(v128.load(at, DRAG), undamped);
    let ratio = f32x4.sub(one, x);
    if (i32x4.bitmask(v128.and(f32x4.lt(x, small), f32x4.gt(level, least))) !== 15) {
      ratio = narrowed(lambertRatio(lowPair(x)), lambertRatio(highPair(x)));
      const valid = v128.and(
        f32x4.lt(x, quad(LARGEST)),
        f32x4.gt(f32x4.sub(level, f32x4.mul(x, ratio)), least),
      );
      if (i32x4.bitmask(valid) !== 15) return false;
    }
    const speed = f32x4.mul(undamped, ratio);
    const renewal = f32x4.mul(speed, narrowed(v128.load(perLength + i), v128.load(perLength + i, 16)));
    let rate: v128;
    if (bySlip) {
      const low = sub(
        v128.load(logLengths + i),
        add(v128.load(scratch + i, LOG_RATE), v128.load(states + i)),
      );
      const high = sub(
        v128.load(logLengths + i, 16),
        add(v128.load(scratch + i, LOG_RATE + 16), v128.load(states + i, 16)),
      );
      rate = f32x4.mul(renewal, f32x4.add(narrowed(low, high), f32x4.mul(x, ratio)));
    } else rate = f32x4.sub(v128.load(at, YOUTH), renewal);
    v128.store(speeds + i, lowPair(speed));
    v128.store(speeds + i, highPair(speed), 16);
    v128.store(rates + i, lowPair(rate));
    v128.store(rates + i, highPair(rate), 16);
  }
  return true;
}

function levels(job: CellLoop, first: usize, bytes: usize): void {
  const stride = job.stride;
  const offsets = job.parameters + first;
  const directEffects = offsets + stride;
  const shares = offsets + 3 * stride;
  const loads = job.variables + first;
  const states = loads + stride;
  const normalStress = job.normalStress + first;
  const scratch = job.scratch;
  const damping = f32x4.splat(f32(job.damping));
  const one = constant(1);
  for (let i: usize = 0, at = scratch; i < bytes; i += 32, at += 16) {
    const low = div(one, mul(v128.load(directEffects + i), v128.load(normalStress + i)));
    const high = div(one, mul(v128.load(directEffects + i, 16), v128.load(normalStress + i, 16)));
    const lowLevel = mul(v128.load(loads + i), low);
    const highLevel = mul(v128.load(loads + i, 16), high);
    const lowAge = mul(v128.load(shares + i), v128.load(states + i));
    const highAge = mul(v128.load(shares + i, 16), v128.load(states + i, 16));
    v128.store(scratch + i, sub(add(v128.load(offsets + i), lowLevel), lowAge), LOG_RATE);
    v128.store(scratch + i, sub(add(v128.load(offsets + i, 16), highLevel), highAge), LOG_RATE + 16);
    v128.store(at, narrowed(lowLevel, highLevel), LEVEL);
    v128.store(at, f32x4.mul(damping, narrowed(low, high)), DRAG);
  }
}
