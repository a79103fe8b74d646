import type { FrictionLaw } from "@gouge/core";
import type { Cell } from "../cells/grid.js";

/** Does the work once for all cells with one law, stress and start. `also` gives whatever else it depends on. */
export function onceForEachKind<Result, More extends unknown[] = []>(
  work: (cell: Cell, ...more: More) => Result,
): (cell: Cell, ...also: More) => Result {
  const byLaw = new Map<FrictionLaw, Map<string, Result>>();
  return (cell, ...also) => {
    const key = JSON.stringify([cell.initialStress, cell.initialState, cell.inStability, also]);
    const known = byLaw.get(cell.law) ?? new Map<string, Result>();
    if (!known.has(key)) byLaw.set(cell.law, known.set(key, work(cell, ...also)));
    return known.get(key) as Result;
  };
}
