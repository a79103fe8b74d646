import { foresee, linearRange, placeText, unclampingOf } from "@gouge/core/internal";
import { type Grid, initialAlong } from "../cells/grid.js";

const PROBES = 33;
/** Stands for the past of a point that neither the plates nor its start give a rate, m/s. */
const USUAL_RATE = 1e-9;

/** The first place where an earthquake is likely to leave the law with no solution, and the first cell that would jump. */
export function foreseen(grid: Grid, duration: number): { warnings: string[]; jumpAt?: number } {
  const { cells, plateRate, damping, rockImpedance, couplings } = grid;
  const initialAt = initialAlong(grid.properties.initial ?? {});
  let [jumpAt, last]: [number?, unknown[]?] = [];
  for (const i of new Set(linearRange(0, cells.length - 1, PROBES).map(Math.round))) {
    const { law, contact, initialStress: normalStress, position, inStability } = cells[i];
    if (contact.singleRoot) continue;
    const unclamping = unclampingOf(couplings, cells[i], i, duration) ?? (plateRate === 0 ? 0 : undefined);
    const slipRate = Math.abs(plateRate || initialAt(position).slipRate || USUAL_RATE);
    const key = [law, normalStress, unclamping, slipRate];
    if (last?.every((value, k) => value === key[k])) continue;
    last = key;
    const { cause, jumps } = foresee(contact, {
      law,
      slipRate,
      normalStress,
      damping,
      ...inStability,
      rockImpedance,
      unclamping,
    });
    if (cause)
      return {
        warnings: [`An earthquake may stop the run. At ${placeText(position)}, ${cause}`],
        jumpAt,
      };
    if (jumps) jumpAt ??= i;
  }
  return { warnings: [], jumpAt };
}
