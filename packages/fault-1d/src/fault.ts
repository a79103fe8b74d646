import type { Checkpoint, Result, ResumableSimulation } from "@gouge/core";
import { runToEnd } from "@gouge/core/internal";
import { startRun } from "@gouge/dynamics";
import { barriersOf } from "./analysis/barriers.js";
import { outlookOf } from "./analysis/outlook.js";
import { resolution, resolutionWarnings } from "./analysis/resolution.js";
import { wedgeWarnings } from "./elasticity/dip.js";
import { Line } from "./line.js";
import { type AnyFaultOptions, type FaultOptions, optionWarnings } from "./options.js";
import { type FaultEvent, LineMeter } from "./output/events.js";
import { type FaultOutput, LineOutputs } from "./output/recorder.js";
import { surfaceWarnings } from "./output/surface.js";
import { hasWaves } from "./waves/plan.js";

export type FaultResult = Result<FaultOutput, FaultEvent>;

export interface FaultSimulation extends ResumableSimulation<FaultOutput, FaultEvent> {
  /** Whether it runs in WebAssembly SIMD. Cells whose law is a plain object run in TypeScript either way. */
  readonly vector: boolean;
}

/** A fault that is stepped by the caller: from the start, or from a checkpoint made with the same options. */
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: FaultOptions, checkpoint?: Checkpoint): FaultSimulation;
export function createFault(options: AnyFaultOptions, checkpoint?: Checkpoint): FaultSimulation {
  const line = new Line(options);
  const outlook = outlookOf(line, options);
  return startRun<Omit<FaultOutput, "series">, FaultEvent, "position">(line, options, checkpoint, () => {
    const sizes = resolution(line, options, barriersOf(line, options));
    return {
      name: "fault-1d",
      outlook,
      meter: new LineMeter(line, outlook, options),
      outputs: new LineOutputs(line, options),
      warnings: [
        ...optionWarnings(options, line),
        ...resolutionWarnings(sizes, options),
        ...wedgeWarnings(options),
        ...surfaceWarnings(options),
      ],
      shortfall: sizes.cellsNeeded / options.cells,
      shares: (position: number) => [position / options.length],
      foretellsJumps: hasWaves(options),
    };
  });
}

/** Runs a fault for its whole duration. */
export function simulateFault(options: AnyFaultOptions): FaultResult;
export function simulateFault(options: FaultOptions): FaultResult;
export function simulateFault(options: AnyFaultOptions): FaultResult {
  return runToEnd(createFault(options));
}
