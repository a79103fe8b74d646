// The plain target: a closure for each operation, over an array of registers. No text becomes code.
import { Level, schedule, type Term } from "../graph.js";
import { OPERATIONS, type Operation } from "../operations.js";

type Step = (registers: Float64Array) => void;

/** Works out some terms, one level at a time. It holds no values, so every law made from a file shares it. */
export class Closures {
  private readonly slots = new Map<Term, number>();
  private readonly steps: Step[][] = Object.values(Level).map(() => []);
  private readonly constants: Float64Array;

  /** The `inputs` take the first registers, in their order. */
  constructor(inputs: readonly Term[], outputs: readonly Term[]) {
    for (const term of new Set([...inputs, ...schedule(outputs)])) {
      this.slots.set(term, this.slots.size);
      if (term.args.length > 0)
        this.steps[term.level].push(
          stepOf(
            term.op as Operation,
            this.slot(term),
            term.args.map((arg) => this.slot(arg)),
          ),
        );
    }
    this.constants = Float64Array.from(this.slots.keys(), ({ value }) => value ?? Number.NaN);
  }

  slot(term: Term): number {
    return this.slots.get(term) as number;
  }

  /** Fresh ones, with the inputs yet to be written. */
  registers(): Float64Array {
    return this.constants.slice();
  }

  /** Call it once the inputs of this level are written, and the levels below are done. */
  run(level: number, registers: Float64Array): void {
    const steps = this.steps[level];
    for (let k = 0; k < steps.length; k++) steps[k](registers);
  }
}

/** The common operations have closures of their own, which the engine compiles to a few instructions. */
function stepOf(op: Operation, to: number, from: number[]): Step {
  const [a, b] = from;
  switch (op) {
    case "add":
      return (r) => {
        r[to] = r[a] + r[b];
      };
    case "sub":
      return (r) => {
        r[to] = r[a] - r[b];
      };
    case "mul":
      return (r) => {
        r[to] = r[a] * r[b];
      };
    case "div":
      return (r) => {
        r[to] = r[a] / r[b];
      };
    case "neg":
      return (r) => {
        r[to] = -r[a];
      };
    case "exp":
      return (r) => {
        r[to] = Math.exp(r[a]);
      };
    case "log":
      return (r) => {
        r[to] = Math.log(r[a]);
      };
    case "sqrt":
      return (r) => {
        r[to] = Math.sqrt(r[a]);
      };
    default: {
      const f: (...values: number[]) => number = OPERATIONS[op];
      if (from.length === 1)
        return (r) => {
          r[to] = f(r[a]);
        };
      return (r) => {
        r[to] = from.length === 2 ? f(r[a], r[b]) : f(r[a], r[b], r[from[2]], r[from[3]]);
      };
    }
  }
}
