// Text to syntax. Parsers of JavaScript expressions will not do: they bind a sign before a power, and so read -x^2 as (-x)^2.
import { LawError, suggestion } from "./errors.js";
import { calculate, FUNCTIONS, isFunction, type Operation } from "./operations.js";
import type { Dimension } from "./units.js";

/** `text` is the piece of source that it stands for. */
export type Syntax = { text: string } & (
  | { kind: "number"; value: number; dimension?: Dimension }
  | { kind: "name"; name: string }
  | { kind: "call"; operation: Operation; args: Syntax[] }
);

/** Reading and checking an expression recurse, so this keeps them far from the end of the stack. */
const MAX_NESTING = 50;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z]\w*|\*\*|\S/gu;
const INFIX: Record<string, Operation> = { "+": "add", "-": "sub", "*": "mul", "/": "div" };
const [ZERO, ONE] = [0, 1].map((value): Syntax => ({ kind: "number", value, text: String(value) }));
const OTHER_NAMES = new Map([
  ["ln", "log"],
  ["arcsinh", "asinh"],
  ["arsinh", "asinh"],
  ["arctan", "atan"],
  ["pow", "x^y"],
  ["log10", "log(x)/log(10)"],
]);

/** As pasted from a paper: its minus signs, dots and superscripts. */
function plainSigns(source: string): string {
  return source.replace(/[−–]/g, "-").replace(/[·⋅×]/g, "*").replaceAll("²", "^2").replaceAll("³", "^3");
}

export function countTokens(source: string): number {
  return source.match(TOKEN)?.length ?? 0;
}

/** `step` is for profiles. A law must be continuous, and may use that name for its own. */
export function parseExpression(source: string, { withStep = false } = {}): Syntax {
  const parser = new Parser(plainSigns(source), withStep);
  const syntax = parser.sum();
  parser.expect(undefined, "an operator");
  return syntax;
}

export function namesIn(syntax: Syntax): string[] {
  return syntax.kind === "call" ? syntax.args.flatMap(namesIn) : syntax.kind === "name" ? [syntax.name] : [];
}

/** A name that has no value counts as NaN. */
export function evaluate(syntax: Syntax, values: Readonly<Record<string, number>> = {}): number {
  if (syntax.kind === "number") return syntax.value;
  if (syntax.kind === "name") return Object.hasOwn(values, syntax.name) ? values[syntax.name] : Number.NaN;
  return calculate(
    syntax.operation,
    syntax.args.map((arg) => evaluate(arg, values)),
  );
}

class Parser {
  private readonly tokens: RegExpExecArray[];
  private at = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly withStep: boolean,
  ) {
    this.tokens = [...source.matchAll(TOKEN)];
  }

  private get token(): string | undefined {
    return this.tokens[this.at]?.[0];
  }

  sum(): Syntax {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  /** `undefined` is the end. */
  expect(token: string | undefined, wanted: string): void {
    if (this.token !== token) this.fail(wanted);
    this.at++;
  }

  private chain(signs: string[], operand: () => Syntax): Syntax {
    const first = this.at;
    let left = operand();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      left = this.call(first, INFIX[sign], [left, operand()]);
    return left;
  }

  private signed(): Syntax {
    if (++this.depth > MAX_NESTING) throw new LawError(`it is nested more than ${MAX_NESTING} deep.`);
    const first = this.at;
    const sign = this.take("-", "+");
    let syntax = sign ? this.signed() : this.atom();
    if (sign === "-") syntax = this.call(first, "neg", [syntax]);
    if (!sign && this.take("^", "**")) syntax = this.call(first, "pow", [syntax, this.signed()]);
    this.depth--;
    return syntax;
  }

  private atom(): Syntax {
    const first = this.at;
    const text = this.token ?? "";
    if (this.take("(")) {
      const inner = this.sum();
      this.expect(")", 'an operator or ")"');
      return inner;
    }
    if (!/^([A-Za-z]|\.?\d)/.test(text)) this.fail("a number, a name or a bracket");
    this.at++;
    if (/^[A-Za-z]/.test(text)) {
      if (this.take("(")) return this.functionCall(first, text);
      if (isFunction(text) || this.isStep(text))
        throw new LawError(`${text} is a function, so write ${text}(…).`);
      return text === "pi" ? { kind: "number", value: Math.PI, text } : { kind: "name", name: text, text };
    }
    if (!Number.isFinite(Number(text))) throw new LawError(`${text} is too large a number.`);
    return { kind: "number", value: Number(text), text };
  }

  private isStep(name: string): name is "step" {
    return this.withStep && name === "step";
  }

  private functionCall(first: number, name: string): Syntax {
    if (!isFunction(name) && !this.isStep(name)) {
      const known = [...Object.keys(FUNCTIONS), ...(this.withStep ? ["step"] : [])];
      const other = OTHER_NAMES.get(name);
      throw new LawError(
        `there is no function ${name}.${other ? ` Write ${other}.` : suggestion(name, known)} To multiply, write ${name}*(…). The functions are ${known.join(", ")}.`,
      );
    }
    const args = [this.sum()];
    while (this.take(",")) args.push(this.sum());
    this.expect(")", 'an operator or ")"');
    const several = name === "min" || name === "max";
    if (several !== args.length > 1)
      throw new LawError(
        `${name} takes ${several ? "two arguments or more" : "one argument"}, not ${args.length}.`,
      );
    if (name === "step") return this.call(first, "ifLess", [ZERO, args[0], ONE, ZERO]);
    return several ? args.reduce((a, b) => this.call(first, name, [a, b])) : this.call(first, name, args);
  }

  private call(first: number, operation: Operation, args: Syntax[]): Syntax {
    const text = this.source.slice(this.tokens[first].index, this.tokens[this.at]?.index).trim();
    return { kind: "call", operation, args, text };
  }

  private take(...tokens: string[]): string | undefined {
    const { token } = this;
    if (token === undefined || !tokens.includes(token)) return undefined;
    this.at++;
    return token;
  }

  private fail(wanted: string): never {
    const { token, source } = this;
    const before = source.slice(0, this.tokens[this.at]?.index).trim().slice(-30);
    const hint =
      token === undefined
        ? ""
        : /\P{ASCII}/u.test(token)
          ? " Spell names in plain letters, such as theta."
          : wanted.includes("operator") && /^[\w(]/.test(token)
            ? " To multiply, write *."
            : "";
    const found = token === undefined ? "it ends" : `there is ${JSON.stringify(token.slice(0, 30))}`;
    throw new LawError(`${wanted} must come ${before ? `after "${before}"` : "first"}, but ${found}.${hint}`);
  }
}
