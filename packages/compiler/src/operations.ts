/** The functions that a law can call. `min` and `max` take two arguments or more, and the rest one. */
export const FUNCTIONS = {
  exp: Math.exp,
  log: Math.log,
  log1p: Math.log1p,
  expm1: Math.expm1,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
};

/** Beyond this, asinh(exp z) and z + ln 2 are the same double. */
export const LINEAR_ASINH = 17;

/** W(x)/x, where W·exp(W) = x ≥ 0. */
function lambertRatio(x: number): number {
  // The next term of the series is 5.2·x⁴, which is rounding error below 1e-4.
  if (!(x > 1e-4)) return x >= 0 ? 1 + x * (-1 + x * (1.5 - (8 / 3) * x)) : Number.NaN;
  // Two steps of Fritsch, Shafer and Crowley's (1973) iteration, of fourth order, from a guess within a tenth.
  const rough = Math.log(1 + x);
  let w = rough * (1 - rough / (4 + 4.5 * rough));
  for (let step = 0; step < 2; step++) {
    const z = Math.log(x / w) - w;
    const q = 2 * (1 + w) * (1 + w + (2 / 3) * z);
    w *= 1 + (z * (q - z)) / ((1 + w) * (q - 2 * z));
  }
  return w / x;
}

/** What every operation means. */
export const OPERATIONS = {
  ...FUNCTIONS,
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  pow: (a: number, b: number): number => a ** b,
  neg: (a: number): number => -a,
  // Only the compiler makes the rest.
  /** asinh(exp z), and its derivative. */
  asinhExp: (z: number): number => (z < LINEAR_ASINH ? Math.asinh(Math.exp(z)) : z + Math.LN2),
  asinhExpSlope: (z: number): number => (z < LINEAR_ASINH ? Math.exp(z) / Math.hypot(1, Math.exp(z)) : 1),
  lambertRatio,
  ifLess: (a: number, b: number, then: number, otherwise: number): number => (a < b ? then : otherwise),
};

export type Operation = keyof typeof OPERATIONS;

export function isFunction(name: string): name is keyof typeof FUNCTIONS {
  return Object.hasOwn(FUNCTIONS, name);
}

export function calculate(operation: Operation, values: readonly number[]): number {
  return (OPERATIONS[operation] as (...values: number[]) => number)(...values);
}
