import type { Verification, VerifyOptions } from "@gouge/core";
import { type Refinement, tighterSteps, verifyModel } from "@gouge/core/internal";
import { MAX_CELLS } from "./elasticity/kernel.js";
import { createFault } from "./fault.js";
import { type AnyFaultOptions, FAULT_TOLERANCE, type FaultOptions } from "./options.js";
import {
  checkWaveMemory,
  hasWaves,
  LONGEST_WINDOW,
  WAVE_STEP,
  WAVE_WINDOW,
  waveMemory,
} from "./waves/plan.js";

const twiceTheCells: Refinement<AnyFaultOptions> = {
  source: "grid",
  gain: 4,
  refine: (options) => (2 * options.cells > MAX_CELLS ? undefined : { ...options, cells: 2 * options.cells }),
  settings: ({ cells }) => ({ "fault.cells": cells }),
};

const halfTheWaveStep: Refinement<AnyFaultOptions> = {
  source: "waveStep",
  gain: 4,
  refine: (options) => ({
    ...options,
    solver: { ...options.solver, waveStep: (options.solver?.waveStep ?? WAVE_STEP) / 2 },
  }),
  settings: ({ solver }) => ({ "solver.waveStep": solver?.waveStep ?? WAVE_STEP }),
};

const twiceTheWindow: Refinement<AnyFaultOptions> = {
  source: "waveWindow",
  gain: 4,
  refine(options) {
    const waveWindow = 2 * (options.solver?.waveWindow ?? WAVE_WINDOW);
    return waveWindow > LONGEST_WINDOW
      ? undefined
      : { ...options, solver: { ...options.solver, waveWindow } };
  },
  settings: ({ solver }) => ({ "solver.waveWindow": solver?.waveWindow ?? WAVE_WINDOW }),
};

function refinementsOf(options: AnyFaultOptions): Refinement<AnyFaultOptions>[] {
  // A periodic fault keeps all of its past, so it has no window.
  const ofWaves = options.geometry === "periodic" ? [halfTheWaveStep] : [halfTheWaveStep, twiceTheWindow];
  return [tighterSteps(FAULT_TOLERANCE), ...(hasWaves(options) ? ofWaves : []), twiceTheCells];
}

function stiffened(options: AnyFaultOptions, factor: number): AnyFaultOptions {
  return { ...options, shearModulus: factor * options.shearModulus };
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
  const { eventThreshold, strikeLength } = options.output ?? {};
  const output = { eventThreshold, strikeLength, every: 1e9, fields: false } as const;
  const model = {
    create: (finer: AnyFaultOptions) => createFault(finer),
    refinements: refinementsOf(options),
    stiffened,
  };
  return verifyModel(model, { ...options, output }, verifyOptions);
}
