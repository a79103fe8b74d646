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
  switch (f.op as Operation) {
    case "add":
      return add(da, db);
    case "sub":
      return sub(da, db);
    case "neg":
      return call("neg", da);
    case "mul":
      return a === b ? mul(mul(2, da), a) : add(mul(da, b), mul(a, db));
    case "div":
      return div(sub(da, mul(f, db)), b);
    case "pow":
      return add(mul(mul(b, da), call("pow", a, sub(b, 1))), mul(db, mul(f, call("log", a))));
    case "exp":
      return mul(da, f);
    case "expm1":
      return mul(da, add(f, 1));
    case "log":
      return div(da, a);
    case "log1p":
      return div(da, add(a, 1));
    case "sqrt":
      return div(mul(0.5, da), f);
    case "abs":
      return call("ifLess", a, 0, call("neg", da), da);
    case "min":
      return call("ifLess", a, b, da, db);
    case "max":
      return call("ifLess", a, b, db, da);
    case "ifLess":
      return call("ifLess", a, b, slopes[2], slopes[3]);
    case "sinh":
      return mul(da, call("cosh", a));
    case "cosh":
      return mul(da, call("sinh", a));
    case "tanh":
      return mul(da, sub(1, mul(f, f)));
    case "asinh":
      return div(da, call("sqrt", add(1, mul(a, a))));
    case "asinhExp":
      return mul(da, call("asinhExpSlope", a));
    case "asinhExpSlope":
      return mul(da, mul(f, sub(1, mul(f, f))));
    case "lambertRatio":
      return div(mul(call("neg", da), mul(f, f)), add(1, mul(a, f)));
    case "sin":
      return mul(da, call("cos", a));
    case "cos":
      return call("neg", mul(da, call("sin", a)));
    case "tan":
      return mul(da, add(1, mul(f, f)));
    case "atan":
      return div(da, add(1, mul(a, a)));
  }
}
