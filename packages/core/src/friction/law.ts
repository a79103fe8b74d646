import type { LawOption, LawParameter, LawState } from "@gouge/compiler";

/** A plain number for a law with one state variable, a list for a law with several. */
export type State = number | readonly number[];

/**
 * A friction law: an immutable object that holds no history. SI units, compression positive.
 *
 * Solvers call it only with `slipRate ≥ 0`, and mirror it for reverse slip. A law whose stress stays above
 * zero as the slip rate vanishes has a yield stress, below which the slip rate is exactly 0.
 */
export interface FrictionLaw<S extends State = State> {
  /** Frictional shear stress τ, Pa. */
  shearStress(slipRate: number, state: S, normalStress: number): number;
  /** Rate of change of the state, per second. */
  stateRate(slipRate: number, state: S, normalStress: number): S;
  /** The state that no longer changes at this slip rate. A law that has none returns NaN, and starts from a given state. */
  steadyState(slipRate: number, normalStress: number): S;

  /** Layer thickness, m. Adds a `thickness` column to results. */
  thickness?(state: S): number;
  /** Rate of volumetric strain, 1/s, positive in dilation. Lets dilatancy act on pore pressure. */
  dilationRate?(state: S, stateRate: S): number;
  /** The slip rate V ≥ 0 with τ(V) + damping·V = load ≥ 0, where that is quicker than a root search. */
  slipRate?(load: number, state: S, normalStress: number, damping: number): number;
}

/**
 * A law whose functions also take the temperature, in K. It serves wherever a `FrictionLaw` does.
 * Without `heat` or `atTemperature`, solvers give 293.15 K, or leave it to a default in the function's own head.
 */
export interface ThermalFrictionLaw<S extends State = State> extends FrictionLaw<S> {
  shearStress(slipRate: number, state: S, normalStress: number, temperature?: number): number;
  stateRate(slipRate: number, state: S, normalStress: number, temperature?: number): S;
  steadyState(slipRate: number, normalStress: number, temperature?: number): S;
  slipRate?(load: number, state: S, normalStress: number, damping: number, temperature?: number): number;
}

export function stateToList(state: State): number[] {
  return typeof state === "number" ? [state] : [...state];
}

export function listToState(values: ArrayLike<number>): State {
  return values.length === 1 ? values[0] : Array.from(values);
}

/** `state`, `state2`, `state3`, … */
export function stateColumns(count: number): string[] {
  return Array.from({ length: count }, (_, j) => (j === 0 ? "state" : `state${j + 1}`));
}

/** A key of a law's `[friction]` table that holds a number. */
export interface LawKey extends LawParameter {
  /** It can also be a list, with a value for each of several state variables. */
  readonly perState?: boolean;
  /** It has no default, but another key can stand in for it. */
  readonly optional?: boolean;
}

/** All that scenarios, fits and pages know of a law. */
export interface LawDescription {
  readonly name: string;
  readonly summary: string;
  /** Where its equations were published. */
  readonly source?: string;
  readonly parameters: readonly LawKey[];
  readonly choices: readonly LawOption[];
  /** Those of its simplest form. Lists of parameters repeat them. */
  readonly states: readonly LawState[];
  /** Laws of a family can be matched to any other, and fitted with no starting values. */
  readonly family?: "rate-and-state" | "gouge";
}

/** In SI units. */
export type LawValues = Readonly<Record<string, number | string | readonly number[] | undefined>>;

/** Makes a law from the values of its keys. `normalStress` is the effective one at the start, for keys relative to it. */
export interface LawFactory {
  (values?: LawValues, normalStress?: number): FrictionLaw;
  readonly description: LawDescription;
  /** Its law file: with the choices, and as many states, as `values` has. */
  text(values?: LawValues): string;
}
