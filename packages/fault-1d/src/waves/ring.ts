import { transformSize } from "@gouge/dynamics";
import type { Kernel } from "../elasticity/kernel.js";
import { cosineSums } from "../elasticity/kernel.js";

/** On the grid a wave front is a few cells wide. */
const FRONT_CELLS = 24;

/**
 * The ring of cells on which slip is taken apart into modes. Mode m turns by `wavenumber(m)` from cell to cell. A mirrored
 * fault has one real signal for each mode, its cosine about the first cell's outer edge; any other has a cosine and a sine.
 */
export interface Ring {
  /** Of the fault. */
  cells: number;
  /** Round the ring. */
  length: number;
  mirrored: boolean;
  /** The fault's own period. Otherwise slip changes sign once round, so that no mode is uniform. */
  periodic: boolean;
  modes: number;
  /** An even number, so the last may be idle. */
  signals: number;
}

/** From one end of the fault to the other, or to that of its image, in cells. */
export function spanOf({ cells, mirrored }: Pick<Kernel, "cells" | "mirrored">): number {
  return mirrored ? 2 * cells : cells;
}

export function periodicRing({ cells, mirrored }: Pick<Kernel, "cells" | "mirrored">): Ring {
  const modes = mirrored ? cells : (cells >> 1) + 1;
  const signals = mirrored ? modes + (modes % 2) : 2 * modes;
  return { cells, length: spanOf({ cells, mirrored }), mirrored, periodic: true, modes, signals };
}

/** A ring that waves cannot go round while they travel `reach` cells. Until then it is an unbounded solid. */
export function openRing({ cells, mirrored }: Pick<Kernel, "cells" | "mirrored">, reach: number): Ring {
  const cellsPerPoint = mirrored ? 4 : 2;
  const size = transformSize(Math.ceil((spanOf({ cells, mirrored }) + reach + FRONT_CELLS) / cellsPerPoint));
  const length = cellsPerPoint * size;
  return { cells, length, mirrored, periodic: false, modes: length / 2, signals: 2 * size };
}

export function wavenumber({ length, periodic }: Ring, mode: number): number {
  return (Math.PI * (2 * mode + (periodic ? 0 : 1))) / length;
}

export interface Rock {
  ring: Ring;
  kernel: Kernel;
  /** η, Pa·s/m. */
  damping: number;
  /** Whether the plates hold the mean slip alone. They then act as a spring, and it has no wave term. */
  springLoaded: boolean;
}

/** For each signal: the static stiffness S, Pa/m, the frequency ω = |k|·cs, 1/s, and the size of the wave term, S/ω. */
export interface Spectrum {
  stiffness: Float64Array;
  frequency: Float64Array;
  impedance: Float64Array;
}

/** It is made so that long after any slip the stress is the static kernel's own. */
export function spectrumOf({ ring, kernel, damping, springLoaded }: Rock): Spectrum {
  const bySignal = (value: (mode: number) => number): Float64Array =>
    Float64Array.from({ length: ring.signals }, (_, i) =>
      value(Math.min(ring.modes - 1, ring.mirrored ? i : i >> 1)),
    );
  if (ring.periodic) {
    // S = G|k|/2 = ηω, which also holds where a finite width makes |k| into √(k² + 1/loadingDistance²).
    const sums = cosineSums(Float64Array.from({ length: ring.length }, (_, d) => kernel.direct(d)));
    const stiffness = bySignal((mode) => Math.max(-sums[mode], kernel.softest));
    const impedance = bySignal((mode) => (springLoaded && mode === 0 ? 0 : damping));
    return { stiffness, frequency: stiffness.map((value) => value / damping), impedance };
  }
  // Cells of constant slip have S = (G/dx)·s, with s = sin(k·dx/2). For k·dx/2 = asin s, four terms of the series of
  // its square stand in: |k| itself has a kink at the grid's shortest wave, which would send stress ahead of the front.
  const sines = bySignal((mode) => Math.sin(wavenumber(ring, mode) / 2));
  const arcsine = (s: number): number =>
    s * Math.sqrt(1 + s ** 2 / 3 + (8 / 45) * s ** 4 + (4 / 35) * s ** 6);
  const stiffness = sines.map((s) => kernel.stiffest * s);
  const frequency = sines.map((s) => (kernel.stiffest / damping) * arcsine(s));
  return { stiffness, frequency, impedance: stiffness.map((value, i) => value / frequency[i]) };
}

/** Between values in cells and a ring's signals. Both engines give the same signals, so they share checkpoints. */
export interface Modes {
  analyze(values: Float64Array, signals: Float64Array): void;
  synthesize(signals: Float64Array, values: Float64Array): void;
}
