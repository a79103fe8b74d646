// Noise of zero mean and unit variance with a power-law spectrum, as a function of position and of no grid.
//
// A tile is a Fourier series with set amplitudes and random phases, tabulated finely by one FFT. With a period, one tile is
// the whole field. Without, independent tiles fade into each other. A phase is a hash of the seed, the tile and the
// harmonic, so no number depends on how many were drawn before it.
import FFT from "fft.js";

export interface Spectrum {
  hurst: number;
  longest: number;
  shortest: number;
  seed: number;
  period?: number;
}

type OfPosition = (position: number) => number;

/** A tile's length in longest wavelengths. Fading blurs the spectrum by about one harmonic of the tile. */
const TILE = 8;
/** Cubic interpolation is then within 1% of the shortest wave's amplitude. */
const SAMPLES_PER_WAVE = 8;
const FEWEST_SAMPLES = 1024;
const MOST_SAMPLES_KEPT = 2 ** 22;
/** A wavelength that divides the period but for rounding still counts. */
const SLACK = 1e-9;

/** The first and last harmonic of `length` within the wavelengths. */
export function harmonicsOf({ longest, shortest }: Spectrum, length: number): [first: number, last: number] {
  return [Math.max(1, Math.ceil(length / longest - SLACK)), Math.floor(length / shortest + SLACK)];
}

export function selfAffineNoise(spectrum: Spectrum): OfPosition {
  const { period, longest } = spectrum;
  const length = period ?? TILE * longest;
  const tileAt = tiles(spectrum, length);
  if (period !== undefined) return (position) => interpolated(tileAt(0), position / length);
  return (position) => {
    const turns = position / length;
    const index = Math.floor(2 * turns);
    const u = 2 * turns - index;
    const next = u * u * (3 - 2 * u);
    const own = 1 - next;
    const sum = own * interpolated(tileAt(index), turns) + next * interpolated(tileAt(index + 1), turns);
    return sum / Math.sqrt(own * own + next * next);
  };
}

function tiles(spectrum: Spectrum, length: number): (index: number) => Float64Array {
  const [first, last] = harmonicsOf(spectrum, length);
  let size = FEWEST_SAMPLES;
  while (size < SAMPLES_PER_WAVE * last) size *= 2;
  const kept = new Map<number, Float64Array>();
  let fft: FFT | undefined;
  const make = (index: number): Float64Array => {
    const [modes, values] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    let variance = 0;
    for (let harmonic = first; harmonic <= last; harmonic++) {
      const amplitude = (harmonic / first) ** -(spectrum.hurst + 0.5);
      const phase = 2 * Math.PI * uniform(spectrum.seed, index, harmonic);
      modes[2 * harmonic] = amplitude * Math.cos(phase);
      modes[2 * harmonic + 1] = amplitude * Math.sin(phase);
      variance += (amplitude * amplitude) / 2;
    }
    fft ??= new FFT(size);
    fft.transform(values, modes);
    return Float64Array.from({ length: size }, (_, i) => values[2 * i] / Math.sqrt(variance));
  };
  return (index) => {
    if (!kept.has(index)) {
      if (kept.size * size >= MOST_SAMPLES_KEPT) kept.clear();
      kept.set(index, make(index));
    }
    return kept.get(index) as Float64Array;
  };
}

/** The cubic through four samples of a table that repeats every turn. Its size is a power of two. */
function interpolated(table: Float64Array, turns: number): number {
  const place = (turns - Math.floor(turns)) * table.length;
  const i = Math.floor(place);
  const u = place - i;
  const at = (offset: number): number => table[(i + offset) & (table.length - 1)];
  const outer = (u * (u - 1) * ((u + 1) * at(2) - (u - 2) * at(-1))) / 6;
  return outer + ((u + 1) * (u - 2) * ((u - 1) * at(0) - u * at(1))) / 2;
}

/** From 0 to 1, by the finaliser of MurmurHash3. Stored scenarios rely on these very numbers. */
export function uniform(...keys: number[]): number {
  let hash = 0;
  for (const key of keys) {
    hash = (hash + 0x9e3779b9) ^ key;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return (hash >>> 0) / 2 ** 32;
}
