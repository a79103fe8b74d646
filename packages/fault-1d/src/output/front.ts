import { rounded } from "@gouge/core/internal";

// How fast a rupture runs along a line, and how wide it starts.

const STRETCHES = 16;
/** A front that crosses fewer cells than these has no speed to speak of. */
const LEAST_CELLS = 8;
/** The share of the rupture that broke first, and is left out as its nucleation. */
const NUCLEATION = 0.25;

/**
 * The median speed of the front over equal stretches of the rupture, but for those that broke first, m/s. The median
 * passes over the places where a front stalls, dies, or meets another.
 */
export function ruptureSpeed(arrival: readonly number[], cellSize: number): number | undefined {
  if (arrival.length < LEAST_CELLS) return undefined;
  const count = Math.min(STRETCHES, (arrival.length - 1) >> 1);
  const end = (k: number): number => Math.round((k * (arrival.length - 1)) / count);
  const speeds = Array.from({ length: count }, (_, k) => {
    const [one, other] = [arrival[end(k)], arrival[end(k + 1)]];
    return { time: Math.min(one, other), speed: ((end(k + 1) - end(k)) * cellSize) / Math.abs(other - one) };
  })
    .sort((a, b) => a.time - b.time)
    .slice(Math.ceil(NUCLEATION * count))
    .map(({ speed }) => speed)
    .sort((a, b) => a - b);
  const median = (speeds[(speeds.length - 1) >> 1] + speeds[speeds.length >> 1]) / 2;
  // Cells that all break at once have no front.
  return Number.isFinite(median) ? median : undefined;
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

export function supershearWarning(time: number, speed: number, shearWaveSpeed: number): string {
  return `The front of the earthquake at ${rounded(time, 8)} s ran at ${rounded(speed)} m/s, faster than the shear wave at ${rounded(shearWaveSpeed)} m/s, which antiplane slip cannot do. Either the grid set its speed, or it broke in several places at once. Its rupture speed is marked, as is any later one like it. Check it with \`gouge verify\`.`;
}
