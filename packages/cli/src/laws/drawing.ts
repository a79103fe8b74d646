// The values with which a law is drawn.

import { InputError, type LawKey } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import type { Report } from "@gouge/report";
import { formatNumber, lawReport, standIn } from "@gouge/report/internal";
import { factoryOf, type LawChoice } from "@gouge/scenario/internal";
import { typedValue } from "./choosing.js";

/** law.json, in SI units. */
export interface Drawing extends LawChoice {
  normalStress: number;
  slipRate: number;
  /** The choices, parameters and states that the user gave. */
  given: Record<string, number | string>;
  /** For required parameters that the user did not. */
  standIns: Record<string, number>;
}

export interface DrawingOptions {
  set?: Record<string, string>;
  normalStress?: number;
  slipRate?: number;
}

function readSettings(keys: readonly LawKey[], set: Record<string, string>): Record<string, number> {
  const names = keys.map(({ name }) => name);
  const entries = Object.entries(set).map(([name, text]) => {
    const key = keys[names.indexOf(name)];
    if (!key)
      throw new InputError(
        `--set: the law has no parameter or state ${name}.${suggestion(name, names)} It has ${names.join(", ") || "none"}.`,
      );
    return [name, typedValue(`--set ${name}`, text, key.unit, key)];
  });
  return Object.fromEntries(entries);
}

/** `missing` are the required parameters for which nothing can stand in. */
export function planDrawing(
  law: LawChoice,
  choices: Record<string, string>,
  { set = {}, normalStress = 1e7, slipRate = 1e-6 }: DrawingOptions,
): { drawing: Drawing; missing: LawKey[] } {
  const { parameters, states } = factoryOf(law).description;
  const given = readSettings([...parameters, ...states], set);
  const isGiven = ({ name }: LawKey): boolean => Object.hasOwn(given, name);
  // Optional keys stand in for each other, so one of them is needed.
  const alternatives = parameters.filter(({ optional }) => optional);
  const needed = parameters.filter((key) =>
    key.optional
      ? key === alternatives[0] && !alternatives.some(isGiven)
      : key.default === undefined && !isGiven(key),
  );
  const guess = (key: LawKey): number | undefined => standIn(key, normalStress, slipRate);
  const standIns = Object.fromEntries(needed.map((key) => [key.name, guess(key) as number]));
  return {
    drawing: { ...law, normalStress, slipRate, given: { ...choices, ...given }, standIns },
    missing: needed.filter((key) => guess(key) === undefined),
  };
}

export function drawnReport({ normalStress, slipRate, given, standIns, ...law }: Drawing): Report {
  const make = factoryOf(law);
  const { description } = make;
  const report = lawReport(make, { ...given, ...standIns }, normalStress, slipRate);
  const guessed = description.parameters
    .filter(({ name }) => Object.hasOwn(standIns, name))
    .map(({ name, unit }) => `${name} = ${formatNumber(standIns[name])}${unit === "1" ? "" : ` ${unit}`}`);
  if (guessed.length === 0) return report;
  const warning = `Parameters with no default are drawn with stand-ins: ${guessed.join(", ")}. Give your own with --set NAME=VALUE.`;
  return { ...report, warnings: [warning, ...report.warnings] };
}
