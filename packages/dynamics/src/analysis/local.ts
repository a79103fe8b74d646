// The stability of steady sliding, cell by cell.

import { analyzeStability, InputError, type Table } from "@gouge/core";
import { axesOf, coordinatesOf, crackWidth, ifSteadyStateExists, Recorder } from "@gouge/core/internal";
import type { Cell, Grid } from "../cells/grid.js";
import { onceForEachKind } from "./kinds.js";
import { lengthScales, type Medium } from "./scales.js";

const COLUMNS = ["friction", "a", "b", "dc", "criticalStiffness", "cohesiveZone", "nucleationSize"] as const;
export type LocalColumn = (typeof COLUMNS)[number];

const NEVER_UNSTABLE = { criticalStiffness: 0, cohesiveZone: Infinity, nucleationSize: Infinity };
/** The usual threshold of an event, m/s. */
const ONSET_RATE = 1e-3;

/** The plate rate, or a uniform initial slip rate if the plate is at rest, m/s. It is 0 if there is neither. */
export function slidingRate({ plateRate, properties: { initial } }: Grid): number {
  return Math.abs(plateRate || (typeof initial?.slipRate === "number" ? initial.slipRate : 0));
}

/** A row for each of these cells. `Axis` names the columns that place it. */
export function localStability<Axis extends string>(
  grid: Grid,
  cells: readonly Cell[],
  medium: Medium,
  barriers?: ReadonlySet<Cell>,
): Table<Axis | LocalColumn> {
  const slipRate = slidingRate(grid);
  if (slipRate === 0)
    throw new InputError(
      "Stability needs a rate of sliding: a plateRate, or a uniform initial.slipRate, other than 0.",
    );
  const rowOf = onceForEachKind(({ law, initialStress: normalStress, inStability }, barrier: boolean) => {
    const local = analyzeStability({ law, slipRate, normalStress, damping: grid.damping, ...inStability });
    const values = { ...local, ...lengthScales(local, medium, normalStress), ...(barrier && NEVER_UNSTABLE) };
    return COLUMNS.map((name) => values[name]);
  });
  const recorder = new Recorder<Axis | LocalColumn>([...axesOf(grid.mesh.position(0)), ...COLUMNS]);
  for (const cell of cells)
    recorder.add([...coordinatesOf(cell.position), ...rowOf(cell, barriers?.has(cell) ?? false)]);
  return recorder.take();
}

/** A part of the fault on which steady sliding can be unstable, by the sizes that decide its fate, m. */
export interface Patch {
  width: number;
  criticalLength: number;
  nucleationSize: number;
}

export const overCritical = ({ width, criticalLength }: Patch): number => width / criticalLength;

export function verdictOfPatches(patches: readonly Patch[]): { stable: boolean; seismic: boolean } {
  const unstable = patches.filter(({ width, criticalLength }) => width > criticalLength);
  return {
    stable: unstable.length === 0,
    seismic: unstable.some(({ width, nucleationSize }) => width > nucleationSize),
  };
}

/** An estimate of an earthquake's width at its onset in this cell, m. Undefined if it does not weaken. */
export function onsetWidth(
  grid: Grid,
  { law, initialStress }: Cell,
  { modulus }: Medium,
): number | undefined {
  return ifSteadyStateExists(() => crackWidth(law, slidingRate(grid), ONSET_RATE, initialStress, modulus));
}
