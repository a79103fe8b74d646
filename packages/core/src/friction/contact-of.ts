import { InputError, rounded, SimulationError } from "../errors.js";
import { firstRoot } from "../numerics/roots.js";
import { type Contact, OWN_CONTACT, type Response } from "./contact.js";
import { type FrictionLaw, listToState, type State, stateToList } from "./law.js";

/** ln V is searched between these. At the lower bound the point is stuck. */
const STUCK = -200;
const FASTEST = Math.log(1e9);

/** The law's own contact, or one built from its three functions. */
export function contactOf(law: FrictionLaw, normalStress: number): Contact {
  for (const name of ["shearStress", "stateRate", "steadyState"] as const) {
    if (typeof law?.[name] !== "function") {
      throw new InputError(
        `A friction law needs shearStress, stateRate and steadyState, but ${name} is missing.`,
      );
    }
  }
  return Object.getOwnPropertyDescriptor(law, OWN_CONTACT)?.value ?? new GenericContact(law, normalStress);
}

class GenericContact implements Contact {
  readonly size: number;
  private readonly listed: boolean;
  private readonly floor: number[];
  private readonly relative: boolean[];

  constructor(
    private readonly law: FrictionLaw,
    normalStress: number,
  ) {
    // The steady curve shows the size of the state: a contact age spans decades, a strain does not.
    const steady = law.steadyState(1e-6, normalStress);
    const slow = stateToList(steady);
    const fast = stateToList(law.steadyState(1e-4, normalStress));
    if (![...slow, ...fast].every(Number.isFinite)) {
      throw new InputError(
        "The friction law's steadyState must be finite at slip rates of 1e-6 and 1e-4 m/s.",
      );
    }
    this.size = slow.length;
    this.listed = typeof steady !== "number";
    this.relative = slow.map((value, j) => value / fast[j] > 10);
    this.floor = slow.map((value, j) =>
      this.relative[j]
        ? 1e-6 * Math.abs(fast[j])
        : Math.abs(value - fast[j]) / Math.log(100) || Math.abs(value) || 1,
    );
  }

  encode(stateValue: number): number {
    return stateValue;
  }

  decode(coordinate: number): number {
    return coordinate;
  }

  scale(coordinate: number, index: number): number {
    return this.floor[index] + (this.relative[index] ? Math.abs(coordinate) : 0);
  }

  drive(slipRate: number, y: Float64Array, normalStress: number, out: Response): void {
    const speed = Math.max(Math.abs(slipRate), Math.exp(STUCK));
    const stress = this.stress(speed, this.state(y), normalStress, out);
    this.finish(slipRate, slipRate < 0 ? -stress : stress, y, normalStress, out);
  }

  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
  ): void {
    const state = this.state(y);
    const push = Math.abs(load);
    out.failure = "";
    let speed = this.law.slipRate?.(push, state, normalStress, damping);
    if (speed === undefined) {
      const imbalance = (logRate: number): number => {
        const rate = Math.exp(logRate);
        return this.stress(rate, state, normalStress, out) + damping * rate - push;
      };
      const root = firstRoot(imbalance, branch, STUCK, FASTEST);
      speed = root === STUCK ? 0 : Math.exp(root);
    }
    if (Number.isNaN(speed)) {
      out.fail(
        out.failure || `no slip rate balances a load of ${rounded(load)} Pa. Check the law's shearStress.`,
      );
      return;
    }
    const slipRate = load < 0 ? -speed : speed;
    this.finish(slipRate, load - damping * slipRate, y, normalStress, out);
  }

  private state(y: Float64Array): State {
    return this.listed ? Array.from(y) : listToState(y);
  }

  /** A law built on one of ours may throw where it has no solution. The solver then tries a shorter step. */
  private stress(speed: number, state: State, normalStress: number, out: Response): number {
    try {
      return this.law.shearStress(speed, state, normalStress);
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      out.failure = error.message;
      return Number.NaN;
    }
  }

  private finish(
    slipRate: number,
    stress: number,
    y: Float64Array,
    normalStress: number,
    out: Response,
  ): void {
    // A stuck point is given a vanishing rate, not 0, since many laws hold V·ln V.
    const speed = Math.max(Math.abs(slipRate), Math.exp(STUCK));
    const rates = Number.isFinite(stress)
      ? stateToList(this.law.stateRate(speed, this.state(y), normalStress))
      : [];
    if (rates.length !== this.size || !rates.every(Number.isFinite)) {
      const culprit = Number.isFinite(stress) ? "stateRate" : "shearStress";
      const at = `slip rate ${rounded(slipRate)} m/s and state ${Array.from(y, (value) => rounded(value)).join(", ")}`;
      out.fail(
        out.failure || `the law's ${culprit} is not finite at ${at}. Make it so, or limit the loading.`,
      );
      return;
    }
    out.slipRate = slipRate;
    out.shearStress = stress;
    out.branch = Math.max(STUCK, Math.log(speed));
    out.rates.set(rates);
  }
}
