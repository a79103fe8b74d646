// Sentences on where a law weakens, and what that does to a fault.

import { type FrictionLaw, type RateRange, weakeningRates } from "@gouge/core";
import { SEARCHED_RATES } from "@gouge/core/internal";
import type { FaultProperties, FaultStability } from "@gouge/fault-1d";
import { formatMeasure, formatNumber } from "@gouge/report/internal";

export function ratesText({ from, to }: RateRange): string {
  const ends = [from, to].map((rate) => formatNumber(rate, 2));
  if (from <= SEARCHED_RATES.from && to >= SEARCHED_RATES.to) return "all rates";
  return from <= SEARCHED_RATES.from
    ? `rates below ${ends[1]} m/s`
    : to >= SEARCHED_RATES.to
      ? `rates above ${ends[0]} m/s`
      : `${ends.join(" to ")} m/s`;
}

export const rangesText = (ranges: RateRange[]): string => ranges.map(ratesText).join(", and ") || "no rate";

export const weakeningText = (law: FrictionLaw, normalStress: number): string =>
  rangesText(weakeningRates(law, normalStress));

export function faultVerdict(
  { stable, seismic, patches }: FaultStability,
  { length, symmetric }: Pick<FaultProperties, "length" | "symmetric">,
): string {
  const size = (value: number): string => formatMeasure(value, "length");
  const patch = patches
    .toSorted((p, q) => q.width / q.criticalLength - p.width / p.criticalLength)
    .find(({ width, nucleationSize }) => !seismic || width > nucleationSize);
  if (!patch)
    return "The fault should creep: steady sliding is stable everywhere, under a spring of any stiffness.";
  const mirrored =
    patch.to > patch.from && patch.width > 1.5 * (patch.to - patch.from)
      ? ` with its ${symmetric ? "mirror image" : "image in the free surface"}`
      : "";
  const where = `it weakens from ${formatMeasure(patch.from, "length", 3, length)} to ${formatMeasure(patch.to, "length", 3, length)}, a patch of ${size(patch.width)}${mirrored}`;
  if (stable) return `The fault should creep: ${where}, but instability needs ${size(patch.criticalLength)}.`;
  const sizes = `the ${size(patch.nucleationSize)} that the aging law needs to nucleate, with the same a, b and dc`;
  if (seismic) return `The fault should have earthquakes: ${where}, which is wider than ${sizes}.`;
  return `The fault should not creep steadily: ${where}, which is wider than the ${size(patch.criticalLength)} of instability and narrower than ${sizes}. Other laws can need far less, so run it to see whether the slip is slow or seismic.`;
}
