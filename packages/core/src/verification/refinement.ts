import { asDecimal } from "@gouge/compiler";
import { InputError } from "../errors.js";
import { roundedUp } from "../simulation/verdict.js";
import { DEFAULT_MAX_STEPS, type SolverOptions } from "../stepping/settings.js";
import { isIrregular } from "./chaos.js";
import type { Trial } from "./differences.js";
import type { VerifiedFigure } from "./verification.js";

/** One source of numerical error, and how to make it smaller. */
export interface Refinement<Options> {
  /** Its key in the results. */
  source: string;
  /** Roughly how many times smaller one refinement makes the error. */
  gain: number;
  /** Undefined at the limit of what can be set. */
  refine(options: Options): Options | undefined;
  /** What it changes, by scenario key. */
  settings(options: Options): Record<string, number>;
}

const TIGHTEST = 1e-11;

/** A hundredth of the tolerance, or at least a tenth, and a quarter of the longest step if one is set. */
export function tighterSteps<Options extends { solver?: SolverOptions }>(
  defaultTolerance: number,
): Refinement<Options> {
  return {
    source: "timeStepping",
    gain: 30,
    refine(options) {
      const { tolerance = defaultTolerance, maxStep } = options.solver ?? {};
      if (asDecimal(tolerance / 10) < TIGHTEST) return undefined;
      const tighter = {
        tolerance: Math.max(TIGHTEST, asDecimal(tolerance / 100)),
        maxStep: maxStep && maxStep / 4,
      };
      return { ...options, solver: { ...options.solver, ...tighter } };
    },
    settings: ({ solver: { tolerance = defaultTolerance, maxStep } = {} }) => ({
      "solver.tolerance": tolerance,
      ...(maxStep && { "solver.maxStep": maxStep }),
    }),
  };
}

export function settingsText(settings: Record<string, number>): string {
  const shown = (value: number): string =>
    value < 1e-2 || value >= 1e7 ? value.toExponential().replace("e+", "e") : String(value);
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${shown(value)}`)
    .join(" and ");
}

/** With room for the steps that a finer run takes. */
export function refined<Options extends { solver?: SolverOptions }>(
  options: Options,
  refinement: Refinement<Options>,
): Options {
  const finer = refinement.refine(options);
  if (!finer) {
    throw new InputError(
      `${settingsText(refinement.settings(options))} is too near its limit to be refined, so there is no finer run to compare with. Verify a coarser setting, whose error bounds this one's.`,
    );
  }
  const maxSteps = Math.min(1e10, 10 * (options.solver?.maxSteps ?? DEFAULT_MAX_STEPS));
  return { ...finer, solver: { ...finer.solver, maxSteps } };
}

/** Means of a chaotic sequence that differ by fewer standard errors than this may do so by chance. */
const BY_CHANCE = 3;
/** An error much larger than the goal says little of how it will shrink. */
const MOST_ROUNDS = 2;

/** For each refinement that takes more than its share of the error allowed. `trials[k + 1]` is the run with the kth. */
export function settingsToTry<Options>(
  given: Options,
  refinements: readonly Refinement<Options>[],
  trials: Trial[],
  figures: VerifiedFigure[],
  within: number,
): Record<string, number> {
  const goal = within / refinements.length;
  const errors = refinements.map(({ source }, k) => {
    const failing = figures.map(({ errors: { [source]: error }, scatter = 0, converged }) =>
      !converged && error !== null && error > BY_CHANCE * Math.SQRT2 * scatter ? error : 0,
    );
    return Math.max(...failing, trials[k].verdict.regime === trials[k + 1].verdict.regime ? 0 : 2 * goal);
  });
  const orderly = !isIrregular(trials[refinements.length]);
  const settings = refinements.map((refinement, k) => {
    // Disorder that a later refinement removes is an artefact, which magnifies this error until then.
    const magnified =
      orderly && isIrregular(trials[k + 1]) && errors.slice(k + 1).some((error) => error > goal);
    if (!(errors[k] > goal) || magnified) return {};
    const rounds = Math.min(MOST_ROUNDS, Math.ceil(Math.log(errors[k] / goal) / Math.log(refinement.gain)));
    let finer = given;
    for (let round = 0; round < Math.max(1, rounds); round++) finer = refinement.refine(finer) ?? finer;
    return refinement.settings(finer);
  });
  return Object.assign({}, ...settings);
}

/** Scatter falls as the root of the duration, and must fall well below the goal for two runs to agree to it. */
export function durationForMeans(
  figures: VerifiedFigure[],
  duration: number,
  within: number,
  onlyRemedy: boolean,
): number | undefined {
  const scatter = Math.max(...figures.map((figure) => (figure.converged ? 0 : (figure.scatter ?? 0))));
  if (scatter <= within && !onlyRemedy) return undefined;
  return roundedUp(duration * Math.max(2, ((2 * scatter) / within) ** 2));
}
