import type { Fourier } from "./fourier.js";
import type { Modes, Ring } from "./ring.js";

/**
 * Σ value·exp(2πi·m·n/length) for a ring of any length, where the mode m and the cell n may count from ½. Since
 * 2mn = m² + n² − (m − n)², that is a convolution with a chirp (Bluestein's method). Synthesis is its adjoint.
 */
export function chirpModes(ring: Ring, fourierOf: (points: number) => Fourier): Modes {
  const { cells, modes, length, mirrored, periodic } = ring;
  const { size, real, imaginary, forward, inverse } = fourierOf(cells + modes - 1);
  const [firstCell, firstMode] = [mirrored ? 0.5 : 0, periodic ? 0 : 0.5];
  const chirp = (count: number, first: number): Float64Array[] =>
    [Math.cos, Math.sin].map((part) =>
      Float64Array.from({ length: count }, (_, n) =>
        part((Math.PI * ((n + first) ** 2 % (2 * length))) / length),
      ),
    );
  const [cellX, cellY] = chirp(cells, firstCell);
  const [modeX, modeY] = chirp(modes, firstMode);
  // The chirp starts at the most negative m − n, so mode m comes out at this place plus m.
  const shift = cells - 1;
  const [gapX, gapY] = chirp(shift + modes, firstMode - firstCell - shift);
  real.set(gapX);
  imaginary.set(gapY.map((value) => -value));
  forward();
  const [filterX, filterY] = [real, imaginary].map((part) => part.map((value) => value / size));
  // A mode stands for its opposite too, unless it is its own.
  const shares = Float64Array.from(
    { length: modes },
    (_, m) => ((periodic && (2 * m) % length === 0 ? 1 : 2) * (mirrored ? 2 : 1)) / length,
  );

  const convolve = (sign: number): void => {
    forward();
    for (let k = 0; k < size; k++) {
      const x = real[k];
      real[k] = x * filterX[k] - sign * imaginary[k] * filterY[k];
      imaginary[k] = imaginary[k] * filterX[k] + sign * x * filterY[k];
    }
    inverse();
  };
  return {
    analyze(values, signals) {
      real.fill(0, cells);
      imaginary.fill(0, cells);
      for (let n = 0; n < cells; n++) {
        real[n] = values[n] * cellX[n];
        imaginary[n] = values[n] * cellY[n];
      }
      convolve(1);
      for (let m = 0, at = shift; m < modes; m++, at++) {
        signals[mirrored ? m : 2 * m] = real[at] * modeX[m] - imaginary[at] * modeY[m];
        if (!mirrored) signals[2 * m + 1] = real[at] * modeY[m] + imaginary[at] * modeX[m];
      }
    },
    synthesize(signals, values) {
      real.fill(0);
      imaginary.fill(0);
      for (let m = 0, at = shift; m < modes; m++, at++) {
        const x = shares[m] * signals[mirrored ? m : 2 * m];
        const y = mirrored ? 0 : shares[m] * signals[2 * m + 1];
        real[at] = x * modeX[m] + y * modeY[m];
        imaginary[at] = y * modeX[m] - x * modeY[m];
      }
      convolve(-1);
      for (let n = 0; n < cells; n++) values[n] = real[n] * cellX[n] + imaginary[n] * cellY[n];
    },
  };
}
