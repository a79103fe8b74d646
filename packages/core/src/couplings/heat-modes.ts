// Diffusion across the fault, as a sum of decaying modes.
//
// A unit of heat, spread as a Gaussian of half-width w, leaves g(t) = 1/√(2π·(w² + 2αt)) at its centre. That is
// ∫ exp(−λt)·√(λ/α)·exp(−λw²/2α) d(ln λ)/2π, where λ = αk² for the wavenumber k. Taken by the trapezoidal rule at the
// same rates λ for every α and w, one set of modes serves both temperature and pressure, at every point.
import type { LocalHeat } from "./heat-options.js";

/** In ln λ. The rule's error is 2√2·exp(−π²/spacing), 5e-5, and seven times that for equal diffusivities. */
const SPACING = 0.9;
/** 1/s. Slower modes are lumped into one, which holds for 300,000 years. */
const SLOWEST = 1e-13;
/** Modes with λw²/2α above this carry less than 1e-7 of the heat. */
const REACH = 16;
/** A diffusivity of 0 is taken as this, m²/s. */
const NONE = 1e-40;

type Zone = Pick<LocalHeat, "halfWidth" | "thermalDiffusivity" | "hydraulicDiffusivity">;

const rateOf = (mode: number): number => SLOWEST * Math.exp(SPACING * (mode - 1));

/** The rates of decay that these zones need, 1/s. The first stands for all that are slower than the second. */
export function modeRates(zones: readonly Zone[]): number[] {
  const fastest = zones.reduce(
    (most, zone) =>
      Math.max(
        most,
        (2 * REACH * Math.max(zone.thermalDiffusivity, zone.hydraulicDiffusivity)) / zone.halfWidth ** 2,
      ),
    SLOWEST,
  );
  const count = 2 + Math.ceil(Math.log(fastest / SLOWEST) / SPACING);
  // The mean rate of the lumped modes, whose weights fall as √λ.
  const lumped = (rateOf(0) * Math.expm1(-SPACING / 2)) / Math.expm1(-1.5 * SPACING);
  return Array.from({ length: count }, (_, mode) => (mode === 0 ? lumped : rateOf(mode)));
}

/** Each mode's share of g, 1/m. */
export function centreWeights(halfWidth: number, diffusivity: number, count: number): number[] {
  const alpha = Math.max(diffusivity, NONE);
  const spread = (mode: number): number => (rateOf(mode) * halfWidth ** 2) / (2 * alpha);
  const weight = (mode: number): number =>
    (SPACING / (2 * Math.PI)) * Math.sqrt(rateOf(mode) / alpha) * Math.exp(-spread(mode));
  let [lumped, mode] = [0, 0];
  for (; spread(mode) > 1e-8; mode--) lumped += weight(mode);
  lumped -= weight(mode) / Math.expm1(-SPACING / 2);
  return Array.from({ length: count }, (_, m) => (m === 0 ? lumped : weight(m)));
}

/** The same for pressure, which follows (αhy·g(αhy) − αth·g(αth))/(αhy − αth). */
export function pressureWeights(
  { halfWidth, thermalDiffusivity, hydraulicDiffusivity }: Zone,
  count: number,
): number[] {
  const mean = Math.max(NONE, (thermalDiffusivity + hydraulicDiffusivity) / 2);
  // The quotient is smooth where the two meet, so parting them by 1e-4 changes it by 1e-8.
  const gap = Math.max(1e-4 * mean, Math.abs(hydraulicDiffusivity - thermalDiffusivity) / 2);
  const [low, high] =
    gap > 1e-4 * mean ? [thermalDiffusivity, hydraulicDiffusivity] : [mean - gap, mean + gap];
  const lows = centreWeights(halfWidth, low, count);
  return centreWeights(halfWidth, high, count).map(
    (weight, m) => (high * weight - low * lows[m]) / (high - low),
  );
}

/** The mean of g over so long a time, 1/m. */
export function meanResponse(halfWidth: number, diffusivity: number, time: number): number {
  return Math.sqrt(2 / Math.PI) / (halfWidth + Math.sqrt(halfWidth * halfWidth + 2 * diffusivity * time));
}

/** Writes exp(−x), then φ1, φ2 and φ3 of −x, where φk(z) = Σ zʲ/(j + k)!: what is left of a source that is a power of time. */
export function decayFactors(x: number, out: Float64Array): void {
  if (x > 0.5) {
    out[0] = Math.exp(-x);
    out[1] = (1 - out[0]) / x;
    out[2] = (1 - out[1]) / x;
    out[3] = (0.5 - out[2]) / x;
    return;
  }
  let sum = 1 / 6;
  for (let j = 4, term = sum; Math.abs(term) > 1e-17; j++) {
    term *= -x / j;
    sum += term;
  }
  out[3] = sum;
  out[2] = 0.5 - x * sum;
  out[1] = 1 - x * out[2];
  out[0] = 1 - x * out[1];
}
