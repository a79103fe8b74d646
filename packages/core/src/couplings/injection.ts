import { finite, positive } from "../checks.js";
import { OPTION_NAMES, printOnce, unknownOptions } from "../unknown-options.js";
import { type CouplingKind, type KeysOf, PRESSURE_COLUMNS } from "./kind.js";
import type { PorePressure } from "./pore-pressure.js";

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

export const INJECTION: CouplingKind = {
  name: "injection",
  help: "A well, as in SEAS BP6.",
  keys: {
    position: { quantity: "length", default: 0, upscale: 1, help: "Of the well. A slider stands at 0." },
    rate: { quantity: "velocity", help: "Fluid volume per unit area and time." },
    storage: { quantity: "storage", rule: "positive", help: "Porosity times compressibility." },
    diffusivity: { quantity: "diffusivity", rule: "positive", upscale: 1, help: "Along the fault." },
    stop: {
      quantity: "time",
      rule: "positive",
      optional: true,
      upscale: 1,
      help: "When injection stops. Default: never.",
    },
  } satisfies KeysOf<InjectionParameters>,
  columns: PRESSURE_COLUMNS,
  lostAtStart: true,
};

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
}: InjectionParameters): PorePressure;
export function injectionPressure(parameters: InjectionParameters): PorePressure {
  const { position, rate, storage, diffusivity, stop } = parameters;
  printOnce(unknownOptions(parameters, OPTION_NAMES.InjectionParameters, "The injection's parameter"));
  finite("injection.position", position);
  const amplitude =
    finite("injection.rate", rate) /
    (positive("injection.storage", storage) * Math.sqrt(positive("injection.diffusivity", diffusivity)));
  const end = stop === undefined ? Number.POSITIVE_INFINITY : positive("injection.stop", stop);
  const integralErfc = tabulated();
  const spread = (distance: number, time: number): number =>
    time > 0 ? Math.sqrt(time) * integralErfc(distance / Math.sqrt(4 * diffusivity * time)) : 0;
  const pressure = (x: number, time: number): number => {
    const distance = Math.abs(x - position);
    return amplitude * (spread(distance, time) - spread(distance, time - end));
  };
  return Object.assign(pressure, { breaks: stop === undefined ? [] : [stop] });
}

/**
 * The Darcy velocity −D·S·∂p/∂x, m/s: ±(q/2)·[erfc ξ(t) − erfc ξ(t − stop)], with ξ = |z|/√(4Dt).
 * At the well it is 0, the mean of the two sides.
 */
export function injectionFlux(well: InjectionParameters): (position: number, time: number) => number {
  const { rate, diffusivity, stop = Number.POSITIVE_INFINITY } = well;
  const reached = (distance: number, time: number): number => {
    if (!(time > 0)) return 0;
    const xi = distance / Math.sqrt(4 * diffusivity * time);
    return xi < 1e-8 ? 1 : (Math.exp(-xi * xi) / Math.sqrt(Math.PI) - exactIntegralErfc(xi)) / xi;
  };
  return (position, time) => {
    const z = position - well.position;
    return Math.sign(z) * (rate / 2) * (reached(Math.abs(z), time) - reached(Math.abs(z), time - stop));
  };
}

const REACH = 6;
const INTERVALS = 2048;

/** ierfc by Hermite's cubics, to 1e-12. It is needed for every cell at every stage, so the series would dominate a run. */
function tabulated(): (xi: number) => number {
  const width = REACH / INTERVALS;
  const values = Float64Array.from({ length: INTERVALS + 1 }, (_, i) => exactIntegralErfc(i * width));
  // The slope is −erfc ξ, here times the width.
  const slopes = values.map((value, i) =>
    i === 0 ? -width : (value - Math.exp(-((i * width) ** 2)) / Math.sqrt(Math.PI)) / i,
  );
  return (xi) => {
    if (!(xi < REACH)) return 0;
    const i = Math.floor(xi * (INTERVALS / REACH));
    const x = xi * (INTERVALS / REACH) - i;
    const change = values[i + 1] - values[i];
    return (
      values[i] + x * (change + (1 - x) * ((1 - x) * (slopes[i] - change) + x * (change - slopes[i + 1])))
    );
  };
}

/** ierfc ξ = exp(−ξ²)/√π − ξ·erfc ξ, for ξ ≥ 0. */
function exactIntegralErfc(xi: number): number {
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
