// Expressions and random fields, which can be checked only on the fault that they lie on.
import { InputError } from "@gouge/core";
import { alongFault, atPosition, checkSpectrum, MOST_WAVES, rounded } from "@gouge/core/internal";
import { brokenRule, type Formula, isFormula, isRandom, type Random, type Rule, ruleOf } from "../fields.js";
import { pathText } from "../paths.js";
import type { Scenario, ScenarioOf } from "../schema.js";

type Fault = ScenarioOf<"fault-1d">;
type Path = (string | number)[];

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
export function centresOf({ fault, segments = [] }: Fault, path: readonly PropertyKey[]): number[] {
  const cellSize = fault.length / fault.cells;
  const centres = Array.from({ length: fault.cells }, (_, i) => (i + 0.5) * cellSize);
  if (path[0] !== "friction" && path[0] !== "segments") return centres;
  const own = path[0] === "friction" ? -1 : path[1];
  return centres.filter(
    (centre) => segments.findLastIndex(({ from, to }) => centre >= from && centre < to) === own,
  );
}

/** Up to `count` places, evenly spread, at which the friction table at `path` is in use. If others hide all of it, any cells do. */
export function probesOf(scenario: Scenario, path: readonly PropertyKey[], count: number): number[] {
  if (scenario.model !== "fault-1d") return [0];
  const own = centresOf(scenario, path);
  const centres = own.length > 0 ? own : centresOf(scenario, []);
  const taken = Math.min(count, centres.length);
  return Array.from(
    { length: taken },
    (_, k) => centres[Math.round((k * (centres.length - 1)) / (taken - 1 || 1))],
  );
}

/** The outside stress, with each formula as its values at the cell centres: it was checked nowhere else. */
export function stressingAtCells(scenario: Scenario): Fault["stressing"] {
  if (scenario.model !== "fault-1d") return "stressing" in scenario ? scenario.stressing : undefined;
  const at = centresOf(scenario, []);
  const tabulated = (value: unknown): unknown =>
    isFormula(value) ? { at, value: at.map(alongFault(value)) } : value;
  return scenario.stressing?.map((entry) =>
    Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, tabulated(value)])),
  );
}

/** Gives the random fields of a periodic fault its period, and refuses a formula that is out of range in any cell. */
export function withCheckedFormulas(scenario: Scenario): Scenario {
  if (scenario.model !== "fault-1d") return scenario;
  for (const placed of formulasIn(scenario)) {
    if (isRandom(placed.formula)) fitToFault(placed.formula, pathText(placed.path), scenario.fault);
    checkValues(placed, centresOf(scenario, placed.path));
  }
  return scenario;
}

function fitToFault(field: Random, name: string, { geometry, symmetric, length }: Fault["fault"]): void {
  const least = length / MOST_WAVES.inLength;
  if (field.shortest < least)
    throw new InputError(
      `${name}.shortest must be at least 1/${MOST_WAVES.inLength} of the fault's length, which is ${rounded(least, 6)} m, but is ${field.shortest} m. A bare number is in metres.`,
    );
  // A mirrored fault meets only its own image, so it has no seam.
  if (geometry === "periodic" && !symmetric) field.period = length;
  checkSpectrum(field, `${name}.`);
}

function checkValues({ path, formula, rule }: PlacedFormula, centres: number[]): void {
  const name = pathText(path);
  const valueAt = alongFault(formula, name);
  for (const position of centres) {
    const value = atPosition(position, () => valueAt(position));
    const broken = Number.isFinite(value) ? brokenRule(value, rule) : "a finite number";
    if (!broken) continue;
    const found = `${Number.isNaN(value) ? "undefined" : rounded(value, 6)} at position ${rounded(position, 6)} m`;
    if (!isRandom(formula))
      throw new InputError(`${name}: must be ${broken}, but its expression is ${found}.`);
    const remedy = formula.random === "normal" && value <= 0 ? ', or use random = "log-normal"' : "";
    throw new InputError(
      `${name}: must be ${broken}, but with seed ${formula.seed} its random field is ${found}. Lower its deviation${remedy}.`,
    );
  }
}
