// Slips of unit in couplings and the fault's setting. These span many decades, so only bare numbers are doubted.

import { rounded } from "@gouge/core/internal";
import { parsePath, valueAt } from "../keys/paths.js";
import { bareHint, hasUnits, largest, suitedTo } from "./sizes.js";

/** A key, its SI unit, and what to say of its largest value if that is odd. */
export type Doubt = [key: string, unit: string, remark: (value: number) => string | false];

export const small = (hint: string): string => `small.${hint}`;
export const below = (least: number, meant: string) => (value: number) =>
  Math.abs(value) < least && small(bareHint(value, meant));
export const above = (most: number, meant: string) => (value: number) =>
  value > most && `large.${bareHint(value, meant)}`;

/** A loading slower than this is a plate's, m/s. */
export const TECTONIC = 1e-8;

export function implausibleBareNumbers(scenario: object, written: object, doubts: Doubt[]): string[] {
  return doubts.flatMap(([key, unit, remark]) => {
    const path = parsePath(key);
    const value = largest(valueAt(scenario, path));
    const said = value !== 0 && !hasUnits(valueAt(written, path)) && remark(value);
    return said
      ? [
          `${key} is ${rounded(value)} ${unit}, which is implausibly ${suitedTo(valueAt(written, path), said)}`,
        ]
      : [];
  });
}
