import { oneOf, positive, wholeNumber } from "../checks.js";
import { InputError } from "../errors.js";

export interface SolverOptions {
  /** Error allowed in a step, in units of a friction change of 0.01: roughly the relative error of the slip rate. */
  tolerance?: number;
  /** `auto` (default) switches between the other two as the problem turns stiff and back. */
  method?: "auto" | "explicit" | "implicit";
  /** Longest step, s. Set it if a function of time has features that steps could leap over. */
  maxStep?: number;
  /** The run stops after this many steps. Default 10 million. */
  maxSteps?: number;
}

export type SolverSettings = Required<SolverOptions>;

export interface SolverStatistics {
  /** Accepted steps, the implicit ones among them. */
  steps: number;
  implicitSteps: number;
  rejectedSteps: number;
  /** Evaluations of the equations. The parts of an implicit solve count by their share of one. */
  evaluations: number;
}

export const DEFAULT_MAX_STEPS = 1e7;

/** The change of friction that `tolerance` is relative to. */
export const FRICTION_SCALE = 0.01;

export function solverSettings(options: SolverOptions | undefined, defaultTolerance: number): SolverSettings {
  const {
    tolerance = defaultTolerance,
    method = "auto",
    maxStep,
    maxSteps = DEFAULT_MAX_STEPS,
  } = options ?? {};
  if (!(tolerance >= 1e-11 && tolerance <= 0.1)) {
    throw new InputError(`solver.tolerance must be from 1e-11 to 0.1, but is ${tolerance}.`);
  }
  return {
    tolerance,
    method: oneOf("solver.method", method, ["auto", "explicit", "implicit"]),
    maxStep: maxStep === undefined ? Number.POSITIVE_INFINITY : positive("solver.maxStep", maxStep),
    maxSteps: wholeNumber("solver.maxSteps", maxSteps, 1, 1e10),
  };
}

/** Why no step could be taken. */
export type Obstacle = "no-solution" | "step-too-short" | "too-many-steps";

/** The cause and remedy of an obstacle. `failure` is what the law last gave as its reason, if anything. */
export function describeObstacle(obstacle: Obstacle, failure: string): string {
  if (obstacle === "too-many-steps") {
    return "the run reached its limit of steps. Shorten it, or raise solver.maxSteps.";
  }
  return (
    failure ||
    "no time step is short enough to go on. Check the units of the parameters, or try another solver.tolerance or solver.method."
  );
}
