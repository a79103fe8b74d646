import { InputError } from "@gouge/core";
import { oneOf, positive, wholeNumber } from "@gouge/core/internal";
import FFT from "fft.js";
import type { AnyFaultGeometry } from "../options.js";

export const MAX_CELLS = 262_144;

/** Stress at cell i for unit slip in cell j, Pa/m: direct(|i − j|), plus direct(i + j + 1) if it has a mirror image. */
export interface Kernel {
  cells: number;
  direct(distance: number): number;
  mirrored: boolean;
  /** The stiffness of the shortest wave on the grid, Pa/m. */
  stiffest: number;
  /** No pattern of slip is softer than this, Pa/m. */
  softest: number;
}

/** G for antiplane slip, G/(1 − ν) for plane strain. */
export function effectiveModulus({
  geometry,
  shearModulus,
  mode = geometry === "dipping" ? "plane-strain" : "antiplane",
  poissonRatio,
}: AnyFaultGeometry): number {
  positive("shearModulus", shearModulus);
  if (oneOf("mode", mode, ["antiplane", "plane-strain"]) === "antiplane") {
    if (geometry === "dipping")
      throw new InputError(
        'mode "antiplane" is not valid on a dipping fault, which slips along its dip in plane strain. Leave mode out, or use geometry "free-surface" for a vertical strike-slip fault.',
      );
    if (poissonRatio !== undefined)
      throw new InputError(
        'poissonRatio has no effect on antiplane slip. Set mode = "plane-strain", or leave it out.',
      );
    return shearModulus;
  }
  if (geometry === "free-surface") {
    throw new InputError(
      'mode "plane-strain" is not valid with a free surface that is made by a mirror image, which holds for antiplane slip only. Use geometry "dipping" with dip = 90, or "finite".',
    );
  }
  const ratio = poissonRatio ?? 0.25;
  if (!(ratio > -1 && ratio <= 0.5))
    throw new InputError(`poissonRatio must be above -1 and at most 0.5, but is ${ratio}.`);
  return shearModulus / (1 - ratio);
}

/** Of a dipping fault, it is the part that a whole space would have. */
export function elasticKernel(fault: AnyFaultGeometry): Kernel {
  const geometry = oneOf("geometry", fault.geometry, ["finite", "free-surface", "periodic", "dipping"]);
  const cells = wholeNumber("cells", fault.cells, 1, MAX_CELLS);
  const cellSize = positive("length", fault.length) / cells;
  const modulus = effectiveModulus(fault);
  if (geometry === "periodic") return periodicKernel(fault, modulus);
  for (const key of ["loadingDistance", "loadedModes", "symmetric"] as const) {
    if (fault[key] !== undefined) throw new InputError(`${key} applies only to geometry "periodic".`);
  }
  const softest = modulus / (2 * fault.length);
  // Slip is constant within a cell, so each is a pair of screw dislocations.
  const direct = (distance: number): number => modulus / (2 * Math.PI * cellSize) / (distance ** 2 - 0.25);
  return { cells, direct, mirrored: geometry === "free-surface", stiffest: modulus / cellSize, softest };
}

function periodicKernel(fault: AnyFaultGeometry, modulus: number): Kernel {
  const { cells, length, symmetric: mirrored = false } = fault;
  if (typeof mirrored !== "boolean")
    throw new InputError(`symmetric must be true or false, but is ${mirrored}.`);
  const all = oneOf("loadedModes", fault.loadedModes ?? "mean", ["mean", "all"]) === "all";
  const [ring, period] = mirrored ? [2 * cells, 2 * length] : [cells, length];
  const mean = modulus / (2 * positive("loadingDistance", fault.loadingDistance ?? length));
  const shortest = (Math.PI * modulus) / (2 * (length / cells));
  // What the plates add to a mode of stiffness G|k|/2: √(wave² + mean²) − wave, without its cancellation.
  const added = (_: unknown, m: number): number => {
    const wave = (Math.PI * modulus * Math.min(m, ring - m)) / period;
    return mean * (mean / (Math.hypot(wave, mean) + wave));
  };
  const plates = all ? cosineSums(Float64Array.from({ length: ring }, added)) : undefined;
  const direct = (distance: number): number =>
    -((Math.PI * modulus * waveSum(distance, ring)) / period + (plates?.[distance % ring] ?? mean)) / ring;
  const stiffest = all ? Math.hypot(mean, shortest) : Math.max(mean, shortest);
  return { cells, direct, mirrored, stiffest, softest: all ? mean : Math.min(mean, modulus / (2 * length)) };
}

/** Σ |m|·cos(2π·m·distance/n) over the n wavenumbers of the grid, in closed form: the transform of −G|k|/2. */
function waveSum(distance: number, n: number): number {
  if (distance % n === 0) return Math.floor((n * n) / 4);
  const half = (Math.PI * distance) / n;
  const sign = distance % 2 === 0 ? 1 : -1;
  return (sign * (n % 2 === 0 ? 1 : Math.cos(half)) - 1) / (2 * Math.sin(half) ** 2);
}

/**
 * The kernel as polynomials modulo X^size − i, in which X^size stands for the imaginary unit and X^(2·size) = −1.
 * Stress is the real part of direct(X)·slip(X) + image(X)·slip(1/X). So one complex transform of `size ≥ cells`
 * points, forward and back, serves both the fault and its image, with no padding to twice the length.
 */
export function kernelPolynomials(
  kernel: Kernel,
  size: number,
): Record<"direct" | "image", [Float64Array, Float64Array]> {
  const partsOf = (write: typeof writeDirect): [Float64Array, Float64Array] => {
    const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
    write(kernel, kernel.cells, { real, imaginary });
    return [real, imaginary];
  };
  return { direct: partsOf(writeDirect), image: partsOf(writeImage) };
}

type Polynomial = Record<"real" | "imaginary", Float64Array>;

/** The direct part, among so many neighbouring cells. */
export function writeDirect({ direct }: Kernel, cells: number, { real, imaginary }: Polynomial): void {
  real.fill(0);
  imaginary.fill(0);
  for (let distance = 0; distance < cells; distance++) {
    real[distance] = direct(distance);
    if (distance > 0) imaginary[real.length - distance] = -real[distance];
  }
}

/** The image's part, among so many cells from `first` on. */
export function writeImage(
  { direct, mirrored }: Kernel,
  cells: number,
  { real, imaginary }: Polynomial,
  first = 0,
): void {
  const at = (sum: number): number => (mirrored && sum <= 2 * cells - 2 ? direct(2 * first + sum + 1) : 0);
  for (let k = 0; k < real.length; k++) {
    real[k] = at(k);
    imaginary[k] = at(real.length + k);
  }
}

/**
 * Σ values[m]·cos(2π·m·d/n) for every d below n, for any length n. Since 2md = m² + d² − (d − m)², the transform is a
 * convolution with a chirp, which can be padded to a power of two (Bluestein's method).
 */
export function cosineSums(values: Float64Array): Float64Array {
  const n = values.length;
  const size = 2 ** Math.ceil(Math.log2(2 * n));
  const angle = (m: number): number => (Math.PI * ((m * m) % (2 * n))) / n;
  const [signal, chirp, product, chirpSpectrum] = Array.from({ length: 4 }, () => new Float64Array(2 * size));
  values.forEach((value, m) => {
    const [cosine, sine] = [Math.cos(angle(m)), Math.sin(angle(m))];
    signal.set([value * cosine, -value * sine], 2 * m);
    for (const at of [m, (size - m) % size]) chirp.set([cosine, sine], 2 * at);
  });
  const fft = new FFT(size);
  fft.transform(product, signal);
  fft.transform(chirpSpectrum, chirp);
  for (let k = 0; k < 2 * size; k += 2) {
    const [real, imaginary] = [product[k], product[k + 1]];
    product[k] = real * chirpSpectrum[k] - imaginary * chirpSpectrum[k + 1];
    product[k + 1] = real * chirpSpectrum[k + 1] + imaginary * chirpSpectrum[k];
  }
  fft.inverseTransform(signal, product);
  return values.map((_, d) => signal[2 * d] * Math.cos(angle(d)) + signal[2 * d + 1] * Math.sin(angle(d)));
}
