// Isotropic noise of zero mean and unit variance on a plane, with a power-law spectrum, and of no grid.
//
// One transform could not hold all wavelengths, so each band of up to an octave has a small periodic tile of its own. So
// that nothing repeats, the plane is covered with pieces from random parts of that tile, which fade into each other.
import FFT from "fft.js";
import { type Spectrum, uniform } from "./self-affine.js";

type OfPoint = (x: number, z: number) => number;

/** The samples along a tile, and the harmonic of its shortest wave: eight samples to a wave, as on a line. */
const [SIZE, HARMONIC] = [256, 32];
/** Pieces are this many samples apart. Fading blurs the spectrum by about two harmonics. */
const PIECE = SIZE / 2;

export function planeNoise({ hurst, longest, shortest, seed }: Spectrum): OfPoint {
  const count = Math.max(1, Math.ceil(Math.log2(longest / shortest) - 1e-9));
  const ratio = (longest / shortest) ** (1 / count);
  // The variance of a band goes as its wavelength to the power 2·hurst.
  const variances = Array.from({ length: count }, (_, band) => ratio ** (2 * hurst * band));
  const total = variances.reduce((sum, variance) => sum + variance);
  const bands = variances.map((variance, band) => ({
    weight: Math.sqrt(variance / total),
    perMetre: SIZE / (HARMONIC * shortest * ratio ** band),
    at: scattered(tile(hurst, ratio, seed, band), seed, band),
  }));
  return (x, z) => {
    let sum = 0;
    for (const { weight, perMetre, at } of bands) sum += weight * at(x * perMetre, z * perMetre);
    return sum;
  };
}

/** The power falls as the wavenumber to the −(2 + 2·hurst), so that along any line it falls as a line's own does. */
function tile(hurst: number, ratio: number, seed: number, band: number): Float64Array {
  const least = Math.min(HARMONIC / ratio, HARMONIC - 1);
  const fft = new FFT(SIZE);
  let variance = 0;
  const rows = Array.from({ length: HARMONIC + 1 }, (_, down) => {
    const [modes, row] = [new Float64Array(2 * SIZE), new Float64Array(2 * SIZE)];
    // A wave and its opposite are one wave, so half of the wavenumbers do.
    for (let along = down === 0 ? 1 : -HARMONIC; along <= HARMONIC; along++) {
      const harmonic = Math.hypot(along, down);
      if (harmonic <= least || harmonic > HARMONIC) continue;
      const amplitude = harmonic ** -(hurst + 1);
      const phase = 2 * Math.PI * uniform(seed, band, down, along);
      modes.set([amplitude * Math.cos(phase), amplitude * Math.sin(phase)], 2 * (along & (SIZE - 1)));
      variance += (amplitude * amplitude) / 2;
    }
    fft.transform(row, modes);
    return row;
  });
  const values = new Float64Array(SIZE * SIZE);
  const [modes, column] = [new Float64Array(2 * SIZE), new Float64Array(2 * SIZE)];
  for (let i = 0; i < SIZE; i++) {
    for (let down = 0; down <= HARMONIC; down++) modes.set(rows[down].subarray(2 * i, 2 * i + 2), 2 * down);
    fft.transform(column, modes);
    for (let j = 0; j < SIZE; j++) values[j * SIZE + i] = column[2 * j] / Math.sqrt(variance);
  }
  return values;
}

/** A function of a place in samples. The squares of the four pieces' weights add up to 1, which keeps the variance. */
function scattered(values: Float64Array, seed: number, band: number): OfPoint {
  const [along, down] = [new Float64Array(4), new Float64Array(4)];
  return (x, z) => {
    const [i, j] = [cubicWeights(x, along), cubicWeights(z, down)];
    const [column, row] = [Math.floor(x / PIECE), Math.floor(z / PIECE)];
    const [right, below] = [fade(x / PIECE - column), fade(z / PIECE - row)];
    let sum = 0;
    let squares = 0;
    for (let corner = 0; corner < 4; corner++) {
      const weight = (corner & 1 ? right : 1 - right) * (corner & 2 ? below : 1 - below);
      const shift = Math.floor(
        SIZE * SIZE * uniform(seed, ~band, column + (corner & 1), row + (corner >> 1)),
      );
      for (let q = 0; q < 4; q++) {
        const start = SIZE * ((j + q + Math.floor(shift / SIZE)) & (SIZE - 1));
        for (let p = 0; p < 4; p++)
          sum += weight * down[q] * along[p] * values[start + ((i + p + shift) & (SIZE - 1))];
      }
      squares += weight * weight;
    }
    return sum / Math.sqrt(squares);
  };
}

const fade = (u: number): number => u * u * (3 - 2 * u);

/** Writes the weights of the cubic through four samples, and returns the first of those. */
function cubicWeights(place: number, weights: Float64Array): number {
  const u = place - Math.floor(place);
  weights[0] = (-u * (u - 1) * (u - 2)) / 6;
  weights[1] = ((u + 1) * (u - 1) * (u - 2)) / 2;
  weights[2] = (-(u + 1) * u * (u - 2)) / 2;
  weights[3] = ((u + 1) * u * (u - 1)) / 6;
  return Math.floor(place) - 1;
}
