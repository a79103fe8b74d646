// The cell loop of laws/gouge-contact.ts, which gives the equations and symbols.
// Parameters: −1/θref, 1/|pc|, σc/√3, √3·h0·ε̇0, ã·ε̇0, η1 and η2.
import type { CellLoop } from "./cell-loop";
import { exponentials, exponentialsLessOne } from "./elementary";
import { add, allOf, both, clamp, constant, cross, div, mul, mulAdd, onlyWhere, pairAt, sub } from "./lanes";

const FULL = 1;
const LINEAR = 2;
const MOST_ITERATIONS = 12;

/** Cells are taken in batches of this many bytes, whose scratch stays in the fastest cache. */
const BATCH: usize = 512;
/** The rows of that scratch. These have an entry for each pair of the batch: s, n, and V over sinh u. */
const S: usize = 0;
const N: usize = BATCH;
const SPEED_SCALE: usize = 2 * BATCH;
/** These have one for each pair that is still listed: its offset in the batch and whether it has settled, and what passes hand on. */
const LIST: usize = 3 * BATCH;
const GROWTH: usize = 4 * BATCH;
const SINH: usize = 5 * BATCH;
const TANH: usize = 6 * BATCH;
const STRESS: usize = 7 * BATCH;
const STRESS_U: usize = 8 * BATCH;
const M: usize = 9 * BATCH;
const M_U: usize = 10 * BATCH;

/**
 * Newton's method in u = asinh(ε̇/ε̇0), from the latest root on the accepted branch. It cannot leap over a fold of τ(V),
 * where it gives up. A name ending in U is ∂/∂u.
 */
export function gouge(job: CellLoop): bool {
  let solved = true;
  for (let at = job.first; at < job.end; ) {
    const first = pairAt(at, job.end);
    const bytes = min<usize>(BATCH, (job.end - first) & ~15);
    let listEnd = listSliding(job, first, bytes);
    for (let iteration = 0; iteration < MOST_ITERATIONS && listEnd > job.scratch; iteration++) {
      hyperbolics(job.scratch, listEnd);
      if (job.variant & FULL) fullFlow(job, first, listEnd);
      else reducedFlow(job, first, listEnd);
      if (!(job.variant & FULL ? correctFull(job, first, listEnd) : correctReduced(job, first, listEnd)))
        solved = false;
      listEnd = keepUnsettled(job.scratch, listEnd);
    }
    for (let entry = job.scratch; entry < listEnd; entry += 16) {
      v128.store(job.slipRate + first + load<usize>(entry, LIST), both(f64.NaN));
      solved = false;
    }
    at = first + bytes;
  }
  return !solved;
}

/** Works out what depends on the state alone, and lists the pairs that are not stuck. Returns the end of the list. */
function listSliding(job: CellLoop, first: usize, bytes: usize): usize {
  const stride = job.stride;
  const parameters = job.parameters + first;
  const loads = job.variables + first;
  const scratch = job.scratch;
  const full = (job.variant & FULL) !== 0;
  for (let i: usize = 0; i < bytes; i += 16) {
    const strain = v128.load(loads + stride + i);
    v128.store(scratch + i, mul(strain, v128.load(parameters + i)), S);
    v128.store(scratch + i, strain, SPEED_SCALE);
  }
  exponentials(scratch + S, scratch + S + bytes);
  if (full) exponentials(scratch + SPEED_SCALE, scratch + SPEED_SCALE + bytes);
  const zero = both(0);
  for (let i: usize = 0; i < bytes; i += 16) {
    const s = mul(constant(0.5), v128.load(scratch + i, S));
    const n = mul(v128.load(job.normalStress + first + i), v128.load(parameters + stride + i));
    const speedScale = v128.load(parameters + 3 * stride + i);
    v128.store(scratch + i, s, S);
    v128.store(scratch + i, n, N);
    v128.store(
      scratch + i,
      full ? mul(speedScale, v128.load(scratch + i, SPEED_SCALE)) : speedScale,
      SPEED_SCALE,
    );
    const accepted = v128.load(job.branch + first + i);
    const latest = v128.load(job.nextBranch + first + i);
    const u = v128.bitselect(latest, accepted, f64x2.lt(f64x2.abs(sub(latest, accepted)), constant(1)));
    v128.store(job.nextBranch + first + i, u);
    v128.store(job.slipRate + first + i, zero);
    v128.store(job.rates + stride + first + i, zero);
    // At yield, (τ·√3/σc)² is s², or n·(2s − n) in the full form.
    const strength = v128.load(parameters + 2 * stride + i);
    const applied = v128.load(loads + i);
    const limit = mul(mul(strength, strength), full ? mul(n, sub(add(s, s), n)) : mul(s, s));
    const stuck = v128.and(f64x2.eq(u, zero), f64x2.le(mul(applied, applied), limit));
    v128.store(scratch + i, u, GROWTH);
    store<usize>(scratch + i, i, LIST);
    store<i32>(scratch + i, i32(allOf(stuck)), LIST + 4);
  }
  return keepUnsettled(scratch, scratch + bytes);
}

/** A pass of its own, since other work would have to wait for the addresses of these stores. */
function keepUnsettled(list: usize, listEnd: usize): usize {
  let kept = list;
  for (let entry = list; entry < listEnd; entry += 16) {
    if (load<i32>(entry, LIST + 4)) continue;
    store<usize>(kept, load<usize>(entry, LIST), LIST);
    v128.store(kept, v128.load(entry, GROWTH), GROWTH);
    kept += 16;
  }
  return kept;
}

/** From u. With e = exp(u) − 1:  tanh(u/2) = e/(e + 2)  and  sinh u = e·(e + 2)/(2·(e + 1)). */
function hyperbolics(list: usize, listEnd: usize): void {
  exponentialsLessOne(list + GROWTH, listEnd + GROWTH);
  const one = constant(1);
  const half = constant(0.5);
  for (let entry = list; entry < listEnd; entry += 16) {
    const e = v128.load(entry, GROWTH);
    const e1 = add(e, one);
    const e2 = add(e1, one);
    const shared = div(e, mul(e1, e2));
    v128.store(entry, e1, GROWTH);
    v128.store(entry, mul(shared, e1), TANH);
    v128.store(entry, mul(mul(shared, e2), mul(e2, half)), SINH);
  }
}

function reducedFlow(job: CellLoop, first: usize, listEnd: usize): void {
  flow(job, first, listEnd, false);
}

function fullFlow(job: CellLoop, first: usize, listEnd: usize): void {
  flow(job, first, listEnd, true);
}

/** The stress over σc/√3, but for the full form's √(1 − m²), and m = θ̇p/(ã·ε̇). */
// @inline
function flow(job: CellLoop, first: usize, listEnd: usize, full: bool): void {
  const scratch = job.scratch;
  const roots = job.nextBranch + first;
  const eta1s = job.parameters + 5 * job.stride + first;
  const eta2s = eta1s + job.stride;
  const linear = (job.variant & LINEAR) !== 0;
  const one = constant(1);
  for (let entry = scratch; entry < listEnd; entry += 16) {
    const i = load<usize>(entry, LIST);
    const s = v128.load(scratch + i, S);
    const eta1 = v128.load(eta1s + i);
    const eta2 = v128.load(eta2s + i);
    let viscous: v128;
    let viscousU = eta1;
    let slope: v128;
    let slopeU: v128;
    let shift: v128;
    let shiftU: v128;
    if (linear) {
      const x = v128.load(entry, SINH);
      const xU = sub(v128.load(entry, GROWTH), x);
      viscous = mul(eta1, x);
      viscousU = mul(eta1, xU);
      shift = slope = mul(eta2, x);
      shiftU = slopeU = mul(eta2, xU);
    } else {
      const u = v128.load(roots + i);
      const w = v128.load(entry, TANH);
      const twice = add(eta2, eta2);
      viscous = mul(eta1, u);
      slope = mul(twice, w);
      slopeU = mul(eta2, sub(one, mul(w, w)));
      shift = sub(mul(twice, u), slope);
      shiftU = sub(twice, slopeU);
    }
    const c = sub(mulAdd(s, shift, s), v128.load(scratch + i, N));
    const cU = mul(s, shiftU);
    const support = add(s, viscous);
    if (full) {
      const curvature = mul(s, slope);
      const twiceC = add(c, c);
      const root = f64x2.sqrt(cross(support, support, add(curvature, curvature), twiceC));
      const sum = add(support, root);
      const inverse = div(one, mul(sum, root));
      const m = mul(mul(twiceC, root), inverse);
      const pull = sub(viscousU, mul(mul(s, slopeU), m));
      const mU = mul(sub(cU, mul(pull, m)), mul(sum, inverse));
      v128.store(entry, m, M);
      v128.store(entry, mU, M_U);
      v128.store(entry, sub(support, mul(curvature, m)), STRESS);
      v128.store(entry, sub(pull, mul(curvature, mU)), STRESS_U);
    } else {
      v128.store(entry, div(c, s), M);
      v128.store(entry, shiftU, M_U);
      v128.store(entry, sub(support, mul(slope, c)), STRESS);
      v128.store(entry, sub(viscousU, mulAdd(slopeU, c, mul(slope, cU))), STRESS_U);
    }
  }
}

function correctReduced(job: CellLoop, first: usize, listEnd: usize): bool {
  return correct(job, first, listEnd, false);
}

function correctFull(job: CellLoop, first: usize, listEnd: usize): bool {
  return correct(job, first, listEnd, true);
}

/** One step of Newton's method. Returns whether it was sound in every cell. */
// @inline
function correct(job: CellLoop, first: usize, listEnd: usize, full: bool): bool {
  const stride = job.stride;
  const scratch = job.scratch;
  const roots = job.nextBranch + first;
  const strengths = job.parameters + 2 * stride + first;
  const dilationScales = strengths + 2 * stride;
  const loads = job.variables + first;
  const speeds = job.slipRate + first;
  const rates = job.rates + stride + first;
  const damping = both(job.damping);
  const tolerance = both(job.tolerance);
  const zero = both(0);
  const one = constant(1);
  let allSound = i64x2.splat(-1);
  for (let entry = scratch; entry < listEnd; entry += 16) {
    const i = load<usize>(entry, LIST);
    const x = v128.load(entry, SINH);
    const xU = sub(v128.load(entry, GROWTH), x);
    const q = v128.load(entry, STRESS);
    const m = v128.load(entry, M);
    const mU = v128.load(entry, M_U);
    const speedScale = v128.load(scratch + i, SPEED_SCALE);
    const drag = mul(damping, speedScale);
    const strength = v128.load(strengths + i);
    const applied = v128.load(loads + i);
    let resistance = mulAdd(strength, q, mul(drag, x));
    let resistanceU = mulAdd(strength, v128.load(entry, STRESS_U), mul(drag, xU));
    let v = x;
    let vU = xU;
    if (full) {
      const squared = sub(one, mul(m, m));
      const share = f64x2.sqrt(squared);
      const loss = div(mul(m, mU), squared);
      resistanceU = mul(share, sub(resistanceU, mul(resistance, loss)));
      resistance = mul(share, resistance);
      vU = mul(share, sub(xU, mul(x, loss)));
      v = mul(share, x);
    }
    const u = v128.load(roots + i);
    const imbalance = sub(resistance, applied);
    const stuck = v128.and(f64x2.eq(u, zero), f64x2.ge(imbalance, zero));
    const newton = clamp(div(imbalance, resistanceU), constant(-2), constant(2));
    const change = v128.andnot(f64x2.pmin(newton, u), stuck);
    const next = sub(u, change);
    const sound = v128.and(
      v128.or(stuck, f64x2.gt(resistanceU, zero)),
      v128.and(f64x2.ge(q, zero), f64x2.ge(applied, zero)),
    );
    const unsettled = f64x2.gt(mul(change, change), mul(tolerance, f64x2.pmin(next, one)));
    allSound = v128.and(allSound, sound);

    // The last small change is applied through the derivatives, which saves an iteration.
    const root = onlyWhere(sound, next);
    v128.store(roots + i, root);
    v128.store(entry, root, GROWTH);
    v128.store(speeds + i, onlyWhere(sound, mul(speedScale, sub(v, mul(vU, change)))));
    const dilation = sub(mul(x, m), mul(mulAdd(xU, m, mul(x, mU)), change));
    v128.store(rates + i, mul(v128.load(dilationScales + i), dilation));
    store<i32>(entry, i32(i64x2.bitmask(v128.and(unsettled, sound)) === 0), LIST + 4);
  }
  return allOf(allSound);
}
