import { foreseenFailure, linearRange, rounded } from "@gouge/core/internal";
import type { Grid } from "./grid.js";

const PROBES = 33;

/** Warns of the first place where an earthquake is likely to leave the law with no solution. */
export function foreseenWarnings({ cells, plateRate, damping }: Grid): string[] {
  const probed = [...new Set(linearRange(0, cells.length - 1, PROBES).map(Math.round))].map((i) => cells[i]);
  for (const [k, { law, contact, initialStress, position, dilatancy }] of probed.entries()) {
    if (law === probed[k - 1]?.law && initialStress === probed[k - 1].initialStress) continue;
    const slipRate = Math.abs(plateRate);
    const cause = foreseenFailure(contact, {
      law,
      slipRate,
      normalStress: initialStress,
      damping,
      dilatancy,
    });
    if (cause) return [`An earthquake may stop the run. At position ${rounded(position, 6)} m, ${cause}`];
  }
  return [];
}
