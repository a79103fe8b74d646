import { rounded } from "@gouge/core/internal";
import { isTable } from "./fields.js";
import { factoryOf } from "./laws.js";
import { valueAt } from "./paths.js";
import { judgeFormulas } from "./plausibility/formulas.js";
import { implausibleSurroundings, NEAR_START, TECTONIC } from "./plausibility/surroundings.js";
import { implausibleVelocities } from "./plausibility/velocities.js";
import { bareHint, hasUnits, numbersIn, suitedTo } from "./plausibility/written.js";
import type { Scenario, ScenarioOf } from "./schema.js";

/** A key, the sizes that are usual, its SI unit, and the unit that was probably meant below and above them. */
type Range = [key: string, least: number, most: number, unit: string, ifSmall?: string, ifLarge?: string];

const EVERYWHERE: Range[] = [
  ["normalStress", 1e3, 1e10, "Pa", "MPa"],
  ["initial.shearStress", 1e3, 1e10, "Pa", "MPa"],
  ["friction.a", 1e-5, 0.3, ""],
  ["friction.b", 0, 0.3, ""],
  ["friction.confinement", 1e-3, 100, ""],
  ["slider.stiffness", 1e4, 1e15, "Pa/m", "MPa/mm"],
];
const AT_A_POINT: Range[] = [
  ["friction.dc", 1e-8, 0.9, "m", undefined, "um"],
  ["friction.thickness", 1e-6, 0.9, "m", undefined, "mm"],
];
const ON_A_FAULT: Range[] = [
  ["friction.dc", 1e-8, 1.5, "m", undefined, "mm"],
  ["friction.thickness", 1e-6, 500, "m", undefined, "mm"],
  ["fault.shearModulus", 1e5, 1e12, "Pa", "GPa"],
  ["fault.shearWaveSpeed", 20, 2e4, "m/s", "km/s"],
  ["fault.plateRate", 0, 1e-2, "m/s", undefined, "mm/yr"],
];

/** In a law of one's own, a familiar name may mean something else, so its unit must agree too. */
function rangesOf({ model, friction }: Scenario): Range[] {
  const { parameters } = factoryOf(friction).description;
  const units = new Map(parameters.map(({ name, unit }) => [`friction.${name}`, unit]));
  const rateAndState = ["a", "b", "dc"].every((name) => units.has(`friction.${name}`));
  const named = [...EVERYWHERE, ...(model === "fault-1d" ? ON_A_FAULT : AT_A_POINT)].filter(
    ([key, , , unit]) =>
      !key.startsWith("friction.") ||
      (units.get(key) === (unit || "1") && (rateAndState || !/\.[ab]$/.test(key))),
  );
  const stresses = parameters
    .filter(({ name, unit, default: usual }) => unit === "Pa" && friction[name] !== usual)
    .map(({ name }): Range => [`friction.${name}`, 1e3, 1e12, "Pa", "MPa"]);
  return [...named, ...stresses];
}

function valuesOf(scenario: object, key: string): unknown {
  const path = key.split(".");
  const { loading } = scenario as { loading?: unknown[] };
  return path[0] === "loading"
    ? loading?.map((stage) => valueAt(stage, path.slice(1)))
    : valueAt(scenario, path);
}

/** Warnings for magnitudes that are legal, but are more likely a slip of a unit. `written` is the scenario before its check. */
export function implausibleValues(scenario: Scenario, written: object = scenario): string[] {
  const { sized, warnings } = judgeFormulas(scenario, written);
  return [...implausibleSizes(sized, written), ...warnings];
}

function implausibleSizes(scenario: Scenario, written: object): string[] {
  const ranges = rangesOf(scenario);
  if (
    scenario.model === "fault-1d" &&
    Math.abs(scenario.fault.plateRate) < TECTONIC &&
    scenario.fault.plateRate !== 0
  ) {
    ranges.push(["duration", 1e5, 1e15, "s", "yr"], ["fault.length", 100, 1e7, "m", "km"]);
  }
  if (scenario.model === "oedometer")
    ranges.push(
      ["loading.normalStress", 1e3, 1e10, "Pa", "MPa"],
      ["loading.velocity", 0, 0.5, "m/s", undefined, "um/s"],
    );
  const warnings = ranges.flatMap(([key, least, most, unit, ifSmall, ifLarge]) => {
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
  if (scenario.model === "oedometer") return warnings;
  return [
    ...warnings,
    ...(scenario.model === "fault-1d" ? shortProfile(scenario) : implausibleVelocities(scenario, written)),
    ...implausibleSurroundings(scenario, written),
  ];
}

function shortProfile({
  friction,
  normalStress,
  heat,
  stressing = [],
  fault,
}: ScenarioOf<"fault-1d">): string[] {
  const within = (table: string, keys: object = {}): [string, unknown][] =>
    Object.entries(keys).map(([key, value]) => [`${table}.${key}`, value]);
  const short = [
    ...Object.entries({ ...friction, normalStress }),
    ...within("heat", heat),
    ...stressing.flatMap((source, k) => within(`stressing[${k + 1}]`, source)),
  ].find(([, value]) => {
    const reach =
      isTable(value) && Array.isArray(value.at)
        ? Math.max(...[value.at[0], value.at.at(-1)].map(Math.abs))
        : 0;
    return reach > 0 && reach < NEAR_START * fault.length;
  });
  return short
    ? [
        `The profile of ${short[0]} ends within the first 0.3% of the fault. Bare positions are in metres: write "15 km" for kilometres.`,
      ]
    : [];
}
