import type { Machine } from "@gouge/dynamics";
import { type Fourier, plainFourier, vectorFourier } from "./fourier.js";
import type { Modes, Ring } from "./ring.js";

export function modesOf(ring: Ring, machine?: Machine): Modes {
  if (!machine) return chirpModes(ring, plainFourier);
  if (ring.periodic) return chirpModes(ring, (points) => vectorFourier(points, machine));
  return ring.mirrored ? cosineModes(ring, machine) : wholeModes(ring, machine);
}

/** The transform's points are the open ring's wavenumbers, or their opposites, whose values are the conjugates. */
function wholeModes({ cells, length, signals: count }: Ring, machine: Machine): Modes {
  const { size, real, imaginary, angles, forward, inverse } = vectorFourier(count / 2, machine);
  const signs = Float64Array.from(angles, (angle) => (angle < Math.PI ? 1 : -1));
  const places = Int32Array.from(
    angles,
    (angle) => Math.round((Math.min(angle, 2 * Math.PI - angle) * length) / Math.PI) - 1,
  );
  return {
    analyze(values, signals) {
      real.fill(0, cells).set(values.subarray(0, cells));
      imaginary.fill(0);
      forward();
      for (let k = 0; k < size; k++) {
        signals[places[k]] = real[k];
        signals[places[k] + 1] = signs[k] * imaginary[k];
      }
    },
    synthesize(signals, values) {
      for (let k = 0; k < size; k++) {
        real[k] = signals[places[k]];
        imaginary[k] = signs[k] * signals[places[k] + 1];
      }
      inverse();
      for (let i = 0; i < cells; i++) values[i] = real[i] / size;
    },
  };
}

/**
 * The cosine transform of type IV, by a complex one of half its length. Even cells go in as real parts, and odd ones
 * backwards as imaginary parts. The point at θ, turned by θ/4, then holds the modes θ/2 and π − θ/2.
 */
function cosineModes({ cells, modes }: Ring, machine: Machine): Modes {
  const { size, real, imaginary, angles, forward, inverse } = vectorFourier(modes / 2, machine);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(angles, (angle) => part(angle / 4)),
  );
  const places = Int32Array.from(angles, (angle) => Math.round((angle * size) / Math.PI - 0.5));
  return {
    analyze(values, signals) {
      real.fill(0);
      imaginary.fill(0);
      for (let i = 0; i < cells; i += 2) real[i >> 1] = values[i];
      for (let i = 1; i < cells; i += 2) imaginary[size - 1 - (i >> 1)] = -values[i];
      forward();
      for (let k = 0; k < size; k++) {
        signals[places[k]] = real[k] * cosine[k] - imaginary[k] * sine[k];
        signals[modes - 1 - places[k]] = real[k] * sine[k] + imaginary[k] * cosine[k];
      }
    },
    synthesize(signals, values) {
      for (let k = 0; k < size; k++) {
        const x = signals[places[k]];
        const y = signals[modes - 1 - places[k]];
        real[k] = x * cosine[k] + y * sine[k];
        imaginary[k] = y * cosine[k] - x * sine[k];
      }
      inverse();
      for (let i = 0; i < cells; i += 2) values[i] = real[i >> 1] / size;
      for (let i = 1; i < cells; i += 2) values[i] = -imaginary[size - 1 - (i >> 1)] / size;
    },
  };
}

/**
 * Σ value·exp(2πi·m·n/length) for a ring of any length, where the mode m and the cell n may count from ½. Since
 * 2mn = m² + n² − (m − n)², that is a convolution with a chirp (Bluestein's method). Synthesis is its adjoint.
 */
function chirpModes(ring: Ring, fourierOf: (points: number) => Fourier): Modes {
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
