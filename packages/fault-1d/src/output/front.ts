import { rounded } from "@gouge/core/internal";
import { LEAST_FRONT, medianSpeed } from "@gouge/dynamics";

// How fast a rupture runs along a line.

const STRETCHES = 16;

/** From equal stretches of the rupture, m/s. */
export function ruptureSpeed(arrival: readonly number[], cellSize: number): number | undefined {
  if (arrival.length < LEAST_FRONT) return undefined;
  const count = Math.min(STRETCHES, (arrival.length - 1) >> 1);
  const end = (k: number): number => Math.round((k * (arrival.length - 1)) / count);
  const speeds = Array.from({ length: count }, (_, k) => {
    const [one, other] = [arrival[end(k)], arrival[end(k + 1)]];
    return { time: Math.min(one, other), speed: ((end(k + 1) - end(k)) * cellSize) / Math.abs(other - one) };
  });
  return medianSpeed(speeds);
}

export function supershearWarning(time: number, speed: number, shearWaveSpeed: number): string {
  return `The front of the earthquake at ${rounded(time, 8)} s ran at ${rounded(speed)} m/s, faster than the shear wave at ${rounded(shearWaveSpeed)} m/s, which antiplane slip cannot do. Either the grid set its speed, or it broke in several places at once. Its rupture speed is marked, as is any later one like it. Check it with \`gouge verify\`.`;
}
