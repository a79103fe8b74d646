import { dot } from "@gouge/core/internal";

/** Residuals as white noise plus a wander: rows k apart have the correlation share·decay^k. */
export interface Noise {
  rms: number;
  share: number;
  decay: number;
  /** How many rows are worth one independent one. */
  inflation: number;
}

/** From the autocorrelation, summed up to its first zero over lags that grow geometrically, so in nearly linear time. */
export function estimateNoise(residuals: Float64Array): Noise {
  const n = residuals.length;
  const variance = dot(residuals, residuals) / n;
  const correlation = (lag: number): number => dot(residuals.subarray(lag), residuals) / (n * variance);
  let [area, weighted] = [0, 0];
  for (let lag = 1, width = 1; lag < n / 2; lag += width, width = Math.ceil(lag / 4)) {
    const value = correlation(lag + (width >> 1));
    if (!(value > 0)) break;
    area += value * width;
    weighted += value * width * (lag + (width - 1) / 2);
  }
  // The exponential with the same area and mean lag.
  const decay = area > 0 ? Math.max(1 - area / weighted, area / (1 + area)) : 0;
  return {
    rms: Math.sqrt(variance),
    share: decay > 0 ? (area * (1 - decay)) / decay : 0,
    decay,
    inflation: 1 + 2 * area,
  };
}

/** aᵀ·C·b, where a and b weigh the bins' sums over √count, and C is their covariance for noise of unit variance. */
export function covarianceOf(
  a: Float64Array,
  b: Float64Array,
  counts: Float64Array,
  { share, decay }: Noise,
): number {
  let [total, earlierA, earlierB] = [0, 0, 0];
  counts.forEach((count, j) => {
    const across = decay ** count;
    const reach = (1 - across) / (1 - decay);
    const within = 1 + (2 * share * decay * (count - reach)) / ((1 - decay) * count);
    const [weightA, weightB] = [(a[j] * reach) / Math.sqrt(count), (b[j] * reach) / Math.sqrt(count)];
    total += a[j] * b[j] * within + share * decay * (weightA * earlierB + weightB * earlierA);
    earlierA = earlierA * across + weightA;
    earlierB = earlierB * across + weightB;
  });
  return total;
}
