import { type CellLoopCode, withRock } from "@gouge/compiler";
import { rounded, SimulationError } from "../errors.js";
import { type FrictionLaw, listToState, type State } from "./law.js";

/** What a contact answers. Solvers reuse one, so that an evaluation allocates nothing. */
export class Response {
  /** NaN where the law has no solution; `failure` then says why. */
  slipRate = Number.NaN;
  shearStress = Number.NaN;
  /** Marks the root that was found. The solver hands back that of its last accepted step. */
  branch = Number.NaN;
  failure = "";
  /** Rates of the contact's coordinates. */
  readonly rates: Float64Array;
  /** ρ·cp/2 of the model's rock, Pa·s/m, for a remedy that names it. Without it, that of the crust. */
  rockImpedance?: number;

  /** Rows of output need no rates, and a contact may then spare itself the work. */
  constructor(
    size: number,
    readonly needsRates = true,
  ) {
    this.rates = new Float64Array(size);
  }

  get solved(): boolean {
    return Number.isFinite(this.slipRate + this.shearStress);
  }

  fail(cause: string): void {
    this.slipRate = Number.NaN;
    this.shearStress = Number.NaN;
    this.failure = withRock(cause, this.rockImpedance ? rounded(this.rockImpedance, 2) : undefined);
  }

  /** For callers that cannot retry with a shorter step. */
  orThrow(): this {
    if (!this.solved) throw new SimulationError(this.failure);
    return this;
  }
}

/** A cell loop in WebAssembly, with one cell's parameters in the order it reads them. */
export interface VectorKernel {
  /** Laws that differ only in their values share it. */
  code: CellLoopCode;
  parameters: readonly number[];
  /** The law's default, K, for a loop that reads a row of temperatures. */
  temperature?: number;
}

/** A law as solvers see it: state in flat coordinates that suit integration, such as ln θ for θ. */
export interface Contact {
  /** Number of state variables. */
  readonly size: number;
  readonly kernel?: VectorKernel;
  /** True if the force balance never has more than one root, so that `branch` means nothing. */
  readonly singleRoot?: boolean;
  /** True if `scale` changes with the coordinate. */
  readonly scaleVaries?: boolean;
  /** True if `temperature` matters to `drive` and `balance`. It is in K, and without it the law takes its own default. */
  readonly usesTemperature?: boolean;
  encode(stateValue: number, index: number): number;
  decode(coordinate: number, index: number): number;
  /** A change of this coordinate that matters: it moves friction by roughly 0.01. */
  scale(coordinate: number, index: number): number;
  /** That of a law that has one, m, without the way round by the state itself. */
  thickness?(y: Float64Array): number;
  /** Where ln(thickness) is linear in the coordinates, its slope against each. */
  readonly dilationSlopes?: readonly number[];
  /** The volumetric strain rate, 1/s, where coordinates are not the state itself. */
  dilationRate?(y: Float64Array, rates: Float64Array): number;
  /** Stress and state rates at a prescribed slip rate of either sign. */
  drive(slipRate: number, y: Float64Array, normalStress: number, out: Response, temperature?: number): void;
  /** Solves τ(V) + damping·V = load: from `branch`, the way the imbalance pushes, to the first root. */
  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
    temperature?: number,
  ): void;
}

export function encodeState(contact: Contact, values: readonly number[]): Float64Array {
  const y = new Float64Array(values.length);
  for (let j = 0; j < y.length; j++) y[j] = contact.encode(values[j], j);
  return y;
}

/** Of a law that has one, m. */
export function thicknessAt(law: FrictionLaw, contact: Contact, y: Float64Array): number {
  return contact.thickness?.(y) ?? law.thickness?.(decodeState(contact, y)) ?? Number.NaN;
}

export function decodeState(contact: Contact, y: Float64Array): State {
  return listToState(y.map((coordinate, j) => contact.decode(coordinate, j)));
}

/** Gives a built-in or compiled law's own contact, for a typical normal stress. The property is not enumerable, so `{ ...law, shearStress }` sheds it. */
export const OWN_CONTACT: unique symbol = Symbol("contact");

export function withContact<Law extends FrictionLaw>(
  law: Law,
  contactAt: (normalStress: number) => Contact,
): Law {
  return Object.freeze(Object.defineProperty(law, OWN_CONTACT, { value: contactAt }));
}

/** A root that moves by less than this in one step, about a factor e^0.3 in slip rate, is not asked whether it jumped. */
export const LEAST_JUMP = 0.3;

/** A point at frozen state. */
interface Frozen {
  contact: Contact;
  y: Float64Array;
  normalStress: number;
  damping: number;
  temperature?: number;
}

/** Whether τ + ηV falls with V somewhere between two slip rates, so that a point can pass between them only by a jump. */
export function foldsBetween(
  { contact, y, normalStress, damping, temperature }: Frozen,
  one: number,
  other: number,
): boolean {
  const response = new Response(contact.size, false);
  const [slow, fast] = [one, other].map(Math.abs).sort((a, b) => a - b);
  const [low, middle, high] = [slow, Math.sqrt(slow * fast) || fast / 2, fast].map((speed) => {
    contact.drive(speed, y, normalStress, response, temperature);
    return response.shearStress + damping * speed;
  });
  return Math.max(low - middle, middle - high) > 1e-9 * normalStress;
}
