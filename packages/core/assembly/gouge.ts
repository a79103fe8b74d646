// The cell loop of laws/gouge-contact.ts, which gives the equations and symbols.
// Parameters: −1/θref, 1/|pc|, σc/√3, √3·h0·ε̇0, ã·ε̇0, η1 and η2.
import type { CellLoop } from "./cell-loop";
import { exp, expm1 } from "./elementary";
import { add, both, clamp, constant, cross, div, mul, mulAdd, onlyWhere, pairAt, sub } from "./lanes";

const FULL = 1;
const LINEAR = 2;
const MOST_ITERATIONS = 12;

/**
 * Newton's method in u = asinh(ε̇/ε̇0), from the accepted root. It cannot leap over a fold of τ(V), where it gives up.
 * Each sweep takes one iteration for all pairs that are still listed, so that their latencies overlap.
 */
export function gouge(job: CellLoop): bool {
  const end = job.end;
  const stride = job.stride;
  const parameters = job.parameters;
  const variables = job.variables;
  const list = job.scratch + 3 * stride;
  const full = (job.variant & FULL) !== 0;
  const zero = both(0);

  let listed = list;
  for (let at = job.first; at < end; at += 16) {
    const i = pairAt(at, end);
    const strain = v128.load(variables + stride + i);
    const s = mul(constant(0.5), exp(mul(strain, v128.load(parameters + i))));
    const n = mul(v128.load(job.normalStress + i), v128.load(parameters + stride + i));
    const speedScale = v128.load(parameters + 3 * stride + i);
    v128.store(job.scratch + i, s);
    v128.store(job.scratch + stride + i, n);
    v128.store(job.scratch + 2 * stride + i, full ? mul(speedScale, exp(strain)) : speedScale);
    const u = v128.load(job.branch + i);
    v128.store(job.nextBranch + i, u);
    v128.store(job.slipRate + i, zero);
    v128.store(job.rates + stride + i, zero);
    const yieldStress = mul(
      v128.load(parameters + 2 * stride + i),
      full ? f64x2.sqrt(mul(n, sub(add(s, s), n))) : s,
    );
    const stuck = v128.and(f64x2.eq(u, zero), f64x2.le(f64x2.abs(v128.load(variables + i)), yieldStress));
    store<usize>(listed, i);
    listed += usize(!i64x2.all_true(stuck)) << 2;
  }

  for (let iteration = 0; iteration < MOST_ITERATIONS && listed > list; iteration++) {
    listed = full ? sweep(job, list, listed, true) : sweep(job, list, listed, false);
  }
  for (let entry = list; entry < listed; entry += 4)
    v128.store(job.slipRate + load<usize>(entry), both(f64.NaN));
  let total = zero;
  for (let at = job.first; at < end; at += 16) total = add(total, v128.load(job.slipRate + pairAt(at, end)));
  return !i64x2.all_true(f64x2.eq(total, total));
}

/** One iteration for each listed pair. Returns the end of the list of those that need another. A name ending in U is ∂/∂u. */
// @inline
function sweep(job: CellLoop, list: usize, listEnd: usize, full: bool): usize {
  const stride = job.stride;
  const parameters = job.parameters;
  const scratch = job.scratch;
  const nextBranch = job.nextBranch;
  const linear = (job.variant & LINEAR) !== 0;
  const damping = both(job.damping);
  const tolerance = both(job.tolerance);
  const zero = both(0);
  const one = constant(1);
  let listed = list;
  for (let entry = list; entry < listEnd; entry += 4) {
    const i = load<usize>(entry);
    const u = v128.load(nextBranch + i);
    const s = v128.load(scratch + i);
    const eta1 = v128.load(parameters + 5 * stride + i);
    const eta2 = v128.load(parameters + 6 * stride + i);

    // With e = exp(u) − 1:  w = tanh(u/2) = e/(e + 2)  and  x = sinh u = e·(e + 2)/(2·(e + 1)).
    const e = expm1(u);
    const e1 = add(e, one);
    const e2 = add(e1, one);
    const shared = div(e, mul(e1, e2));
    const w = mul(shared, e1);
    const x = mul(mul(shared, e2), mul(e2, constant(0.5)));
    const xU = sub(e1, x);
    const twice = add(eta2, eta2);
    const viscous = mul(eta1, linear ? x : u);
    const viscousU = linear ? mul(eta1, xU) : eta1;
    const slope = linear ? mul(eta2, x) : mul(twice, w);
    const slopeU = mul(eta2, linear ? xU : sub(one, mul(w, w)));
    const shift = linear ? slope : sub(mul(twice, u), slope);
    const c = sub(mulAdd(s, shift, s), v128.load(scratch + stride + i));
    const cU = mul(s, linear ? slopeU : sub(twice, slopeU));

    // q is stress over σc/√3, v is V over √3·h·ε̇0, and m is θ̇p over ã·ε̇.
    let q: v128;
    let qU: v128;
    let m: v128;
    let mU: v128;
    let v = x;
    let vU = xU;
    const support = add(s, viscous);
    if (full) {
      const curvature = mul(s, slope);
      const root = f64x2.sqrt(cross(support, support, mul(constant(4), curvature), c));
      m = div(add(c, c), add(support, root));
      const pull = sub(viscousU, mul(mul(s, slopeU), m));
      mU = div(sub(cU, mul(pull, m)), root);
      const share = f64x2.sqrt(sub(one, mul(m, m)));
      const shareLoss = div(mul(m, mU), share);
      const mises = sub(support, mul(curvature, m));
      q = mul(mises, share);
      qU = cross(sub(pull, mul(curvature, mU)), share, mises, shareLoss);
      v = mul(x, share);
      vU = cross(xU, share, x, shareLoss);
    } else {
      const inverse = div(one, s);
      m = mul(c, inverse);
      mU = mul(cU, inverse);
      q = sub(support, mul(slope, c));
      qU = sub(viscousU, mulAdd(slopeU, c, mul(slope, cU)));
    }

    const strength = v128.load(parameters + 2 * stride + i);
    const speedScale = v128.load(scratch + 2 * stride + i);
    const drag = mul(damping, speedScale);
    const applied = v128.load(job.variables + i);
    const imbalance = sub(mulAdd(strength, q, mul(drag, v)), applied);
    const imbalanceU = mulAdd(strength, qU, mul(drag, vU));
    const stuck = v128.and(f64x2.eq(u, zero), f64x2.ge(imbalance, zero));
    const newton = clamp(div(imbalance, imbalanceU), constant(-2), constant(2));
    const change = v128.andnot(f64x2.pmin(newton, u), stuck);
    const next = sub(u, change);
    const sound = v128.and(
      v128.or(stuck, f64x2.gt(imbalanceU, zero)),
      v128.and(f64x2.ge(q, zero), f64x2.ge(applied, zero)),
    );
    const unsettled = f64x2.gt(mul(change, change), mul(tolerance, f64x2.pmin(next, one)));

    // The last small change is applied through the derivatives, which saves an iteration.
    v128.store(nextBranch + i, onlyWhere(sound, next));
    v128.store(job.slipRate + i, onlyWhere(sound, mul(speedScale, sub(v, mul(vU, change)))));
    const dilation = sub(mul(x, m), mul(mulAdd(xU, m, mul(x, mU)), change));
    v128.store(job.rates + stride + i, mul(v128.load(parameters + 4 * stride + i), dilation));
    store<usize>(listed, i);
    listed += usize(v128.any_true(v128.and(unsettled, sound))) << 2;
  }
  return listed;
}
