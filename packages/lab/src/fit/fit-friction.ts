import { builtInLaws, InputError, type LawFactory, SimulationError } from "@gouge/core";
import { namesOf, positive, rounded, unknownOptions } from "@gouge/core/internal";
import { findStages, type RecordStage } from "../protocol/stages.js";
import type { FrictionRecord } from "../records/record.js";
import { FEWEST_ROWS, fitChanges } from "./fit-changes.js";
import { checkChoice, factoryOf, type LawChoice } from "./law-choice.js";
import {
  type FrictionFit,
  type LawFit,
  type Overview,
  overviewOf,
  type ParameterFit,
  type RankedLaw,
} from "./results.js";
import { findWindows, type Window } from "./windows.js";

export interface FitOptions extends LawChoice {
  /** One set of parameters for all steps and normal stresses. Default: each step alone. */
  together?: boolean;
  /** Uses at most this much slip on each side of a change, m. Default: all up to the next change. */
  window?: number;
}

const NAMES = namesOf<FitOptions>()("law states form useThickness together window start fix bounds");

/** For any law: one that `compileLaw` made, or any built-in one by name. */
export type LawFitOptions = Omit<FitOptions, "law"> &
  ({ law: LawFactory } | { law: string; start: Readonly<Record<string, number>> });

const MAX_CHANGES = 200;

/** Finds the velocity steps and holds of a record, and fits a law to them through a spring-slider. */
export function fitFriction(record: FrictionRecord, options: LawFitOptions): LawFit;
export function fitFriction(record: FrictionRecord, options: FitOptions): FrictionFit;
export function fitFriction(record: FrictionRecord, options: FitOptions | LawFitOptions): LawFit {
  const law = factoryOf(options.law);
  const { windows, ...whole } = prepare(record, options, [law]);
  const fit = { ...fitChanges(windows, { ...options, law }), ...whole };
  if (options.form && !law.description.choices.some(({ name }) => name === "form"))
    fit.warnings.push(`The ${fit.law} law has one form, so --form is ignored.`);
  fit.warnings.push(...unknownOptions(options, NAMES));
  return fit;
}

/** Fits every built-in law that needs no starting values, and ranks them, the best first. Thickness is left out, so that all are judged on the same data. */
export function rankLaws(record: FrictionRecord, options: Omit<FitOptions, "law"> = {}): RankedLaw[] {
  const laws = Object.values(builtInLaws).filter(({ description }) => description.family);
  const { windows, ...whole } = prepare(record, options, laws);
  const failures: [law: string, error: Error][] = [];
  const fits = laws.flatMap((law) => {
    try {
      return [{ ...fitChanges(windows, { ...options, law, useThickness: false }), ...whole } as FrictionFit];
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      failures.push([law.description.name, error]);
      return [];
    }
  });
  if (fits.length === 0) throw failures[0][1];
  for (const { warnings } of fits)
    warnings.push(
      ...unknownOptions(options, NAMES),
      ...failures.map(([law, { message }]) => `The ${law} law is not ranked. ${message}`),
    );
  const groups = fits.map((fit) => (fit.overall ? [fit.overall] : [...fit.steps, ...fit.holds]));
  // Only changes that every law could fit are compared, each over the rows that its best fit leaves independent.
  const shared = groups[0]
    .map(({ curves }) =>
      groups.map((group) => group.find((other) => spanOf(other.curves) === spanOf(curves))),
    )
    .filter((row): row is ParameterFit[] => row.every(Boolean));
  if (shared.length === 0)
    throw new SimulationError(
      "the laws could not all fit the same changes, so they cannot be ranked. Fit each alone.",
    );
  const ranked = fits.map((fit, k) => {
    const parameterCount = shared.reduce((sum, row) => sum + row[k].correlations.names.length, 0);
    const deviance = shared.reduce(
      (sum, row) =>
        sum +
        2 *
          Math.log(row[k].rms) *
          row.reduce((best, other) => (other.rms < best.rms ? other : best)).independentRows,
      0,
    );
    return { law: fit.law, rms: fit.rms, parameterCount, aic: deviance + 2 * parameterCount, fit };
  });
  ranked.sort((a, b) => a.aic - b.aic);
  return ranked.map((entry) => ({ ...entry, aic: entry.aic - ranked[0].aic }));
}

function spanOf(curves: ParameterFit["curves"]): string {
  return curves.map(({ changeTime }) => changeTime).join();
}

function prepare(
  record: FrictionRecord,
  options: Omit<FitOptions, "law">,
  laws: LawFactory[],
): { stages: RecordStage[]; overview: Overview; windows: Window[] } {
  const stages = findStages(record);
  const windows = findWindows(
    record,
    stages,
    options.window === undefined ? Number.POSITIVE_INFINITY : positive("window", options.window),
  );
  const usable = windows.filter(({ rowTimes }) => rowTimes.length >= FEWEST_ROWS);
  if (usable.length === 0) {
    const found = stages
      .slice(0, 6)
      .map(
        ({ velocity, start, setAside }) =>
          `${setAside ?? `${rounded(velocity)} m/s`} from ${rounded(start, 7)} s`,
      );
    throw new InputError(
      `The record has no velocity step or hold to fit. Found: ${found.join("; ")}. Check that the displacement is the load point's.`,
    );
  }
  if (usable.length > MAX_CHANGES)
    throw new InputError(
      `The record has ${usable.length} steps and holds, more than the limit of ${MAX_CHANGES}. Split it.`,
    );
  checkChoice(laws, options, usable);
  return { stages, overview: overviewOf(record), windows };
}
