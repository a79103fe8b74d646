import type { RunRegime, Verdict } from "../simulation/verdict.js";

export interface VerifyOptions {
  /** The relative error that counts as converged. Default 0.01. */
  within?: number;
  /** Called every few steps, with what the run is for, its number from 1, and the share of it that is done. */
  onProgress?: (progress: { purpose: string; run: number; share: number }) => void;
}

/** One figure of the run as it was given. */
export interface VerifiedFigure {
  /** In SI units. Null where the run has too few events for it. */
  value: number | null;
  /** Its relative change under each refinement, by source. Null where neither run has the figure. */
  errors: Record<string, number | null>;
  /** In a chaotic sequence: the relative standard error of the mean, which only a longer run lowers. */
  scatter?: number;
  /** True if it belongs to the grid whatever the errors say, since cells jump at a fold of the law. No setting makes it converge. */
  unresolved?: boolean;
  converged: boolean;
}

/** One of the runs that were made. */
export interface VerificationRun {
  /** `given`, the source of error that it refines (`timeStepping`, `waveStep`, `waveWindow`, `grid`), or `twin` for the test of chaos. */
  purpose: string;
  /** By scenario key. */
  settings: Record<string, number>;
  regime: RunRegime;
  events: number;
  steps: number;
  /** Its own `recurrence`, `stressDrop` and so on, or their means with chaos: for each patch that is checked, the widest first. */
  figures?: Record<string, number | null>[];
  /** Of each of its events, or in slow slip its surges, in s and m/s. */
  sequence?: { time: number[]; peakSlipRate: number[] };
  /** How far each onset lies from that in the run before, relative to its time in s. */
  onsetChanges?: { time: number[]; change: number[] };
}

export interface Verification {
  /** Whether the regime is decided and the same in every run, and each figure's errors add up to `within` or less. */
  converged: boolean;
  /** Then single events cannot be predicted, and the figures are means over the events. */
  chaotic: boolean;
  within: number;
  /** Of the run as it was given. */
  verdict: Verdict;
  /** The regime after each refinement, by source. */
  regimes: Record<string, RunRegime>;
  /** The value is the last onset. The errors are the largest of any onset, relative to its time. In slow slip, surges stand for events. */
  onsets: VerifiedFigure;
  recurrence: VerifiedFigure;
  stressDrop: VerifiedFigure;
  peakSlipRate: VerifiedFigure;
  /** Of a fault's whole ruptures, as for the stress drop. */
  ruptureSpeed?: VerifiedFigure;
  nucleationWidth?: VerifiedFigure;
  /** Where several patches have cycles: how many. Values are the widest's. Errors are the largest of any, or with chaos the widest's. */
  patches?: number;
  /** True if `stopAfterEvents` ended the run as it was given. */
  stoppedEarly?: boolean;
  /** By scenario key. Empty if no refinement is called for. */
  settingsToTry: Record<string, number>;
  /** A longer run, if this one is too short for its regime or its means, s. */
  durationToTry?: number;
  runs: VerificationRun[];
  /** Of the run as it was given. */
  warnings: readonly string[];
}
