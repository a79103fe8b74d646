// Arithmetic on pairs of doubles, in AssemblyScript. The build turns each `// @inline` into a decorator.

// @inline
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** A literal in both lanes. The build turns each call into a load: V8 would rebuild it in three instructions at every use. */
// @inline
export function constant(value: f64): v128 {
  return f64x2.splat(value);
}

/** The same in four lanes of single precision. */
// @inline
export function quad(value: f32): v128 {
  return f32x4.splat(value);
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a·b + c */
// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** a·b − c·d */
// @inline
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** NaN in the lanes where `valid` is not set. */
// @inline
export function onlyWhere(valid: v128, x: v128): v128 {
  return v128.or(x, v128.not(valid));
}

/** Whether a comparison holds in both lanes. */
// @inline
export function allOf(valid: v128): bool {
  return i64x2.bitmask(valid) === 3;
}
