import { transformSize } from "./vector-transform.js";

/** The cells from `first` up to `end`. Each is a multiple of GRAIN, so `end` may lie in the padding of a row. */
export interface Stretch {
  first: number;
  end: number;
}

/** The cells of a cache line. */
export const GRAIN = 8;

/** Each length needs a transform of its own, so there are few, each this share of the one before. */
const LENGTHS = { count: 14, share: 0.83, least: 32 };

/** A bound on the rows that the transforms of all lengths allocate. */
export const STRETCH_ROWS = 96;

/** The lengths that a stretch may have, shortest first. */
export function stretchLengths(cells: number): number[] {
  const { count, share, least } = LENGTHS;
  const wanted = Array.from({ length: count }, (_, k) => Math.max(least, cells * share ** k));
  return [...new Set(wanted.map((length) => transformSize(length, 4)))].sort((a, b) => a - b);
}

export function isSame(one: Stretch | undefined, other: Stretch | undefined): boolean {
  return one?.first === other?.first && one?.end === other?.end;
}

export function wholeStretch(cells: number): Stretch {
  return { first: 0, end: GRAIN * Math.ceil(cells / GRAIN) };
}

/** The shortest stretch that holds these cells, with them in its middle as far as the fault's ends allow. */
export function stretchAround(first: number, end: number, cells: number, lengths: number[]): Stretch {
  const last = wholeStretch(cells).end;
  const [from, to] = [Math.max(0, Math.floor(first / GRAIN)), Math.min(last / GRAIN, Math.ceil(end / GRAIN))];
  const length = Math.min(last, lengths.find((length) => length >= GRAIN * (to - from)) ?? last);
  const start = Math.max(0, Math.min(last - length, GRAIN * ((from + to - length / GRAIN) >> 1)));
  return { first: start, end: start + length };
}
