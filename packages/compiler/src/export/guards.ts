// Which operations of a law could overflow, divide by zero or leave their domain. Compiled languages call guarded forms
// of those, so that no infinity or NaN ever arises: fast-math assumes that there is none, and traps stop at the first.
import { type Graph, schedule, type Term, transform } from "../graph.js";
import { type Model, RESTING } from "../model.js";
import { calculate, type Operation } from "../operations.js";

type Range = [low: number, high: number];

/** In exported code, a number of this size stands for an overflow, and guarded operations keep it so. */
const VAST = 1e300;
/** The size that parameters, the damping and the normal stress are taken to keep within, and above the inverse of. */
const PHYSICAL = 1e20;
/** An operation that stays within this needs no guard. The rest of a double's range is for parameters beyond PHYSICAL. */
const TAME = 1e200;
/** A search starts below 1e30, and at most doubles its root 400 times. */
const FARTHEST_ROOT = 1e151;

const ANY: Range = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
const size = ([low, high]: Range): number => Math.max(-low, high);
const least = ([low, high]: Range): number => Math.max(low, -high, 0);
const span = (values: number[]): Range => [Math.min(...values), Math.max(...values)];

export class Guards {
  private readonly ranges = new Map<Term, Range>();
  private readonly margins = new Map<Term, Term | undefined>();
  private readonly graph: Graph;

  constructor({ graph, inputs, law, chart }: Model) {
    this.graph = graph;
    law.parameters.forEach(({ positive, min = -PHYSICAL, max = PHYSICAL }, k) => {
      this.ranges.set(inputs.parameters[k], span([positive ? Math.max(min, 1 / PHYSICAL) : min, max]));
    });
    law.states.forEach(({ positive }, j) => {
      const coordinate = inputs.coordinates[j];
      this.ranges.set(coordinate, positive ? [Math.log(Number.MIN_VALUE), Math.log(VAST)] : [-VAST, VAST]);
      if (positive) this.ranges.set(graph.apply("exp", coordinate), [0, VAST]);
    });
    this.ranges.set(inputs.x, [RESTING[chart], FARTHEST_ROOT]).set(inputs.steadyRate, [0, VAST]);
  }

  /** The guarded function that a term needs in place of its operation, if any. */
  of(term: Term): string | undefined {
    const [a, b] = term.args.map((arg) => this.range(arg));
    const vast = (range: Range): boolean => size(range) > VAST;
    const wild = size(this.range(term)) > TAME;
    switch (term.op) {
      case "add":
      case "sub":
        return vast(a) && vast(b) ? { add: "plus", sub: "minus" }[term.op] : undefined;
      case "mul":
        return wild ? "times" : undefined;
      case "div":
        return wild || least(b) < 1 / TAME ? "over" : undefined;
      case "sqrt":
        return wild || a[0] <= 0 ? "safe_sqrt" : undefined;
      case "pow":
        return "safe_pow";
      default:
        return wild && /^(exp|expm1|log|log1p|sinh|cosh|asinh)$/.test(term.op)
          ? `safe_${term.op}`
          : undefined;
    }
  }

  /** A term that is below zero where one of `terms` has no value. There is none if they always have. */
  margin(...terms: Term[]): Term | undefined {
    // In order, since a long sum is too deep for recursion.
    for (const term of schedule(terms, (own) => (this.margins.has(own) ? [] : own.args))) {
      this.range(term);
      if (!this.margins.has(term)) this.margins.set(term, this.ownMargin(term));
    }
    return this.smallest(terms.map((term) => this.margins.get(term)));
  }

  /** The model, with each `min` and `max` passing over an argument that has no value, as C's own do. */
  forgiving(model: Model): Model {
    const { slipRate, shearStress, stateRates, margins, thickness, steady, named, namedWhenSteady } = model;
    const labelled = [...named, ...namedWhenSteady].map(([, term]) => term);
    const terms = [
      slipRate,
      shearStress,
      ...stateRates,
      ...margins,
      thickness,
      ...steady,
      ...labelled,
    ].flatMap((term) => term ?? []);
    const changed = new Map(this.passingOver(terms).map((term, k) => [terms[k], term]));
    const one = (term: Term): Term => changed.get(term) as Term;
    const each = (own: Model["named"]): Model["named"] => own.map(([name, term]) => [name, one(term)]);
    return {
      ...model,
      slipRate: one(slipRate),
      shearStress: one(shearStress),
      stateRates: stateRates.map(one),
      margins: margins.map(one),
      thickness: thickness && one(thickness),
      steady: steady.map((term) => term && one(term)),
      named: each(named),
      namedWhenSteady: each(namedWhenSteady),
    };
  }

  private passingOver(terms: Term[]): Term[] {
    return transform<Term>(terms, (original, args) => {
      const term = this.graph.withArguments(original, args);
      if (term.op !== "min" && term.op !== "max") return term;
      const [first, second] = args.map((arg) => this.margin(arg));
      if (Boolean(first) === Boolean(second)) return term;
      const chosen = this.graph.apply("ifLess", first ?? (second as Term), 0, args[first ? 1 : 0], term);
      this.margins.set(chosen, undefined);
      return chosen;
    });
  }

  private smallest(margins: (Term | undefined)[]): Term | undefined {
    const [first, ...rest] = new Set(margins.flatMap((margin) => margin ?? []));
    return rest.reduce((all, margin) => this.graph.apply("min", all, margin), first);
  }

  private ownMargin({ op, args, value }: Term): Term | undefined {
    const { graph } = this;
    const [a, b] = args;
    if (Number.isNaN(value)) return graph.constant(-1);
    if (op === "ifLess") {
      const [then, otherwise] = args.slice(2).map((arg) => this.margin(arg));
      const taken = then === otherwise ? then : graph.apply("ifLess", a, b, then ?? 0, otherwise ?? 0);
      return this.smallest([this.margin(a, b), taken]);
    }
    const inherited = this.margin(...args);
    const argument = op === "log1p" ? graph.add(a, 1) : /^(log|sqrt|pow)$/.test(op) && a;
    if (!argument || this.range(argument)[0] >= 0) return inherited;
    // A negative number has only whole powers.
    const own =
      op === "pow" ? graph.apply("max", a, graph.apply("neg", graph.instruction("fraction", b))) : argument;
    return this.smallest([inherited, own]);
  }

  private range(term: Term): Range {
    let range = this.ranges.get(term);
    if (range) return range;
    const [low, high] = this.ownRange(term);
    const widened = (end: number): number => (Math.abs(end) >= VAST ? end * Number.POSITIVE_INFINITY : end);
    range = low <= high ? [widened(low), widened(high)] : ANY;
    this.ranges.set(term, range);
    return range;
  }

  private ownRange({ op, args, value, positive }: Term): Range {
    if (value !== undefined) return [value, value];
    const [a, b, ...branches] = args.map((arg) => this.range(arg));
    // Guarded code takes 0/0 and its kind for an overflow.
    const at = (...values: number[]): number => {
      const result = calculate(op as Operation, values);
      if (!Number.isNaN(result)) return result;
      return values.filter((one) => one < 0).length === 1 ? ANY[0] : ANY[1];
    };
    const corners = (): Range => span(a.flatMap((x) => b.map((y) => at(x, y + 0))));
    switch (op) {
      case "input":
        return [positive ? 1 / PHYSICAL : -PHYSICAL, PHYSICAL];
      case "add":
      case "sub":
      case "min":
      case "max":
        return corners();
      case "mul":
        return args[0] === args[1] ? [least(a) ** 2, size(a) ** 2] : corners();
      case "div":
        return b[0] < 0 && b[1] >= 0 ? ANY : corners();
      case "pow":
        return a[0] < 0 ? ANY : [0, corners()[1]];
      case "abs":
      case "cosh":
        return [at(least(a)), at(size(a))];
      case "log":
      case "sqrt":
        return span(a.map((end) => at(Math.max(end, 0))));
      case "log1p":
        return span(a.map((end) => at(Math.max(end, -1))));
      case "ifLess":
        return span(branches.flat());
      case "sin":
      case "cos":
      case "fraction":
        return [-1, 1];
      case "tan":
        // No double is near enough to a pole for more.
        return [-1e19, 1e19];
      default:
        // The rest are monotonic.
        return span(a.map((end) => at(end)));
    }
  }
}
