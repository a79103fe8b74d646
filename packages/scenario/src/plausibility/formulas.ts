// What is doubtful in an expression or a random field.
import { alongFault, rounded } from "@gouge/core/internal";
import { isExpression, isRandom, type Random } from "../fields.js";
import { pathText, valueAt, withValue } from "../paths.js";
import { centresOf, formulasIn } from "../profiles/formulas.js";
import type { Scenario, ScenarioOf } from "../schema.js";
import { largest } from "./written.js";

type Fault = ScenarioOf<"fault-1d">;

/** Warnings, and a copy in which each expression is its largest value, so that it can be judged as a number is. */
export function judgeFormulas(scenario: Scenario, written: object): { sized: Scenario; warnings: string[] } {
  const warnings: string[] = [];
  let sized = scenario;
  if (scenario.model !== "fault-1d") return { sized, warnings };
  for (const { path, formula } of formulasIn(scenario)) {
    const [name, own] = [pathText(path), valueAt(written, path)];
    if (isRandom(formula)) {
      // A segment's inherited field is spoken of where it was written.
      if (isRandom(own)) warnings.push(...fieldDoubts(formula, own, name, scenario.fault));
      continue;
    }
    const values = centresOf(scenario, path).map(alongFault(formula));
    sized = withValue(sized, path, largest(values)) as Scenario;
    const uniform = values.length > 1 && values.every((value) => value === values[0]);
    if (uniform && isExpression(own) && /\b[xz]\b/.test(formula.expression))
      warnings.push(
        `${name} is ${rounded(values[0])} in every cell, though its expression has a position in it. x and z are in metres: write 15e3 for 15 km.`,
      );
  }
  return { sized, warnings };
}

function fieldDoubts(
  field: Random,
  written: Random,
  name: string,
  { length, cells }: Fault["fault"],
): string[] {
  const finest = (2 * length) / cells;
  const needed = Math.ceil((2 * length) / field.shortest - 1e-9);
  return [
    cells < needed &&
      `${name} has wavelengths down to ${rounded(field.shortest)} m, but the grid holds none below ${rounded(finest)} m, so ${rounded(100 * shareBelow(field, finest), 2)}% of its variance is noise from cell to cell. Use cells = ${needed} or more, or a longer shortest wavelength.`,
    written.period !== undefined &&
      written.period !== field.period &&
      `${name}.period is not read: a random field repeats with a periodic fault, and on no other.`,
  ].filter((warning) => warning !== false);
}

/** The share of a field's variance at wavelengths below this one. */
function shareBelow({ hurst, longest, shortest }: Random, wavelength: number): number {
  if (wavelength >= longest) return 1;
  const upTo = (top: number): number =>
    hurst === 0 ? Math.log(top / shortest) : Math.expm1(2 * hurst * Math.log(top / shortest));
  return upTo(wavelength) / upTo(longest);
}
