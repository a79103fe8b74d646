import { InputError, rounded } from "../errors.js";
import { type Contact, Response } from "../friction/contact.js";
import { Newton } from "../numerics/newton.js";
import { bracketedRoot } from "../numerics/roots.js";
import type { Binding } from "./frame.js";
import type { Program } from "./program.js";

type Scalar = (y: number) => number;

const symmetric = (sizes: number[]): number[] => [...sizes.map((size) => -size).reverse(), 0, ...sizes];
/** Where to look: for a logarithm, and for a state of unknown size. */
const LOGARITHMS = symmetric(Array.from({ length: 40 }, (_, k) => 3 * (k + 1)));
const MAGNITUDES = symmetric(Array.from({ length: 70 }, (_, k) => 2 ** (k - 16)));

/** Where to look for one coordinate, and where to start before its present value is tried. */
export interface Ground {
  points: readonly number[];
  starts: readonly number[];
}

/** Where the rate falls through zero between two points. The root may lie beside a stretch with no value. */
function attractor(rate: Scalar, low: number, high: number, atLow: number, atHigh: number): number {
  const brackets = (): boolean =>
    atLow >= 0 ? atHigh < 0 || Number.isNaN(atHigh) : Number.isNaN(atLow) && atHigh < 0;
  if (!brackets()) return Number.NaN;
  // A pole changes sign too, but the jump across it grows as the bracket narrows.
  const jump = atLow - atHigh || Number.POSITIVE_INFINITY;
  const guess = Number.isFinite(jump) ? bracketedRoot(rate, low, high, atLow, atHigh) : low;
  const near = 1e-10 * Math.max(Math.abs(guess), high - low);
  const [below, above] = [rate(Math.max(low, guess - near)), rate(Math.min(high, guess + near))];
  if (below >= 0 && above <= 0 && below - above < jump) return guess;
  // Secants stall where the rate spans many decades.
  for (let halving = 0; halving < 60 && brackets(); halving++) {
    const middle = (low + high) / 2;
    const atMiddle = rate(middle);
    if (Number.isNaN(atMiddle) ? Number.isNaN(atHigh) : atMiddle < 0) [high, atHigh] = [middle, atMiddle];
    else [low, atLow] = [middle, atMiddle];
  }
  return atLow - atHigh < Math.min(jump, 1e100) ? low : Number.NaN;
}

/** The state that attracts: the first that the rate leads to from a start, or else the lowest. NaN if there is none. */
function settle(rate: Scalar, { points, starts }: Ground, present: number): number {
  const values: number[] = [];
  const at = (k: number): number => (values[k] ??= rate(points[k]));
  const last = points.length - 1;
  const within = (k: number): number =>
    k >= 0 && k < last ? attractor(rate, points[k], points[k + 1], at(k), at(k + 1)) : Number.NaN;
  const ledTo = (start: number): number => {
    let k = Math.max(
      0,
      points.findLastIndex((point) => point <= start),
    );
    const direction = at(k) >= 0 ? 1 : -1;
    do k += direction;
    while (k > 0 && k < last && (direction > 0 ? at(k) >= 0 : at(k) < 0));
    return within(direction > 0 ? k - 1 : k);
  };
  let root = Number.NaN;
  for (const start of [...starts, present]) if (Number.isNaN(root)) root = ledTo(start);
  for (let k = 0; k < last && Number.isNaN(root); k++) root = within(k);
  return root;
}

const MOST_ROUNDS = 30;

/**
 * Makes the rates vanish. A ground is undefined for a coordinate that y already holds.
 * Each is settled in turn, and Newton's method ends it where they are coupled. False if there is no steady state.
 */
function solveSteady(
  rates: (y: Float64Array) => Float64Array,
  y: Float64Array,
  grounds: readonly (Ground | undefined)[],
): boolean {
  const sought = grounds.flatMap((own, j) => (own ? [j] : []));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = y.slice();
    const lost = sought.filter((j) => {
      const root = settle((value) => rates(y.with(j, value))[j], grounds[j] as Ground, y[j]);
      if (!Number.isNaN(root)) y[j] = root;
      return Number.isNaN(root);
    });
    const still = y.every((value, j) => Math.abs(value - before[j]) <= 1e-13 * Math.abs(value));
    if (still || sought.length === 1) return lost.length === 0;
  }
  const residual = (x: Float64Array, out: Float64Array): boolean => {
    out.set(rates(x));
    return out.every(Number.isFinite);
  };
  return new Newton(y.length).solve(
    residual,
    y,
    y.map((value) => Math.abs(value) || 1),
    1e-14,
  );
}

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
