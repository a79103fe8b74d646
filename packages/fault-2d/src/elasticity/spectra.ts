import { type Machine, planPasses, transformSize } from "@gouge/dynamics";
import type { PlaneKernel } from "./kernel.js";

/** The points of the transform for so many cells. Modulo X^size − i, real slip needs no padding to twice its length. */
export function sizeFor(cells: number): number {
  return transformSize(cells, 1, 1);
}

/** The kernel for each wavenumber along strike, indexed as it is but with that in place of the distance. */
export interface KernelSpectra extends PlaneKernel {
  /** Of each wavenumber, in radians a cell. */
  angles: number[];
  /** A polynomial in depth, at each root of X^size − i: its real parts, and its imaginary ones. It spoils the one before. */
  inDepth(coefficient: (power: number) => number): (root: number, part: 0 | 1) => number;
}

export function kernelSpectra(kernel: PlaneKernel, machine: Machine): KernelSpectra {
  const strike = lineTransform(sizeFor(kernel.columns), machine);
  // The kernel is even along strike, so its spectrum is real: twice that of one side.
  const alongStrike = (table: Float64Array[]): Float64Array[] =>
    table.map((row) => {
      const valueAt = strike.of((d) => (d >= row.length ? 0 : d === 0 ? row[d] : 2 * row[d]));
      const spectrum = new Float64Array(strike.angles.length);
      for (let root = 0; root < spectrum.length; root++) spectrum[root] = valueAt(root, 0);
      return spectrum;
    });
  return {
    ...kernel,
    direct: alongStrike(kernel.direct),
    image: kernel.image.map(alongStrike),
    angles: strike.angles,
    inDepth: lineTransform(sizeFor(kernel.rows), machine).of,
  };
}

/** Of one polynomial of twice the size, in which X^size stands for the imaginary unit. It uses one lane of two. */
function lineTransform(size: number, machine: Machine): { angles: number[]; of: KernelSpectra["inDepth"] } {
  const parts = [machine.allocate(2 * size), machine.allocate(2 * size)];
  const [real, imaginary] = parts;
  const { passes, angles } = planPasses(size, machine, 2);
  const valueAt = (root: number, part: 0 | 1): number => parts[part][2 * root];
  return {
    angles,
    of(coefficient) {
      for (let k = 0; k < size; k++) {
        real[2 * k] = coefficient(k);
        imaginary[2 * k] = coefficient(size + k);
      }
      for (const { radix, blocks, twiddles } of passes) {
        const span = (16 * size) / (blocks * radix);
        machine.exports.forward(radix, real.byteOffset, imaginary.byteOffset, twiddles, span, 16 * size);
      }
      return valueAt;
    },
  };
}
