import { calculate, type Operation } from "./operations.js";

/** What a term depends on, from what changes least to what changes most. Each is worked out only as often as it must be. */
export const Level = { constant: 0, parameter: 1, state: 2, search: 3 } as const;

export interface Term {
  /** A term's arguments have smaller ones. */
  readonly id: number;
  /** An `Operation`, `constant`, `input`, or an instruction of a target. */
  readonly op: string;
  readonly args: readonly Term[];
  readonly level: number;
  readonly value?: number;
  /** Known to be above zero. */
  readonly positive: boolean;
}

export type Operand = Term | number;

/** Beyond this, sinh z is exp(z)/2, and nears the largest double. */
export const HUGE_SINH = 500;

/** Makes terms. Equal ones are the same object, which is what shares their work. */
export class Graph {
  private readonly terms = new Map<string, Term>();
  private readonly factored = new Map<Term, [exponent: Term, rest: Term]>();

  constant(value: number): Term {
    return this.intern(Object.is(value, -0) ? "-0" : String(value), {
      op: "constant",
      args: [],
      level: Level.constant,
      value,
      positive: value > 0,
    });
  }

  input(name: string, level: number, positive = false): Term {
    return this.intern(`input ${name}`, { op: "input", args: [], level, positive });
  }

  /** A target's own operation, which only that target can work out, and so never beforehand. */
  instruction(op: string, ...operands: Operand[]): Term {
    return this.verbatim(
      op,
      operands.map((operand) => this.term(operand)),
      Level.state,
    );
  }

  private verbatim(op: string, args: Term[], least: number = Level.constant): Term {
    const level = Math.max(least, ...args.map((arg) => arg.level));
    const positive =
      op === "exp" || (["add", "mul", "div", "sqrt"].includes(op) && args.every((arg) => arg.positive));
    return this.intern(`${op} ${args.map(({ id }) => id)}`, { op, args, level, positive });
  }

  apply(op: Operation, ...operands: Operand[]): Term {
    const args = operands.map((operand) => this.term(operand));
    const values = args.flatMap(({ value }) => value ?? []);
    if (values.length === args.length) return this.constant(calculate(op, values));
    if (op === "add" || op === "mul") args.sort((a, b) => a.level - b.level || a.id - b.id);
    return this.simplified(op, args) ?? this.verbatim(op, args);
  }

  withArguments(term: Term, args: readonly Term[]): Term {
    return args.every((arg, k) => arg === term.args[k]) ? term : this.apply(term.op as Operation, ...args);
  }

  readonly add = (a: Operand, b: Operand): Term => this.apply("add", a, b);
  readonly sub = (a: Operand, b: Operand): Term => this.apply("sub", a, b);
  readonly mul = (a: Operand, b: Operand): Term => this.apply("mul", a, b);
  readonly div = (a: Operand, b: Operand): Term => this.apply("div", a, b);

  private simplified(op: Operation, [a, b, then, otherwise]: Term[]): Term | undefined {
    switch (op) {
      case "add":
        return a.value === 0 ? b : undefined;
      case "sub":
        return b.value === 0 ? a : a.value === 0 ? this.apply("neg", b) : undefined;
      case "mul":
        return a.value === 0 ? a : a.value === 1 ? b : (this.withSinh(a, b) ?? this.withSinh(b, a));
      case "div":
        return a.value === 0 || b.value === 1 ? a : b.positive ? this.cancelled(a, b) : undefined;
      case "neg":
        return a.op === "neg" ? a.args[0] : undefined;
      case "abs":
        return a.positive ? a : undefined;
      case "pow":
        return b.value === undefined ? undefined : this.power(a, b.value);
      case "ifLess":
        return then === otherwise || (a.positive && b.value === 0) ? otherwise : undefined;
      case "log":
      case "asinh":
        return this.throughExponent(op, a);
      default:
        return undefined;
    }
  }

  /** A product without one of its factors. Derivatives against logarithms leave many such. */
  private cancelled(term: Term, factor: Term, depth = 4): Term | undefined {
    if (term === factor) return this.constant(1);
    if (depth === 0 || !["mul", "div", "neg"].includes(term.op)) return undefined;
    for (const k of term.op === "mul" ? [0, 1] : [0]) {
      const rest = this.cancelled(term.args[k], factor, depth - 1);
      if (rest) return this.apply(term.op as Operation, ...term.args.with(k, rest));
    }
    return undefined;
  }

  private power(base: Term, exponent: number): Term | undefined {
    if (exponent === 0.5) return this.apply("sqrt", base);
    // Each squaring doubles the rounding error, so a high power is left to pow.
    if (!Number.isInteger(exponent) || Math.abs(exponent) > 16) return undefined;
    if (exponent < 0) return this.div(1, this.apply("pow", base, -exponent));
    if (exponent === 0) return this.constant(1);
    const half = this.apply("pow", base, Math.floor(exponent / 2));
    return this.mul(this.mul(half, half), exponent % 2 === 1 ? base : 1);
  }

  /** Slip rates and ages are exponentials of what is solved for. Undoing them saves work, and an overflow for a small a. */
  private throughExponent(op: "log" | "asinh", argument: Term): Term | undefined {
    const [exponent, rest] = this.factor(argument);
    if (exponent.value === 0) return undefined;
    if (op === "log") return this.add(exponent, this.apply("log", rest));
    if (rest.level === Level.search) return undefined;
    const z = this.add(exponent, this.apply("log", this.apply("abs", rest)));
    return this.mul(this.apply("ifLess", rest, 0, -1, 1), this.apply("asinhExp", z));
  }

  /** In sinh(z)·exp(w) with a small a, the one overflows where the other vanishes. */
  private withSinh(one: Term, other: Term): Term | undefined {
    const [scale, sinh] = one.op === "mul" ? one.args : [1, one];
    // The variable of a search stays small.
    if (sinh.op !== "sinh" || sinh.args[0].op === "input") return undefined;
    const [exponent, rest] = this.factor(other);
    if (exponent.value === 0) return undefined;
    const [z] = sinh.args;
    const large = this.mul(this.mul(this.mul(0.5, scale), rest), this.apply("exp", this.add(z, exponent)));
    return this.apply("ifLess", HUGE_SINH, z, large, this.verbatim("mul", [other, one]));
  }

  /** A term as exp(exponent)·rest. */
  private factor(term: Term): [exponent: Term, rest: Term] {
    let found = this.factored.get(term);
    if (found) return found;
    found = [this.constant(0), term];
    if (term.op === "exp") found = [term.args[0], this.constant(1)];
    if (term.op === "mul" || term.op === "div") {
      const [[p, a], [q, b]] = term.args.map((arg) => this.factor(arg));
      found = [this.apply(term.op === "mul" ? "add" : "sub", p, q), this.apply(term.op, a, b)];
    }
    this.factored.set(term, found);
    return found;
  }

  private term(operand: Operand): Term {
    return typeof operand === "number" ? this.constant(operand) : operand;
  }

  private intern(key: string, content: Omit<Term, "id">): Term {
    const term = this.terms.get(key) ?? { ...content, id: this.terms.size };
    this.terms.set(key, term);
    return term;
  }
}

/** The terms that `roots` need, each after its arguments. `needs` can leave out some that are to be had otherwise. */
export function schedule(roots: readonly Term[], needs = (term: Term): readonly Term[] => term.args): Term[] {
  const needed = new Set(roots);
  for (const term of needed) for (const arg of needs(term)) needed.add(arg);
  return [...needed].sort((a, b) => a.id - b.id);
}

/** How often each term that `roots` need is an argument, or a root. */
export function usesOf(roots: readonly Term[]): Map<Term, number> {
  const uses = new Map<Term, number>();
  for (const term of [...roots, ...schedule(roots).flatMap(({ args }) => args)])
    uses.set(term, (uses.get(term) ?? 0) + 1);
  return uses;
}

/** Maps each term that `roots` need, arguments first, and returns what became of the roots. */
export function transform<T>(roots: readonly Term[], visit: (term: Term, args: T[]) => T): T[] {
  const done = new Map<Term, T>();
  const lookUp = (term: Term): T => done.get(term) as T;
  for (const term of schedule(roots)) done.set(term, visit(term, term.args.map(lookUp)));
  return roots.map(lookUp);
}

/** The roots, with some of their terms replaced. */
export function substitute(graph: Graph, roots: readonly Term[], ...pairs: [Term, by: Term][]): Term[] {
  const replacements = new Map(pairs);
  return transform<Term>(roots, (term, args) => replacements.get(term) ?? graph.withArguments(term, args));
}
