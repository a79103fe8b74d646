// A material from the laboratory, in the weakening part of a fault.

import {
  equivalentParameters,
  type FrictionLaw,
  InputError,
  type Kept,
  type LawValues,
  type MeasuredMaterial,
  upscaleLaw,
  valuesAtDepth,
} from "@gouge/core";
import { ambientLaws, hasSteadyState, rounded, roundedUp } from "@gouge/core/internal";
import type { Cell } from "@gouge/dynamics";
import { Line } from "../line.js";
import type { AnyFaultProperties, FaultProperties } from "../options.js";
import { runsOf } from "./barriers.js";
import { cellsPerZone, MOST_SAMPLES, resolution } from "./resolution.js";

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
  const { law, normalStress } = material;
  if (!hasSteadyState(law(material.values, normalStress), normalStress))
    throw new InputError(
      `The law ${law.description.name} has no steady state, from which a fault of it could start. Upscale it by a factor, and give it a segment with an initial state.`,
    );
  const grid = new Line(fault);
  const startRate = fault.initial?.slipRate;
  const slipRate = Math.abs(grid.plateRate || (typeof startRate === "number" ? startRate : 0));
  if (slipRate === 0)
    throw new InputError(
      "The fault needs a plateRate, or a uniform initial.slipRate, at which to find its weakening part.",
    );
  const weakening = weakeningCells(grid.cells, slipRate);
  if (!weakening.includes(true))
    throw new InputError(
      `The fault has no weakening part to put the material into: at ${rounded(slipRate)} m/s, b is nowhere above a.`,
    );
  const ambient = ambientLaws(fault);
  const filled = (values: LawValues): Cell[] => {
    let last: Cell | undefined;
    return grid.cells.map((cell, i) => {
      if (!weakening[i]) return cell;
      const shared = last?.initialStress === cell.initialStress ? last.law : undefined;
      last = { ...cell, law: shared ?? law(values, cell.initialStress), initialState: undefined };
      return { ...last, law: ambient(last.law, cell.position) };
    });
  };

  const atDepth = valuesAtDepth(material, keep);
  const own = filled(atDepth).filter((_, i) => weakening[i]);
  let zone = Number.POSITIVE_INFINITY;
  for (let i = 0; i < own.length; i += MOST_SAMPLES) {
    const cells = own.slice(i, i + MOST_SAMPLES);
    zone = Math.min(zone, resolution({ cells, plateRate: grid.plateRate }, fault).cohesiveZone);
  }
  // The cohesive zone goes as dc, and so as λ.
  const least = (cellsPerZone(fault) * grid.cellSize) / zone;
  const factor = least <= 1 ? 1 : roundedUp(least * (1 + 1e-6), 3);
  const { values } = upscaleLaw({ ...material, values: atDepth }, factor);
  const cells = filled(values);
  const lawAt = (position: number): FrictionLaw =>
    cells[Math.max(0, Math.min(cells.length - 1, Math.floor(position / grid.cellSize)))].law;
  const portable = fault.initial?.shearStress === undefined && fault.initial?.state === undefined;
  const initial = portable ? fault.initial : { slipRate: grid.plateRate / 2 || startRate };
  const edge = (cell: number): number => (cell * fault.length) / fault.cells;
  const stretches = runsOf(weakening).map(([from, to]) => ({ from: edge(from), to: edge(to) }));
  return { fault: { ...fault, law: lawAt, initial }, factor, values, stretches, slipRate };
}

function weakeningCells(cells: Cell[], slipRate: number): boolean[] {
  let weakens = false;
  return cells.map(({ law, initialStress }, i) => {
    if (law === cells[i - 1]?.law && initialStress === cells[i - 1].initialStress) return weakens;
    if (!hasSteadyState(law, initialStress))
      throw new InputError("The fault's own law has no steady state, so its weakening part cannot be found.");
    const { a, b } = equivalentParameters(law, slipRate, initialStress);
    // The margin keeps rounding from counting as weakening.
    weakens = b - a > 1e-10;
    return weakens;
  });
}
