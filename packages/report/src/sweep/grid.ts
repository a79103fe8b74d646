import type { RunRegime } from "@gouge/core";
import { formatNumber } from "../charts/format.js";

export interface SweepAxis {
  key: string;
  /** The key in words. */
  name?: string;
  values: readonly (number | string)[];
  /** The SI unit of its numbers. */
  unit?: string;
  /** The earlier key with which it moves, value for value. It then adds no runs. */
  follows?: string;
}

export interface SweepRun {
  regime: RunRegime | "failed";
  /** For a run that is locked or too short to tell, s. */
  durationNeeded?: number;
  peakSlipRate: number | null;
  events?: number;
  /** In slow slip, the period of the surges. */
  recurrence?: number | null;
  stressDrop?: number | null;
  breakdownWork?: number | null;
  riseTime?: number | null;
  radiatedEnergy?: number | null;
  dilation?: number | null;
  seismicMoment?: number | null;
  /** Positive where steady sliding is linearly unstable, and zero on the boundary. */
  instability: number | null;
  message?: string;
  /** The parts of the command that repeats it. */
  command?: string[];
  /** Whether its own report lies in sweep-folders. */
  hasFolder?: boolean;
}

export const show = (value: number | string): string =>
  typeof value === "number" ? formatNumber(value, 4) : value;

export const leading = (axes: readonly SweepAxis[]): SweepAxis[] => axes.filter(({ follows }) => !follows);

export function combinations(axes: readonly SweepAxis[]): number {
  return leading(axes).reduce((product, { values }) => product * values.length, 1);
}

/** The value of each key in one run. The last axis is fastest. */
export function sweptValues(axes: readonly SweepAxis[], index: number): (number | string)[] {
  const places = new Map<string, number>();
  let rest = index;
  for (const { key, values } of leading(axes).reverse()) {
    places.set(key, rest % values.length);
    rest = Math.floor(rest / values.length);
  }
  return axes.map(({ key, follows, values }) => values[places.get(follows ?? key) ?? 0]);
}
