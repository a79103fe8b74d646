import type { Instant } from "./clock.js";

/**
 * The last of a system's coupled variables, whose rates pass from point to point, as in diffusion. Those rates follow from the
 * variables alone, and not from other rates. Arrays hold all variables, and a link writes only its own.
 */
export interface Link {
  readonly first: number;
  readonly end: number;
  rates(y: Float64Array, out: Float64Array): void;
  /** A bound on how fast it relaxes any pattern, 1/s. */
  stiffness(y: Float64Array): number;
  /** Solves y = base + gain·f(y) for its own variables, with the others as they are in y, and writes f. `guess` is one of f. False if that fails. */
  solve(
    base: Float64Array,
    gain: number,
    guess: Float64Array,
    weights: Float64Array,
    y: Float64Array,
    rate: Float64Array,
  ): boolean;
  /** Replaces an error r by the x of x − gain·J·x = r, as in the latest `solve`: what is left of it when stiff parts have decayed. */
  damp(error: Float64Array, weights: Float64Array): void;
}

/** Ordinary differential equations y′ = f(t, y), as the stepper sees them. */
export interface System {
  readonly size: number;
  /** Rates and error control involve only this many leading variables. The rest, such as slip, ride along. */
  readonly coupled: number;
  /** Work done so far, in evaluations. It steers the choice of method, so it must not depend on wall time. */
  readonly work: number;
  /** True while noise far below the tolerance could be amplified. Explicit steps then keep to their limit of stability. */
  readonly delicate?: boolean;
  readonly link?: Link;
  /** Writes f(t, y). False where there is no solution. If `linkSolved`, the link's rates are in `out` already. */
  rates(at: Instant, y: Float64Array, out: Float64Array, linkSolved?: boolean): boolean;
  /** Writes, for each coupled variable, one over the error that a step from y may make. */
  weigh(y: Float64Array, weights: Float64Array): void;
  /** Solves y = base + gain·f(t, y), and writes y and f. `rate` comes in as a guess of f. False if that fails. */
  solveStage(at: Instant, base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): boolean;
  /** An estimate of the largest eigenvalue of ∂f/∂y, without the link, 1/s. */
  stiffness(at: Instant, y: Float64Array): number;
  /** How many times the usual error the step just tried may make, from the rates at its end. */
  allowance?(nextRate: Float64Array, jumped: boolean): number;
  /** The share of the usual error that an implicit step may make, from the state whose stiffness was last asked for. */
  implicitCare?(): number;
  /** Whether the error of so short a step is noise, as where stages cross a yield stress. It then tells nothing of other methods. */
  isNoise?(step: number): boolean;
  /** Whether the rates were discontinuous within the step just tried. */
  jumped?(): boolean;
  /** The latest evaluation was at a state that is now accepted. */
  commit(): void;
}

/** A step in progress: from `y` and `rate` to `next` and `nextRate`. */
export interface Workspace {
  y: Float64Array;
  rate: Float64Array;
  next: Float64Array;
  nextRate: Float64Array;
  readonly weights: Float64Array;
}

export interface Method {
  /** The error estimate shrinks with this power of the step. */
  readonly errorOrder: number;
  /** Tries a step. Returns its error, where 1 is allowed, or NaN where a stage had no solution. */
  attempt(at: Instant, step: number, space: Workspace): number;
  /** Does the work that an attempt has put off until its error was accepted. False if the step must be tried again. */
  complete?(at: Instant, step: number, space: Workspace): boolean;
}

export interface ExplicitMethod extends Method {
  /** Largest stable step times the stiffness. */
  readonly stabilityLimit: number;
  readonly evaluationsPerStep: number;
}
