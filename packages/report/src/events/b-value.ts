/** Gutenberg and Richter's law, log10 N(≥ M) = a − b·M, as fitted to the `count` events of at least `completeness`. */
export interface BValue {
  b: number;
  /** One standard error. */
  error: number;
  completeness: number;
  count: number;
}

/** Fewer events leave b uncertain by more than 14%. */
export const LEAST_FOR_B = 50;
/** Over less than this in magnitude, the scatter of like events can pass for a power law. */
const LEAST_SPAN = 1;
/** Stephens' point for Kolmogorov's statistic, when the mean of an exponential is fitted: one true sample in ten exceeds it. */
const MOST_MISFIT = 0.99;
/** In tenths. The test passes a catalogue that still lacks a few small events, and those would lower b. */
const MARGIN = 2;

/** `excess` holds the magnitudes above the completeness, in increasing order. */
function misfit(excess: number[], mean: number): number {
  const n = excess.length;
  const distance = excess.reduce((most, value, i) => {
    const share = -Math.expm1(-value / mean);
    return Math.max(most, share - i / n, (i + 1) / n - share);
  }, 0);
  return (distance - 0.2 / n) * (Math.sqrt(n) + 0.26 + 0.5 / Math.sqrt(n));
}

/** Aki's maximum likelihood. Undefined unless the events above `completeness` are enough, and follow the law. */
function fitAbove(sorted: number[], completeness: number): BValue | undefined {
  const excess = sorted.filter((value) => value >= completeness).map((value) => value - completeness);
  const count = excess.length;
  if (count < LEAST_FOR_B || excess[count - 1] < LEAST_SPAN) return undefined;
  const mean = excess.reduce((sum, value) => sum + value, 0) / count;
  const b = Math.LOG10E / mean;
  return misfit(excess, mean) > MOST_MISFIT
    ? undefined
    : { b, error: b / Math.sqrt(count), completeness, count };
}

/** From a little above the lowest tenth of a magnitude at which the law holds. Undefined if there is none. */
export function bValue(magnitudes: readonly number[]): BValue | undefined {
  const sorted = magnitudes.toSorted((p, q) => p - q);
  for (let tenths = Math.ceil(10 * sorted[0]); tenths / 10 < sorted[sorted.length - 1]; tenths++) {
    const fit = fitAbove(sorted, tenths / 10) && fitAbove(sorted, (tenths + MARGIN) / 10);
    if (fit) return fit;
  }
  return undefined;
}

export const bValueText = ({ b, error }: BValue): string =>
  `${b.toFixed(2)} ± ${Math.max(0.01, error).toFixed(2)}`;
