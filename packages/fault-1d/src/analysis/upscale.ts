// A material from the laboratory, in the weakening part of a fault.

import type { FrictionLaw, Kept, LawValues, MeasuredMaterial } from "@gouge/core";
import { materialOnto, runsOf } from "@gouge/dynamics";
import { Line } from "../line.js";
import type { AnyFaultProperties, FaultProperties } from "../options.js";
import { cellsPerZone, mediumOf } from "./resolution.js";

/** Whole cells along the fault, m. */
export interface Stretch {
  from: number;
  to: number;
}

export interface UpscaledFault<Fault extends FaultProperties> {
  /**
   * With the material in place. A start from a given stress or state belongs to the old law, and gives way to steady
   * sliding at half the plate rate.
   */
  fault: Fault;
  /** The least λ that the grid resolves, rounded up to three digits. It is 1 if the material needs none. */
  factor: number;
  /** The material's, upscaled. */
  values: LawValues;
  /** Where the fault weakened, and the material now lies. */
  stretches: Stretch[];
  /** The plate rate, or the initial slip rate if the plate is at rest, m/s. */
  slipRate: number;
}

/** The same, for any geometry. */
export type AnyUpscaledFault<Fault extends AnyFaultProperties> = Omit<
  UpscaledFault<FaultProperties>,
  "fault"
> & {
  fault: Fault;
};

/** Replaces the law wherever b > a at the plate rate. `keep` is for gouge, and is `confinement` by default. */
export function upscaleOnto<Fault extends AnyFaultProperties>(
  fault: Fault,
  material: MeasuredMaterial,
  options?: { keep?: Kept },
): AnyUpscaledFault<Fault>;
export function upscaleOnto<Fault extends FaultProperties>(
  fault: Fault,
  material: MeasuredMaterial,
  { keep }?: { keep?: Kept },
): UpscaledFault<Fault>;
export function upscaleOnto<Fault extends AnyFaultProperties>(
  fault: Fault,
  material: MeasuredMaterial,
  { keep }: { keep?: Kept } = {},
): AnyUpscaledFault<Fault> {
  const line = new Line(fault);
  const leastZone = cellsPerZone(fault) * line.cellSize;
  const { laws, weakening, restart, ...placed } = materialOnto(
    line,
    mediumOf(fault),
    leastZone,
    material,
    keep,
  );
  const law = (position: number): FrictionLaw =>
    laws[Math.max(0, Math.min(laws.length - 1, Math.floor(position / line.cellSize)))];
  const edge = (cell: number): number => (cell * fault.length) / fault.cells;
  const stretches = runsOf(weakening).map(([from, to]) => ({ from: edge(from), to: edge(to) }));
  return { fault: { ...fault, law, initial: restart ?? fault.initial }, ...placed, stretches };
}
