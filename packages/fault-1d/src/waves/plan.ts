import { InputError } from "@gouge/core";
import { oneOf, positive, representable, rounded } from "@gouge/core/internal";
import { dampingOf, memoryText } from "@gouge/dynamics";
import { elasticKernel } from "../elasticity/kernel.js";
import type { AnyFaultGeometry, FaultOptions } from "../options.js";
import { STATE_DOUBLES, WORKING_DOUBLES } from "./oscillators.js";
import { openRing, periodicRing, type Rock, spanOf } from "./ring.js";

/** The fastest mode then turns by π/2 in a step, and the scheme is stable up to 2. */
export const WAVE_STEP = 0.5;
export const WAVE_WINDOW = 2;
export const LONGEST_WINDOW = 32;
/** Slip leaves the window in this many blocks. */
export const BLOCKS = 2;
/** The fewest steps in the time that waves take to cross the fault. */
const STEPS_IN_CROSSING = 8;
/** Bounds on the doubles of the transforms for each signal, and of the rows for each cell. */
const TRANSFORM_DOUBLES = 20;
const ROWS = 16;

/** m/s. No solid comes near it, so a speed beyond it can only be a mistake. */
const SPEED_OF_LIGHT = 299_792_458;

const MEGABYTE = 2 ** 20;
/** Two checkpoints of this much still fit in the longest text that JavaScript can hold. */
const MAX_MEMORY = 400 * MEGABYTE;

type WaveProperties = AnyFaultGeometry & Pick<FaultOptions, "shearWaveSpeed" | "inertia" | "solver">;

/** What is known of a fault's waves before any work. Times are in s. */
export interface WavePlan extends Rock {
  step: number;
  longestStep: number;
  /** Of the fault and its image. */
  crossing: number;
  /** Infinity on a periodic fault, which needs none. */
  window: number;
  /** Of all its arrays, in bytes. */
  memory: number;
}

export function hasWaves({ inertia = "quasi-dynamic" }: Pick<FaultOptions, "inertia">): boolean {
  return oneOf("inertia", inertia, ["quasi-dynamic", "full"]) === "full";
}

export function planWaves(fault: WaveProperties): WavePlan {
  const { waveStep = WAVE_STEP, waveWindow = WAVE_WINDOW } = fault.solver ?? {};
  checkAntiplane(fault);
  if (positive("solver.waveStep", waveStep) > WAVE_STEP)
    throw new InputError(
      `solver.waveStep must be at most ${WAVE_STEP}, but is ${waveStep}. It is a share of the time in which a shear wave crosses a cell, and longer steps are unstable.`,
    );
  if (!(positive("solver.waveWindow", waveWindow) >= 1 && waveWindow <= LONGEST_WINDOW))
    throw new InputError(
      `solver.waveWindow must be from 1 to ${LONGEST_WINDOW}, but is ${waveWindow}. It counts the times that a shear wave takes to cross the fault, not seconds.`,
    );
  const kernel = elasticKernel(fault);
  const damping = dampingOf(fault);
  if (fault.shearWaveSpeed > SPEED_OF_LIGHT)
    throw new InputError(
      `shearWaveSpeed is ${rounded(fault.shearWaveSpeed)} m/s, which is faster than light. Rock has about 3000 m/s.`,
    );
  const cellTime = fault.length / fault.cells / fault.shearWaveSpeed;
  const crossing = spanOf(kernel) * cellTime;
  // Plates nearer than a cell's width give a faster mode than the grid does, and those far away a slower one.
  const step = waveStep * Math.min(cellTime, (Math.PI * damping) / kernel.stiffest);
  const longestStep = Math.max(step, Math.max(crossing, damping / kernel.softest) / STEPS_IN_CROSSING);
  const periodic = fault.geometry === "periodic";
  const window = periodic ? Number.POSITIVE_INFINITY : waveWindow * crossing;
  // Slip stays until all of its block is older than the window, and each block may overrun by a step.
  const oldest = (BLOCKS + 1) * (window / BLOCKS + longestStep) + longestStep;
  for (const time of [step, periodic ? crossing : oldest])
    representable("The time that waves take to cross the fault, length/shearWaveSpeed,", time);
  const ring = periodic ? periodicRing(kernel) : openRing(kernel, oldest / cellTime);
  const perSignal = (periodic ? 1 : 1 + BLOCKS) * STATE_DOUBLES + WORKING_DOUBLES + TRANSFORM_DOUBLES;
  const memory = 8 * (perSignal * (ring.signals + 8) + ROWS * kernel.cells);
  const springLoaded = periodic && fault.loadedModes !== "all";
  return { kernel, damping, ring, springLoaded, step, longestStep, crossing, window, memory };
}

function checkAntiplane({ geometry, mode }: AnyFaultGeometry): void {
  if (geometry !== "dipping" && mode !== "plane-strain") return;
  const waves =
    geometry === "dipping"
      ? "A dipping fault also sends out P waves, and the ground reflects both kinds back onto it"
      : "Slip in plane strain also sends out P waves";
  throw new InputError(
    `inertia = "full" is for antiplane slip only. ${waves}, which Gouge does not solve for. Use inertia = "quasi-dynamic", or an antiplane fault.`,
  );
}

/** The bytes that a fault's waves take for their history, however long the run is. 0 without waves. */
export function waveMemory(
  fault: AnyFaultGeometry & Pick<FaultOptions, "shearWaveSpeed" | "inertia" | "solver">,
): number {
  return hasWaves(fault) ? planWaves(fault).memory : 0;
}

/** `whose` says which run it is of. */
export function checkWaveMemory(bytes: number, whose = ""): void {
  if (bytes <= MAX_MEMORY) return;
  throw new InputError(
    `The history of the waves would take ${memoryText(bytes)}${whose}, more than the limit of ${memoryText(MAX_MEMORY)}. It grows with the cells and with solver.waveWindow: lower either.`,
  );
}
