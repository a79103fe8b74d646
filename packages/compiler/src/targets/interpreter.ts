// The plain target: a list of instructions over an array of registers. No text becomes code.
import { Level, schedule, type Term, usesOf } from "../graph.js";
import { OPERATIONS, type Operation } from "../operations.js";

/** The operations with a case of their own in `run`, in its order. Any other is called through `OPERATIONS`. */
const CODES = [
  ...["mulAdd", "mulSub", "mul", "add", "sub", "div", "neg", "sqrt", "exp", "expm1", "log", "max", "ifLess"],
  ...["sinh", "tanh", "lambertRatio", "supplied"],
];
const CALLED: ((a: number, b: number) => number)[] = Object.values(OPERATIONS) as never;
const { lambertRatio } = OPERATIONS;
/** An instruction is its code, the register of its result, and those of four arguments. */
const WIDTH = 6;

/** After the levels, the part that only the `later` outputs need. */
export const LATER = Level.search + 1;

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
    // A product that only a sum needs is taken with it, which saves an instruction.
    const productIn = (sum: Term): Term | undefined =>
      (sum.op === "add" ? sum.args : sum.op === "sub" ? sum.args.slice(1) : []).find(
        (arg) => arg.op === "mul" && uses.get(arg) === 1 && partOf(arg) === partOf(sum),
      );
    const fused = new Set(terms.map(productIn));
    const parts: number[][] = Array.from({ length: LATER + 1 }, () => []);
    for (const term of terms) {
      if (term.args.length === 0 || fused.has(term)) continue;
      const product = productIn(term);
      const op = product ? (term.op === "add" ? "mulAdd" : "mulSub") : term.op;
      const args = product ? [...product.args, ...term.args.filter((arg) => arg !== product)] : term.args;
      const code = CODES.includes(op)
        ? CODES.indexOf(op)
        : -1 - Object.keys(OPERATIONS).indexOf(op as Operation);
      parts[partOf(term)].push(code, slotOf(term), ...[0, 1, 2, 3].map((k) => slotOf(args[k] ?? args[0])));
    }
    this.parts = parts.map((part) => Int32Array.from(part));
    this.registers = Float64Array.from(terms, ({ value }) => value ?? Number.NaN);
    this.slots = Int32Array.from(roots, slotOf);
  }

  /** Call it once the inputs of this level are written, and the levels below are done. */
  run(part: number): void {
    const code = this.parts[part];
    const r = this.registers;
    for (let k = 0; k < code.length; k += WIDTH) {
      const a = r[code[k + 2]];
      const b = r[code[k + 3]];
      let result: number;
      // Only literal cases become a table of jumps.
      switch (code[k]) {
        case 0:
          result = r[code[k + 4]] + a * b;
          break;
        case 1:
          result = r[code[k + 4]] - a * b;
          break;
        case 2:
          result = a * b;
          break;
        case 3:
          result = a + b;
          break;
        case 4:
          result = a - b;
          break;
        case 5:
          result = a / b;
          break;
        case 6:
          result = -a;
          break;
        case 7:
          result = Math.sqrt(a);
          break;
        case 8:
          result = Math.exp(a);
          break;
        case 9:
          result = Math.expm1(a);
          break;
        case 10:
          result = Math.log(a);
          break;
        case 11:
          result = Math.max(a, b);
          break;
        case 12:
          result = r[code[k + (a < b ? 4 : 5)]];
          break;
        case 13:
          result = Math.sinh(a);
          break;
        case 14:
          result = Math.tanh(a);
          break;
        case 15:
          result = lambertRatio(a);
          break;
        case 16:
          result = +this.supplied(a, b);
          break;
        default:
          result = +CALLED[-1 - code[k]](a, b);
      }
      r[code[k + 1]] = result;
    }
  }
}
