// WebAssembly has no elementary functions. These rewrite them as terms of its instructions, so that they share work too.
import { type Graph, Level, type Operand, type Term, transform } from "../graph.js";
import { LINEAR_ASINH } from "../operations.js";

const fromBits = (bits: bigint): number => new Float64Array(BigUint64Array.of(bits).buffer)[0];

/** Adding 1.5·2^52 leaves the nearest integer in the low bits. */
const ROUNDER = 1.5 * 2 ** 52;
const EXP_RANGE = 708;
const MANTISSA = fromBits(2n ** 52n - 1n);
/** Added to the bits of a double, it carries into the exponent when the mantissa is above √2. */
const CARRY = fromBits(0x3ff0000000000000n - 0x3fe6a09e667f3bcdn);
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
/** (exp r − 1 − r)/r², to 1e-14 of exp r for |r| ≤ ln 2/2. */
const EXP_SERIES = Array.from({ length: 10 }, (_, k) => 1 / factorial(k + 2));
/** ln((1 + s)/(1 − s))/s in powers of s², to 3e-14 for |s| ≤ 0.172. */
const LOG_SERIES = Array.from({ length: 8 }, (_, k) => 2 / (2 * k + 1));
const ASINH_SERIES = [1, -1 / 6, 3 / 40, -15 / 336];

/** These are left to the runtime's `Math`, a lane at a time. */
export const IMPORTED = ["sin", "cos", "tan", "atan"];

/**
 * The same terms, in instructions. Those of the parameters alone stay, since they are worked out beforehand.
 * Where a function is beyond its range here the result is NaN, so that the cell is left to the plain target.
 */
export function lowered(graph: Graph, roots: readonly Term[]): Term[] {
  const math = new Lanes(graph);
  return transform<Term>(roots, (term, args) =>
    term.level <= Level.parameter || term.op === "input" ? term : math.lower(term.op, args),
  );
}

class Lanes {
  constructor(private readonly graph: Graph) {}

  lower(op: string, args: Term[]): Term {
    const { add, sub, mul } = this.graph;
    const [a, b] = args;
    switch (op) {
      case "div":
        return this.over(a, b);
      case "ifLess":
        return this.ifLess(a, b, args[2], args[3]);
      case "exp":
        return this.exp(a);
      case "expm1":
        return this.expm1(a);
      case "log":
        return this.log(a);
      case "log1p":
        return this.ifLess(this.op("abs", a), 0.25, this.logNearOne(a), this.log(add(1, a)));
      case "pow":
        return this.exp(mul(b, a.level > Level.parameter ? this.log(a) : this.graph.apply("log", a)));
      case "sinh": {
        const e = this.expm1(this.op("abs", a));
        return this.withSign(a, mul(0.5, add(e, this.over(e, add(1, e)))));
      }
      case "cosh": {
        const whole = add(1, this.expm1(this.op("abs", a)));
        return mul(0.5, add(whole, this.graph.div(1, whole)));
      }
      case "tanh": {
        const e = this.expm1(this.op("pmin", mul(2, this.op("abs", a)), 40));
        return this.withSign(a, this.over(e, add(2, e)));
      }
      case "asinh": {
        const size = this.op("abs", a);
        const far = this.log(add(size, this.op("sqrt", add(1, mul(a, a)))));
        return this.ifLess(
          size,
          0.01,
          mul(a, this.polynomial(ASINH_SERIES, mul(a, a))),
          this.withSign(a, far),
        );
      }
      case "asinhExp":
        return this.ifLess(a, LINEAR_ASINH, this.lower("asinh", [this.exp(a)]), add(a, Math.LN2));
      case "asinhExpSlope": {
        const e = this.exp(a);
        return this.ifLess(a, LINEAR_ASINH, this.over(e, this.op("sqrt", add(1, mul(e, e)))), 1);
      }
      case "sub":
        return sub(a, b);
      case "add":
        return add(a, b);
      case "mul":
        return this.times(a, b);
      default:
        return this.op(op, ...args);
    }
  }

  /** Division is slow, so each divisor's reciprocal is taken once, and at its own level. */
  private over(a: Term, b: Term): Term {
    return this.times(a, this.graph.div(1, b));
  }

  /** Factors that change less often are gathered, so that the innermost loop multiplies by them once. */
  private times(a: Term, b: Term): Term {
    const level = Math.max(a.level, b.level);
    const split = (term: Term): Operand[] =>
      term.level < level
        ? [term, 1]
        : term.op === "mul" && term.args[0].level < level
          ? [...term.args]
          : [1, term];
    const [[slowA, fastA], [slowB, fastB]] = [split(a), split(b)];
    const { mul } = this.graph;
    return mul(mul(slowA, slowB), mul(fastA, fastB));
  }

  /** exp x = power·(1 + growth), where power is 2 to a whole number. */
  private reduced(argument: Term): { power: Term; growth: Term } {
    const { add, sub, mul } = this.graph;
    const x = this.op("pmax", argument, -EXP_RANGE);
    const rounded = add(ROUNDER + 1023, mul(Math.LOG2E, x));
    const count = sub(rounded, ROUNDER + 1023);
    const r = sub(x, mul(Math.LN2, count));
    const growth = add(r, mul(mul(r, r), this.polynomial(EXP_SERIES, r)));
    return { power: this.op("or", this.op("toExponent", rounded), this.op("lt", EXP_RANGE, x)), growth };
  }

  private exp(x: Term): Term {
    const { add, mul } = this.graph;
    const { power, growth } = this.reduced(x);
    // Exactly 0 when tiny, since arithmetic near the smallest doubles is very slow.
    return this.op("andnot", add(power, mul(power, growth)), this.op("lt", x, -EXP_RANGE));
  }

  private expm1(x: Term): Term {
    const { add, sub, mul } = this.graph;
    const { power, growth } = this.reduced(x);
    return add(sub(power, 1), mul(power, growth));
  }

  /** x = 2^count·m, with m from √½ to √2. */
  private log(x: Term): Term {
    const { add, sub, mul } = this.graph;
    const carried = this.op("addBits", x, CARRY);
    const count = sub(this.op("or", this.op("fromExponent", carried), 2 ** 52), 2 ** 52 + 1023);
    const m = this.op("addBits", this.op("and", carried, MANTISSA), Math.SQRT1_2);
    const value = add(mul(Math.LN2, count), this.logNearOne(sub(m, 1)));
    const ordinary = this.op("and", this.op("lt", 1e-307, x), this.op("lt", x, 1e308));
    return this.op("select", value, this.op("or", Number.NEGATIVE_INFINITY, this.op("ne", x, 0)), ordinary);
  }

  /** ln(1 + f) */
  private logNearOne(f: Term): Term {
    const { add, mul, div } = this.graph;
    const s = div(f, add(2, f));
    return mul(s, this.polynomial(LOG_SERIES, mul(s, s)));
  }

  /** By Estrin's scheme, whose products do not wait for each other as Horner's do. */
  private polynomial(coefficients: Operand[], x: Term): Operand {
    const { add, mul } = this.graph;
    if (coefficients.length === 1) return coefficients[0];
    const pairs = coefficients.flatMap((low, k) =>
      k % 2 ? [] : [add(low, mul(coefficients[k + 1] ?? 0, x))],
    );
    return this.polynomial(pairs, mul(x, x));
  }

  private withSign(of: Term, size: Term): Term {
    return this.op("or", size, this.op("and", of, -0));
  }

  private ifLess(a: Operand, b: Operand, then: Operand, otherwise: Operand): Term {
    return this.op("selectRarely", then, otherwise, this.op("lt", a, b));
  }

  private op(name: string, ...operands: Operand[]): Term {
    return this.graph.instruction(name, ...operands);
  }
}
