import type { Machine } from "./machine.js";

/** Relative cost of a pass, for each point. */
const PASS_COST: Record<number, number> = { 2: 0.7, 3: 0.95, 4: 1, 5: 1.35 };

/** A vector holds two doubles or four singles, and passes stop at blocks of that size. */
type Lanes = 2 | 4;

/** The radices that split into so many blocks, or undefined if that has a factor above 5. */
function radicesOf(blocks: number): number[] | undefined {
  const radices: number[] = [];
  let rest = blocks;
  for (const radix of [4, 2, 3, 5]) for (; rest % radix === 0; rest /= radix) radices.push(radix);
  return rest === 1 ? radices.sort((a, b) => b - a) : undefined;
}

/** The length of the cheapest transform of at least so many points. */
export function transformSize(points: number, lanes: Lanes | 1 = 2, grain = 4 * lanes): number {
  let best = { size: 0, cost: Number.POSITIVE_INFINITY };
  for (let size = grain * Math.ceil(points / grain); size <= 2 * points + grain; size += grain) {
    const passes = radicesOf(size / lanes)?.reduce((sum, radix) => sum + PASS_COST[radix], 1);
    if (passes && size * passes < best.cost) best = { size, cost: size * passes };
  }
  return best.size;
}

/** A Fourier transform in place, of a polynomial modulo X^size − i, down to blocks of one vector. */
export interface VectorTransform {
  size: number;
  /** With four lanes, each double of these is the room of two singles. */
  real: Float64Array;
  imaginary: Float64Array;
  /** After `forward`, each block holds a polynomial modulo X^lanes − exp(i·angle). */
  angles: number[];
  forward(): void;
  /** Undoes `forward`, but for a factor of size/lanes. */
  inverse(): void;
}

/** One pass over so many blocks, with the address of their twiddles. */
export interface Pass {
  radix: number;
  blocks: number;
  twiddles: number;
}

/**
 * Each pass splits blocks modulo X^n − exp(iφ) into smaller ones, starting from φ = π/2. That needs no twist and no bit
 * reversal, and a block's twiddles are constants. Gives the φ of each of the last blocks too.
 */
export function planPasses(
  count: number,
  machine: Machine,
  lanes: Lanes,
): { passes: Pass[]; angles: number[] } {
  let angles = [Math.PI / 2];
  const passes = (radicesOf(count) as number[]).map((radix): Pass => {
    const blocks = angles.length;
    const twiddles = machine.allocate(2 * (radix - 1) * blocks);
    const slots = lanes === 2 ? twiddles : singlesIn(twiddles);
    angles.forEach((angle, block) => {
      for (let j = 1, at = 2 * (radix - 1) * block; j < radix; j++, at += 2) {
        slots[(at * lanes) / 2] = Math.cos((j * angle) / radix);
        slots[((at + 1) * lanes) / 2] = Math.sin((j * angle) / radix);
      }
    });
    angles = angles.flatMap((angle) =>
      Array.from({ length: radix }, (_, k) => (angle - 2 * Math.PI * k) / radix),
    );
    return { radix, blocks, twiddles: twiddles.byteOffset };
  });
  return { passes, angles };
}

/** `size` is one that `transformSize` gives. */
export function vectorTransform(size: number, machine: Machine, lanes: Lanes = 2): VectorTransform {
  const total = (16 * size) / lanes;
  const [real, imaginary] = [machine.allocate(total / 8), machine.allocate(total / 8)];
  const [ahead, back] = lanes === 2 ? ["forward", "inverse"] : ["forwardSingle", "inverseSingle"];
  const [x, y] = [real.byteOffset, imaginary.byteOffset];
  const { angles, ...plan } = planPasses(size / lanes, machine, lanes);
  const passes = plan.passes.map(({ radix, blocks, twiddles }) => [
    radix,
    x,
    y,
    twiddles,
    total / (blocks * radix),
    total,
  ]);
  const forwards = passes.map((pass) => machine.prepare(ahead, ...pass));
  const backwards = passes.toReversed().map((pass) => machine.prepare(back, ...pass));
  return {
    size,
    real,
    imaginary,
    angles,
    forward() {
      for (const pass of forwards) pass();
    },
    inverse() {
      for (const pass of backwards) pass();
    },
  };
}

export function singlesIn({ buffer, byteOffset, length }: Float64Array): Float32Array {
  return new Float32Array(buffer, byteOffset, 2 * length);
}

/** Both parts of a polynomial, transformed. */
export function spectrumOf(transform: VectorTransform, [real, imaginary]: Float64Array[]): Float64Array[] {
  transform.real.set(real);
  transform.imaginary.set(imaginary);
  transform.forward();
  return [transform.real.slice(), transform.imaginary.slice()];
}
