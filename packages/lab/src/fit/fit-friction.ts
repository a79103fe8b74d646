import { builtInLaws, InputError, type LawFactory, SimulationError } from "@gouge/core";
import { positive, rounded } from "@gouge/core/internal";
import type { FrictionRecord } from "../records/record.js";
import { doubts, levelDoubts, thicknessDoubts } from "./doubts.js";
import { fitWindows } from "./fit-windows.js";
import { checkChoice, factoryOf, type LawChoice } from "./law-choice.js";
import type { ChangeFit, FrictionFit, LawFit, ParameterFit, RankedLaw } from "./results.js";
import { findStages, type RecordStage } from "./stages.js";
import { findWindows, type Window } from "./windows.js";

export interface FitOptions extends LawChoice {
  /** One set of parameters for all steps and normal stresses. Default: each step alone. */
  together?: boolean;
  /** Uses at most this much slip on each side of a change, m. Default: all up to the next change. */
  window?: number;
}

/** For any law: one that `compileLaw` made, or any built-in one by name. */
export type LawFitOptions = Omit<FitOptions, "law"> &
  ({ law: LawFactory } | { law: string; start: Readonly<Record<string, number>> });

const MAX_CHANGES = 200;

/** Finds the velocity steps and holds of a record, and fits a law to them through a spring-slider. */
export function fitFriction(record: FrictionRecord, options: LawFitOptions): LawFit;
export function fitFriction(record: FrictionRecord, options: FitOptions): FrictionFit;
export function fitFriction(record: FrictionRecord, options: FitOptions | LawFitOptions): LawFit {
  const law = factoryOf(options.law);
  const { stages, windows } = prepare(record, options, [law]);
  const fit = fitLaw(stages, windows, { ...options, law });
  if (options.form && !law.description.choices.some(({ name }) => name === "form"))
    fit.warnings.push(`The ${fit.law} law has one form, so --form is ignored.`);
  return fit;
}

/** Fits every built-in law that needs no starting values, and ranks them, the best first. Thickness is left out, so that all are judged on the same data. */
export function rankLaws(record: FrictionRecord, options: Omit<FitOptions, "law"> = {}): RankedLaw[] {
  const laws = Object.values(builtInLaws).filter(({ description }) => description.family);
  const { stages, windows } = prepare(record, options, laws);
  const fits = laws.map(
    (law) => fitLaw(stages, windows, { ...options, law, useThickness: false }) as FrictionFit,
  );
  const groups = fits.map((fit) => (fit.overall ? [fit.overall] : [...fit.steps, ...fit.holds]));
  // Only changes that every law could fit are compared, each over the rows that its best fit leaves independent.
  const shared = groups[0]
    .map(({ curves }) =>
      groups.map((group) => group.find((other) => other.curves[0].changeTime === curves[0].changeTime)),
    )
    .filter((row): row is ParameterFit[] => row.every(Boolean));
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

function prepare(
  record: FrictionRecord,
  options: Omit<FitOptions, "law">,
  laws: LawFactory[],
): { stages: RecordStage[]; windows: Window[] } {
  const stages = findStages(record);
  const windows = findWindows(
    record,
    stages,
    options.window === undefined ? Number.POSITIVE_INFINITY : positive("window", options.window),
  ).filter(({ rowTimes }) => rowTimes.length >= 20);
  if (windows.length === 0) {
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
  if (windows.length > MAX_CHANGES)
    throw new InputError(
      `The record has ${windows.length} steps and holds, more than the limit of ${MAX_CHANGES}. Split it.`,
    );
  checkChoice(laws, options, windows);
  return { stages, windows };
}

function fitLaw(
  stages: RecordStage[],
  windows: Window[],
  options: Omit<FitOptions, "law"> & { law: LawFactory },
): LawFit {
  const { name, family } = options.law.description;
  const warnings: string[] = [];
  const overall = options.together || windows.length === 1 ? fitWindows(windows, options) : undefined;
  const changes = windows.flatMap((window): ChangeFit[] => {
    const { time, velocityBefore, velocityAfter, holdDuration, normalStress } = window;
    try {
      const fit = overall ?? fitWindows([window], options);
      const curves = fit.curves.filter(({ changeTime }) => changeTime === time);
      const change = {
        time,
        velocityBefore,
        velocityAfter,
        holdDuration,
        normalStress,
        ...fit,
        curves,
        rms: curves[0].rms,
      };
      warnings.push(...doubts(change, family ? [] : Object.keys(options.start ?? {})));
      return [change];
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      warnings.push(`${error.message} That change is left out.`);
      return [];
    }
  });
  if (changes.length === 0) throw new SimulationError(warnings[0]);
  warnings.push(...thicknessDoubts(changes, family ? "referenceStrain" : "the law"));
  if (!family) warnings.push(...levelDoubts(changes[0]));
  const rows = changes.map(
    ({ time }) => windows.find((window) => window.time === time)?.rowTimes.length ?? 0,
  );
  const rms = Math.sqrt(
    changes.reduce((sum, change, k) => sum + rows[k] * change.rms ** 2, 0) /
      rows.reduce((sum, count) => sum + count),
  );
  const [steps, holds] = [
    changes.filter(({ holdDuration }) => holdDuration === 0),
    changes.filter(({ holdDuration }) => holdDuration > 0),
  ];
  return { law: name, stages, steps, holds, overall, rms, warnings };
}
