import {
  type Machine,
  type Stretch,
  type StretchConvolution,
  singlesIn,
  stretchLengths,
  type VectorTransform,
  vectorTransform,
} from "@gouge/dynamics";
import { type Kernel, writeDirect, writeImage } from "./kernel.js";

/** Singles in the table of `multiplyQuads`, for every four blocks. */
const ENTRY = 88;

/**
 * Convolutions in single precision, where four lanes do the work of two. They are right to about 1e-7 of what the shortest
 * wave of the input's size gives. Asking for one spoils those before it.
 */
export function singleConvolutions(
  kernel: Kernel,
  machine: Machine,
): (stretch: Stretch) => StretchConvolution {
  const lengths = stretchLengths(kernel.cells);
  const made = new Map<number, (stretch: Stretch) => StretchConvolution>();
  return (stretch) => {
    const size = lengths.find((length) => length >= stretch.end - stretch.first) as number;
    const ofSize = made.get(size) ?? convolutionsOfSize(kernel, machine, size);
    made.set(size, ofSize);
    return ofSize(stretch);
  };
}

function convolutionsOfSize(
  kernel: Kernel,
  machine: Machine,
  size: number,
): (stretch: Stretch) => StretchConvolution {
  const { real, imaginary, angles, forward, inverse } = vectorTransform(size, machine, 4);
  const room = machine.allocate((ENTRY / 32) * size);
  const table = singlesIn(room);
  const slot = (block: number, k: number): number => ENTRY * (block >> 2) + 4 * k + (block & 3);
  angles.forEach((angle, block) => {
    for (let j = 1; j < 4; j++) {
      table[slot(block, 2 * j - 2)] = Math.cos((j * angle) / 4);
      table[slot(block, 2 * j - 1)] = Math.sin((j * angle) / 4);
    }
  });
  const roots = angles.flatMap((angle) => [0, 1, 2, 3].map((k) => (angle - 2 * Math.PI * k) / 4));
  const exact = vectorTransform(size, machine);
  const evaluate = valuesAtRoots(exact, roots);
  const [p, q] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  writeDirect(kernel, size, exact);
  evaluate(p);
  // On the unit circle slip(1/X) is the conjugate of slip(X), so the stress is p·s + q·conj(s).
  const fillMatrices = (): void => {
    for (let root = 0, at = 0; root < size; root++, at += 2) {
      const matrix = slot(root >> 2, 6 + 4 * (root & 3));
      table[matrix] = (p[at] + q[at]) / size;
      table[matrix + 4] = (q[at + 1] - p[at + 1]) / size;
      table[matrix + 8] = (p[at + 1] + q[at + 1]) / size;
      table[matrix + 12] = (p[at] - q[at]) / size;
    }
  };

  const [x, y, total] = [real.byteOffset, imaginary.byteOffset, 4 * size];
  const multiply = machine.prepare("multiplyQuads", x, y, room.byteOffset, total);
  const { narrow, widen } = machine.exports;
  return ({ first, end }) => {
    writeImage(kernel, size, exact, first);
    evaluate(q);
    fillMatrices();
    const bytes = 4 * (Math.min(end, kernel.cells) - first);
    return (out, base, input, from) => {
      narrow(x, y, input.byteOffset + 8 * first, from.byteOffset + 8 * first, bytes, total);
      forward();
      multiply();
      inverse();
      widen(out.byteOffset + 8 * first, base.byteOffset + 8 * first, x, bytes);
    };
  };
}

/** Writes the values of the transform's polynomial at the roots exp(i·angle) of X^size − i, as real and imaginary parts in turn. */
function valuesAtRoots(transform: VectorTransform, roots: number[]): (values: Float64Array) => void {
  const count = transform.size / 2;
  const numberOf = (angle: number): number =>
    ((Math.round((Math.PI / 2 - angle * count) / (2 * Math.PI)) % count) + count) % count;
  const pairs = new Int32Array(count);
  for (const [pair, angle] of transform.angles.entries()) pairs[numberOf(angle)] = pair;
  const places = Int32Array.from(roots, (angle) => 2 * pairs[numberOf(2 * angle)]);
  const [cosines, sines] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(roots, (angle) => part(angle)),
  );
  const { real, imaginary, forward } = transform;
  return (values) => {
    forward();
    for (let k = 0; k < places.length; k++) {
      const at = places[k];
      values[2 * k] = real[at] + real[at + 1] * cosines[k] - imaginary[at + 1] * sines[k];
      values[2 * k + 1] = imaginary[at] + real[at + 1] * sines[k] + imaginary[at + 1] * cosines[k];
    }
  };
}
