// The measures of a source that a line and a plane take alike.

import type { Passage } from "./passage.js";
import type { Rupture } from "./rupture.js";

/** Mw = ⅔·(log10 M0 − 9.1), the IASPEI standard. Undefined for an event that has not slipped yet. */
export function magnitudeOf(seismicMoment: number): number | undefined {
  return seismicMoment > 0 ? (Math.log10(seismicMoment) - 9.1) / 1.5 : undefined;
}

/** A front that crosses fewer cells than these has no speed to speak of. */
export const LEAST_FRONT = 8;
/** The share of the rupture that broke first, and is left out as its nucleation. */
const NUCLEATION = 0.25;

/** The median of a front's local speeds, but for the earliest, m/s. It passes over the places where a front stalls, dies, or meets another. */
export function medianSpeed(local: { time: number; speed: number }[]): number | undefined {
  const speeds = local
    .toSorted((a, b) => a.time - b.time)
    .slice(Math.ceil(NUCLEATION * local.length))
    .map(({ speed }) => speed)
    .sort((a, b) => a - b);
  const median = (speeds[(speeds.length - 1) >> 1] + speeds[speeds.length >> 1]) / 2;
  // Cells that all break at once have no front.
  return Number.isFinite(median) ? median : undefined;
}

/** Of any cell, for a rupture that began in this step, m/s. */
export function speedAtOnset({ detector }: Rupture, passage: Passage, cell: number): number {
  const after = passage.speed(cell);
  return Math.exp(detector.atCrossing(Math.log(passage.speedBefore(cell) || after), Math.log(after))) || 0;
}

/** The edge of nucleation is where the slip rate is this share of the fastest. For the aging law that is Rubin and Ampuero's size. */
const EDGE = 0.1;

/** In cells: the stretch around the fastest cell that slips at more than a tenth of its rate. Its ends are interpolated in ln V. */
export function nucleationCells(speedOf: (cell: number) => number, fastest: number, count: number): number {
  const level = EDGE * speedOf(fastest);
  const reach = (step: number): number => {
    let cell = fastest;
    const isOnFault = (): boolean => cell + step >= 0 && cell + step < count;
    while (isOnFault() && speedOf(cell + step) > level) cell += step;
    const [inner, outer] = [speedOf(cell), isOnFault() ? speedOf(cell + step) : 0];
    return Math.abs(cell - fastest) + (outer > 0 ? Math.log(inner / level) / Math.log(inner / outer) : 0.5);
  };
  return Math.max(1, reach(-1) + reach(1));
}
