import { RESTING, STRESS_UNIT } from "@gouge/compiler";
import { rounded } from "../errors.js";
import type { Response } from "../friction/contact.js";
import { firstRoot } from "../numerics/roots.js";
import type { Frame, Site } from "./frame.js";
import type { Program } from "./program.js";

/** No root is sought beyond this slip rate, m/s, or beyond this x. */
const FASTEST = 1e9;
const FARTHEST = 1e30;
/** Below this slip rate, m/s, rates that have no value are taken to be those at rest. */
const NEGLIGIBLE = 1e-15;
/** If V is still 0 this far from rest, it is so over a whole range of x. */
const BARELY = 1e-12;

/** The response of a compiled law in forward slip, from its equations as they are written, by searches that need no derivative. */
export class Search {
  /** Whether the x of a slip rate must be searched for. */
  readonly seeksRates: boolean;
  private readonly lowest: number;
  private readonly highest: number;
  // At the site of the present call.
  private flow!: Frame;

  // What `visit` last found, and the last x at which there was no answer.
  private speed = Number.NaN;
  private stress = Number.NaN;
  private wall = Number.NaN;

  constructor(
    private readonly program: Program,
    private readonly site: Site,
  ) {
    this.lowest = RESTING[program.model.chart];
    this.highest = this.givenAt(FASTEST) ?? FARTHEST;
    this.seeksRates = this.highest === FARTHEST;
  }

  drive(speed: number, guess: number, out: Response): void {
    this.begin();
    const x = this.settled(this.givenAt(speed) ?? this.searchedAt(speed, guess), speed > 0);
    // A logarithmic law has no yield stress: its stress has fallen below zero on the way to rest.
    const stress = speed === 0 ? Math.max(0, this.stress) : this.stress * this.restored(speed, this.speed);
    this.finish(speed, stress, x, out);
  }

  balance(load: number, damping: number, branch: number, out: Response): void {
    this.begin();
    const imbalance = (x: number): number => {
      this.visit(x);
      return this.stress + damping * this.speed - load;
    };
    const direct = this.program.model.chart === "stress" && damping === 0;
    let x = this.settled(
      direct ? load / (STRESS_UNIT * this.site.normalStress) : this.root(imbalance, branch),
      load > 0,
    );
    if (load === 0 && this.speed === 0) x = this.settled(this.searchedAt(0), false);
    const speed =
      this.speed * (x === this.lowest ? 0 : this.restored(load, this.stress + damping * this.speed));
    this.finish(speed, load - damping * speed, x, out);
  }

  /** Visits a root. One that `bears` a load or a speed may be a rounding short of where V and τ leave 0 together, and is moved on to there. */
  private settled(root: number, bears: boolean): number {
    let x = root;
    this.visit(x);
    for (
      let nudge = Number.EPSILON;
      bears && this.speed === 0 && this.stress === 0 && nudge < 1e-9;
      nudge *= 2
    ) {
      x = root * (1 + nudge);
      this.visit(x);
    }
    return x;
  }

  /** V and τ of an unknown can share a factor that has lost its digits. The equation that was solved gives them back. */
  private restored(wanted: number, found: number): number {
    return this.program.model.chart === "unknown" && found > 0 ? wanted / found : 1;
  }

  private begin(): void {
    this.flow = this.site.put(this.program.flow());
    this.wall = Number.NaN;
  }

  private visit(x: number): void {
    const flow = this.flow.move(x);
    this.speed = flow.get(0);
    this.stress = flow.get(1);
    if (this.speed >= 0 && !Number.isNaN(this.stress) && flow.holdsFrom(2)) return;
    this.speed = this.stress = Number.NaN;
    if (!Number.isNaN(x)) this.wall = x;
  }

  /** The x of a speed, where the chart gives it outright. */
  private givenAt(speed: number): number | undefined {
    const { chart } = this.program.model;
    if (chart === "log") return Math.max(RESTING.log, Math.log(speed));
    return chart === "knee" ? Math.asinh(speed / this.site.binding.knee) : undefined;
  }

  /** The x of this speed, or for a speed of 0, the largest. */
  private searchedAt(speed: number, guess = 0): number {
    let still = 0;
    const excess = (x: number): number => {
      this.visit(x);
      if (this.speed === 0) still = Math.max(still, x);
      return speed > 0 ? Math.asinh(this.speed / speed) - Math.asinh(1) : 2 * Math.sign(this.speed) - 1;
    };
    if (speed === 0)
      return excess(BARELY) > 0 || !Number.isNaN(this.root(excess, BARELY)) ? still : Number.NaN;
    return (guess > 0 && firstRoot(excess, guess, 0, this.highest)) || this.root(excess, 0);
  }

  /** A law need have no value near rest, so a search that finds none there begins where it has. */
  private root(f: (x: number) => number, from: number): number {
    const { lowest, highest } = this;
    const root = firstRoot(f, Number.isNaN(from) ? lowest : from, lowest, highest);
    if (!Number.isNaN(root) || !Number.isNaN(f(Math.max(lowest, from || 0)))) return root;
    for (let x = lowest + 1e-3; x < Math.min(highest, 100); x += Math.min(2, x - lowest))
      if (!Number.isNaN(f(x))) return firstRoot(f, x, lowest, highest);
    return Number.NaN;
  }

  private finish(speed: number, stress: number, x: number, out: Response): void {
    const { program } = this;
    // The logarithm of V stops short of rest, so there the rates at rest come first.
    const resting = speed === 0 && program.model.chart === "log";
    let total = out.needsRates
      ? this.writeRates(resting ? program.ratesAtRest() : program.rates(), x, out)
      : 0;
    if (!Number.isFinite(total) && speed < NEGLIGIBLE)
      total = this.writeRates(resting ? program.rates() : program.ratesAtRest(), x, out);
    out.slipRate = speed;
    out.shearStress = stress;
    out.branch = x;
    if (!Number.isFinite(total + speed + stress)) out.fail(this.cause(Number.isNaN(x) ? this.wall : x));
  }

  /** Returns their sum. */
  private writeRates(rates: Frame, x: number, out: Response): number {
    this.site.put(rates).move(x);
    let total = 0;
    for (let j = 0; j < rates.length; j++) total += out.rates[j] = rates.get(j);
    return total;
  }

  /** The limit that was passed at x, or else the first equation with no value there. */
  private cause(x: number): string {
    const { program, site } = this;
    const { law, named, usesTemperature } = program.model;
    const subject = `the law ${law.name} has no solution`;
    if (Number.isNaN(x))
      return `${subject}: no slip rate balances the load, or no stress gives the slip rate. Add damping, or a stress that rises with the slip rate.`;
    const [, , ...margins] = this.flow.move(x).all();
    const limit = law.limits[margins.findIndex((margin) => margin < 0)];
    if (limit) return `${subject}: ${limit.otherwise}`;
    const [values, rates] = [program.named(), program.rates()].map((frame) => site.put(frame).move(x).all());
    const culprit = [
      ...named.flatMap(([name], k) =>
        Number.isFinite(values[k]) ? [] : [`equations.${name} is not finite`],
      ),
      ...law.states.flatMap(({ name }, j) =>
        Number.isFinite(rates[j]) ? [] : [`state.${name}.rate is not finite`],
      ),
      "equations.V is below zero",
    ][0];
    const states = law.states.map(
      ({ name, positive }, j) => `${name} = ${rounded(positive ? Math.exp(site.y[j]) : site.y[j])}, `,
    );
    const warmth = usesTemperature ? `T = ${rounded(site.temperature)} K, ` : "";
    return `${subject}: ${culprit} at ${states.join("")}${warmth}sigma = ${rounded(site.normalStress)} Pa. Check that equation and its parameters, or load it more gently.`;
  }
}
