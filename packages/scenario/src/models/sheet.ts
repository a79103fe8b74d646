// What `gouge stability` says of a model, as far as all models say the same.

import type { EquivalentParameters, RateRange } from "@gouge/core";
import { SEARCHED_RATES } from "@gouge/core/internal";

/** How numbers are shown. It belongs to reports, and whoever prints a sheet hands it in. */
export interface Format {
  formatNumber(value: number, digits?: number): string;
  /** In the unit that suits `like`. */
  formatMeasure(
    value: number,
    measure: "length" | "time" | "velocity",
    digits?: number,
    like?: number,
  ): string;
}

export interface Sheet {
  verdict: string;
  /** For programs, in SI. */
  figures: object;
  /** A label and its value. */
  rows: string[][];
  tables: { title: string; columns: string[]; rows: string[][] }[];
}

export interface Weakening {
  weakeningRates: RateRange[];
  /** For the gouge law only. */
  weakeningConfinement?: number | null;
}

export function ratesText({ from, to }: RateRange, { formatNumber }: Format): string {
  const ends = [from, to].map((rate) => formatNumber(rate, 2));
  if (from <= SEARCHED_RATES.from && to >= SEARCHED_RATES.to) return "all rates";
  return from <= SEARCHED_RATES.from
    ? `rates below ${ends[1]} m/s`
    : to >= SEARCHED_RATES.to
      ? `rates above ${ends[0]} m/s`
      : `${ends.join(" to ")} m/s`;
}

export const rangesText = (ranges: RateRange[], format: Format): string =>
  ranges.map((range) => ratesText(range, format)).join(", and ") || "no rate";

export const stiffnessText = (value: number, { formatNumber }: Format): string =>
  `${formatNumber(value, 4)} Pa/m`;

export function lawRows(
  { friction, a, b, dc }: EquivalentParameters,
  { weakeningRates, weakeningConfinement }: Weakening,
  format: Format,
): string[][] {
  const { formatNumber, formatMeasure } = format;
  const turning = weakeningConfinement === null ? "none" : formatNumber(weakeningConfinement ?? 0);
  return [
    ["Steady friction", formatNumber(friction, 5)],
    ["a, b", `${formatNumber(a, 4)}, ${formatNumber(b, 4)}`],
    ["dc", formatMeasure(dc, "length", 4)],
    ["Weakens at", rangesText(weakeningRates, format)],
    ...(weakeningConfinement === undefined ? [] : [["Weakens above a confinement of", turning]]),
  ];
}
