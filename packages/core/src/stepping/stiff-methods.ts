import { Chebyshev, chebyshevStages } from "./chebyshev.js";
import { MethodSwitch } from "./method-switch.js";
import { RungeKutta } from "./runge-kutta.js";
import type { Method, System } from "./system.js";
import { ESDIRK } from "./tableaus.js";
import type { Vectors } from "./vectors.js";

/** Rounding in the last stages of a Chebyshev step grows as the eighth power of their number. */
const MOST_STAGES = 80;
/** With fewer stages than this, it is far cheaper than any implicit step. */
const CHEAP_STAGES = 16;
/** Where the solution is smooth, an implicit step is some 16 times as long for the same error, which saves √16 in stages. */
const IMPLICIT_GAIN = 4;
/** A Chebyshev step leaves no residual of a solver to act as noise, so it needs less care. The survey of random faults measures this. */
const CHEBYSHEV_LENIENCE = 50;

/**
 * The methods for steps beyond the explicit limit of stability. An implicit step of a large system costs hundreds of
 * evaluations, so it has Chebyshev steps as well, for where accuracy keeps steps too short to repay that.
 */
export class StiffMethods {
  readonly choice = new MethodSwitch(true);
  private implicit?: Method;
  private chebyshev?: Chebyshev;

  constructor(
    private readonly system: System,
    private readonly vectors: Vectors,
    private readonly hasChebyshev: boolean,
  ) {}

  /** For a step of this many times the fastest relaxation. */
  choose(stiffSteps: number): Method {
    const stages = chebyshevStages(stiffSteps);
    if (this.choice.switched || stages > MOST_STAGES) {
      this.implicit ??= new RungeKutta(ESDIRK, this.system, this.vectors);
      return this.implicit;
    }
    this.chebyshev ??= new Chebyshev(this.system, this.vectors);
    this.chebyshev.stages = stages;
    return this.chebyshev;
  }

  isImplicit(method: Method): boolean {
    return method === this.implicit;
  }

  /** The share of the usual error that this method's step may make, from that of an implicit one. Without a method: the first that would be tried. */
  care(implicitCare: number, method?: Method): number {
    const lenient = method ? method === this.chebyshev : this.hasChebyshev;
    return lenient ? Math.min(1, CHEBYSHEV_LENIENCE * implicitCare) : implicitCare;
  }

  /** On leaving explicit steps. */
  begin(): void {
    this.choice.state.implicit = !this.hasChebyshev || !this.system.delicate;
  }

  /** Chebyshev steps are for slow slip. When that ends, implicit ones are not yet known to pay. */
  get outrun(): boolean {
    return !this.choice.switched && !this.system.delicate;
  }

  /** After each attempt. `stiffSteps` is 0 if it was rejected. Returns whether implicit steps are now to be tried. */
  reconsider(stiffSteps: number, work: number, isNoise: boolean): boolean {
    const { choice } = this;
    if (!this.hasChebyshev || !this.system.delicate) return false;
    const stages = stiffSteps && chebyshevStages(stiffSteps);
    if (!choice.switched) return stiffSteps > 0 && choice.consider(() => stages > CHEAP_STAGES || isNoise);
    choice.account(IMPLICIT_GAIN * stages - work);
    return false;
  }
}
