import { type Convolution, type Kernel, kernelPolynomials } from "../elasticity/kernel.js";
import type { Machine } from "./machine.js";

/** Relative cost of a pass, for each point. */
const PASS_COST: Record<number, number> = { 2: 0.7, 3: 0.95, 4: 1, 5: 1.35 };

/** The radices of the cheapest transform of at least `cells` points. A last factor of 2 stays within the lanes. */
function chooseRadices(cells: number): number[] {
  let best = { radices: [] as number[], cost: Number.POSITIVE_INFINITY };
  for (let size = 8 * Math.ceil(cells / 8); size <= 2 * cells + 8; size += 8) {
    const radices: number[] = [];
    let rest = size / 2;
    for (const radix of [4, 2, 3, 5]) for (; rest % radix === 0; rest /= radix) radices.push(radix);
    const cost = size * radices.reduce((sum, radix) => sum + PASS_COST[radix], 1);
    if (rest === 1 && cost < best.cost) best = { radices: radices.sort((a, b) => b - a), cost };
  }
  return best.radices;
}

/**
 * The convolution in WebAssembly SIMD. Each pass splits blocks modulo X^n − exp(iφ) into smaller ones, down to
 * pairs. That needs no twist and no bit reversal, and a block's twiddles are constants.
 */
export function vectorConvolution(kernel: Kernel, machine: Machine): Convolution {
  const radices = chooseRadices(kernel.cells);
  const size = radices.reduce((product, radix) => product * radix, 2);
  const total = 8 * size;
  const [real, imaginary] = [machine.allocate(size), machine.allocate(size)];
  const [x, y] = [real.byteOffset, imaginary.byteOffset];

  let angles = [Math.PI / 2];
  const passes = radices.map((radix): number[][] => {
    const twiddles = machine.allocate(2 * (radix - 1) * angles.length);
    angles.forEach((angle, block) => {
      for (let j = 1, at = 2 * (radix - 1) * block; j < radix; j++, at += 2) {
        twiddles[at] = Math.cos((j * angle) / radix);
        twiddles[at + 1] = Math.sin((j * angle) / radix);
      }
    });
    const blocks = angles.length;
    angles = angles.flatMap((angle) =>
      Array.from({ length: radix }, (_, k) => (angle - 2 * Math.PI * k) / radix),
    );
    const span = total / angles.length;
    // Threads share the first block by its width, and later ones whole, so each keeps to its own half of memory.
    if (blocks === 1)
      return machine.shares(span, 64, (from, to) => [
        radix,
        x + from,
        y + from,
        twiddles.byteOffset,
        span,
        to - from,
        total,
      ]);
    return machine.shares(blocks, 1, (from, to) => {
      const start = from * radix * span;
      return [
        radix,
        x + start,
        y + start,
        twiddles.byteOffset + 16 * (radix - 1) * from,
        span,
        span,
        (to - from) * radix * span,
      ];
    });
  });
  const transform = (): void => {
    for (const pass of passes) machine.run("forward", pass);
  };
  const spectrumOf = (parts: Float64Array[]): Float64Array[] => {
    real.set(parts[0]);
    imaginary.set(parts[1]);
    transform();
    return [real, imaginary].map((part) => part.map((value) => (2 * value) / size));
  };
  const { direct, image } = kernelPolynomials(kernel, size);
  const matrices = machine.allocate(8 * size);
  fillMatrices(matrices, spectrumOf(direct), spectrumOf(image), angles);

  const { cells } = kernel;
  const stresses = real.subarray(0, cells);
  const backwards = passes.toReversed();
  const products = machine.shares(total, 64, (from, to) => [
    x + from,
    y + from,
    matrices.byteOffset + 8 * from,
    to - from,
  ]);
  return (out, input, offset) => {
    machine.run(
      "subtract",
      machine.shares(total, 64, (from, to) => [x, y, input.byteOffset, offset, 8 * cells, from, to]),
    );
    transform();
    machine.run("multiplySpectrum", products);
    for (const pass of backwards) machine.run("inverse", pass);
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
