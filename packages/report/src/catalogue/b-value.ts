/** Gutenberg and Richter's law, log10 N(≥ M) = a − b·M, as fitted to the `count` events of at least `completeness`. */
export interface BValue {
  b: number;
  /** One standard error, were the events independent. */
  error: number;
  completeness: number;
  count: number;
}

/** Fewer events leave b uncertain by more than 14%. */
export const LEAST_FOR_B = 50;
/** Over less than this in magnitude, the scatter of like events can pass for a power law. */
const LEAST_SPAN = 1;
/** Wiemer and Wyss's levels of misfit: the second serves where no magnitude meets the first. */
const [GOOD, FAIR] = [0.05, 0.1];
/** In tenths. Their test passes a catalogue that still lacks some small events, and those would lower b. */
const MARGIN = 2;

/**
 * Aki's maximum likelihood, if the events above `completeness` are enough. The misfit is that of the cumulative counts at
 * each tenth of a magnitude. A test of significance would not do, since it fails any long run whose events repeat.
 */
function fitAbove(sorted: number[], completeness: number, mostMisfit: number): BValue | undefined {
  const excess = sorted.filter((value) => value >= completeness).map((value) => value - completeness);
  const count = excess.length;
  if (count < LEAST_FOR_B || excess[count - 1] < LEAST_SPAN) return undefined;
  const b = (Math.LOG10E * count) / excess.reduce((sum, value) => sum + value, 0);
  let [missed, counted] = [0, 0];
  for (let tenths = 0, below = 0; tenths / 10 <= excess[count - 1]; tenths++) {
    while (excess[below] < tenths / 10) below++;
    missed += Math.abs(count - below - count * 10 ** ((-b * tenths) / 10));
    counted += count - below;
  }
  return missed > mostMisfit * counted ? undefined : { b, error: b / Math.sqrt(count), completeness, count };
}

/** From the lowest tenth of a magnitude at which the law holds, or a little above if it holds there too. Undefined if there is none. */
export function bValue(magnitudes: readonly number[]): BValue | undefined {
  const sorted = magnitudes.toSorted((p, q) => p - q);
  for (const level of [GOOD, FAIR])
    for (let tenths = Math.ceil(10 * sorted[0]); tenths / 10 < sorted[sorted.length - 1]; tenths++) {
      const fit = fitAbove(sorted, tenths / 10, level);
      if (fit) return fitAbove(sorted, (tenths + MARGIN) / 10, FAIR) ?? fit;
    }
  return undefined;
}

export const bValueText = ({ b, error }: BValue): string =>
  `${b.toFixed(2)} ± ${Math.max(0.01, error).toFixed(2)}`;
