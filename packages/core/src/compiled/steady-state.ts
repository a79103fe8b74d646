import { InputError, rounded } from "../errors.js";
import { type Contact, Response } from "../friction/contact.js";
import type { Binding } from "./frame.js";
import type { Program } from "./program.js";
import { type Ground, LOGARITHMS, MAGNITUDES, solveSteady } from "./steady-search.js";

/** A steady value that the law gives must be this near the true one, relative to its size. */
const EXACTNESS = 1e-6;
const MOST_KNOWN = 8;
const MOST_ITERATIONS = 60;

/** A compiled contact, which takes the root of a neighbouring state as well. */
interface Driven {
  drive(...point: [...Required<Parameters<Contact["drive"]>>, near: number]): void;
}

/** The steady coordinates of a compiled law: as it gives them, or else solved for. */
export class SteadyState {
  /** Setting up a run asks for the same few again and again. */
  private known: { speed: number; normalStress: number; temperature: number; y?: Float64Array }[] = [];

  /** A formula that is wrong shows it at once, so only the first few answers are checked. */
  private unchecked = 3;

  constructor(
    private readonly program: Program,
    private readonly binding: Binding,
    private readonly contact: Driven,
  ) {}

  /** Undefined where there is none. */
  at(speed: number, normalStress: number, temperature = this.binding.temperature): Float64Array | undefined {
    let found = this.known.find(
      (own) => own.speed === speed && own.normalStress === normalStress && own.temperature === temperature,
    );
    if (!found) {
      found = { speed, normalStress, temperature, y: this.find(speed, normalStress, temperature) };
      this.known = [found, ...this.known.slice(0, MOST_KNOWN)];
    }
    return found.y?.slice();
  }

  private find(speed: number, normalStress: number, temperature: number): Float64Array | undefined {
    const { law, steady, iterated } = this.program.model;
    const y = new Float64Array(law.states.length);
    const settled = this.iterate(y, speed, normalStress, temperature);
    const isGiven = (j: number): boolean => Boolean(steady[j] || (iterated[j] && settled));
    const checks = this.unchecked-- > 0;
    if (!checks && law.states.every((_, j) => isGiven(j))) return y.every(Number.isFinite) ? y : undefined;
    const response = new Response(law.states.length);
    response.branch = 0;
    const rates = (y: Float64Array): Float64Array => {
      this.contact.drive(speed, y, normalStress, response, temperature, response.branch);
      return response.solved ? response.rates : response.rates.fill(Number.NaN);
    };
    const grounds = law.states.map((_, j) => (isGiven(j) ? undefined : this.ground(j)));
    for (let j = 0; j < y.length; j++) if (grounds[j]) y[j] = 0;
    if (!y.every(Number.isFinite) || (grounds.some(Boolean) && !solveSteady(rates, y, grounds)))
      return undefined;
    law.states.forEach(({ name, positive }, j) => {
      if (grounds[j]) return;
      const rate = rates(y)[j];
      const nudged = rates(y.with(j, y[j] + EXACTNESS * (positive ? 1 : Math.abs(y[j]) + 1e-6)))[j];
      if (!(Math.abs(rate) > Math.abs(nudged - rate))) return;
      this.unchecked = Number.POSITIVE_INFINITY;
      throw new InputError(
        `In the law ${law.name}, state.${name}.steady does not make state.${name}.rate vanish at V = ${rounded(speed)} m/s. Mend it, or leave it out to have it solved for.`,
      );
    });
    return y;
  }

  /** Writes the values that the law gives. Returns whether those that depend on the state have stopped changing. */
  private iterate(y: Float64Array, speed: number, normalStress: number, temperature: number): boolean {
    const { law, iterated } = this.program.model;
    const given = this.program.steady().of(this.binding).at(speed);
    let moved = Number.POSITIVE_INFINITY;
    for (let iteration = 0; iteration < MOST_ITERATIONS && moved > 0; iteration++) {
      given.place(y, normalStress, temperature);
      moved = 0;
      for (let j = 0; j < y.length; j++) {
        const value = law.states[j].positive ? Math.log(given.get(j)) : given.get(j);
        if (iterated[j]) moved += Math.abs(value - y[j]);
        y[j] = value;
      }
    }
    return moved <= 1e-14;
  }

  private ground(state: number): Ground {
    const { law, landmarks } = this.program.model;
    const { positive } = law.states[state];
    const sorted = (values: number[]): number[] =>
      [...new Set(values.filter(Number.isFinite))].sort((a, b) => a - b);
    const values = landmarks[state].map((k) => this.binding.parameters[k]);
    const starts = sorted(positive ? values.map(Math.log) : values);
    const usual = positive ? LOGARITHMS : MAGNITUDES;
    return { starts, points: starts.length === 0 ? usual : sorted([...usual, ...starts]) };
  }
}
