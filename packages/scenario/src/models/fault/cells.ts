// What holds at each cell. Expressions and random fields can be checked only on the fault that they lie on.

import { InputError } from "@gouge/core";
import {
  alongFault,
  atPosition,
  checkSpectrum,
  MOST_WAVES,
  type Place,
  placeText,
  rounded,
} from "@gouge/core/internal";
import { type States, statesOf } from "../../friction/states.js";
import { brokenRule, type Rule } from "../../keys/kinds.js";
import { type Path, pathText } from "../../keys/paths.js";
import { type Formula, isRandom, type Random, ruleOf } from "../../keys/profile.js";
import type { FaultTables, Layout } from "./layout.js";

export interface PlacedFormula {
  path: Path;
  formula: Formula;
  rule: Rule;
}

/** Every formula of a scenario fresh from its check. One that is part of another comes first. */
export function formulasIn(node: unknown, path: Path = []): PlacedFormula[] {
  if (typeof node !== "object" || node === null) return [];
  const found: PlacedFormula[] = [];
  for (const key of Array.isArray(node) ? node.keys() : Object.keys(node)) {
    const value: unknown = node[key as never];
    if (typeof value === "object") for (const inner of formulasIn(value, [...path, key])) found.push(inner);
  }
  const rule = ruleOf(node);
  return rule ? [...found, { path, formula: node as Formula, rule }] : found;
}

/** The cell centres at which the key or table at `path` applies. A friction table does only where no later one lies on top. */
export function centresOf(layout: Layout, path: readonly PropertyKey[]): Place[] {
  if (path[0] !== "friction" && path[0] !== "segments") return layout.centres();
  const own = path[0] === "friction" ? -1 : path[1];
  return layout.centres().filter((centre) => layout.segmentAt(centre) === own);
}

/** Gives the random fields of a periodic fault its period, and refuses a formula that is out of range in any cell. */
export function checkFormulas(scenario: FaultTables, layout: Layout): void {
  for (const placed of formulasIn(scenario)) {
    if (isRandom(placed.formula)) fitToFault(placed.formula, pathText(placed.path), layout);
    checkValues(placed, centresOf(layout, placed.path));
  }
}

function fitToFault(field: Random, name: string, { sides, period }: Layout): void {
  const least = Math.max(...sides.map(({ length }) => length)) / MOST_WAVES.inLength;
  if (field.shortest < least)
    throw new InputError(
      `${name}.shortest must be at least 1/${MOST_WAVES.inLength} of the fault's length, which is ${rounded(least, 6)} m, but is ${field.shortest} m. A bare number is in metres.`,
    );
  if (period !== undefined) field.period = period;
  checkSpectrum(field, `${name}.`);
}

function checkValues({ path, formula, rule }: PlacedFormula, centres: Place[]): void {
  const name = pathText(path);
  const valueAt = alongFault(formula, name);
  for (const position of centres) {
    const value = atPosition(position, () => valueAt(position));
    const broken = Number.isFinite(value) ? brokenRule(value, rule) : "a finite number";
    if (!broken) continue;
    const found = `${Number.isNaN(value) ? "undefined" : rounded(value, 6)} at ${placeText(position)}`;
    if (!isRandom(formula))
      throw new InputError(`${name}: must be ${broken}, but its expression is ${found}.`);
    const remedy = formula.random === "normal" && value <= 0 ? ', or use random = "log-normal"' : "";
    throw new InputError(
      `${name}: must be ${broken}, but with seed ${formula.seed} its random field is ${found}. Lower its deviation${remedy}.`,
    );
  }
}

/** The states of the law at the centre of the nearest cell. */
export function statesAt({ friction, segments }: FaultTables, layout: Layout, position: Place): States {
  return statesOf(segments?.[layout.segmentAt(layout.nearestCentre(position))]?.friction ?? friction);
}
