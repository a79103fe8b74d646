// The same values with less work, for the common case. At the extremes they may be NaN, and the law as written then decides.
import { differentiate } from "../differentiate.js";
import { type Graph, Level, type Operand, type Term, transform, usesOf } from "../graph.js";
import type { Model } from "../model.js";

/** Functions share exponentials, and quotients their reciprocals. `nonNegative` is a term known to be so. */
export function quickened(graph: Graph, roots: readonly Term[], nonNegative?: Term): Term[] {
  const { add, sub, mul, div } = graph;
  const isNonNegative = (a: Term): boolean =>
    a === nonNegative || a.positive || (a.op === "mul" && a.args.every(isNonNegative));
  const size = (a: Term): Term => (isNonNegative(a) ? a : graph.apply("abs", a));
  const signed = (a: Term, value: Term): Term =>
    isNonNegative(a) ? value : graph.apply("ifLess", a, 0, graph.apply("neg", value), value);

  const uses = usesOf(roots);
  /** Products that more than one term needs. To take one apart would do its work twice. */
  const shared = new Set<Term>();
  /** Factors that change less often are gathered, so that the innermost loop multiplies by them once. */
  const times = (a: Operand, b: Operand): Term => {
    const factors = [mul(1, a), mul(1, b)];
    const level = Math.max(...factors.map((factor) => factor.level));
    const [[slowA, fastA], [slowB, fastB]] = factors.map((term): Operand[] => {
      if (term.level < level) return [term, 1];
      return term.op === "mul" && term.args[0].level < level && !shared.has(term)
        ? [...term.args]
        : [1, term];
    });
    return mul(level === Level.search ? times(slowA, slowB) : mul(slowA, slowB), mul(fastA, fastB));
  };
  const over = (a: Operand, b: Term): Term => times(a, div(1, b));

  const quicken = (term: Term, args: Term[]): Term => {
    const [a, b] = args;
    if (term.level <= Level.parameter) return term;
    switch (term.op) {
      case "mul":
        return times(a, b);
      case "div":
        return over(a, b);
      case "pow":
        return graph.apply("exp", mul(b, graph.apply("log", a)));
      case "sinh":
      case "cosh": {
        const e = graph.apply("expm1", size(a));
        const sinh = mul(0.5, add(e, over(e, add(1, e))));
        return term.op === "sinh" ? signed(a, sinh) : sub(add(1, e), sinh);
      }
      case "tanh": {
        const twice = size(times(2, a));
        // Beyond 40 it is 1 to the last digit. The variable of a search stays small, and shares its exponential.
        const e = graph.apply("expm1", twice === nonNegative ? twice : graph.apply("min", twice, 40));
        return signed(a, over(e, add(2, e)));
      }
      default:
        return graph.withArguments(term, args);
    }
  };
  return transform<Term>(roots, (term, args) => {
    const quick = quicken(term, args);
    if ((uses.get(term) ?? 0) > 1) shared.add(quick);
    return quick;
  });
}

type WithSlope = [value: Term, slope: Term];

interface Tangent {
  speed: WithSlope;
  stress: WithSlope;
  rates: WithSlope[];
  margins: Term[];
}

/** What Newton's method needs at a value of x. */
export function tangent({ graph, chart, inputs, slipRate, shearStress, rates, margins }: Model): Tangent {
  // √max(a, 0) has no slope where a is below zero, so Newton's method gives up there in any case.
  const smooth = transform<Term>([slipRate, shearStress, ...rates, ...margins], (term, args) => {
    const clamped =
      term.op === "sqrt" &&
      term.level === Level.search &&
      args[0].op === "max" &&
      args[0].args[1].value === 0;
    return graph.withArguments(term, clamped ? [args[0].args[0]] : args);
  });
  const moving = smooth.slice(0, 2 + rates.length);
  const quick = quickened(
    graph,
    [...smooth, ...differentiate(graph, moving, inputs.x)],
    chart === "log" ? undefined : inputs.x,
  );
  const [speed, stress, ...others] = moving.map((_, k): WithSlope => [quick[k], quick[smooth.length + k]]);
  return { speed, stress, rates: others, margins: quick.slice(moving.length, smooth.length) };
}
