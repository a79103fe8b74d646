import { finite, oneOf, positive, wholeNumber } from "../checks.js";
import { InputError, rounded } from "../errors.js";
import type { Place } from "../place.js";
import { planeNoise } from "./plane-noise.js";
import { harmonicsOf, selfAffineNoise } from "./self-affine.js";

/** A seeded self-affine field. Its power falls as the wavenumber to the −(1 + 2·hurst), from `longest` to `shortest`. */
export interface RandomField<Value = number> {
  /** How its values are distributed. A log-normal field stays above zero, and the spectrum is that of its logarithm. */
  random: "normal" | "log-normal";
  mean: Value;
  /** The standard deviation of the values themselves, for either distribution. A negative one turns the field upside down. */
  deviation: Value;
  /** From 0 to 1. A smaller one is rougher. */
  hurst: number;
  /** Wavelengths, m. */
  longest: number;
  shortest: number;
  /** A whole number. */
  seed: number;
  /** Makes the field repeat over this length, m. On a periodic fault, give its length, so that the seam is smooth. */
  period?: number;
}

export const DISTRIBUTIONS = ["normal", "log-normal"] as const;
export const LARGEST_SEED = 2 ** 32 - 1;
/** The most shortest wavelengths in the longest, and in a period or a scenario's fault. They bound time and memory. */
export const MOST_WAVES = { inLongest: 10_000, inLength: 100_000 };

/** Throws an `InputError` that names the key after `prefix`. */
export function checkSpectrum(field: RandomField<unknown>, prefix: string): void {
  const { hurst, longest, shortest, period } = field;
  oneOf(`${prefix}random`, field.random, DISTRIBUTIONS);
  wholeNumber(`${prefix}seed`, field.seed, 0, LARGEST_SEED);
  if (finite(`${prefix}hurst`, hurst) < 0 || hurst > 1)
    throw new InputError(`${prefix}hurst must be from 0 to 1, but is ${hurst}.`);
  if (positive(`${prefix}shortest`, shortest) > positive(`${prefix}longest`, longest))
    throw new InputError(`${prefix}shortest, ${shortest} m, must not be above longest, ${longest} m.`);
  const limit = (length: number, most: number, what: string): void => {
    if (shortest < length / most)
      throw new InputError(
        `${prefix}shortest must be at least 1/${most} of ${what}, which is ${rounded(length / most, 6)} m, but is ${shortest} m.`,
      );
  };
  limit(longest, MOST_WAVES.inLongest, "longest");
  if (period === undefined) return;
  limit(positive(`${prefix}period`, period), MOST_WAVES.inLength, "the period");
  const [first, last] = harmonicsOf(field, period);
  if (first > last)
    throw new InputError(
      `${prefix}shortest must be ${rounded(period / first, 6)} m or less: no wavelength from ${shortest} to ${longest} m fits a whole number of times into the period of ${period} m.`,
    );
}

/** The field as a function of position. `along` turns its mean and its deviation into such functions. */
export function randomValues<Value>(
  field: RandomField<Value>,
  prefix: string,
  along: (value: Value, name: string) => (position: Place) => number,
): (position: Place) => number {
  checkSpectrum(field, prefix);
  const [meanName, deviationName] = [`${prefix}mean`, `${prefix}deviation`];
  const [meanAt, deviationAt] = [along(field.mean, meanName), along(field.deviation, deviationName)];
  const spectrum = { ...field };
  const onLine = selfAffineNoise(spectrum);
  let onPlane: ReturnType<typeof planeNoise> | undefined;
  const noise = (position: Place): number => {
    if (typeof position === "number") return onLine(position);
    onPlane ??= planeNoise(spectrum);
    return onPlane(position[0], position[1]);
  };
  const isNormal = field.random === "normal";
  return (position) => {
    const mean = (isNormal ? finite : positive)(meanName, meanAt(position));
    const deviation = finite(deviationName, deviationAt(position));
    if (isNormal) return mean + deviation * noise(position);
    const logVariance = Math.log1p((deviation / mean) ** 2);
    return mean * Math.exp(Math.sign(deviation) * Math.sqrt(logVariance) * noise(position) - logVariance / 2);
  };
}

/** A function of position (m), which serves wherever a profile does. The same options give the same field, on any grid. */
export function randomField(field: RandomField): (position: number) => number {
  const valueAt = randomValues(field, "", (value) => () => value);
  // A bad mean or deviation is refused now, and not at first use.
  valueAt(0);
  return valueAt;
}
