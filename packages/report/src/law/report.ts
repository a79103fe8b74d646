import { analyzeStability, InputError, type LawFactory, type LawValues, SimulationError } from "@gouge/core";
import { hasSteadyState, listToState, steadyOrNone } from "@gouge/core/internal";
import { formatMeasure, formatNumber } from "../charts/format.js";
import type { Report, TextTable } from "../page/report.js";
import { lawScales, usualStates } from "./scales.js";
import { holdCharts, STEADY_FRAME, slidingCharts, steadyLine, stepCharts, type Trial } from "./trials.js";

/** Below this, a − b is rounding error. */
const NEUTRAL = 1e-8;

const withUnit = (value: number, unit: string): string =>
  `${formatNumber(value, 6)}${unit === "1" ? "" : ` ${unit}`}`;

/**
 * What a law does: its steady friction against rate, a velocity step, and holds. All is in SI units. Beside the law's values,
 * `given` may hold states to start from, by name. Any other starts steady, or else at 0, and at 1 if it is positive.
 */
export function lawReport(
  make: LawFactory,
  given: LawValues,
  normalStress: number,
  slipRate: number,
): Report {
  const { description } = make;
  const isState = (key: string): boolean => description.states.some(({ name }) => name === key);
  const values = Object.fromEntries(Object.entries(given).filter(([key]) => !isState(key)));
  const law = make(values, normalStress);
  const steady = steadyOrNone(law, slipRate, normalStress);
  const warnings: string[] = [];
  const attempt = <T>(what: string, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SimulationError)) throw error;
      warnings.push(`${what} failed: ${error.message}`);
      return undefined;
    }
  };
  const linear =
    steady === undefined
      ? undefined
      : attempt("The linear analysis", () => analyzeStability({ law, slipRate, normalStress }));
  const usual = usualStates(description, steady);
  const start = description.states.map(({ name }, j) =>
    Object.hasOwn(given, name) ? Number(given[name]) : usual[j],
  );
  const { own, length, change } = lawScales(description, values, linear);
  const stiffness = 10 * Math.max((normalStress * change) / length, linear?.criticalStiffness ?? 0);
  const initial = { slipRate, state: listToState(start) };
  const trial: Trial = { law, normalStress, slipRate, initial, length, stiffness };
  const settles = steady !== undefined || hasSteadyState(law, normalStress);
  const unsteadyStart = steady === undefined || Object.keys(given).some(isState);
  const charts = [
    ...(settles ? [{ ...STEADY_FRAME, lines: [steadyLine(law, normalStress)] }] : []),
    ...((unsteadyStart && attempt("Sliding", () => slidingCharts(trial))) || []),
    ...(attempt("The velocity step", () => stepCharts(trial)) ?? []),
    ...(attempt("The hold", () => holdCharts(trial)) ?? []),
  ];
  if (charts.length === 0) throw new InputError(`Nothing can be drawn. ${warnings[0]}`);
  if (linear && linear.a < 0)
    warnings.push("The direct effect a is below zero, so the force balance may have several solutions.");

  const where = `${formatMeasure(slipRate, "velocity")} and ${formatMeasure(normalStress, "stress")}`;
  const slope = linear ? linear.a - linear.b : 0;
  const trend = Math.abs(slope) < NEUTRAL ? "does not change" : slope < 0 ? "weakens" : "strengthens";
  const startText = description.states.map(({ name, unit }, j) => `${name} = ${withUnit(start[j], unit)}`);
  const facts: (false | undefined | [string, string])[] = [
    linear && ["Steady friction", formatNumber(linear.friction, 5)],
    linear && ["a, b", `${formatNumber(linear.a, 4)}, ${formatNumber(linear.b, 4)}`],
    own !== undefined && ["dc", formatMeasure(own, "length", 4)],
    unsteadyStart && ["Starts from", startText.join(", ")],
    ["Spring for the holds", `${formatNumber(stiffness / 1e9)} MPa/mm`],
  ];
  return {
    title: description.summary ? `${description.name}: ${description.summary}` : description.name,
    verdict: linear
      ? `At ${where}, steady friction ${trend} with slip rate.`
      : steady === undefined
        ? `It has no steady state${settles ? ` at ${where}` : ""}, so a scenario must give initial.state.`
        : `It has a steady state at ${where}.`,
    facts: facts.filter((fact) => Array.isArray(fact)),
    warnings,
    charts,
    tables: parameterTables(make, values),
  };
}

function parameterTables({ description }: LawFactory, values: LawValues): TextTable[] {
  const rows = [
    ...description.choices.map(({ name, options, help }) => [name, String(values[name] ?? options[0]), help]),
    ...description.parameters.flatMap(({ name, unit, default: usual, help = "" }) => {
      const value = Object.hasOwn(values, name) ? values[name] : usual;
      return typeof value === "number" ? [[name, withUnit(value, unit), help]] : [];
    }),
  ];
  return rows.length > 0 ? [{ title: "Parameters", columns: ["Name", "Value", "Meaning"], rows }] : [];
}
