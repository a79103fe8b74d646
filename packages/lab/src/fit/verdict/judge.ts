// From pairs of measured and predicted figures to an outcome and a sentence.

import { rounded } from "@gouge/core/internal";
import { type Figure, meanOf } from "../../statistics/figure.js";
import type { Finding, Observable, Pair } from "../results.js";

interface Wording {
  subject: string;
  /** A size that counts as large even where the quantity is near zero, in SI units. */
  size?: number;
}

/** In the order of a verdict. */
export const OBSERVABLES: Record<Observable, Wording> = {
  directEffect: { subject: "The direct effect" },
  // The usual range of a − b, whose sign decides stability.
  aMinusB: { subject: "a − b", size: 0.002 },
  dilation: { subject: "Dilation" },
  healing: { subject: "Healing" },
  healingRate: { subject: "Healing for each decade of hold time" },
  relaxation: { subject: "Relaxation in holds" },
  compaction: { subject: "Compaction in holds" },
  instantShare: { subject: "The share of a stress step that comes at once", size: 1 },
  frictionChange: { subject: "The change of steady friction with normal stress", size: 0.01 },
  recovery: { subject: "The travel in which friction recovers from a change of normal stress" },
  firstLoading: { subject: "The travel that first loading takes" },
  stressDrop: { subject: "The stress drop" },
  interval: { subject: "The time between events" },
};

/** A difference is real beyond so many standard errors, and matters beyond this share of the quantity. */
const REAL = 3;
const MATTERS = 0.1;
/** A test says little if two standard errors are more than this share of the quantity. */
const BLUNT = 0.5;

/** `common` is true if all predictions come from one fit, whose errors then do not average out. */
export function judge(
  quantity: Observable,
  basis: Finding["basis"],
  pairs: Pair[],
  common: boolean,
): Finding {
  const { subject, size = 0 } = OBSERVABLES[quantity];
  const both = pairs.filter((pair): pair is Required<Pair> => Boolean(pair.predicted));
  if (both.length === 0) {
    const measured = plainMean(pairs);
    const sentence = `${subject} is measured, but the law ${/dilation|compaction/.test(quantity) ? "has no thickness" : "gives none that can be"}.`;
    return { quantity, basis, pairs, measured, outcome: "silent", sentence };
  }
  // A fit has followed the very noise that it is compared with, so its own error does not add to that.
  const doubtOf = ({ predicted }: Required<Pair>): number => (basis === "fitted" ? 0 : predicted.error);
  const mean = (of: (pair: Required<Pair>) => number): Figure =>
    meanOf(both.map((pair) => ({ value: of(pair), error: pair.measured.error }))) as Figure;
  const measured = plainMean(both);
  const gap = mean((pair) => pair.measured.value - pair.predicted.value);
  const spread = (of: (pair: Required<Pair>) => number): number =>
    common ? mean(of).value : Math.sqrt(mean((pair) => of(pair) ** 2).value / both.length);
  const predicted = { value: measured.value - gap.value, error: spread((pair) => pair.predicted.error) };
  const doubt = spread(doubtOf);
  // Independent errors of the predictions are already in the scatter of many gaps.
  const error = common || both.length < 5 ? Math.hypot(gap.error, doubt) : gap.error;
  const scale = Math.max(size, Math.abs(measured.value), Math.abs(predicted.value));
  const missed = both.filter((pair) => {
    const miss = Math.abs(pair.measured.value - pair.predicted.value);
    return (
      miss > REAL * Math.hypot(pair.measured.error, doubtOf(pair)) &&
      miss > MATTERS * Math.max(size, Math.abs(pair.measured.value))
    );
  });
  const above = missed.filter((pair) => pair.measured.value > pair.predicted.value).length;
  const misses = missed.length;

  const say = (outcome: Finding["outcome"], words: string): Finding => ({
    ...{ quantity, basis, pairs: both, measured, predicted, difference: { value: gap.value, error } },
    outcome,
    sentence: `${subject} ${words}.`,
  });
  // Gaps of very different sizes scatter widely, but still tell if most lie on one side.
  const real =
    Math.abs(gap.value) > REAL * error ||
    (misses > both.length / 2 && both.length > 1 && above % misses === 0);
  if (real && Math.abs(gap.value) > MATTERS * scale) return say("fails", differs(measured, predicted, size));
  if (misses >= 2 && misses > both.length / 4)
    return say(
      "fails",
      `varies from one change to the next, and the law misses ${misses} of ${both.length} by more than their errors`,
    );
  if (!real && 2 * error > BLUNT * scale) {
    if (gap.error > 2 * Math.hypot(measured.error, doubt))
      return say(
        "loose",
        `differs too much among the ${both.length} changes for their mean to test the law, which misses ${misses} of them`,
      );
    return measured.error >= doubt
      ? say("noisy", "is too small beside the record's noise to test the law")
      : say("loose", "is no test here, as the fit leaves the law's value too uncertain");
  }
  return say(
    "holds",
    real ? `is within ${Math.round(100 * MATTERS)}% of the law's` : "agrees with the law, within the errors",
  );
}

/** Changes differ in size, as holds of different lengths do, so the error is that of their noise and not of their scatter. */
function plainMean(pairs: Pair[]): Figure {
  const of = (value: (pair: Pair) => number): Figure =>
    meanOf(pairs.map((pair) => ({ value: value(pair), error: pair.measured.error }))) as Figure;
  return { value: of(({ measured }) => measured.value).value, error: of(() => 0).error };
}

function differs({ value, error }: Figure, { value: predicted }: Figure, size: number): string {
  const ratio = value / predicted;
  if (Math.abs(value) < 2 * error) return "cannot be told from zero, unlike the law's";
  if (Math.abs(ratio) > 50 || Math.abs(predicted) < MATTERS * Math.min(size, Math.abs(value)))
    return "is clear, but the law gives almost none";
  if (ratio < 0) return "has the opposite sign to the law's";
  if (ratio >= 1.5) return `is ${rounded(ratio, 2)} times the law's`;
  return ratio > 1
    ? `is ${Math.round(100 * (ratio - 1))}% more than the law's`
    : `is only ${rounded(100 * ratio, 2)}% of the law's`;
}
