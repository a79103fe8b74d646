// Terms as lines of source code, under the names that the law gave them.
import { Level, schedule, type Term } from "../graph.js";
import type { Dialect } from "./dialect.js";
import type { Guards } from "./guards.js";

const [SUM, PRODUCT, SIGNED, ATOM] = [1, 2, 3, 4];
const INFIX: Record<string, [sign: string, binding: number]> = {
  add: [" + ", SUM],
  sub: [" - ", SUM],
  mul: [" * ", PRODUCT],
  div: [" / ", PRODUCT],
};
/** A longer expression gets a name of its own, so that most statements fit on a line. */
const LONGEST = 70;
/** Arithmetic this short reads better repeated than named. */
const SHORT = 26;

/** Hands out names that clash with no other. */
export class Names {
  private readonly taken: Set<string>;
  private readonly fold = (name: string): string => (this.dialect.caseless ? name.toLowerCase() : name);

  constructor(
    private readonly dialect: Pick<Dialect, "reserved" | "caseless">,
    taken: string[] = [],
  ) {
    this.taken = new Set(taken.map(this.fold));
  }

  isFree(name: string): boolean {
    return !this.taken.has(this.fold(name)) && !this.dialect.reserved.test(name);
  }

  claim(wanted: string): string {
    // A name in Fortran holds 63 characters, with what is added here.
    const stem = wanted.slice(0, 55);
    let name = stem;
    for (let count = 1; !this.isFree(name); count++) name = count === 1 ? `${stem}_` : `own${count}_${stem}`;
    this.taken.add(this.fold(name));
    return name;
  }
}

export interface Label {
  name: string;
  remark?: string;
  /** Its value, where that is not worked out from its arguments. */
  source?: string;
  /** Stands as it is, with no line of its own. */
  inline?: boolean;
  /** What `source` is made from. */
  needs?: Term[];
}

/** Prints the terms of one function. A term that has a label, or is used twice, gets a line. */
export class Printer {
  /** In order, with the level of each. */
  readonly lines: { text: string; variable: string; level: number }[] = [];
  private unnamed = 0;
  private readonly printed = new Map<Term, [text: string, binding: number]>();

  constructor(
    private readonly dialect: Dialect,
    private readonly names: Names,
    private readonly guards: Guards | undefined,
    labels: ReadonlyMap<Term, Label>,
    roots: readonly Term[],
    /** Terms of this level are in a loop, and whatever they take from a lower one gets a line outside it. */
    loopLevel = Number.POSITIVE_INFINITY,
  ) {
    const needs = (term: Term): readonly Term[] =>
      labels.get(term)?.source ? (labels.get(term)?.needs ?? []) : term.args;
    const terms = schedule(roots, needs);
    const uses = new Map<Term, number>();
    const use = (term: Term, level: number): void => {
      uses.set(term, (uses.get(term) ?? 0) + (level >= loopLevel && term.level < loopLevel ? 2 : 1));
    };
    for (const term of terms) for (const arg of needs(term)) use(arg, term.level);
    for (const root of roots) use(root, Level.search);
    const print = (term: Term): void => {
      if (this.printed.has(term)) return;
      const label = labels.get(term);
      for (const needed of label?.needs ?? []) print(needed);
      const made: [string, number] = label?.source ? [label.source, ATOM] : this.expression(term);
      const [{ length }, calls] = [made[0], /\w\(/.test(made[0])];
      const plain = label
        ? label.inline
        : term.value !== undefined ||
          (length <= SHORT && !calls) ||
          (uses.get(term) === 1 && length < LONGEST);
      this.printed.set(term, plain ? made : [this.define(term, made[0], label), ATOM]);
    };
    terms.forEach(print);
  }

  text(term: Term): string {
    return this.operand(term, 0);
  }

  private define(term: Term, value: string, label: Label | undefined): string {
    const of = !label && term.args.length === 1 && this.text(term.args[0]);
    const variable =
      label?.name ??
      this.names.claim(
        of && /^\w+$/.test(of)
          ? `${term.op}_${of}`
          : `${term.op in INFIX || term.op === "neg" ? "term" : term.op.replace("ifLess", "case")}${++this.unnamed}`,
      );
    const text =
      this.dialect.assign(variable, value, true) + (label?.remark ? this.dialect.remark(label.remark) : "");
    this.lines.push({ text, variable, level: term.level });
    return variable;
  }

  private operand(term: Term, binding: number): string {
    const [text, own] = this.printed.get(term) as [string, number];
    // A sign binds like a sum, since Fortran allows none straight after an operator.
    return own < binding || (own === SIGNED && binding > SUM) ? `(${text})` : text;
  }

  private expression(term: Term): [string, number] {
    const { op, args, value } = term;
    const { dialect } = this;
    if (value !== undefined) return [numberText(dialect, value), value < 0 ? SIGNED : ATOM];
    const texts = args.map((arg) => this.text(arg));
    const guard = this.guards?.of(term);
    if (guard) return [dialect.call(dialect.guarded?.prefix + guard, texts), ATOM];
    if (op === "neg") return [`-${this.operand(args[0], ATOM)}`, SIGNED];
    if (op === "ifLess") return [dialect.ifLess(texts[0], texts[1], texts[2], texts[3]), ATOM];
    if (op === "pow") return [args.map((arg) => this.operand(arg, ATOM)).join("**"), PRODUCT];
    if (!(op in INFIX)) return [dialect.call(op, texts), ATOM];
    const [sign, binding] = INFIX[op];
    // The order of the operands is free, and reads best with the brackets fewest.
    const free =
      (op === "add" || op === "mul") &&
      this.printed.get(args[1])?.[1] === binding &&
      this.printed.get(args[0])?.[1] !== binding;
    const [left, right] = free ? args.toReversed() : args;
    const signed = binding === PRODUCT && this.printed.get(left)?.[1] === SIGNED;
    const first = signed ? this.text(left) : this.operand(left, binding);
    return [first + sign + this.operand(right, binding + 1), signed ? SIGNED : binding];
  }
}

export function numberText(dialect: Dialect, value: number): string {
  if (!Number.isFinite(value))
    return Number.isNaN(value) ? dialect.nonFinite.nan : (value < 0 ? "-" : "") + dialect.nonFinite.infinity;
  if (value === Math.LN2) return dialect.call("log", [numberText(dialect, 2)]);
  const square = Math.round(value * value);
  if (square < 100 && !Number.isInteger(value) && value === Math.sqrt(square))
    return dialect.call("sqrt", [numberText(dialect, square)]);
  const size = Math.abs(value);
  const digits =
    size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential().replace("e+", "e") : String(value);
  return (/[.e]/.test(digits) ? digits : `${digits}.0`) + (dialect.kind ?? "");
}
