import { type Machine, transformSize, vectorTransform } from "@gouge/dynamics";
import FFT from "fft.js";

/** A transform in place, between a polynomial and its values at `size` points spread evenly on the unit circle. */
export interface Fourier {
  size: number;
  real: Float64Array;
  imaginary: Float64Array;
  forward(): void;
  /** Undoes `forward`, but for a factor of `size`. */
  inverse(): void;
}

/** At least so many points, by fft.js. */
export function plainFourier(points: number): Fourier {
  const size = Math.max(4, 2 ** Math.ceil(Math.log2(points)));
  const fft = new FFT(size);
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  const [signal, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const transform = (x: Float64Array, y: Float64Array): void => {
    for (let n = 0; n < size; n++) {
      signal[2 * n] = x[n];
      signal[2 * n + 1] = y[n];
    }
    fft.transform(spectrum, signal);
    for (let n = 0; n < size; n++) {
      x[n] = spectrum[2 * n];
      y[n] = spectrum[2 * n + 1];
    }
  };
  return {
    size,
    real,
    imaginary,
    forward: () => transform(real, imaginary),
    inverse: () => transform(imaginary, real),
  };
}

/** At least so many points, in WebAssembly SIMD. They are the roots of X^size = i, at `angles` from 0 to 2π. */
export function vectorFourier(points: number, machine: Machine): Fourier & { angles: number[] } {
  const { size, real, imaginary, angles, forward, inverse } = vectorTransform(transformSize(points), machine);
  const roots = machine.allocate(2 * size);
  angles.forEach((angle, pair) => {
    const [cosine, sine] = [Math.cos(angle / 2), Math.sin(angle / 2)];
    roots.set([cosine, -cosine, sine, -sine], 4 * pair);
  });
  const [split, mix] = ["splitPairs", "mixPairs"].map((name) =>
    machine.prepare(name, real.byteOffset, imaginary.byteOffset, roots.byteOffset, 8 * size),
  );
  const turn = 2 * Math.PI;
  return {
    size,
    real,
    imaginary,
    angles: angles.flatMap((angle) =>
      [angle / 2, angle / 2 + Math.PI].map((a) => a - turn * Math.floor(a / turn)),
    ),
    forward() {
      forward();
      split();
    },
    inverse() {
      mix();
      inverse();
    },
  };
}
