import { Interpreter, LATER, Level, type Model, type Term } from "@gouge/compiler";

/** What tells one law from another of the same program. */
export interface Binding {
  parameters: readonly number[];
  /** Where a caller gives none, K. */
  temperature: number;
  /** m/s */
  knee: number;
  supplied?: Interpreter["supplied"];
}

/** The point at which a law is being asked. Its contact moves it, so that a call allocates nothing. */
export class Site {
  y: Float64Array = new Float64Array(0);
  normalStress = Number.NaN;
  temperature = Number.NaN;

  constructor(readonly binding: Binding) {}

  put(frame: Frame): Frame {
    return frame.of(this.binding).place(this.y, this.normalStress, this.temperature);
  }
}

/** The registers of the inputs. The coordinates follow them, and then the parameters. */
const [X, NORMAL_STRESS, TEMPERATURE, STEADY_RATE, LOAD, DAMPING, KNEE, COORDINATES] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];

/** Works out some of a model's terms. Every law of a program shares it, so read the results before anything else is asked. */
export class Frame {
  /** Of the outputs, without the later ones. */
  readonly length: number;
  /** Whether they depend on the parameters alone. */
  readonly fixed: boolean;
  private readonly interpreter: Interpreter;
  private readonly registers: Float64Array;
  private readonly slots: Int32Array;
  private readonly firstParameter: number;
  private binding?: Binding;

  constructor({ inputs }: Model, outputs: readonly Term[], later: readonly Term[] = []) {
    const { x, normalStress, temperature, steadyRate, load, damping, knee, coordinates, parameters } = inputs;
    const leading = [x, normalStress, temperature, steadyRate, load, damping, knee, ...coordinates];
    this.interpreter = new Interpreter([...leading, ...parameters], outputs, later);
    this.registers = this.interpreter.registers;
    this.slots = this.interpreter.slots;
    this.firstParameter = leading.length;
    this.length = outputs.length;
    this.fixed = outputs.every(({ level }) => level <= Level.parameter);
  }

  /** Before `place`. */
  of(binding: Binding): this {
    if (binding === this.binding) return this;
    this.binding = binding;
    this.registers.set(binding.parameters, this.firstParameter);
    this.registers[KNEE] = binding.knee;
    if (binding.supplied) this.interpreter.supplied = binding.supplied;
    this.interpreter.run(Level.parameter);
    return this;
  }

  /** Before `place`, for terms that use a slip rate that was asked for. */
  at(slipRate: number): this {
    this.registers[STEADY_RATE] = slipRate;
    return this;
  }

  /** Before `place`, for the terms of a force balance. */
  under(load: number, damping: number): this {
    this.registers[LOAD] = load;
    this.registers[DAMPING] = damping;
    return this;
  }

  place(y: Float64Array, normalStress: number, temperature: number): this {
    const { registers } = this;
    for (let j = 0; j < y.length; j++) registers[COORDINATES + j] = y[j];
    registers[NORMAL_STRESS] = normalStress;
    registers[TEMPERATURE] = temperature;
    this.interpreter.run(Level.state);
    return this;
  }

  /** After `place`. */
  move(x: number): this {
    this.registers[X] = x;
    this.interpreter.run(Level.search);
    return this;
  }

  /** After `move`, works out the later outputs. */
  finish(): void {
    this.interpreter.run(LATER);
  }

  get(output: number): number {
    return this.registers[this.slots[output]];
  }

  /** Whether none of the outputs from this one on is below zero, or NaN. */
  holdsFrom(first: number): boolean {
    for (let k = first; k < this.length; k++) if (!(this.get(k) >= 0)) return false;
    return true;
  }

  all(): number[] {
    return Array.from({ length: this.length }, (_, k) => this.get(k));
  }
}
