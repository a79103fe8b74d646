import type { Checkpoint, Result, ResumableSimulation } from "@gouge/core";
import { type PlanePoint, runToEnd } from "@gouge/core/internal";
import { startRun } from "@gouge/dynamics";
import { outlookOf } from "./analysis/patches.js";
import { resolution, resolutionWarnings, shortfallOf } from "./analysis/resolution.js";
import { Samples } from "./analysis/samples.js";
import { checkPlaneMemory, planeMemory } from "./memory.js";
import { optionWarnings, type PlaneOptions } from "./options.js";
import { type PlaneEvent, PlaneMeter } from "./output/events.js";
import { type PlaneOutput, PlaneOutputs, type Recorded, stepsPerFrame } from "./output/recorder.js";
import { Plane } from "./plane.js";

export type PlaneResult = Result<PlaneOutput, PlaneEvent>;

export interface PlaneSimulation extends ResumableSimulation<PlaneOutput, PlaneEvent> {
  /** Whether it runs in WebAssembly SIMD. Cells whose law is a plain object run in TypeScript either way. */
  readonly vector: boolean;
}

/** A plane that is stepped by the caller: from the start, or from a checkpoint made with the same options. */
export function createPlane(options: PlaneOptions, checkpoint?: Checkpoint): PlaneSimulation {
  checkPlaneMemory(planeMemory(options));
  const plane = new Plane(options);
  const { mesh } = plane;
  const { length, width, cells } = plane.geometry;
  const { fields = {} } = options.output ?? {};
  const output = {
    ...options.output,
    fields: fields && { ...fields, every: fields.every ?? stepsPerFrame(cells) },
  };
  return startRun<Recorded, PlaneEvent, "x" | "z">(plane, { ...options, output }, checkpoint, () => {
    const samples = new Samples(plane);
    const outlook = outlookOf(plane, samples);
    const sizes = resolution(plane, samples, samples.barriers(options.duration));
    const middle = (): number =>
      outlook.leastStable?.middle ?? (mesh.rows >> 1) * mesh.columns + (mesh.columns >> 1);
    return {
      name: "fault-2d",
      outlook,
      meter: new PlaneMeter(mesh, outlook),
      outputs: new PlaneOutputs(plane, output, middle),
      warnings: [...optionWarnings(options, plane), ...resolutionWarnings(sizes, plane)],
      shortfall: shortfallOf(sizes, cells),
      shares: ([x, z]: PlanePoint) => [x / length, z / width],
    };
  });
}

/** Runs a plane for its whole duration. */
export function simulatePlane(options: PlaneOptions): PlaneResult {
  return runToEnd(createPlane(options));
}
