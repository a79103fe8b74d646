import { plainVectors, type Vectors } from "@gouge/core/internal";
import type { LoopNeeds } from "./cell-loops.js";
import { Machine } from "./machine.js";
import { MachineVectors } from "./machine-vectors.js";

/** Where a fault's arrays live, and what does their arithmetic. */
export interface Engine {
  vectors: Vectors;
  /** The largest |value|. */
  largest(values: Float64Array): number;
  /** The smallest |value| of the first so many. */
  smallest(values: Float64Array, count: number): number;
  /** The least of sign·value, among the first so many. */
  least(values: Float64Array, count: number, sign: number): number;
  /** Absent on the plain path. */
  machine?: Machine;
  /** Why it is slower than the one that was asked for, and the remedy. */
  warning?: string;
}

interface EngineOptions {
  vector: boolean;
  /** A bound on all that will be allocated. Memory that is never touched costs nothing. */
  doubles: number;
  /** Vectors are whole rows of this length. */
  stride: number;
  loops?: LoopNeeds;
}

export function createEngine({ vector, doubles, stride, loops }: EngineOptions): Engine {
  const { machine, warning } = vector
    ? Machine.create(doubles + (loops?.doubles ?? 0), { stride, codes: loops?.codes })
    : {};
  if (!machine) return { vectors: plainVectors, largest, smallest, least: plainVectors.least, warning };
  const vectors = new MachineVectors(machine, stride);
  return {
    vectors,
    largest: (values) => machine.exports.largest(values.byteOffset, values.byteLength),
    smallest: (values, count) =>
      count < 2 ? smallest(values, count) : machine.exports.smallest(values.byteOffset, 8 * count),
    least: (values, count, sign) => vectors.least(values, count, sign),
    machine,
    warning,
  };
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > most) most = Math.abs(values[i]);
  return most;
}

function smallest(values: Float64Array, count: number): number {
  let low = Number.POSITIVE_INFINITY;
  for (let i = 0; i < count; i++) if (Math.abs(values[i]) < low) low = Math.abs(values[i]);
  return low;
}
