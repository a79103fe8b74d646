// The plain target: a list of instructions over an array of registers. No text becomes code.
import { Level, schedule, type Term, usesOf } from "../graph.js";
import { OPERATIONS, type Operation } from "../operations.js";

/** The operations with a case of their own in `run`, in its order. Any other is called through `OPERATIONS`. */
const CODES = [
  ...[
    "ab+c",
    "c-ab",
    "ab-c",
    "ab+cd",
    "ab-cd",
    "abc",
    "mul",
    "add",
    "sub",
    "div",
    "neg",
    "sqrt",
    "exp",
    "expm1",
  ],
  ...["log", "max", "ifLess", "sinh", "tanh", "lambertRatio", "supplied"],
];
const CALLED: ((a: number, b: number) => number)[] = Object.values(OPERATIONS) as never;
const { lambertRatio } = OPERATIONS;
/** An instruction is its code, the register of its result, and those of four arguments. */
const WIDTH = 6;

/** After the levels, the part that only the `later` outputs need. */
export const LATER = Level.search + 1;

/** A term's instruction. It takes in those of its arguments that are `spare` products, since dispatch costs more than arithmetic. */
function fused(
  term: Term,
  spare: (arg: Term) => boolean,
): [code: string, args: readonly Term[], taken: Term[]] {
  const { op, args } = term;
  const [p, q] = args;
  const taken = ["add", "sub", "mul"].includes(op) ? args.filter(spare) : [];
  if (taken.length === 0) return [op, args, []];
  if (taken.length === 2 && op !== "mul")
    return [op === "add" ? "ab+cd" : "ab-cd", [...p.args, ...q.args], taken];
  const [product] = taken;
  const code = op === "mul" ? "abc" : op === "add" ? "ab+c" : product === p ? "ab-c" : "c-ab";
  return [code, [...product.args, product === p ? q : p], [product]];
}

/** Works out some terms, one level at a time. */
export class Interpreter {
  readonly registers: Float64Array;
  /** The registers of the outputs, and then of the later ones. */
  readonly slots: Int32Array;
  /** What the terms `supplied` call. */
  supplied: (argument: number, index: number) => number = () => Number.NaN;
  private readonly parts: Int32Array[];

  /** The `inputs` take the first registers, in their order. */
  constructor(inputs: readonly Term[], outputs: readonly Term[], later: readonly Term[] = []) {
    const [roots, early] = [[...outputs, ...later], new Set(schedule(outputs))];
    const terms = [...new Set([...inputs, ...schedule(roots)])];
    const slots = new Map(terms.map((term, slot) => [term, slot]));
    const slotOf = (term: Term): number => slots.get(term) as number;
    const partOf = (term: Term): number =>
      term.level < Level.search || early.has(term) ? term.level : LATER;
    const uses = usesOf(roots);
    const parts: number[][][] = Array.from({ length: LATER + 1 }, () => []);
    const done = new Set<Term>();
    for (const term of terms.toReversed()) {
      if (term.args.length === 0 || done.has(term)) continue;
      const [op, args, taken] = fused(
        term,
        (arg) => arg.op === "mul" && uses.get(arg) === 1 && partOf(arg) === partOf(term),
      );
      for (const product of taken) done.add(product);
      const code = CODES.includes(op)
        ? CODES.indexOf(op)
        : -1 - Object.keys(OPERATIONS).indexOf(op as Operation);
      parts[partOf(term)].push([code, slotOf(term), ...[0, 1, 2, 3].map((k) => slotOf(args[k] ?? args[0]))]);
    }
    this.parts = parts.map((part) => Int32Array.from(part.reverse().flat()));
    this.registers = Float64Array.from(terms, ({ value }) => value ?? Number.NaN);
    this.slots = Int32Array.from(roots, slotOf);
  }

  /** Call it once the inputs of this level are written, and the levels below are done. */
  run(part: number): void {
    const code = this.parts[part];
    const r = this.registers;
    for (let k = 0; k < code.length; k += WIDTH) {
      const to = code[k + 1];
      const a = r[code[k + 2]];
      const b = r[code[k + 3]];
      // Only literal cases become a table of jumps.
      switch (code[k]) {
        case 0:
          r[to] = a * b + r[code[k + 4]];
          break;
        case 1:
          r[to] = r[code[k + 4]] - a * b;
          break;
        case 2:
          r[to] = a * b - r[code[k + 4]];
          break;
        case 3:
          r[to] = a * b + r[code[k + 4]] * r[code[k + 5]];
          break;
        case 4:
          r[to] = a * b - r[code[k + 4]] * r[code[k + 5]];
          break;
        case 5:
          r[to] = a * b * r[code[k + 4]];
          break;
        case 6:
          r[to] = a * b;
          break;
        case 7:
          r[to] = a + b;
          break;
        case 8:
          r[to] = a - b;
          break;
        case 9:
          r[to] = a / b;
          break;
        case 10:
          r[to] = -a;
          break;
        case 11:
          r[to] = Math.sqrt(a);
          break;
        case 12:
          r[to] = Math.exp(a);
          break;
        case 13:
          r[to] = Math.expm1(a);
          break;
        case 14:
          r[to] = Math.log(a);
          break;
        case 15:
          r[to] = Math.max(a, b);
          break;
        case 16:
          r[to] = r[code[k + (a < b ? 4 : 5)]];
          break;
        case 17:
          r[to] = Math.sinh(a);
          break;
        case 18:
          r[to] = Math.tanh(a);
          break;
        case 19:
          r[to] = lambertRatio(a);
          break;
        case 20:
          r[to] = this.supplied(a, b);
          break;
        default:
          r[to] = CALLED[-1 - code[k]](a, b);
      }
    }
  }
}
