import { asDecimal } from "@gouge/compiler";
import { InputError } from "../errors.js";
import { DEFAULT_MAX_STEPS, type SolverOptions } from "../stepping/settings.js";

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
