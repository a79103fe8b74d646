import { type Graph, type Operand, type Term, transform } from "./graph.js";
import type { Operation } from "./operations.js";

/** The exact derivatives of `roots` with respect to an input. */
export function differentiate(graph: Graph, roots: readonly Term[], input: Term): Term[] {
  return transform<Term>(roots, (term, slopes) => {
    if (term === input) return graph.constant(1);
    return slopes.every(({ value }) => value === 0) ? graph.constant(0) : chain(graph, term, slopes);
  });
}

/** The derivative of f(a, b, …), given those of its arguments. */
function chain(graph: Graph, f: Term, slopes: Term[]): Term {
  const { add, sub, mul, div } = graph;
  const call = (op: Operation, ...args: Operand[]): Term => graph.apply(op, ...args);
  const [a, b] = f.args;
  const [da, db] = slopes;
  const rules: Record<Operation, () => Term> = {
    add: () => add(da, db),
    sub: () => sub(da, db),
    neg: () => call("neg", da),
    mul: () => (a === b ? mul(mul(2, da), a) : add(mul(da, b), mul(a, db))),
    div: () => div(sub(da, mul(f, db)), b),
    pow: () => add(mul(mul(b, da), call("pow", a, sub(b, 1))), mul(db, mul(f, call("log", a)))),
    exp: () => mul(da, f),
    expm1: () => mul(da, add(f, 1)),
    log: () => div(da, a),
    log1p: () => div(da, add(a, 1)),
    sqrt: () => div(mul(0.5, da), f),
    abs: () => call("ifLess", a, 0, call("neg", da), da),
    min: () => call("ifLess", a, b, da, db),
    max: () => call("ifLess", a, b, db, da),
    ifLess: () => call("ifLess", a, b, slopes[2], slopes[3]),
    sinh: () => mul(da, call("cosh", a)),
    cosh: () => mul(da, call("sinh", a)),
    tanh: () => mul(da, sub(1, mul(f, f))),
    asinh: () => div(da, call("sqrt", add(1, mul(a, a)))),
    asinhExp: () => mul(da, call("asinhExpSlope", a)),
    asinhExpSlope: () => mul(da, mul(f, sub(1, mul(f, f)))),
    lambertRatio: () => div(mul(call("neg", da), mul(f, f)), add(1, mul(a, f))),
    sin: () => mul(da, call("cos", a)),
    cos: () => call("neg", mul(da, call("sin", a))),
    tan: () => mul(da, add(1, mul(f, f))),
    atan: () => div(da, add(1, mul(a, a))),
  };
  return rules[f.op as Operation]();
}
