// What is doubtful in a fault: its sizes, profiles, expressions and random fields.

import { alongFault, rounded, YEAR } from "@gouge/core/internal";
import { couplingDoubts, couplingsIn } from "../../couplings/couplings.js";
import { tablePaths } from "../../couplings/tables.js";
import { isTable } from "../../keys/kinds.js";
import { pathText, valueAt, withValue } from "../../keys/paths.js";
import { isExpression, isRandom, type Random } from "../../keys/profile.js";
import {
  below,
  type Doubt,
  implausibleBareNumbers,
  small,
  TECTONIC,
} from "../../plausibility/bare-numbers.js";
import { implausibleSizes, largest, type SizeRange } from "../../plausibility/sizes.js";
import { centresOf, formulasIn } from "./cells.js";
import { cellsText, type FaultTables, type Layout, largestCell } from "./layout.js";

const ON_A_FAULT: SizeRange[] = [
  ["friction.dc", 1e-8, 1.5, "m", undefined, "mm"],
  ["friction.thickness", 1e-6, 500, "m", undefined, "mm"],
  ["fault.shearModulus", 1e5, 1e12, "Pa", "GPa"],
  ["fault.shearWaveSpeed", 20, 2e4, "m/s", "km/s"],
  ["fault.plateRate", 0, 1e-2, "m/s", undefined, "mm/yr"],
];

/** A position within this share of the fault's length was probably meant in km. */
const NEAR_START = 1 / 300;

export function faultDoubts(scenario: FaultTables, layout: Layout, written: object): string[] {
  const { sized, warnings } = judgeFormulas(scenario, layout, written);
  const { plateRate } = scenario.fault;
  const slow = Math.abs(plateRate) < TECTONIC;
  // A repeater's plane may be some tens of metres across.
  const shortest = layout.sides.length > 1 ? 10 : 100;
  const ofPlates: SizeRange[] = [
    ["duration", 1e5, 1e15, "s", "yr"],
    ["fault.length", shortest, 1e7, "m", "km"],
    ["fault.width", shortest, 1e7, "m", "km"],
  ];
  const tectonic = slow && scenario.duration >= YEAR;
  const doubts = [...couplingDoubts(sized, { onFault: true, tectonic }), ...settingDoubts(scenario)];
  return [
    ...implausibleSizes(sized, written, ON_A_FAULT, slow && plateRate !== 0 ? ofPlates : []),
    ...shortProfile(sized, layout),
    ...implausibleBareNumbers(sized, written, doubts),
    ...warnings,
  ];
}

function settingDoubts(scenario: FaultTables): Doubt[] {
  const inKilometres = below(NEAR_START * scenario.fault.length, "km");
  const radians = (value: number): string | false =>
    value <= 1.571 &&
    small(` It is in degrees: for ${value} radians, write ${rounded((180 * value) / Math.PI)}.`);
  return [
    ["fault.dip", "degrees", radians],
    ["output.surface", "m", inKilometres],
    ["output.strikeLength", "m", inKilometres],
  ];
}

function shortProfile(scenario: FaultTables, { sides }: Layout): string[] {
  const { friction, normalStress } = scenario;
  const coupled = couplingsIn(scenario)
    .flatMap(({ kind, given, own }) => (own.doubts ? tablePaths(kind, given) : []))
    .flatMap((path) =>
      Object.entries(valueAt(scenario, path) as object).map(([key, value]) => [
        pathText([...path, key]),
        value,
      ]),
    );
  const short = [...Object.entries({ ...friction, normalStress }), ...coupled].find(([, value]) => {
    const reach =
      isTable(value) && Array.isArray(value.at)
        ? Math.max(...[value.at[0], value.at.at(-1)].map(Math.abs))
        : 0;
    return reach > 0 && reach < NEAR_START * sides[sides.length - 1].length;
  });
  return short
    ? [
        `The profile of ${short[0]} ends within the first 0.3% of the fault. Bare positions are in metres: write "15 km" for kilometres.`,
      ]
    : [];
}

/** Warnings, and a copy in which each expression is its largest value, so that it can be judged as a number is. */
function judgeFormulas(
  scenario: FaultTables,
  layout: Layout,
  written: object,
): { sized: FaultTables; warnings: string[] } {
  const warnings: string[] = [];
  let sized = scenario;
  for (const { path, formula } of formulasIn(scenario)) {
    const [name, own] = [pathText(path), valueAt(written, path)];
    if (isRandom(formula)) {
      // A segment's inherited field is spoken of where it was written.
      if (isRandom(own)) warnings.push(...fieldDoubts(formula, own, name, layout));
      continue;
    }
    const values = centresOf(layout, path).map(alongFault(formula));
    sized = withValue(sized, path, largest(values)) as FaultTables;
    const uniform = values.length > 1 && values.every((value) => value === values[0]);
    if (uniform && isExpression(own) && /\b[xz]\b/.test(formula.expression))
      warnings.push(
        `${name} is ${rounded(values[0])} in every cell, though its expression has a position in it. x and z are in metres: write 15e3 for 15 km.`,
      );
  }
  return { sized, warnings };
}

function fieldDoubts(field: Random, written: Random, name: string, layout: Layout): string[] {
  const finest = 2 * largestCell(layout);
  const needed = layout.sides.map(({ length }) => Math.ceil((2 * length) / field.shortest - 1e-9));
  return [
    layout.sides.some(({ cells }, k) => cells < needed[k]) &&
      `${name} has wavelengths down to ${rounded(field.shortest)} m, but the grid holds none below ${rounded(finest)} m, so ${rounded(100 * shareBelow(field, finest), 2)}% of its variance is noise from cell to cell. Use cells = ${cellsText(needed)} or more, or a longer shortest wavelength.`,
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
