import { InputError, type Table } from "@gouge/core";
import { finite, linearRange, Recorder } from "@gouge/core/internal";
import type { AnyFaultOptions } from "../options.js";
import { type GroundWeights, groundMotion, groundWeights, type Section } from "./ground-motion.js";

export type SurfaceColumn = "time" | "horizontal" | "vertical";
type Motion = "displacement" | "velocity";

const COLUMNS: SurfaceColumn[] = ["time", "horizontal", "vertical"];
const MAX_POINTS = 200;
/** Each point keeps two doubles for each cell, so this is 128 MB. */
const MAX_POINTS_TIMES_CELLS = 2 ** 23;

/** How a fault cuts the ground, or undefined if it lies in a whole space. */
export function sectionOf({ geometry, dip, sense }: Section & { geometry: string }): Section | undefined {
  return geometry === "dipping" ? { dip, sense } : geometry === "free-surface" ? {} : undefined;
}

export function surfaceWarnings({ inertia, output }: AnyFaultOptions): string[] {
  const distances = Array.from(output?.surface ?? []);
  const warnings: string[] = [];
  if (distances.includes(0))
    warnings.push(
      "output.surface holds 0, which is on the trace, where the ground is torn. That point gives the mean of the two sides. For each side, give -1 mm and 1 mm.",
    );
  if (distances.length > 0 && inertia === "full")
    warnings.push(
      "output.surface gives the static displacement for the slip so far. It holds no waves, so it is not a seismogram, and is right only once they have passed.",
    );
  return warnings;
}

/** Time series of the ground's displacement. A row costs two products for each cell and point. */
export class SurfaceRecorder {
  private readonly points: ({ weights: GroundWeights } & Record<Motion, Recorder<SurfaceColumn>>)[];

  constructor(fault: AnyFaultOptions, distances: readonly number[]) {
    if (typeof distances !== "object")
      throw new InputError(`output.surface must be a list of distances, but is ${distances}.`);
    const section = sectionOf(fault);
    if (!section)
      throw new InputError(
        `output.surface needs a ground surface, but a "${fault.geometry}" fault lies in a whole space, which has none. Use geometry "free-surface" or "dipping".`,
      );
    const most = Math.min(MAX_POINTS, Math.floor(MAX_POINTS_TIMES_CELLS / fault.cells));
    if (distances.length > most)
      throw new InputError(
        `output.surface can hold ${most} distances${most < MAX_POINTS ? ` with ${fault.cells} cells` : ""}, but has ${distances.length}.`,
      );
    const edges = linearRange(0, fault.length, fault.cells + 1);
    this.points = Array.from(distances, (distance, k) => ({
      weights: groundWeights(section, edges, finite(`output.surface[${k + 1}]`, distance)),
      displacement: new Recorder<SurfaceColumn>(COLUMNS),
      velocity: new Recorder<SurfaceColumn>(COLUMNS),
    }));
  }

  take(motion: Motion): Table<SurfaceColumn>[] {
    return this.points.map((point) => point[motion].take());
  }

  /** From the slip since the start, or its rate: of each cell, and of all below them. */
  record(motion: Motion, time: number, ofCells: Float64Array, below: number): void {
    for (const { weights, [motion]: recorder } of this.points) {
      const { row } = recorder;
      row[0] = time;
      [row[1], row[2]] = groundMotion(weights, ofCells, below);
      recorder.record();
    }
  }
}
