import { InputError, rounded, SimulationError } from "../errors.js";
import { firstRoot } from "../numerics/roots.js";
import { FRICTION_SCALE } from "../stepping/settings.js";
import { type Contact, OWN_CONTACT, Response } from "./contact.js";
import { type FrictionLaw, listToState, type State, stateToList, type ThermalFrictionLaw } from "./law.js";
import { NoSteadyState, steadyOrNone } from "./steady.js";
import { atDefaultTemperature, usesTemperature } from "./temperature.js";

/** How large a change of state matters, for laws that do not say. */
export interface StateScale {
  floor: number;
  /** Whether the state spans decades, so that its own size adds to the scale. */
  relative: boolean;
}

export function scaleAt({ floor, relative }: StateScale, coordinate: number): number {
  return floor + (relative ? Math.abs(coordinate) : 0);
}

/** From the steady states at two rates a hundredfold apart: a contact age spans decades, a strain does not. */
export function steadyScales(slow: readonly number[], fast: readonly number[]): StateScale[] {
  return slow.map((value, j) =>
    value / fast[j] > 10
      ? { floor: 1e-6 * Math.abs(fast[j]), relative: true }
      : { floor: Math.abs(value - fast[j]) / Math.log(100) || Math.abs(value) || 1, relative: false },
  );
}

/** The least change from y, within a factor of 4, that moves friction by `FRICTION_SCALE`, or else by half of all it can. */
export function probedScales(
  contact: Pick<Contact, "drive">,
  y: Float64Array,
  normalStress: number,
): StateScale[] {
  const response = new Response(y.length);
  const frictionAt = (state: Float64Array): number => {
    contact.drive(1e-6, state, normalStress, response);
    return response.shearStress / normalStress;
  };
  const friction = frictionAt(y);
  return Array.from(y, (value, j) => {
    const tried: [change: number, effect: number][] = [];
    for (let change = 1e-12; change < 1e12; change *= 4) {
      const effect = Math.abs(frictionAt(y.with(j, value + change)) - friction);
      if (effect >= FRICTION_SCALE) return { floor: change / 2, relative: false };
      if (effect > 0) tried.push([change, effect]);
    }
    const most = Math.max(...tried.map(([, effect]) => effect));
    const found = tried.find(([, effect]) => effect >= most / 2);
    return found ? { floor: found[0], relative: false } : { floor: Math.abs(value) || 1, relative: true };
  });
}

/** ln V is searched between these. At the lower bound the point is stuck. */
const STUCK = -200;
const FASTEST = Math.log(1e9);

/** The law's own contact, or one built from its functions. Where there is no steady state, `initialState` shows what a state is like. */
export function contactOf(law: FrictionLaw, normalStress: number, initialState?: State): Contact {
  for (const name of ["shearStress", "stateRate"] as const) {
    if (typeof law?.[name] !== "function") {
      throw new InputError(`A friction law needs shearStress and stateRate, but ${name} is missing.`);
    }
  }
  return (
    Object.getOwnPropertyDescriptor(law, OWN_CONTACT)?.value(normalStress) ??
    new GenericContact(atDefaultTemperature(law), normalStress, initialState)
  );
}

class GenericContact implements Contact {
  readonly size: number;
  private readonly listed: boolean;
  readonly scaleVaries: boolean;
  private readonly scales: StateScale[];

  constructor(
    private readonly law: ThermalFrictionLaw,
    normalStress: number,
    initialState: State | undefined,
  ) {
    const steady = steadyOrNone(law, 1e-6, normalStress);
    const sample = steady ?? initialState;
    if (sample === undefined) throw new NoSteadyState();
    this.size = stateToList(sample).length;
    this.listed = steady === undefined ? this.size !== 1 : typeof steady !== "number";
    const fast = steadyOrNone(law, 1e-4, normalStress);
    this.scales =
      steady === undefined || fast === undefined
        ? probedScales(this, Float64Array.from(stateToList(sample)), normalStress)
        : steadyScales(stateToList(steady), stateToList(fast));
    this.scaleVaries = this.scales.some(({ relative }) => relative);
  }

  get usesTemperature(): boolean {
    return usesTemperature(this.law);
  }

  encode(stateValue: number): number {
    return stateValue;
  }

  decode(coordinate: number): number {
    return coordinate;
  }

  scale(coordinate: number, index: number): number {
    return scaleAt(this.scales[index], coordinate);
  }

  drive(slipRate: number, y: Float64Array, normalStress: number, out: Response, temperature?: number): void {
    const speed = Math.max(Math.abs(slipRate), Math.exp(STUCK));
    const stress = this.stress(speed, this.state(y), normalStress, out, temperature);
    this.finish(slipRate, slipRate < 0 ? -stress : stress, y, normalStress, out, temperature);
  }

  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
    temperature?: number,
  ): void {
    const state = this.state(y);
    const push = Math.abs(load);
    out.failure = "";
    let speed = this.law.slipRate?.(push, state, normalStress, damping, temperature);
    if (speed === undefined) {
      const imbalance = (logRate: number): number => {
        const rate = Math.exp(logRate);
        return this.stress(rate, state, normalStress, out, temperature) + damping * rate - push;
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
    this.finish(slipRate, load - damping * slipRate, y, normalStress, out, temperature);
  }

  private state(y: Float64Array): State {
    return this.listed ? Array.from(y) : listToState(y);
  }

  /** A law built on one of ours may throw where it has no solution. The solver then tries a shorter step. */
  private stress(
    speed: number,
    state: State,
    normalStress: number,
    out: Response,
    temperature?: number,
  ): number {
    try {
      return this.law.shearStress(speed, state, normalStress, temperature);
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
    temperature?: number,
  ): void {
    // A stuck point is given a vanishing rate, not 0, since many laws hold V·ln V.
    const speed = Math.max(Math.abs(slipRate), Math.exp(STUCK));
    const rates = Number.isFinite(stress)
      ? stateToList(this.law.stateRate(speed, this.state(y), normalStress, temperature))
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
