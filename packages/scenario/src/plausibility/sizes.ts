import { rounded } from "@gouge/core/internal";
import { type Friction, factoryOf } from "../friction/laws.js";
import { isTable } from "../keys/kinds.js";
import { valueAt } from "../keys/paths.js";
import { isExpression } from "../keys/profile.js";

/** A key, the sizes that are usual, its SI unit, and the unit that was probably meant below and above them. */
export type SizeRange = [
  key: string,
  least: number,
  most: number,
  unit: string,
  ifSmall?: string,
  ifLarge?: string,
];

const EVERYWHERE: SizeRange[] = [
  ["normalStress", 1e3, 1e10, "Pa", "MPa"],
  ["initial.shearStress", 1e3, 1e10, "Pa", "MPa"],
  ["friction.a", 1e-5, 0.3, ""],
  ["friction.b", 0, 0.3, ""],
  ["friction.confinement", 1e-3, 100, ""],
  ["slider.stiffness", 1e4, 1e15, "Pa/m", "MPa/mm"],
];
export const AT_A_POINT: SizeRange[] = [
  ["friction.dc", 1e-8, 0.9, "m", undefined, "um"],
  ["friction.thickness", 1e-6, 0.9, "m", undefined, "mm"],
];
/** In a law of one's own, a familiar name may mean something else, so its unit must agree too. */
function rangesOf(friction: Friction, own: SizeRange[]): SizeRange[] {
  const { parameters } = factoryOf(friction).description;
  const units = new Map(parameters.map(({ name, unit }) => [`friction.${name}`, unit]));
  const rateAndState = ["a", "b", "dc"].every((name) => units.has(`friction.${name}`));
  const named = [...EVERYWHERE, ...own].filter(
    ([key, , , unit]) =>
      !key.startsWith("friction.") ||
      (units.get(key) === (unit || "1") && (rateAndState || !/\.[ab]$/.test(key))),
  );
  const stresses = parameters
    .filter(({ name, unit, default: usual }) => unit === "Pa" && friction[name] !== usual)
    .map(({ name }): SizeRange => [`friction.${name}`, 1e3, 1e12, "Pa", "MPa"]);
  return [...named, ...stresses];
}

function valuesOf(scenario: object, key: string): unknown {
  const path = key.split(".");
  const { loading } = scenario as { loading?: unknown[] };
  return path[0] === "loading"
    ? loading?.map((stage) => valueAt(stage, path.slice(1)))
    : valueAt(scenario, path);
}

/** `own` are the model's ranges, and `later` those that come after the law's. */
export function implausibleSizes(
  scenario: { friction: Friction },
  written: object,
  own: SizeRange[],
  later: SizeRange[] = [],
): string[] {
  const ranges = [...rangesOf(scenario.friction, own), ...later];
  return ranges.flatMap(([key, least, most, unit, ifSmall, ifLarge]) => {
    const odd = numbersIn(valuesOf(scenario, key)).find(
      (value) => value !== 0 && (Math.abs(value) < least || Math.abs(value) > most),
    );
    if (odd === undefined) return [];
    const small = Math.abs(odd) < least;
    const meant = small ? ifSmall : ifLarge;
    const hint = meant && !hasUnits(valuesOf(written, key)) ? bareHint(odd, meant) : "";
    return [
      `${key} is ${`${rounded(odd)} ${unit}`.trim()}, which is implausibly ${small ? "small" : "large"}.${suitedTo(valuesOf(written, key), hint)}`,
    ];
  });
}

export function numbersIn(value: unknown): number[] {
  if (Array.isArray(value)) return value.flatMap(numbersIn);
  return typeof value === "number" ? [value] : isTable(value) ? numbersIn(value.value ?? value.mean) : [];
}

/** A profile may taper to nothing, so only its largest value tells. */
export const largest = (value: unknown): number =>
  numbersIn(value).reduce((most, next) => (Math.abs(next) > Math.abs(most) ? next : most), 0);

/** Whether every value, but for zeros, was written with its unit. */
export function hasUnits(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(hasUnits);
  if (isTable(value)) return !isExpression(value) && hasUnits(value.value ?? value.mean);
  return typeof value === "string" ? Number.isNaN(Number(value)) : !value;
}

export const bareHint = (value: number, meant: string): string =>
  ` A bare number is in SI units: write "${value} ${meant}" if that is what you mean.`;

/** An expression cannot take the unit that `bareHint` offers. */
export function suitedTo(written: unknown, warning: string): string {
  return isExpression(written)
    ? warning.replace(/ A bare number.*/, " An expression's value is in SI units.")
    : warning;
}
