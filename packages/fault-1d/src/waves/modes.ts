import type { Machine } from "@gouge/dynamics";
import { chirpModes } from "./chirp-modes.js";
import { plainFourier, vectorFourier } from "./fourier.js";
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
