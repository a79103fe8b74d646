import { finite, positive } from "../checks.js";
import type { PorePressure } from "./pore-fluid.js";

export interface InjectionParameters {
  /** Of the well, m. A slider stands at 0. */
  position: number;
  /** q: fluid volume per unit area of the well and time, m/s. Negative for withdrawal. */
  rate: number;
  /** S: porosity times compressibility, 1/Pa. */
  storage: number;
  /** D, m²/s. */
  diffusivity: number;
  /** When injection stops, s. Default: never. */
  stop?: number;
}

/**
 * Pore pressure that diffuses along the fault from a well, as in SEAS BP6:
 * p = q/(S·√D)·[G(z, t) − G(z, t − stop)],  G = √t·ierfc(|z|/√(4Dt)).
 */
export function injectionPressure({
  position,
  rate,
  storage,
  diffusivity,
  stop,
}: InjectionParameters): PorePressure {
  finite("injection.position", position);
  const amplitude =
    finite("injection.rate", rate) /
    (positive("injection.storage", storage) * Math.sqrt(positive("injection.diffusivity", diffusivity)));
  const end = stop === undefined ? Number.POSITIVE_INFINITY : positive("injection.stop", stop);
  const spread = (distance: number, time: number): number =>
    time > 0 ? Math.sqrt(time) * integralErfc(distance / Math.sqrt(4 * diffusivity * time)) : 0;
  const pressure = (x: number, time: number): number => {
    const distance = Math.abs(x - position);
    return amplitude * (spread(distance, time) - spread(distance, time - end));
  };
  return Object.assign(pressure, { breaks: stop === undefined ? [] : [stop] });
}

/** ierfc ξ = exp(−ξ²)/√π − ξ·erfc ξ for ξ ≥ 0, to about 1e-15 of its value at 0. */
function integralErfc(xi: number): number {
  if (xi > 6) return 0;
  const gaussian = Math.exp(-xi * xi) / Math.sqrt(Math.PI);
  if (xi < 2.5) {
    // erf ξ = 2·gaussian·Σ 2ⁿ·ξ^(2n+1)/(2n+1)!!, a series of positive terms.
    let sum = xi;
    for (let n = 1, term = xi; term > 1e-17 * sum; n++) {
      term *= (2 * xi * xi) / (2 * n + 1);
      sum += term;
    }
    return gaussian * (1 + 2 * xi * sum) - xi;
  }
  // erfc ξ = gaussian/(ξ + tail), by Laplace's continued fraction.
  let tail = 0;
  for (let n = Math.ceil(200 / (xi * xi)); n > 0; n--) tail = n / 2 / (xi + tail);
  return (gaussian * tail) / (xi + tail);
}
