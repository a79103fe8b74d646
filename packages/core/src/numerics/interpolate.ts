/** Index of the interval of the increasing `points` that holds x, clamped to the first and last. */
export function intervalOf(points: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = points.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The first of the increasing `points` above x, or Infinity. */
export function firstAfter(points: ArrayLike<number>, x: number): number {
  const i = intervalOf(points, x);
  return points[i] > x ? points[i] : points[i + 1] > x ? points[i + 1] : Number.POSITIVE_INFINITY;
}

/** Linear between points, constant beyond. */
export function interpolate(points: ArrayLike<number>, values: ArrayLike<number>, x: number): number {
  const last = points.length - 1;
  if (x <= points[0]) return values[0];
  if (x >= points[last]) return values[last];
  const i = intervalOf(points, x);
  return values[i] + ((values[i + 1] - values[i]) * (x - points[i])) / (points[i + 1] - points[i]);
}

export function linearRange(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 && i > 0 ? to : from + ((to - from) * i) / (count - 1 || 1),
  );
}

export function logRange(from: number, to: number, count: number): number[] {
  return linearRange(0, 1, count).map((fraction) => (fraction === 1 ? to : from * (to / from) ** fraction));
}

/** Uneven, so that no period can hide between them. */
export function sampleTimes(start: number, end: number, breaks: readonly number[]): number[] {
  const samples = linearRange(0, 1, 33).map((share) => start + (end - start) * share ** Math.SQRT2);
  return [...samples, ...breaks.filter((time) => time > start && time < end)];
}

/** Whether a function of time keeps its first value, as far as samples and its known breaks show. */
export function staysConstant(
  valueAt: (time: number) => number,
  start: number,
  end: number,
  breaks: readonly number[] = [],
): boolean {
  const first = valueAt(start);
  return sampleTimes(start, end, breaks).every(
    (time) => Math.abs(valueAt(time) - first) <= 1e-9 * Math.abs(first),
  );
}
