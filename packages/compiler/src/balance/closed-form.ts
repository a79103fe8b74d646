// Where τ = A + B·ln V, as in rate-and-state friction, the force balance τ + ηV = load needs no search.
// With no damping V would be V0 = exp((load − A)/B). With it, V = W(βV0)/β, where β = η/B and W is Lambert's function.
import { differentiate } from "../differentiate.js";
import { type Graph, HUGE_SINH, Level, schedule, substitute, type Term, transform } from "../graph.js";
import type { Model } from "../model.js";
import { multipliedOut } from "./multiply-out.js";
import { quickened } from "./quicken.js";

export interface ClosedForm {
  /** Of the parameters alone. The form holds only for a law in which it is above zero, and τ so rises with V. */
  rising: Term;
  /** ln V0 */
  logUndamped: Term;
  speed: Term;
  rates: Term[];
  margins: Term[];
  /** The form leaves out what regularises the law near rest: a share of exp(−2·depth) in V. Infinity if nothing does. */
  depth: Term;
  /** The model's x. */
  root: Term;
  /** The same at the slip rate `steadyRate`. */
  inverse: Term;
}

export function closedForm(model: Model): ClosedForm | undefined {
  const { graph, chart, inputs } = model;
  if (chart !== "log" && chart !== "stress") return undefined;
  const { add, sub, mul, div } = graph;
  const { x, load, damping, steadyRate } = inputs;
  // The model keeps a flow law from running backwards, which an exponential never does.
  const slipRate = chart === "stress" ? model.slipRate.args[0] : model.slipRate;
  const { far, depths } = asymptotes(graph, [slipRate, model.shearStress]);
  if (depths.length > 1) return undefined;
  const lines = [graph.apply("log", far[0]), far[1], ...depths];
  const slopes = differentiate(graph, lines, x);
  if (slopes.some(({ level, value }) => level === Level.search || value === 0)) return undefined;
  const [B] = multipliedOut(graph, [div(slopes[1], slopes[0])]);
  const rising = signOf(graph, B);
  if (!rising) return undefined;

  const [atZero, stressAtZero] = substitute(graph, lines, [x, graph.constant(0)]);
  const rootAt = (logRate: Term): Term => div(sub(logRate, atZero), slopes[0]);
  const undamped = add(atZero, div(mul(sub(load, stressAtZero), slopes[0]), slopes[1]));
  const [logV0, beta] = quickened(
    graph,
    multipliedOut(graph, [undamped, div(mul(damping, slopes[0]), slopes[1])]),
  );
  const V0 = graph.apply("exp", logV0);
  const argument = mul(beta, V0);
  const ratio = graph.apply("lambertRatio", argument);
  const [speed, lambert] = [mul(V0, ratio), mul(argument, ratio)];

  // Names stand for ln V, τ and W while the algebra is done, so that none is multiplied out.
  const [logV, tau, W] = ["ln V", "tau", "W"].map((name) => graph.input(name, Level.state));
  const V = graph.apply("exp", logV);
  const { rates, margins } = model.balanced(V, tau);
  const root = rootAt(sub(undamped, W));
  const known: [Term, Term][] = [
    [V, speed],
    [logV, sub(logV0, lambert)],
    [tau, sub(load, mul(damping, speed))],
    [W, lambert],
  ];
  const finished = (terms: Term[]): Term[] => substitute(graph, quickened(graph, terms), ...known);
  const cheaper = (term: Term): Term => {
    const [written, multiplied] = finished([term, ...multipliedOut(graph, [term])]);
    return cost(multiplied) <= cost(written) ? multiplied : written;
  };
  const [rootTerm, depth] = finished(multipliedOut(graph, [root, ...substitute(graph, depths, [x, root])]));
  return {
    rising,
    logUndamped: logV0,
    speed: finished([V])[0],
    rates: rates.map(cheaper),
    margins: finished(margins),
    depth: depth ?? graph.constant(Number.POSITIVE_INFINITY),
    root: rootTerm,
    inverse: rootAt(graph.apply("log", steadyRate)),
  };
}

/** The terms far from rest, where asinh and sinh are a logarithm and an exponential, and what must be large for that. */
function asymptotes(graph: Graph, roots: Term[]): { far: Term[]; depths: Term[] } {
  const depths = new Set<Term>();
  const far = transform<Term>(roots, (term, args) => {
    const [z] = args;
    const beyond = (depth: Term, asymptote: Term): Term => depths.add(depth) && asymptote;
    if (term.level < Level.search) return term;
    if (term.op === "asinhExp") return beyond(z, graph.add(z, Math.LN2));
    if (term.op === "sinh") return beyond(z, graph.mul(0.5, graph.apply("exp", z)));
    if (term.op === "expm1" && isNegative(z)) return beyond(graph.mul(-0.5, z), graph.constant(-1));
    return term.op === "ifLess" && z.value === HUGE_SINH ? args[2] : graph.withArguments(term, args);
  });
  return { far, depths: [...depths] };
}

/** As it is written: a product with one minus sign. */
function isNegative({ op, args, value = 0 }: Term): boolean {
  if (op === "neg") return !isNegative(args[0]);
  return op === "mul" || op === "div" ? isNegative(args[0]) !== isNegative(args[1]) : value < 0;
}

/** A term of the parameters alone that has the same sign, if there is one. */
function signOf(graph: Graph, term: Term): Term | undefined {
  if (term.level <= Level.parameter) return term;
  if (term.positive) return graph.constant(1);
  if (term.op !== "mul" && term.op !== "div") return undefined;
  const [a, b] = term.args.map((arg) => signOf(graph, arg));
  return a && b && graph.mul(a, b);
}

/** Roughly, in multiplications. */
function cost(term: Term): number {
  const prices = schedule([term]).map(({ op, level, args }) =>
    level <= Level.parameter || args.length === 0 ? 0 : ["add", "sub", "mul", "neg"].includes(op) ? 1 : 8,
  );
  return prices.reduce<number>((sum, price) => sum + price, 0);
}
