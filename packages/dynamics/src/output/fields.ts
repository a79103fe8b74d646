import { InputError } from "@gouge/core";
import { coupledColumns, Recorder, wholeNumber } from "@gouge/core/internal";
import ndarray, { type NdArray } from "ndarray";
import type { Grid } from "../cells/grid.js";
import { CellSampler, type ProfileReader, profileReader, type Snapshot } from "../cells/readers.js";

/** The fault over space and time. */
export interface Fields {
  /** Of the cells that were kept, m. */
  position: Float64Array;
  /** Of each frame, s. No two are equal. */
  time: Float64Array;
  /** What `time` loses to rounding, s. */
  timeRemainder: Float64Array;
  /** The number of steps taken by each frame, with a fraction for one inside a step. */
  step: Float64Array;
  /** By quantity, with the shape [frames, positions]. A cell whose law lacks a quantity holds 0. */
  values: Record<string, NdArray<Float64Array>>;
  /** For each quantity that some cells lack, their indices in `position`. */
  lacking?: Record<string, number[]>;
}

const QUANTITIES = /^(slip|slipRate|shearStress|normalStress|state\d*|thickness)$/;

/** A line of more cells is thinned, unless a stride is given. */
export const MOST_IN_LINE = 400;

/** Every so many of a count of cells. */
export function thinnedCells(count: number, stride: number): number[] {
  wholeNumber("output.fields.stride", stride, 1, count);
  return Array.from({ length: Math.ceil(count / stride) }, (_, k) => k * stride);
}

export interface Quantities {
  asked: readonly string[];
  /** Of the others that the model has. */
  byDefault(name: string): boolean;
}

export class FieldRecorder {
  /** The frames of each, one after another, as far as `filled`. */
  private readonly quantities: { name: string; read: ProfileReader; frames: Float64Array }[];
  private filled = 0;
  private readonly lacking: Record<string, number[]> = {};
  private readonly coordinates = new Recorder(["time", "timeRemainder", "step"]);

  /** `shape` is that of one frame of the `kept` cells. */
  constructor(
    grid: Grid,
    private readonly kept: number[],
    { asked, byDefault }: Quantities,
    private readonly shape = [kept.length],
  ) {
    const columns = kept.map((i) => new CellSampler(grid, i).columns);
    const coupled = coupledColumns(grid.couplings).flatMap(({ name, derived }) => (derived ? [] : name));
    const available = [...new Set(columns.flat())].filter(
      (name) => QUANTITIES.test(name) || coupled.includes(name),
    );
    const missing = asked.find((name) => !available.includes(name));
    if (missing)
      throw new InputError(
        `output.fields.quantities asks for ${missing}, but this model has only ${available.join(", ")}.`,
      );
    this.quantities = available
      .filter((name) => asked.includes(name.replace(/\d+$/, "")) || byDefault(name))
      .map((name) => ({ name, read: profileReader(grid, kept, name), frames: new Float64Array(0) }));
    for (const { name } of this.quantities) {
      const lacking = columns.flatMap((own, i) => (own.includes(name) ? [] : [i]));
      if (lacking.length > 0) this.lacking[name] = lacking;
    }
  }

  record(snapshot: Snapshot, step: number): void {
    this.coordinates.add([snapshot.clock.time, snapshot.clock.remainder, step]);
    const [from, to] = [this.filled, this.filled + this.kept.length];
    for (const quantity of this.quantities) {
      if (to > quantity.frames.length) {
        const earlier = quantity.frames;
        quantity.frames = new Float64Array(2 * to);
        quantity.frames.set(earlier);
      }
      quantity.read(snapshot, quantity.frames.subarray(from, to));
    }
    this.filled = to;
  }

  take(): Omit<Fields, "position"> {
    const { time, timeRemainder, step } = this.coordinates.take();
    const shape = [time.length, ...this.shape];
    const values = this.quantities.map(({ name, frames }) => [
      name,
      ndarray(frames.slice(0, this.filled), shape),
    ]);
    this.filled = 0;
    return { time, timeRemainder, step, values: Object.fromEntries(values), lacking: this.lacking };
  }
}
