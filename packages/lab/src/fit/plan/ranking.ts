import { SimulationError } from "@gouge/core";
import type { FrictionFit, ParameterFit, RankedLaw } from "../results.js";

const spanOf = ({ curves }: ParameterFit): string => curves.map(({ changeTime }) => changeTime).join();

/** By Akaike's criterion, the best first. */
export function ranked(fits: FrictionFit[]): RankedLaw[] {
  const groups = fits.map((fit) =>
    fit.overall ? [fit.overall] : [...fit.steps, ...fit.holds, ...(fit.others ?? [])],
  );
  // Only changes that every law could fit are compared, each over the rows that its best fit leaves independent.
  const common = groups[0]
    .map((one) => groups.map((group) => group.find((other) => spanOf(other) === spanOf(one))))
    .filter((row): row is ParameterFit[] => row.every(Boolean));
  if (common.length === 0)
    throw new SimulationError(
      "the laws could not all fit the same changes, so they cannot be ranked. Fit each alone.",
    );
  const independent = common.map(
    (row) => row.reduce((best, other) => (other.rms < best.rms ? other : best)).independentRows,
  );
  const entries = fits.map((fit, k) => {
    const parameterCount = common.reduce(
      (sum, row) => sum + row[k].correlations.names.length,
      fit.shared?.correlations.names.length ?? 0,
    );
    const deviance = common.reduce((sum, row, j) => sum + 2 * Math.log(row[k].rms) * independent[j], 0);
    return { law: fit.law, rms: fit.rms, parameterCount, aic: deviance + 2 * parameterCount, fit };
  });
  entries.sort((a, b) => a.aic - b.aic);
  return entries.map((entry) => ({ ...entry, aic: entry.aic - entries[0].aic }));
}
