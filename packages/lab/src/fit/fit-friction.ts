import { builtInLaws, InputError, type LawFactory, SimulationError } from "@gouge/core";
import { OPTION_NAMES, unknownOptions } from "@gouge/core/internal";
import type { FrictionRecord } from "../records/record.js";
import { type Choice, checkChoice, factoryOf, type LawChoice } from "./models/law-choice.js";
import { withUsualStarts } from "./models/usual-starts.js";
import { fitLaw } from "./plan/fit-law.js";
import { type Plan, runPlan } from "./plan/jobs.js";
import { type Prepared, prepare } from "./plan/prepare.js";
import { ranked } from "./plan/ranking.js";
import { checkShared } from "./plan/shared-values.js";
import type { FrictionFit, LawFit, RankedLaw } from "./results.js";

export interface FitOptions extends LawChoice {
  /** One set of parameters for all steps and normal stresses. Default: each step alone. */
  together?: boolean;
  /** Parameters that all changes have in common, such as `stiffness`, while each has its own of the rest. */
  share?: readonly string[];
  /**
   * The changes to fit, by kind and number, such as `["steps:1-5", "holds"]`. The rest are predicted. Default: the
   * steps and holds, or without those, whatever else there is.
   */
  on?: readonly string[];
  /** Uses at most this much slip on each side of a change, m. Default: all up to the next change. */
  window?: number;
}

/** For any law: one that `compileLaw` made, or any built-in one by name. */
export type LawFitOptions = Omit<FitOptions, "law"> &
  ({ law: LawFactory } | { law: string; start: Readonly<Record<string, number>> });

type Options = Omit<FitOptions, "law">;

/**
 * Fits a law to a record, through a spring-slider that is driven by the record's own load point and normal stress.
 * It predicts the changes that it did not fit, and gives a verdict.
 */
export function fitFriction(record: FrictionRecord, options: LawFitOptions): LawFit;
export function fitFriction(record: FrictionRecord, options: FitOptions): FrictionFit;
export function fitFriction(record: FrictionRecord, options: FitOptions | LawFitOptions): LawFit {
  return runPlan(planFit(record, options));
}

/** Fits every built-in law that needs no starting values, and ranks them, the best first. Thickness is left out, so that all are judged on the same data. */
export function rankLaws(record: FrictionRecord, options: Omit<FitOptions, "law"> = {}): RankedLaw[] {
  return runPlan(planRanking(record, options, false)).ranking;
}

export function* planFit(record: FrictionRecord, options: FitOptions | LawFitOptions): Plan<LawFit> {
  const law = factoryOf(options.law);
  const prepared = prepare(record, options);
  const choice = withUsualStarts(choiceOf(options, law), prepared.chosen);
  checkChoice([law], choice, prepared.chosen);
  const fit = yield* checkedFit(prepared, choice, options);
  if (options.form && !law.description.choices.some(({ name }) => name === "form"))
    fit.warnings.push(`The ${fit.law} law has one form, so --form is ignored.`);
  fit.warnings.push(...unknownOptions(options, OPTION_NAMES.FitOptions));
  return fit;
}

export const rankedLaws = (): LawFactory[] =>
  Object.values(builtInLaws).filter(({ description }) => description.family);

/** Its friction is the aging law's, so it is not ranked, but it has a verdict of its own on thickness. */
const DILATANT = "segall-rice";

export function* planRanking(
  record: FrictionRecord,
  options: Options,
  withDilatant: boolean,
): Plan<{ ranking: RankedLaw[]; unranked: LawFit[] }> {
  const laws = rankedLaws();
  const prepared = prepare(record, options);
  checkChoice(laws, options, prepared.chosen);
  for (const law of laws) checkShared(options.share ?? [], choiceOf(options, law), prepared.chosen);
  const failures: [law: string, error: Error][] = [];
  function* attempt(choice: Choice): Plan<LawFit[]> {
    try {
      return [yield* checkedFit(prepared, choice, options)];
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      failures.push([choice.law.description.name, error]);
      return [];
    }
  }
  const fits: LawFit[] = [];
  for (const law of laws) fits.push(...(yield* attempt({ ...choiceOf(options, law), useThickness: false })));
  if (fits.length === 0) throw failures[0][1];
  const own = <T>(given: Readonly<Record<string, T>> = {}): Record<string, T> =>
    Object.fromEntries(
      Object.entries(given).filter(([name]) => /^(a|b|dc|stiffness|damping|thickness|trend)$/.test(name)),
    );
  const { together, window, fix, bounds, useThickness } = options;
  const layered = prepared.chosen.some(
    ({ thickness }) => thickness && (fix?.thickness ?? thickness.rows[0]) > 0,
  );
  const dilatant = { law: builtInLaws[DILATANT], together, window, fix: own(fix), bounds: own(bounds) };
  const unranked =
    withDilatant && layered && useThickness !== false
      ? yield* attempt(withUsualStarts(dilatant, prepared.chosen))
      : [];
  for (const { warnings } of fits)
    warnings.push(
      ...unknownOptions(options, OPTION_NAMES.FitOptions),
      ...failures.map(([law, { message }]) => `The ${law} law is not ranked. ${message}`),
    );
  return { ranking: ranked(fits as FrictionFit[]), unranked };
}

/** Only what a task needs, since it may be copied to another thread. */
function choiceOf(
  { states, form, useThickness, together, window, start, fix, bounds }: Options,
  law: LawFactory,
): Choice {
  return { law, states, form, useThickness, together, window, start, fix, bounds };
}

function checkedFit(prepared: Prepared, choice: Choice, { share = [], together }: Options): Plan<LawFit> {
  const names = [...new Set([share].flat())];
  if (together && names.length > 0)
    throw new InputError("--together shares every parameter, so leave out --share.");
  checkShared(names, choice, prepared.chosen);
  return fitLaw(prepared, choice, names);
}
