import { RESTING, usualRoot } from "@gouge/compiler";
import type { Response } from "../friction/contact.js";
import type { Frame, Site } from "./frame.js";
import type { Program } from "./program.js";

/** Beyond this depth, the closed form is right to rounding. */
const DEEP = 18;
/** The square of a last change that the derivatives apply to within half this share. */
const SETTLED = 1e-12;
/** The longest step in x. A longer one could pass over a pair of roots. */
const LONGEST = 1;
const MOST_ITERATIONS = 12;

/** The common case of a compiled law: by its closed form, or by Newton's method. Each returns false where it gives up. */
export class Shortcuts {
  /** Whether τ = A + B·ln V with B above zero, but near rest. A force balance then has one root. */
  readonly closed: boolean;
  private readonly lowest: number;
  private readonly logarithmic: boolean;

  constructor(
    private readonly program: Program,
    private readonly site: Site,
  ) {
    this.closed = program.rising().of(site.binding).get(0) > 0;
    this.lowest = RESTING[program.model.chart];
    this.logarithmic = program.model.chart === "log";
  }

  /** For a load above zero. Writes the slip rate and the rates, and the branch: of the root, or else from which to search. */
  balance(load: number, damping: number, branch: number, out: Response): boolean {
    const { program, site, lowest } = this;
    const { y } = site;
    let x = branch;
    if (this.closed) {
      const form = site.put(program.closed().under(load, damping));
      x = out.branch = form.get(1);
      if (form.get(2) > DEEP && x > lowest && form.holdsFrom(3 + y.length)) {
        out.slipRate = form.get(0);
        let total = out.slipRate;
        for (let j = 0; j < y.length; j++) total += out.rates[j] = form.get(3 + j);
        return Number.isFinite(total);
      }
      // Where the slip rate without damping overflows, damping bears most of the excess load.
      if (!Number.isFinite(x)) x = this.inverse(load / damping);
    }
    x = Math.max(lowest, x);
    out.branch = x;
    const frame = site.put(program.tangent());
    for (let iteration = 0; iteration < MOST_ITERATIONS && frame.move(x).holdsFrom(4); iteration++) {
      const speed = frame.get(0);
      const imbalance = frame.get(2) + damping * speed - load;
      const slope = frame.get(3) + damping * frame.get(1);
      if (x === lowest && imbalance >= 0) return this.settle(frame, x, 0, 0, out);
      if (!(slope > 0 && speed >= 0)) return false;
      const change = Math.min(x - lowest, Math.max(-LONGEST, Math.min(LONGEST, imbalance / slope)));
      // Near rest V is linear in x, so a change that is large beside x itself may still be the last.
      const nearness = this.logarithmic ? 1 : Math.min(1, x - change);
      const faster = frame.get(1) * change;
      if (
        change * change <= SETTLED * nearness &&
        faster * faster * nearness <= SETTLED * speed * speed &&
        speed > 0
      )
        return this.settle(frame, x, change, speed - faster, out);
      x -= change;
    }
    return false;
  }

  /** For a speed above zero, in a law that does not give x outright. Writes the stress, the branch and the rates. */
  drive(speed: number, near: number, out: Response): boolean {
    let x = this.guess(speed, near);
    const frame = this.site.put(this.program.tangent());
    for (let iteration = 0; iteration < MOST_ITERATIONS && x > 0 && frame.move(x).holdsFrom(4); iteration++) {
      const excess = Math.log(frame.get(0) / speed);
      const change = Math.max(-LONGEST, (excess * frame.get(0)) / frame.get(1));
      if (!(frame.get(1) > 0)) return false;
      if (excess * excess <= SETTLED && change * change <= SETTLED) {
        out.shearStress = frame.get(2) - frame.get(3) * change;
        return this.settle(frame, x, change, speed, out) && Number.isFinite(out.shearStress);
      }
      x -= change;
    }
    return false;
  }

  /** Where a search for the x of a speed begins. */
  guess(speed: number, near: number): number {
    const given = this.inverse(speed);
    return given > 0 ? given : near || usualRoot(this.program.model.chart);
  }

  private inverse(speed: number): number {
    return this.site.put(this.program.inverse().at(speed)).get(0);
  }

  private settle(frame: Frame, x: number, change: number, speed: number, out: Response): boolean {
    let total = speed;
    if (out.needsRates) {
      frame.finish();
      for (let j = 0, k = frame.length; j < out.rates.length; j++, k += 2)
        total += out.rates[j] = change === 0 ? frame.get(k) : frame.get(k) - frame.get(k + 1) * change;
    }
    out.slipRate = speed;
    out.branch = x - change;
    return Number.isFinite(total);
  }
}
