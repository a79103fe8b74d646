import { Line } from "./line.js";

/** A measured value and its standard error, in SI units. */
export interface Figure {
  value: number;
  error: number;
}

/** Undefined unless both parts are numbers. */
export function figure(value: number, error: number): Figure | undefined {
  return Number.isFinite(value) && Number.isFinite(error) ? { value, error } : undefined;
}

/** (a − b)·factor, of two independent figures. */
export function difference(a: Figure | undefined, b: Figure | undefined, factor = 1): Figure | undefined {
  return a && b && figure((a.value - b.value) * factor, Math.hypot(a.error, b.error) * Math.abs(factor));
}

/** With one more independent source of error. */
export function widened(a: Figure | undefined, error = 0): Figure | undefined {
  return difference(a, { value: 0, error });
}

export function scaled(a: Figure | undefined, factor: number): Figure | undefined {
  return difference(a, { value: 0, error: 0 }, factor);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/**
 * The mean of repeats. Each counts by its own variance plus the median one, so that a small error, which is itself
 * uncertain, cannot decide alone. The error is that of the parts or of their scatter, whichever is larger.
 */
export function meanOf(figures: readonly (Figure | undefined)[]): Figure | undefined {
  const parts = figures.filter((part) => part !== undefined);
  if (parts.length < 2) return parts[0];
  const typical = parts.map(({ error }) => error ** 2).sort((a, b) => a - b)[(parts.length - 1) >> 1];
  const raw = parts.map(({ error }) => (typical > 0 ? typical / (error ** 2 + typical) : 1));
  const total = sum(raw);
  const weights = raw.map((weight) => weight / total);
  const value = sum(parts.map((part, k) => weights[k] * part.value));
  const stated = sum(parts.map(({ error }, k) => (weights[k] * error) ** 2));
  const scatter = sum(parts.map((part, k) => (weights[k] * (part.value - value)) ** 2 / (1 - weights[k])));
  return figure(value, Math.sqrt(Math.max(stated, scatter || 0)));
}

/** The line through figures: its slope, with the error of the parts or of their scatter, and its value at x = 0. */
export function lineOf(x: number[], figures: Figure[]): { slope: Figure; intercept: number } {
  const line = Line.through(
    x,
    figures.map(({ value }) => value),
  );
  const stated = Math.hypot(...figures.map(({ error }, k) => (error * (x[k] - line.meanX)) / line.xx));
  return {
    slope: { value: line.slope, error: Math.max(stated, line.scatter / Math.sqrt(line.xx)) },
    intercept: line.at(0),
  };
}
