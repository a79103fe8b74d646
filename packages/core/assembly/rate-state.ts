// The cell loop of laws/rate-state.ts. Parameters: offset, a and gain; then b/a, 1/dc, a·c/b and ln dc for each state.
import type { CellLoop } from "./cell-loop";
import { exponentials } from "./elementary";
import { LARGEST, lambertRatio, SMALL, smallLambertRatio } from "./lambert";
import { add, allOf, both, constant, div, mul, onlyWhere, pairAt, sub } from "./lanes";
import { singleBatch } from "./rate-state-single";

const AGING = 0;
const SLIP = 1;
const PRZ = 2;
/** Above this f/a, sinh and exp differ by less than 1e-10. */
const EXPONENTIAL: f64 = 12;

/** Cells are taken in batches of this many bytes, whose scratch stays in the fastest cache. */
const BATCH: usize = 1024;
/** The rows of that scratch: ln V0, load/(aσ), β, and V0. The last then holds each state's rate of healing. */
const LOG_RATE: usize = 0;
const LEVEL: usize = BATCH;
const DRAG: usize = 2 * BATCH;
const POWER: usize = 3 * BATCH;

/**
 * Without damping the slip rate would be V0 = exp(A + gain·load/(aσ)). With β = gain·η/(aσ) it is W(β·V0)/β,
 * so nothing iterates.
 */
export function rateState(job: CellLoop): bool {
  const single = job.single !== 0 && job.stateCount === 1 && job.variant <= SLIP;
  let solved = true;
  for (let at = job.first; at < job.end; ) {
    const first = pairAt(at, job.end);
    const quads = min<usize>(BATCH, (job.end - first) & ~31);
    if (single && quads > 0 && singleBatch(job, first, quads, job.variant === SLIP, f32(EXPONENTIAL))) {
      at = first + quads;
      continue;
    }
    const bytes = min<usize>(BATCH, (job.end - first) & ~15);
    levels(job, first, bytes);
    for (let j: usize = 1; j < job.stateCount; j++) addState(job, first, bytes, j);
    exponentials(job.scratch + POWER, job.scratch + POWER + bytes);
    if (!slipRates(job, first, bytes)) solved = false;
    for (let j: usize = 0; j < job.stateCount; j++) {
      if (job.variant === SLIP) evolveBySlip(job, first, bytes, j);
      else evolveByAge(job, first, bytes, j);
    }
    at = first + bytes;
  }
  return !solved;
}

function levels(job: CellLoop, first: usize, bytes: usize): void {
  const stride = job.stride;
  const offsets = job.parameters + first;
  const directEffects = offsets + stride;
  const gains = directEffects + stride;
  const shares = gains + stride;
  const loads = job.variables + first;
  const states = loads + stride;
  const normalStress = job.normalStress + first;
  const scratch = job.scratch;
  const damping = both(job.damping);
  const one = constant(1);
  for (let i: usize = 0; i < bytes; i += 16) {
    const compliance = div(one, mul(v128.load(directEffects + i), v128.load(normalStress + i)));
    const gained = mul(v128.load(gains + i), compliance);
    const applied = v128.load(loads + i);
    const logRate = sub(
      add(v128.load(offsets + i), mul(applied, gained)),
      mul(v128.load(shares + i), v128.load(states + i)),
    );
    v128.store(scratch + i, logRate, LOG_RATE);
    v128.store(scratch + i, logRate, POWER);
    v128.store(scratch + i, mul(applied, compliance), LEVEL);
    v128.store(scratch + i, mul(damping, gained), DRAG);
  }
}

function addState(job: CellLoop, first: usize, bytes: usize, j: usize): void {
  const shares = job.parameters + (3 + 4 * j) * job.stride + first;
  const states = job.variables + (1 + j) * job.stride + first;
  const scratch = job.scratch;
  for (let i: usize = 0; i < bytes; i += 16) {
    const logRate = sub(v128.load(scratch + i, LOG_RATE), mul(v128.load(shares + i), v128.load(states + i)));
    v128.store(scratch + i, logRate, LOG_RATE);
    v128.store(scratch + i, logRate, POWER);
  }
}

/** Returns whether all were solved. */
function slipRates(job: CellLoop, first: usize, bytes: usize): bool {
  const scratch = job.scratch;
  const speeds = job.slipRate + first;
  const small = constant(SMALL);
  const exponential = constant(EXPONENTIAL);
  let solved = true;
  for (let i: usize = 0; i < bytes; i += 16) {
    const undamped = v128.load(scratch + i, POWER);
    const level = v128.load(scratch + i, LEVEL);
    const x = mul(v128.load(scratch + i, DRAG), undamped);
    if (allOf(v128.and(f64x2.lt(x, small), f64x2.gt(level, exponential)))) {
      v128.store(speeds + i, mul(undamped, smallLambertRatio(x)));
      continue;
    }
    const ratio = lambertRatio(x);
    const valid = v128.and(f64x2.lt(x, constant(LARGEST)), f64x2.gt(sub(level, mul(x, ratio)), exponential));
    v128.store(speeds + i, onlyWhere(valid, mul(undamped, ratio)));
    if (!allOf(valid)) solved = false;
  }
  return solved;
}

/** d(ln θ)/dt = −(V/dc)·ln(V·θ/dc), where ln V = ln V0 − β·V. */
function evolveBySlip(job: CellLoop, first: usize, bytes: usize, j: usize): void {
  const stride = job.stride;
  const perLength = job.parameters + (4 + 4 * j) * stride + first;
  const logLengths = perLength + 2 * stride;
  const states = job.variables + (1 + j) * stride + first;
  const rates = job.rates + (1 + j) * stride + first;
  const speeds = job.slipRate + first;
  const scratch = job.scratch;
  for (let i: usize = 0; i < bytes; i += 16) {
    const speed = v128.load(speeds + i);
    const logRate = sub(v128.load(scratch + i, LOG_RATE), mul(speed, v128.load(scratch + i, DRAG)));
    const shortfall = sub(v128.load(logLengths + i), add(logRate, v128.load(states + i)));
    v128.store(rates + i, mul(mul(speed, v128.load(perLength + i)), shortfall));
  }
}

/** d(ln θ)/dt = 1/θ − V/dc, or 1/θ − θ·(V/2dc)² for PRZ. Nagata's coordinate is ln θ + (a·c/b)·μ/a, with μ/a = load/(aσ) − β·V/gain. */
function evolveByAge(job: CellLoop, first: usize, bytes: usize, j: usize): void {
  const stride = job.stride;
  const gains = job.parameters + 2 * stride + first;
  const perLength = job.parameters + (4 + 4 * j) * stride + first;
  const states = job.variables + (1 + j) * stride + first;
  const rates = job.rates + (1 + j) * stride + first;
  const speeds = job.slipRate + first;
  const scratch = job.scratch;
  const zero = both(0);
  if (job.variant === AGING || job.variant === PRZ)
    for (let i: usize = 0; i < bytes; i += 16)
      v128.store(scratch + i, sub(zero, v128.load(states + i)), POWER);
  else
    for (let i: usize = 0; i < bytes; i += 16) {
      const damped = div(mul(v128.load(speeds + i), v128.load(scratch + i, DRAG)), v128.load(gains + i));
      const shift = mul(v128.load(perLength + stride + i), sub(v128.load(scratch + i, LEVEL), damped));
      v128.store(scratch + i, sub(shift, v128.load(states + i)), POWER);
    }
  exponentials(scratch + POWER, scratch + POWER + bytes);
  if (job.variant === PRZ)
    for (let i: usize = 0; i < bytes; i += 16) {
      const youth = v128.load(scratch + i, POWER);
      const half = mul(mul(v128.load(speeds + i), v128.load(perLength + i)), constant(0.5));
      v128.store(rates + i, sub(youth, div(mul(half, half), youth)));
    }
  else
    for (let i: usize = 0; i < bytes; i += 16)
      v128.store(
        rates + i,
        sub(v128.load(scratch + i, POWER), mul(v128.load(speeds + i), v128.load(perLength + i))),
      );
}
