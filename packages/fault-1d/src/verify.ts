import type { Verification, VerifyOptions } from "@gouge/core";
import { type Refinement, tighterSteps } from "@gouge/core/internal";
import { FAULT_TOLERANCE, verifyRun } from "@gouge/dynamics";
import { MAX_CELLS } from "./elasticity/kernel.js";
import { createFault } from "./fault.js";
import type { AnyFaultOptions, FaultOptions } from "./options.js";
import {
  checkWaveMemory,
  hasWaves,
  LONGEST_WINDOW,
  WAVE_STEP,
  WAVE_WINDOW,
  waveMemory,
} from "./waves/plan.js";

type Finer = Refinement<AnyFaultOptions>;

const twiceTheCells: Finer = {
  source: "grid",
  gain: 4,
  refine: (options) => (2 * options.cells > MAX_CELLS ? undefined : { ...options, cells: 2 * options.cells }),
  settings: ({ cells }) => ({ "fault.cells": cells }),
};

/** Multiplies a setting of the waves, as far as `most`. */
function scaled(source: "waveStep" | "waveWindow", usual: number, factor: number, most = Infinity): Finer {
  return {
    source,
    gain: 4,
    refine(options) {
      const finer = factor * (options.solver?.[source] ?? usual);
      return finer > most ? undefined : { ...options, solver: { ...options.solver, [source]: finer } };
    },
    settings: ({ solver }) => ({ [`solver.${source}`]: solver?.[source] ?? usual }),
  };
}

const halfTheWaveStep = scaled("waveStep", WAVE_STEP, 0.5);
const twiceTheWindow = scaled("waveWindow", WAVE_WINDOW, 2, LONGEST_WINDOW);

function refinementsOf(options: AnyFaultOptions): Finer[] {
  // A periodic fault keeps all of its past, so it has no window.
  const ofWaves = options.geometry === "periodic" ? [halfTheWaveStep] : [halfTheWaveStep, twiceTheWindow];
  return [tighterSteps(FAULT_TOLERANCE), ...(hasWaves(options) ? ofWaves : []), twiceTheCells];
}

/** Of the largest run that `verifyFault` makes, in bytes. */
export function finestWaveMemory(options: AnyFaultOptions): number {
  return waveMemory(refinementsOf(options).reduce((finer, { refine }) => refine(finer) ?? finer, options));
}

/**
 * Runs a fault as it is given, with tighter steps, and with twice the cells too, and says whether its results have converged.
 * With waves it also halves their step and doubles their window.
 */
export function verifyFault(options: AnyFaultOptions, verifyOptions?: VerifyOptions): Verification;
export function verifyFault(options: FaultOptions, verifyOptions?: VerifyOptions): Verification;
export function verifyFault(options: AnyFaultOptions, verifyOptions?: VerifyOptions): Verification {
  checkWaveMemory(waveMemory(options));
  checkWaveMemory(finestWaveMemory(options), " in the finest run, with twice the cells and the window");
  return verifyRun<AnyFaultOptions>(createFault, refinementsOf(options), options, verifyOptions);
}
