// The cell loop of laws/rate-state.ts. Parameters: offset, a and gain; then b/a, 1/dc, a·c/b and ln dc for each state.
import type { CellLoop } from "./cell-loop";
import { exp, log, roughLog } from "./elementary";
import { add, both, div, mul, mulAdd, onlyWhere, pairAt, sub } from "./lanes";

const AGING = 0;
const SLIP = 1;
/** Above this μ/a, sinh and exp differ by less than 1e-10. */
const EXPONENTIAL: f64 = 12;

/** Lambert's W, with w·exp(w) = x, to 3e-9: Winitzki's approximation, then one step of Fritsch's iteration. */
// @inline
function lambert(x: v128): v128 {
  const one = both(1);
  const l = roughLog(add(one, x));
  const guess = mul(l, sub(one, div(roughLog(add(one, l)), add(both(2), l))));
  const miss = sub(log(div(x, guess)), guess);
  const slope = add(one, guess);
  const q = mul(add(slope, slope), mulAdd(miss, both(2.0 / 3), slope));
  return mulAdd(guess, div(mul(miss, sub(q, miss)), mul(slope, sub(q, add(miss, miss)))), guess);
}

/**
 * Without damping the slip rate would be V0 = exp(A + gain·load/(aσ)). With β = gain·η/(aσ) it is W(β·V0)/β.
 * Each pass is short, so that the processor can work on several pairs at once.
 */
export function rateState(job: CellLoop): bool {
  const first = job.first;
  const end = job.end;
  const stride = job.stride;
  const parameters = job.parameters;
  const variables = job.variables;
  const slipRate = job.slipRate;
  const normalStress = job.normalStress;
  const logRate = job.scratch;
  const level = logRate + stride;
  const beta = level + stride;
  const damped = beta + stride;
  const damping = both(job.damping);

  for (let at = first; at < end; at += 16) {
    const i = pairAt(at, end);
    const compliance = div(both(1), mul(v128.load(parameters + stride + i), v128.load(normalStress + i)));
    const gain = v128.load(parameters + 2 * stride + i);
    const undamped = mul(v128.load(variables + i), compliance);
    const exponent = sub(
      v128.load(parameters + i),
      mul(v128.load(parameters + 3 * stride + i), v128.load(variables + stride + i)),
    );
    v128.store(logRate + i, mulAdd(gain, undamped, exponent));
    v128.store(level + i, undamped);
    v128.store(beta + i, mul(mul(gain, damping), compliance));
  }
  for (let j: usize = 1; j < job.stateCount; j++) {
    for (let i = first; i < end; i += 8) {
      const evolution =
        load<f64>(parameters + (3 + 4 * j) * stride + i) * load<f64>(variables + (1 + j) * stride + i);
      store<f64>(logRate + i, load<f64>(logRate + i) - evolution);
    }
  }

  // Where damping is slight, a series gives W. The other pairs are listed for the next pass.
  let listed = damped;
  for (let at = first; at < end; at += 16) {
    const i = pairAt(at, end);
    const free = exp(v128.load(logRate + i));
    const x = mul(v128.load(beta + i), free);
    const slight = i64x2.all_true(f64x2.lt(x, both(2e-3)));
    const series = mulAdd(
      mul(x, x),
      mulAdd(x, mulAdd(x, both(125.0 / 24), both(-8.0 / 3)), both(1.5)),
      sub(both(1), x),
    );
    v128.store(slipRate + i, mul(free, series));
    v128.store(job.nextBranch + i, x);
    store<usize>(listed, i);
    listed += usize(!slight) << 2;
  }
  for (let entry = damped; entry < listed; entry += 4) {
    const i = load<usize>(entry);
    const x = v128.load(job.nextBranch + i);
    const full = div(lambert(x), v128.load(beta + i));
    const speed = v128.bitselect(v128.load(slipRate + i), full, f64x2.lt(x, both(2e-3)));
    v128.store(slipRate + i, onlyWhere(f64x2.lt(v128.load(logRate + i), both(600)), speed));
  }

  let solved = i64x2.splat(-1);
  const variant = job.variant;
  for (let j: usize = 0; j < job.stateCount; j++) {
    const own = parameters + (4 + 4 * j) * stride;
    const state = variables + (1 + j) * stride;
    const rates = job.rates + (1 + j) * stride;
    for (let at = first; at < end; at += 16) {
      const i = pairAt(at, end);
      const speed = v128.load(slipRate + i);
      const w = mul(v128.load(beta + i), speed);
      const friction = sub(v128.load(level + i), div(w, v128.load(parameters + 2 * stride + i)));
      const logAge = sub(v128.load(state + i), mul(v128.load(own + stride + i), friction));
      const renewal = mul(speed, v128.load(own + i));
      let rate: v128;
      if (variant === SLIP) {
        rate = mul(
          renewal,
          sub(add(v128.load(own + 2 * stride + i), w), add(v128.load(logRate + i), logAge)),
        );
      } else {
        const youth = exp(f64x2.neg(logAge));
        rate = sub(youth, variant === AGING ? renewal : div(mul(mul(renewal, renewal), both(0.25)), youth));
      }
      v128.store(rates + i, rate);
      const valid = f64x2.gt(friction, both(EXPONENTIAL));
      v128.store(slipRate + i, onlyWhere(valid, speed));
      solved = v128.and(solved, valid);
    }
  }
  return !i64x2.all_true(solved);
}
