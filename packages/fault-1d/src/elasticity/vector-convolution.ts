import { type Convolution, type Machine, spectrumOf, transformSize, vectorTransform } from "@gouge/dynamics";
import { type Kernel, kernelPolynomials } from "./kernel.js";

/** The convolution in WebAssembly SIMD. */
export function vectorConvolution(kernel: Kernel, machine: Machine): Convolution {
  const transform = vectorTransform(transformSize(kernel.cells), machine);
  const { size, real, imaginary, angles, forward, inverse } = transform;
  const total = 8 * size;
  const [x, y] = [real.byteOffset, imaginary.byteOffset];
  const scaled = (parts: Float64Array[]): Float64Array[] =>
    spectrumOf(transform, parts).map((part) => part.map((value) => (2 * value) / size));
  const { direct, image } = kernelPolynomials(kernel, size);
  const matrices = machine.allocate(8 * size);
  fillMatrices(matrices, scaled(direct), scaled(image), angles);

  const { cells } = kernel;
  const stresses = real.subarray(0, cells);
  const multiply = machine.prepare("multiplySpectrum", x, y, matrices.byteOffset, total);
  const { subtract } = machine.exports;
  return (out, input, offset) => {
    subtract(x, y, input.byteOffset, offset, 8 * cells, total);
    forward();
    multiply();
    inverse();
    out.set(stresses);
  };
}

/**
 * A pair holds s0 + s1·X modulo X² − r, with |r| = 1, where slip(1/X) is conj(s0) + conj(s1·r)·X.
 * So each part of the stress is p·s + q·conj(s), summed over the two lanes.
 */
function fillMatrices(
  matrices: Float64Array,
  direct: Float64Array[],
  image: Float64Array[],
  angles: number[],
): void {
  angles.forEach((angle, pair) => {
    const turned = ([re, im]: Float64Array[], lane: number, by: number): number[] => {
      const [a, b] = [re[2 * pair + lane], im[2 * pair + lane]];
      return [a * Math.cos(by) - b * Math.sin(by), a * Math.sin(by) + b * Math.cos(by)];
    };
    for (const lane of [0, 1]) {
      const same = [turned(direct, 0, 0), turned(image, 0, -lane * angle)];
      const other = [turned(direct, 1, (1 - lane) * angle), turned(image, 1, 0)];
      [same, other].forEach(([p, q], exchanged) => {
        const at = 16 * pair + 4 * exchanged + lane;
        matrices[at] = p[0] + q[0];
        matrices[at + 2] = q[1] - p[1];
        matrices[at + 8] = p[1] + q[1];
        matrices[at + 10] = p[0] - q[0];
      });
    }
  });
}
